"""Homework 1: counting the readings of a bit string."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import (
    accumulate,
)
from random import Random
from typing import Any

from huffman_lib.checking.comparing import (
    is_near,
    is_number,
)
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Fault, Repair, Slip, like, only_when
from huffman_lib.exercises.shared.inputs import (
    Code,
    any_code,
    codes_of,
    lettered,
)


def _reference_readings(bits: str, code: Code, longest: float = math.inf) -> int:
    ways, words = [1], [word for word in code.values() if len(word) <= longest]
    for stop in range(1, len(bits) + 1):
        ways.append(sum(ways[stop - len(word)] for word in words if bits.endswith(word, 0, stop)))
    return ways[-1]


def _texts(length: int, rng: Random, size: int) -> Iterator[Args]:
    crowded, zeros, twins, lopsided = codes_of("0 1 00 01 10", "0 00 000", "0 1 0", "01 0 110")
    yield from [("00", crowded), ("0" * length, crowded), ("", crowded), ("0", crowded)]
    yield from [("1", {"A": "0"}), ("00", {"A": "0", "B": "0"}), ("0", {"A": "00"})]
    yield from ((bits, lopsided) for bits in ("01", "10", "011", "0110", "110", "1100", "00101"))
    yield from [("0" * (length - 1) + "1", zeros), ("1" + "0" * (length - 1), zeros)]
    yield from [("0" * length, zeros), ("01" * (length // 2), twins), ("0" * length, {"A": "0"})]
    yield "1" * length, lettered(["1" * length, "1" * (length - 1), "1" * (length // 2), "1"])
    for width in (4, 5, 9, 10):
        yield "0" * (width - 1) + "1", lettered(["0" * (width - 1) + "1", "1"])
    yield "0000", lettered(["0", "0", "0", "00", "00"])
    for _ in range(size):
        code = any_code(rng, rng.choice([3, 3, 5]))
        words = rng.choices(list(code.values()), k=length)
        whole = max(end for end in accumulate(map(len, words)) if end <= length)
        yield "".join(words)[: rng.choice([whole, whole, length])], code


def _judge_readings(result: Any, bits: str, code: Code) -> None:
    if not is_number(result) or result != _reference_readings(bits, code):
        raise Fault(f"The number of readings is {_reference_readings(bits, code)}.")


def _to_the_nearest_reading(result: Any, bits: str, code: Code) -> Any:
    right = _reference_readings(bits, code)
    return right if right > 2**53 and is_near(float(result), right) else result


_WRONG_READINGS = [
    like(
        "Equal codewords are counted once",
        "Two symbols that share a codeword give two readings.",
        lambda bits, code: _reference_readings(bits, {word: word for word in code.values()}),
    ),
    like(
        "Whether, not how many",
        "Add up the ways to reach each position.",
        lambda *args: min(1, _reference_readings(*args)),
    ),
    like(
        "The count is always 0",
        "The empty beginning has one reading, and all others build on it.",
        0,
    ),
    like(
        "The last bit is left out",
        "A string of n bits has n + 1 beginnings.",
        lambda bits, code: _reference_readings(bits[:-1], code),
    ),
    like(
        "Long codewords are missed",
        "Try each codeword.",
        *(partial(_reference_readings, longest=n) for n in (2, 3, 4, 8)),
    ),
    Repair(
        Slip("Floats lose digits", "Count in Python's whole numbers, which never do."),
        _to_the_nearest_reading,
    ),
    only_when("The empty string goes wrong", "It has one reading.", lambda bits, _: not bits),
    only_when(
        "Large counts go wrong",
        "Python's whole numbers have no limit, but NumPy's have.",
        lambda *args: _reference_readings(*args) >= 2**63,
    ),
]


EXERCISES = [
    FunctionExercise(
        name="hw1_readings",
        cases={"short strings": partial(_texts, 10), "long strings": partial(_texts, 150)},
        judge=_judge_readings,
        slips=_WRONG_READINGS,
        group_of=lambda bits, _: int(len(bits) > 10),
        valid=lambda _bits, code: code and all(code.values()),
        library=["_reference_readings"],
    ),
]
