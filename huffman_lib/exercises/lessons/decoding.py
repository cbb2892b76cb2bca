"""Lesson 02: decoding."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Imitation, Repair, Slip, like, only_when
from huffman_lib.checking.written_forms import as_capitals
from huffman_lib.coding.codes import is_prefix_free
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.messages import decode, encode
from huffman_lib.exercises.shared.inputs import (
    Code,
    chain_code,
    every_symbol,
    lettered,
    random_code,
    random_message,
    thinned,
)
from huffman_lib.exercises.shared.parts import example
from huffman_lib.exercises.shared.wrong_methods import odd_symbols

DROPS_LAST = Slip(
    "The last symbol is dropped",
    "Test for a finished codeword after taking each bit, not before taking the next one.",
)
SMALL = {"A": "0", "B": "10", "C": "11"}


def _judge_reading(message: Any, bits: str, code: Code) -> None:
    if not isinstance(message, str):
        raise Fault('Give the message as a string, such as "ABA".')
    if strangers := [symbol for symbol in message if symbol not in code]:
        raise Fault(f"{strangers[0]!r} is not a symbol of this code.")
    if list(message) != (right := decode(bits, code)):
        pairs = enumerate(zip(message, right, strict=False), 1)
        where = next(
            (f" The first wrong symbol is number {n}." for n, (a, b) in pairs if a != b), ""
        )
        raise Fault(
            f"Your message encodes as {encode(message, code) or 'nothing'}, not as {bits}.{where}"
        )


def _walk(bits: str, code: Code, skip: int = 0) -> tuple[list[str], str]:
    """The whole symbols, and the bits left over. `skip` bits are passed over after each symbol."""
    symbols = {word: symbol for symbol, word in code.items()}
    message, start, stop = [], 0, 1
    while stop <= len(bits):
        if bits[start:stop] in symbols:
            message.append(symbols[bits[start:stop]])
            start = stop + skip
        stop = max(start, stop) + 1
    return message, bits[start:]


def _read(bits: str, code: Code, skip: int = 0) -> str:
    return "".join(_walk(bits, code, skip)[0])


def _with_a_codeword_misread(message: Any, bits: str, code: Code) -> str:
    right = _read(bits, code)
    swaps = {(a, b) for a, b in zip(message, right, strict=True) if a != b}
    return right if len({b for _, b in swaps}) == 1 == len(swaps) else ""


def _one_apart(longer: str, shorter: str) -> bool:
    return any(longer[:i] + longer[i + 1 :] == shorter for i in range(len(longer)))


def _with_one_more(message: str, bits: str, code: Code) -> str:
    return right if _one_apart(right := _read(bits, code), message) else ""


def _with_one_fewer(message: str, bits: str, code: Code) -> str:
    return right if _one_apart(message, right := _read(bits, code)) else ""


_MARK_THE_ENDS = "Draw a line after each codeword, so that every bit is used exactly once."
_READING = example(
    as_capitals,
    _judge_reading,
    like(DROPS_LAST.name, "Read to the very end.", lambda *args: _read(*args)[:-1]),
    like(
        "The message is backwards",
        "The first bits give the first symbol.",
        lambda *a: _read(*a)[::-1],
    ),
    like("Read from the right", "Start at the left.", lambda bits, code: _read(bits[::-1], code)),
    like(
        "A bit is skipped", "The next codeword starts at the very next bit.", partial(_read, skip=1)
    ),
    Repair(
        Slip(
            "One codeword is misread",
            "The other symbols are right.",
        ),
        _with_a_codeword_misread,
    ),
    Repair(Slip("One symbol is left out", _MARK_THE_ENDS), _with_one_more),
    Repair(Slip("One symbol too many", _MARK_THE_ENDS), _with_one_fewer),
)


def _new_reading(rng: Random) -> dict[str, Any]:
    while len(code := random_code(rng, 6)) < 5:
        pass
    return {"bits": encode(random_message(rng, code, 7), code), "code": code}


def _worked_reading(bits: str, code: dict[str, str]) -> tuple[str, str]:
    message = "".join(decode(bits, code))
    return message, f"The bits fall apart as `{' '.join(code[symbol] for symbol in message)}`."


def _whole_messages(rng: Random, size: int) -> Iterator[Args]:
    yield from ((bits, SMALL) for bits in ("0", "10", "010", "110", "1011", "000", ""))
    yield from [("000", {"A": "0"}), ("1111", {"A": "11"}), ("0110", {"B": "0", "A": "1"})]
    yield "1000000110000", {"A": "10", "B": "000", "C": "001"}
    codes = [huffman_code(weights) for weights in every_symbol(30)]
    for code in (*codes, chain_code(20), chain_code(40, "10")):
        yield encode(code, code), code
    yield "10" * 200, SMALL
    for _ in range(size):
        code = thinned(rng, random_code(rng, 12))
        yield encode(random_message(rng, code, rng.randint(1, 30)), code), code


def _cut_messages(rng: Random, size: int) -> Iterator[Args]:
    yield from ((bits, SMALL) for bits in ("1", "01", "0110", "101"))
    yield from ((bits, {"A": "10", "B": "000"}) for bits in ("0", "100", "1000", "101"))
    for bits, code in _whole_messages(rng, size):
        longest = max(code.values(), key=len)
        yield bits + longest[: rng.randrange(len(longest)) or -1], code


def _valid_decoding(bits: str, code: Code) -> bool:
    _, rest = _walk(bits, code)
    return is_prefix_free(code) and any(word.startswith(rest) for word in code.values())


def _refusal(bits: str, code: Code) -> str:
    _, rest = _walk(bits, code)
    return rest and f"The bits end in `{rest}`, which is only the start of a codeword."


def _judge_decoding(result: Any, bits: str, code: Code) -> None:
    if why := _refusal(bits, code):
        raise Fault(why)
    if not isinstance(result, list | tuple):
        raise Fault("The result must be a list of symbols, such as ['A', 'B'].")
    if list(result) != (right := decode(bits, code)):
        raise Fault(f"These bits are the encoding of {shown(right)}.")


def _instead_of_raising(value: Any, bits: str, code: Code) -> Any:
    return value if _refusal(bits, code) else decode(bits, code)


_WRONG_DECODERS = [
    Imitation(DROPS_LAST, [lambda *args: _walk(*args)[0][:-1]]),
    like(
        "Leftover bits are swallowed",
        "After the loop, look at the bits still in hand, and raise ValueError if there are any.",
        lambda *args: _walk(*args)[0],
    ),
    like(
        "A result in place of the error",
        "Leftover bits call for `raise ValueError(...)`.",
        *(partial(_instead_of_raising, value) for value in (None, False, list[str]())),
    ),
    like("A string, not a list", "Collect the symbols in a list, with `append`.", _read),
    like(
        "Codewords, not symbols",
        "Look each one up.",
        lambda bits, code: [code[s] for s in _read(bits, code)],
    ),
    like("The message is backwards", "Append each symbol.", lambda *args: _walk(*args)[0][::-1]),
    like(
        "Only the first symbol is found",
        "After each symbol, go back to the root and carry on.",
        lambda *args: _walk(*args)[0][:1],
    ),
    only_when("Leftover bits raise no error", "At the end, no bits may be in hand.", _refusal),
    only_when("No bits go wrong", "They should give `[]`.", lambda bits, _: not bits),
    odd_symbols(lambda bits, code: _read(bits, code)),
]


EXERCISES = [
    ValueExercise(
        name="decode_by_hand",
        answer=_READING,
        given={"bits": "110011101001111", "code": lettered(["0", "10", "110", "1110", "1111"])},
        generate=_new_reading,
        statement="With the code {code}, decode {bits}.\nGive the message as a string.",
        worked=_worked_reading,
        hints=[
            "Read from the left until the bits in hand make a codeword, then start afresh.",
            "Draw the tree, and put your finger on the root after every leaf.",
        ],
        solution='answer = "CADBAE"',
        explanation="The bits fall apart as `110 0 1110 10 0 1111`. At no point is there a choice.",
    ),
    FunctionExercise(
        name="decode",
        defines="decode",
        cases={"whole messages": _whole_messages, "leftover bits": _cut_messages},
        judge=_judge_decoding,
        slips=_WRONG_DECODERS,
        group_of=lambda *args: int(bool(_refusal(*args))),
        valid=_valid_decoding,
        refuses=_refusal,
        library=["decode", "decoder_steps"],
        hints=[
            "You need no tree. Keep the bits read since the last symbol in a string.",
            "Turn the code round, `{word: symbol for symbol, word in code.items()}`, and look that "
            "string up after every bit.",
            "When the bits run out, the string should be empty.",
        ],
        solution="""
def decode(bits, code):
    symbols = {word: symbol for symbol, word in code.items()}
    message, path = [], ""
    for bit in bits:
        path += bit
        if path in symbols:
            message.append(symbols[path])
            path = ""
    if path:
        raise ValueError(f"the bits {path} are left over")
    return message
""",
        explanation="`path` is the decoder's place in the tree. The first match is the only one "
        "possible, because no codeword continues into another.",
    ),
]
