"""Homework 3, on lessons 08 to 10."""

from collections.abc import Iterator
from functools import partial
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.coding.codes import canonical_code, first_free_code
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.messages import encode
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.lessons.headers import file_parts, judge_file_size, new_message
from huffman_lib.exercises.lessons.real_gzip import judge_packing
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_code,
    expect_equal,
    expect_number,
)
from huffman_lib.exercises.shared.inputs import distinct_weights, random_code, random_message
from huffman_lib.formats.bits import BitReader, binary


def _judge_part(index: int, value: Any, message: str) -> None:
    why = f"That is not the size in bits of the {('tree header', 'Huffman payload')[index]}."
    expect_number(value, file_parts(message)[index], why)


def _new_block(rng: Random) -> dict[str, Any]:
    code = huffman_code(distinct_weights(rng, 6))
    lengths = {symbol: len(word) for symbol, word in code.items()}
    return {"lengths": lengths, "message": "".join(rng.sample(list(code), 5))}


def _judge_canonical(value: Any, lengths: dict[str, int], message: str) -> None:
    if expect_code(value, lengths) != canonical_code(lengths):
        raise Fault("That is not the canonical code: shortest first, then in alphabetical order.")


def _judge_stream(value: Any, lengths: dict[str, int], message: str) -> None:
    judge_packing(value, encode(message, canonical_code(lengths)))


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


def _reference_parse(bits: str) -> str:
    reader = BitReader(bits)
    lengths = [n for n in range(1, reader.number(4) + 1) for _ in range(reader.number(4))]
    code = first_free_code({chr(reader.number(8)): length for length in lengths})
    symbols = {word: symbol for symbol, word in code.items()}
    return "".join(reader.symbol(symbols) for _ in range(reader.number(8)))


def _files(ending: str, rng: Random, size: int) -> Iterator[Args]:
    pairs = [("AB", {"A": "0", "B": "1"}), ("BAC", {"C": "0", "B": "10", "A": "11"})]
    for _ in range(size):
        words = list(random_code(rng, 12).values())
        code = dict(zip(rng.sample(ascii_uppercase, len(words)), words, strict=True))
        pairs.append((random_message(rng, code, rng.randint(0, 20)), code))
    for message, code in pairs:
        bits = _file(message, code)
        yield (bits + "0" * (-len(bits) % 8) * (ending == "padded"),)
        if ending == "cut":
            yield from [(bits[:-1],), (bits[: rng.randrange(len(bits))],)]


def _cut_short(bits: str) -> str:
    try:
        _reference_parse(bits)
    except ValueError:
        return "The bits run out before the message is complete."
    return ""


def _judge_parse(result: Any, bits: str) -> None:
    if why := _cut_short(bits):
        raise Fault(f"{why} That calls for a ValueError.")
    if result != (right := _reference_parse(bits)):
        slip = Slip("The padding is decoded", "Stop after the stated number of symbols.")
        too_long = isinstance(result, str) and result.startswith(right)
        raise Fault(f"This file holds {right!r}.", slip if too_long else None)


def _reference_front(message: str) -> list[int]:
    recent, places = list(ascii_uppercase), []
    for symbol in message:
        places.append(recent.index(symbol))
        recent.insert(0, recent.pop(places[-1]))
    return places


def _words(rng: Random, size: int) -> Iterator[Args]:
    yield from ((word,) for word in ("B", "BB", "BA", "CBA", "", "BANANA"))
    yield from ((random_message(rng, rng.sample(ascii_uppercase, 5), 20),) for _ in range(size))


def _judge_front(result: Any, message: str) -> None:
    slips = {
        Slip("The list never changes", "Move each letter to the front once it is used."): [
            ascii_uppercase.index(symbol) for symbol in message
        ],
        Slip("Numbered from 1", "The front is place 0."): [
            n + 1 for n in _reference_front(message)
        ],
    }
    right = _reference_front(message)
    expect_equal(result, right, f"The places are {right}.", slips)


def _reference_blocks(pieces: list[str], header: int) -> int:
    best = [0]
    for stop in range(1, len(pieces) + 1):
        blocks = (count_symbols("".join(pieces[start:stop])) for start in range(stop))
        best.append(min(best[i] + header + best_cost(counts) for i, counts in enumerate(blocks)))
    return best[-1]


def _piece_lists(most: int, rng: Random, size: int) -> Iterator[Args]:
    yield from [(["AB"], 3), (["AABB", "CCDD"], 3), (["AABB", "CCDD"], 20)]
    for _ in range(size if most < 10 else max(2, size // 10)):
        alphabets = rng.choices(["AB", "AAAB", "CD", "ABCD", "EEF"], k=most)
        yield [random_message(rng, letters, 6) for letters in alphabets], rng.randint(1, 14)


def _judge_blocks(result: Any, pieces: list[str], header: int) -> None:
    right = _reference_blocks(pieces, header)
    expect_number(result, right, f"The cheapest way to cut these pieces costs {right} bits.")


def _judge_pairs(halved: bool, message: Any, letters: str) -> None:
    if not isinstance(message, str) or len(message) != 32 or set(message) != set(letters):
        raise Fault(f"Give a string of 32 letters that uses all of {letters}, and no others.")
    singly = best_cost(count_symbols(message))
    paired = best_cost(count_symbols(message[i : i + 2] for i in range(0, 32, 2)))
    if 4 * paired > singly if halved else paired < singly:
        raise Fault(f"It costs {singly} bits letter by letter, and {paired} in pairs.")


EXERCISES = [
    ValueExercise(
        name="hw3_total",
        generate=new_message,
        statement="Your message is {message}.",
        judge={
            "header_bits": partial(_judge_part, 0),
            "payload_bits": partial(_judge_part, 1),
            "file_bytes": judge_file_size,
        },
    ),
    ValueExercise(
        name="hw3_stream",
        generate=_new_block,
        statement="Your codeword lengths are {lengths}, and your message is {message}.",
        judge={"code": _judge_canonical, "bytes": _judge_stream},
    ),
    FunctionExercise(
        name="hw3_parser",
        cases={
            "exact files": partial(_files, "exact"),
            "padded files": partial(_files, "padded"),
            "files cut short": partial(_files, "cut"),
        },
        judge=_judge_parse,
        valid=lambda _bits: False,  # a file with bits taken out is no longer in the format
        refuses=_cut_short,
        library=["_reference_parse"],
    ),
    FunctionExercise(
        name="hw3_front",
        cases={"messages": _words},
        judge=_judge_front,
        valid=lambda _message: True,
        library=["_reference_front"],
    ),
    FunctionExercise(
        name="hw3_blocks",
        cases={"up to 5 pieces": partial(_piece_lists, 5), "24 pieces": partial(_piece_lists, 24)},
        judge=_judge_blocks,
        valid=lambda pieces, _header: 0 < len(pieces) <= 5 and all(pieces),
        library=["_reference_blocks"],
    ),
    ValueExercise(
        name="hw3_pairs",
        generate=lambda rng: {"letters": "".join(sorted(rng.sample(ascii_uppercase, 4)))},
        statement="Your four letters are {letters}.",
        judge={"helps": partial(_judge_pairs, True), "useless": partial(_judge_pairs, False)},
    ),
]
