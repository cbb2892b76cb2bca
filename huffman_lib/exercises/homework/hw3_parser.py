"""Homework 3: a parser for a described header."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import dropwhile
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Fault, Imitation, Slip, Weakness, like, mended, only_when
from huffman_lib.coding.codes import canonical_code, first_free_code
from huffman_lib.coding.messages import encode
from huffman_lib.exercises.shared.inputs import (
    ANY_SYMBOLS,
    Code,
    chain_code,
    codes_of,
    lettered,
    random_code,
    random_message,
    untidy,
)
from huffman_lib.exercises.shared.miscounting import counted_code, shift_once
from huffman_lib.formats.bits import BitReader, binary


def _file(message: str, code: dict[str, str]) -> str:
    """The format that question 3 describes."""
    lengths = [len(word) for word in code.values()]
    order = sorted(code, key=lambda symbol: len(code[symbol]))
    return (
        binary(max(lengths), 4)
        + "".join(binary(lengths.count(n), 4) for n in range(1, max(lengths) + 1))
        + "".join(binary(ord(symbol), 8) for symbol in order)
        + binary(len(message), 8)
        + encode(message, first_free_code({symbol: len(code[symbol]) for symbol in order}))
    )


class _Lenient(BitReader):
    """Takes a field that is cut short for a whole one."""

    def take(self, width: int) -> str:
        return super().take(max(1, min(width, len(self.bits) - self.position)))


def _reference_parse(
    bits: str,
    assign: Callable[[dict[str, int]], Code] = first_free_code,
    to_the_end: bool = False,
    reading: type[BitReader] = BitReader,
) -> str:
    reader = reading(bits)
    lengths = [n for n in range(1, reader.number(4) + 1) for _ in range(reader.number(4))]
    code = assign({chr(reader.number(8)): length for length in lengths})
    symbols = {word: symbol for symbol, word in code.items()}
    message = "".join(reader.symbol(symbols) for _ in range(reader.number(8)))
    with suppress(ValueError):
        while to_the_end:
            message += reader.symbol(symbols)
    return message


def _contents(rng: Random, size: int) -> Iterator[tuple[str, Code]]:
    """Messages with their codes, of which only the order and the lengths matter."""
    two, lone, gap = codes_of("0 1", "0", "0 100 101")
    yield from [("AB", two), ("BAC", {"C": "0", "B": "10", "A": "11"}), ("", two), ("A", lone)]
    yield from [("B", {"A": "0", "B": "100"}), ("CAB", gap), ("BA", {"B": "0", "A": "1"})]
    yield from [("a 1A", dict.fromkeys("a 1A", "00")), ("\0~\x7f", dict.fromkeys("~\0\x7f", "000"))]
    yield from [
        ("B" * 255, two),
        ("AB" * 64, two),
        ("AA", {"A": "0" * 15}),
        ("PAO", chain_code(15)),
    ]
    yield from ((f"{edge}A{edge}", {"A": "0", edge: "1"}) for edge in " \n\0")
    wide = lettered(["0" * 5] * 15 + ["0" * 6] * 15 + ["0" * 9] * 9)
    yield "".join(wide), wide
    for _ in range(size):
        words = [word + "0" * rng.choice([0, 0, 2]) for word in random_code(rng, 12).values()]
        code = untidy(rng, words, "".join(filter(str.isascii, ANY_SYMBOLS)))
        yield random_message(rng, code, rng.randint(0, 20)), code


def _files(ending: str, rng: Random, size: int) -> Iterator[Args]:
    for place, (message, code) in enumerate(_contents(rng, size)):
        bits = _file(message, code)
        if ending == "padded":
            yield from [(bits + "0" * (-len(bits) % 8 or 8),), (bits + "1" * (1 + place % 7),)]
            continue
        yield (bits,)
        if ending == "cut":
            everywhere = range(len(bits)) if place in (1, 2, 3) else [rng.randrange(len(bits))]
            yield from ((bits[:cut],) for cut in (-1, *reversed(everywhere)))


def _cut_short(bits: str) -> str:
    try:
        _reference_parse(bits)
    except ValueError:
        return "The bits run out before the message is complete."
    return ""


def _judge_parse(result: Any, bits: str) -> None:
    if result != (right := _reference_parse(bits)):
        raise Fault(f"This file holds {right!r}.")


def _has_gap(bits: str) -> bool:
    counts = [int("0" + bits[4 * n : 4 * n + 4], 2) for n in range(1, int("0" + bits[:4], 2) + 1)]
    return 0 in list(dropwhile(lambda count: not count, counts))


def _cut_in_header(bits: str) -> bool:
    reader = BitReader(bits)
    try:
        reader.take(8 * sum(reader.number(4) for _ in range(reader.number(4))) + 8)
    except ValueError:
        return True
    return False


_SHORT_FIELD = Slip(
    "A field that is cut short is accepted", "A slice past the end is short, and raises nothing."
)
_WRONG_PARSERS = [
    like(
        "The padding is decoded",
        "Stop after the stated number of symbols.",
        partial(_reference_parse, to_the_end=True),
    ),
    like(
        "The symbols are sorted",
        "Keep the order in which they are listed.",
        partial(_reference_parse, assign=canonical_code),
    ),
    like(
        "One shift, however far the length grows",
        "Double the next codeword at every length, even one that has no codewords.",
        partial(_reference_parse, assign=partial(counted_code, step=shift_once)),
    ),
    Imitation(_SHORT_FIELD, [partial(_reference_parse, reading=_Lenient)]),
    mended("A list, not a string", 'Use `"".join`.', lambda symbols: "".join(symbols)),
    only_when(
        "Lengths with no codewords go wrong", "Look at what happens across such a gap.", _has_gap
    ),
    Weakness(_SHORT_FIELD, _cut_in_header),
    only_when(
        "Running out is not noticed", "Before taking bits, see that they are there.", _cut_short
    ),
    only_when(
        "A short payload is accepted",
        "Raise ValueError if the bits end before the stated number of symbols.",
        lambda bits: _cut_short(bits) and not _cut_in_header(bits),
    ),
]


EXERCISES = [
    FunctionExercise(
        name="hw3_parser",
        cases={
            "exact files": partial(_files, "exact"),
            "padded files": partial(_files, "padded"),
            "files cut short": partial(_files, "cut"),
        },
        judge=_judge_parse,
        slips=_WRONG_PARSERS,
        valid=lambda _bits: False,  # a file with bits taken out is no longer in the format
        refuses=_cut_short,
        library=["_reference_parse"],
    ),
]
