"""Homework 2: a ternary Huffman code."""

from collections.abc import Iterator
from functools import partial
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Fault, Repair, Slip, like
from huffman_lib.exercises.lessons.huffman import TIE_CRASH
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    cost_in_digits,
    expect_prefix_code,
    has_cost,
)
from huffman_lib.exercises.shared.inputs import (
    ANY_SYMBOLS,
    Counts,
    every_symbol,
    lettered,
    sized_weights,
    valid_weights,
)
from huffman_lib.exercises.shared.wrong_methods import (
    MISSHAPEN_CODES,
    backwards,
    odd_symbols,
)


def _ternary_cases(parity: int, rng: Random, size: int) -> Iterator[Args]:
    # On these, a dummy's or a merged tree's weight that is out by 1 leads to a dearer code.
    close = "653222 222356 11111113 225555555555 11113355 11112233 111114466 111113344"
    for digits in close.split():
        yield from [(lettered(map(int, digits)),)] * (len(digits) % 2 == parity)
    # Other symbols are in one group only, so a dummy leaf called "#" costs no more than half.
    symbols = ascii_uppercase if parity else ANY_SYMBOLS
    yield from sized_weights(range(2 + parity, 16, 2), symbols, rng, size)
    yield from ((weights,) for weights in every_symbol(14) if not parity)


def _reference_ternary(weights: Counts, dummies: int | None = None, back: str = "sorted") -> int:
    queue = sorted(
        [*weights.values(), *[0] * (1 - len(weights) % 2 if dummies is None else dummies)]
    )
    cost = 0
    while len(queue) > 1:
        merged, rest = sum(queue[:3]), queue[3:]
        queue = [merged, *rest] if back == "front" else [*rest, merged]
        if back == "sorted":
            queue.sort()
        cost += merged
    return cost


def _judge_ternary(result: Any, weights: Counts) -> None:
    cost = cost_in_digits(expect_prefix_code(result, weights, "012"), weights)
    if cost > (best := _reference_ternary(weights)):
        raise Fault(f"It costs {cost} digits where {best} will do.")


_WRONG_TERNARY = [
    like(
        "The spare branch is at the root",
        "An unused branch is cheapest at the bottom.",
        partial(_reference_ternary, dummies=0),
    ),
    like(
        "Dummy leaves where none is needed",
        "Each merge leaves two trees fewer. For which counts does that end at one?",
        partial(_reference_ternary, dummies=1),
        lambda weights: _reference_ternary(weights, dummies=-len(weights) % 3),
    ),
    like(
        "Not re-sorting after a merge",
        "Find the three lightest afresh each time.",
        *(
            partial(_reference_ternary, dummies=n, back=b)
            for n in (None, 0)
            for b in ("end", "front")
        ),
    ),
    like("A binary code", "Merge three trees at a time.", best_cost),
    backwards("Merging finds a codeword's last digit first, so put each new digit in front."),
    Repair(
        Slip("The dummy is left in the code", "Take it out before you return."),
        lambda code, weights: {symbol: word for symbol, word in code.items() if symbol in weights},
    ),
    *MISSHAPEN_CODES,
    odd_symbols(lambda weights: weights),
]


def _tie_crash(message: str, _weights: Counts) -> Slip | None:
    return TIE_CRASH if "not supported between" in message and "NoneType" not in message else None


EXERCISES = [
    FunctionExercise(
        name="hw2_ternary",
        cases={
            "an odd number of capitals": partial(_ternary_cases, 1),
            "an even number, or other symbols": partial(_ternary_cases, 0),
        },
        judge=_judge_ternary,
        slips=_WRONG_TERNARY,
        same=has_cost,
        crashes=_tie_crash,
        group_of=lambda weights: int(
            len(weights) % 2 == 0 or not set(weights) <= set(ascii_uppercase)
        ),
        valid=lambda weights: len(weights) > 1 and valid_weights(weights),
    ),
]
