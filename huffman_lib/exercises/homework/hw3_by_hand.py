"""Homework 3: the by-hand questions, on lessons 08 to 10."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.definitions import ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_capitals, as_code
from huffman_lib.coding.codes import canonical_code
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.lessons.canonical import WRONG_CANONICAL
from huffman_lib.exercises.lessons.headers import (
    FILE_SIZE_BY_HAND,
    WRONG_PAYLOADS,
    file_parts,
    new_message,
)
from huffman_lib.exercises.lessons.real_gzip import WHY_NOT_PACKED, WRONG_PACKING, as_bytes
from huffman_lib.exercises.shared.code_judges import best_cost, expect_code
from huffman_lib.exercises.shared.inputs import (
    distinct_weights,
)
from huffman_lib.exercises.shared.parts import example, number, numbers
from huffman_lib.exercises.shared.wrong_methods import WRONG_COSTS, given
from huffman_lib.formats.deflate import to_bytes


def _per_symbol(bits: int, more: int = 0) -> Callable[[str], int]:
    return lambda message: bits * len(set(message)) + more


_HEADER = number(
    _per_symbol(10, -1),
    "That is not the size in bits of the tree header.",
    like("A node too many", "A tree of n leaves has 2n − 1 nodes.", _per_symbol(10)),
    like("A header with no shape", "Each node of the tree takes a bit too.", _per_symbol(8)),
    like("A header with no symbols", "Each leaf takes 8 bits more.", _per_symbol(2, -1)),
    like("The first 32 bits are included", "They are not part of the tree.", _per_symbol(10, 31)),
    like(
        "Every letter is counted",
        "n is the number of different symbols.",
        lambda m: 10 * len(m) - 1,
    ),
)


_PAYLOAD = number(
    lambda message: file_parts(message)[1],
    "That is not the size in bits of the Huffman payload.",
    *WRONG_PAYLOADS,
    *given(count_symbols, WRONG_COSTS),
)


def _new_block(rng: Random) -> dict[str, Any]:
    code = huffman_code(distinct_weights(rng, 6))
    lengths = {symbol: len(word) for symbol, word in code.items()}
    return {"lengths": lengths, "message": "".join(rng.sample(list(code), 5))}


def _judge_canonical(value: Any, lengths: dict[str, int], _message: str) -> None:
    if expect_code(value, lengths) != canonical_code(lengths):
        raise Fault("That is not the canonical code: shortest first, then in alphabetical order.")


def _stream(lengths: dict[str, int], message: str, step: int = 1) -> str:
    return "".join(canonical_code(lengths)[symbol][::step] for symbol in message)


_CODE = example(as_code, _judge_canonical, *given(lambda lengths, _: lengths, WRONG_CANONICAL))


_BYTES = numbers(
    lambda *args: list(to_bytes(_stream(*args))),
    WHY_NOT_PACKED,
    *given(_stream, WRONG_PACKING),
    like(
        "Each codeword is reversed",
        "A codeword's first bit goes into the stream first.",
        lambda lengths, message: list(to_bytes(_stream(lengths, message, -1))),
    ),
    form=as_bytes,
)


def _judge_pairs(halved: bool, message: Any, letters: str) -> None:
    if not isinstance(message, str) or len(message) != 32 or set(message) != set(letters):
        raise Fault(f"Give a string of 32 letters that uses all of {letters}, and no others.")
    singly = best_cost(count_symbols(message))
    paired = best_cost(count_symbols(message[i : i + 2] for i in range(0, 32, 2)))
    if 4 * paired > singly if halved else paired < singly:
        slip = Slip(
            "Too many kinds of pair", "The fewer there are, the less a pair costs.", general=True
        )
        if not halved:
            slip = Slip(
                "The pairs are too predictable",
                "Use the letters evenly, and let one say nothing of the next.",
                general=True,
            )
        raise Fault(f"It costs {singly} bits letter by letter, and {paired} in pairs.", slip)


EXERCISES = [
    ValueExercise(
        name="hw3_total",
        generate=new_message,
        statement="Your message is {message}.",
        answer={
            "header_bits": _HEADER,
            "payload_bits": _PAYLOAD,
            "file_bytes": replace(FILE_SIZE_BY_HAND, follows=True),
        },
    ),
    ValueExercise(
        name="hw3_stream",
        generate=_new_block,
        statement="Your codeword lengths are {lengths}, and your message is {message}.",
        answer={"code": _CODE, "bytes": replace(_BYTES, follows=True)},
    ),
    ValueExercise(
        name="hw3_pairs",
        generate=lambda rng: {"letters": "".join(sorted(rng.sample(ascii_uppercase, 4)))},
        statement="Your four letters are {letters}.",
        answer={
            "helps": example(as_capitals, partial(_judge_pairs, True)),
            "useless": example(as_capitals, partial(_judge_pairs, False)),
        },
    ),
]
