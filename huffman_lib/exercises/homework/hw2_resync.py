"""Homework 2: recovery from a flipped bit."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import (
    accumulate,
    product,
)
from random import Random
from typing import Any

from huffman_lib.checking.comparing import (
    expect_number,
)
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Repair, Slip, like
from huffman_lib.coding.codes import (
    is_prefix_free,
    kraft_sum,
)
from huffman_lib.coding.messages import encode
from huffman_lib.exercises.shared.inputs import (
    Code,
    chain_code,
    codes_of,
    lettered,
    random_code,
    random_message,
    untidy,
)


def _reference_resync(message: str, code: Code, position: int, wrong: str = "") -> int:
    bits = list(encode(message, code))
    bits[position] = "10"[int(bits[position])]
    borders, words, path = set(accumulate(len(code[s]) for s in message)), set(code.values()), ""
    for read, bit in enumerate(bits, 1):
        path = "" if path + bit in words else path + bit
        in_step = (not path or wrong == "sender") and (read in borders or wrong == "decoder")
        if in_step and read > position - (wrong == "early") + (wrong == "late"):
            return read - position
    return -1


def _flips(recovers: bool, rng: Random, size: int) -> Iterator[Args]:
    small, bits, deep = *codes_of("0 10 11", "1 0"), chain_code(12)
    yield from [("AB", small, 2), ("AAA", small, 0), ("BA", small, 0), ("A", bits, 0)]
    few = [("".join(m), small) for n in (1, 2, 3) for m in product("ABC", repeat=n)]
    few += [("MAMAB", deep), ("C" * 40 + "A", small), ("B" + "C" * 40, small)]
    few += [("aA 1a", dict(zip("1 aA", chain_code(3).values(), strict=True)))]
    few += [("AEE", lettered(["0", "10", "110", "1111", "11101", "11100"])), ("AMM", deep)]
    for message, code in few:
        last = len(encode(message, code)) - 1
        for position in sorted({0, 1, last // 2, last // 2 + 1, last} & set(range(last + 1))):
            if (_reference_resync(message, code, position) > 0) == recovers:
                yield message, code, position
    while size:
        code = untidy(rng, random_code(rng).values())
        message = random_message(rng, code, rng.randint(1, 12))
        args = message, code, rng.randrange(len(encode(message, code)))
        if (_reference_resync(*args) > 0) == recovers:
            size -= 1
            yield args


def _valid_flip(message: str, code: dict[str, str], position: int) -> bool:
    whole = is_prefix_free(code) and set(message) <= set(code) and kraft_sum(code) == 1
    return whole and position < len(encode(message, code))


def _judge_resync(result: Any, message: str, code: Code, position: int) -> None:
    right = _reference_resync(message, code, position)
    why = (
        f"The decoder is back in step after {right}."
        if right > 0
        else "It never gets back in step."
    )
    expect_number(result, right, f"The bits sent are {encode(message, code)}. {why}")


def _shifted(positions: int, more: int, message: str, code: Code, position: int) -> int:
    right = _reference_resync(message, code, position)
    return right + positions * position + more if right > 0 else right


def _resync(wrong: str) -> Callable[..., int]:
    return partial(_reference_resync, wrong=wrong)


_WRONG_RESYNC = [
    like(
        "Off by one",
        "The flipped bit itself counts, once.",
        *(partial(_shifted, 0, n) for n in (-1, 1)),
    ),
    like(
        "Counted from the start",
        "Count from the flipped bit.",
        *(partial(_shifted, 1, n) for n in (0, -1)),
    ),
    like(
        "The sender is forgotten",
        "Both must finish a codeword at the same bit.",
        _resync("decoder"),
    ),
    like(
        "The flip has no effect",
        "The result is just where the sender's codeword ends. Decode the damaged bits.",
        _resync("sender"),
    ),
    like("A point before the flip counts", "It must come after the flipped bit.", _resync("early")),
    like("The flipped bit cannot end it", "It may itself finish both codewords.", _resync("late")),
    Repair(
        Slip("No −1", "If the bits run out first, return -1."),
        lambda result, *args: result if _reference_resync(*args) > 0 else -1,
    ),
]


EXERCISES = [
    FunctionExercise(
        name="hw2_resync",
        cases={
            "flips that heal": partial(_flips, True),
            "flips that never heal": partial(_flips, False),
        },
        judge=_judge_resync,
        slips=_WRONG_RESYNC,
        group_of=lambda *args: int(_reference_resync(*args) < 0),
        valid=_valid_flip,
        library=["_reference_resync"],
    ),
]
