"""Lesson 04."""

import math
from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

from huffman_lib.checking.definitions import ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like, mended
from huffman_lib.checking.written_forms import (
    as_numbers,
    as_weights,
)
from huffman_lib.coding.codes import (
    fixed_length_code,
)
from huffman_lib.coding.shannon_fano import fano_code, shannon_code
from huffman_lib.coding.weights import probabilities
from huffman_lib.exercises.lessons.huffman import code_exercise
from huffman_lib.exercises.shared.code_judges import (
    expect_optimal,
    expect_prefix_code,
    expect_weights,
)
from huffman_lib.exercises.shared.inputs import (
    THIRTY_NINE,
    distinct_weights,
    lettered,
)
from huffman_lib.exercises.shared.parts import code_for_weights, example, numbers
from huffman_lib.exercises.shared.wrong_methods import (
    FANO_BY_HAND,
    FANO_IN_CODE,
    backwards,
    even_cut,
    merged_code,
)

_OUT_OF_ORDER = Slip(
    "Not a cut of the sorted list",
    "All of one side must be at least as heavy as all of the other.",
    general=True,
)
_UNEVEN = Slip(
    "A cut is not the most even",
    "Compare the gap between the two sides at every cut.",
    general=True,
)
_SPARE_BIT = Slip(
    "A bit that cuts nothing",
    "Each bit divides a group in two, and a group of one is done.",
    general=True,
)


def _names(symbols: list[str]) -> str:
    return "".join(symbol if symbol.isalpha() else repr(symbol) for symbol in symbols)


def judge_fano(value: Any, weights: dict[str, int], *, tell_best: bool = False) -> None:
    """Accept any order of equal weights, any of the most even cuts, and either side as 0."""
    code = expect_prefix_code(value, weights)
    if len(code) == 1 and len(next(iter(code.values()))) > 1:
        raise Fault("A lone symbol needs only one bit.")
    groups = [("", list(weights))] * (len(code) > 1)
    while groups:
        path, group = groups.pop(0)
        if len(group) == 1:
            if code[group[0]] != path:
                raise Fault(
                    f"{group[0]!r} is alone after `{path}`, yet its codeword goes on.", _SPARE_BIT
                )
            continue
        sides = [[s for s in group if code[s][len(path)] == bit] for bit in "01"]
        names = " | ".join(_names(side) for side in sides)
        if not all(sides):
            raise Fault(
                f"Bit {len(path) + 1} is the same for all of {_names(group)}, so it is wasted.",
                _SPARE_BIT,
            )
        left, right = ([weights[symbol] for symbol in side] for side in sides)
        if min(left) < max(right) and min(right) < max(left):
            raise Fault(
                f"The split {names} is not a cut of these symbols in order of weight.",
                _OUT_OF_ORDER,
            )
        ranked = sorted(left + right, reverse=True)
        heavy = sum(ranked[: even_cut(ranked)])
        if abs(sum(left) - sum(right)) > abs(2 * heavy - sum(ranked)):
            better = f"{heavy} | {sum(ranked) - heavy}" if tell_best else "another cut"
            raise Fault(
                f"The split {names} weighs {sum(left)} | {sum(right)}, but {better} is more even.",
                _UNEVEN,
            )
        groups += [(path + "0", sides[0]), (path + "1", sides[1])]


FANO_BY_HAND_PART = code_for_weights(judge_fano, *FANO_BY_HAND)


def _worked_fano(weights: dict[str, int]) -> tuple[dict[str, str], str]:
    order = ", ".join(sorted(weights, key=lambda symbol: -weights[symbol]))
    return fano_code(weights), f"Sort as {order}. `hl.explore.fano({weights})` shows every cut."


def _lengths(rounding: Callable[[float], Any]) -> Callable[[dict[str, int]], list[Any]]:
    return lambda weights: [rounding(math.log2(1 / p)) for p in probabilities(weights).values()]


def _lengths_in(method: Callable[[Any], dict[str, str]]) -> Callable[[Any], list[int]]:
    return lambda weights: list(map(len, method(weights).values()))


WRONG_LENGTHS = [
    like("Rounded down", "Shannon always rounds up.", _lengths(int)),
    like("Rounded to the nearest", "Shannon always rounds up.", _lengths(round)),
    like("A whole number rounded up", "The ceiling of 2 is 2.", _lengths(lambda s: int(s) + 1)),
    like("Natural logarithm", "Bits need base 2.", _lengths(lambda s: math.ceil(s * math.log(2)))),
    like("These are Fano's lengths", "Shannon rounds up each surprise.", _lengths_in(fano_code)),
]
_COUNTS = lettered([9, 5, 3, 2, 1])


def _as_lengths(value: Any) -> Any:
    """A dict will do, if its keys are the counts, which fall, or are letters in their order."""
    if isinstance(value, dict) and all(isinstance(key, int) for key in value):
        value = [value[count] for count in sorted(value, reverse=True)]
    elif isinstance(value, dict) and all(isinstance(key, str) for key in value):
        value = [value[key] for key in sorted(value, key=str.upper)]
    return as_numbers(list(value) if isinstance(value, str) and value.isdecimal() else value)


_SHANNON = numbers(
    _lengths_in(shannon_code),
    "It should be a list that gives, for each symbol, the least length with 2^−length ≤ p.",
    *WRONG_LENGTHS,
    mended("Not rounded", "A length is a whole number: round up.", lambda s: [*map(math.ceil, s)]),
    mended("The order is reversed", "Keep the order of the counts.", lambda lengths: lengths[::-1]),
    form=_as_lengths,
)


def _new_counts(rng: Random) -> dict[str, dict[str, int]]:
    """Five falling counts with a round total, of which exactly one has a whole surprise."""
    total = rng.choice([40, 48, 56, 80])
    while True:
        counts = sorted(rng.sample(range(2, total // 2 + 1), 5), reverse=True)
        if sum(counts) == total and sum(math.log2(total / c).is_integer() for c in counts) == 1:
            return {"weights": lettered(counts)}


def _worked_shannon(weights: dict[str, int]) -> tuple[list[int], str]:
    surprises = ", ".join(f"{surprise:.2f}" for surprise in _lengths(float)(weights))
    return _lengths_in(shannon_code)(weights), f"The surprises are {surprises}. Round each up."


def _judge_long_codeword(value: Any) -> None:
    expect_weights(value, 5)
    code, shares = fano_code(value), probabilities(value)
    if not any(2 ** (len(code[s]) - 1) > 1 / p for s, p in shares.items()):
        excess = max(len(code[s]) - math.log2(1 / p) for s, p in shares.items())
        level = Slip("Exactly one bit", "The task asks for more than one.")
        even = Slip(
            "Every cut is exact", "A codeword grows long only on the heavy side of an uneven cut."
        )
        raise Fault(
            f"Fano gives {code}. No codeword exceeds its surprise by more than {excess:.2f}.",
            level if excess == 1 else even if excess == 0 else None,
        )


_NO_BETTER = [
    like("These are Fano's own lengths", "Try a first split that he would reject.", fano_code),
    like("A fixed-length code", "The weights should matter.", fixed_length_code),
    like("A chain", "It buries the light symbols too deep.", partial(merged_code, back="front")),
    backwards("A codeword is read from the root down to the leaf."),
]

EXERCISES = [
    ValueExercise(
        name="shannon_by_hand",
        answer=_SHANNON,
        given={"weights": _COUNTS},
        generate=_new_counts,
        statement="Find the codeword lengths of Shannon's code for {weights}.\nGive them as a "
        "list, in the same order.",
        worked=_worked_shannon,
        hints=[
            "Find the total. How many times must you double a weight to reach it?",
            "With a total of 20, 9 needs two doublings (18 falls short), and 5 exactly two.",
        ],
        solution="answer = [2, 2, 3, 4, 5]",
        explanation="The surprises are 1.15, 2, 2.74, 3.32 and 4.32 bits. Each is rounded up, and "
        "the 2 is whole already.",
    ),
    ValueExercise(
        name="fano_by_hand",
        answer=FANO_BY_HAND_PART,
        given={"weights": lettered([4, 10, 3, 8, 5, 2])},
        generate=lambda rng: {"weights": distinct_weights(rng, 6)},
        statement="Build Fano's code for {weights}.\nGive it as a dict from symbols to codewords.",
        worked=_worked_fano,
        hints=[
            "Sort the symbols first, heaviest on the left.",
            "Write the running totals under them, and cut where the total is nearest to half.",
        ],
        solution='answer = {"B": "00", "D": "01", "E": "100", "A": "101", "C": "110", "F": "111"}',
        explanation="In order the weights are 10, 8, 5, 4, 3, 2. The first cut is 18 | 14. For 5, "
        "4, 3, 2 the cuts 5 | 9 and 9 | 5 are equally even, so either is right.",
    ),
    code_exercise(
        name="fano_code",
        defines="fano_code",
        judge=partial(judge_fano, tell_best=True),
        slips=FANO_IN_CODE,
        library=["fano_code", "splits"],
        hints=[
            "Sort once. Then write a helper that takes a group and the bits that lead to it.",
            "A group of one is finished. Otherwise try every cut, and keep the one with the least "
            "difference between its sides.",
            'A lone symbol is reached by no bits at all; `path or "0"` mends that.',
        ],
        solution="""
def fano_code(weights):
    def total(group):
        return sum(weights[symbol] for symbol in group)

    def split(group, path):
        if len(group) == 1:
            return {group[0]: path or "0"}
        cut = min(range(1, len(group)), key=lambda i: abs(total(group[:i]) - total(group[i:])))
        return split(group[:cut], path + "0") | split(group[cut:], path + "1")

    return split(sorted(weights, key=weights.get, reverse=True), "")
""",
        explanation="Each call makes one inner node of the tree. Cuts run from 1 to "
        "`len(group) - 1`, so both sides are smaller than the group and the recursion ends.",
    ),
    ValueExercise(
        name="beat_fano",
        answer=code_for_weights(expect_optimal, *_NO_BETTER),
        given={"weights": THIRTY_NINE},
        hints=[
            "A is more than twice as common as any other symbol. What if it had a single bit?",
            "If A takes `0`, the other four must share the codewords that start with `1`.",
        ],
        solution='answer = {"A": "0", "B": "100", "C": "101", "D": "110", "E": "111"}',
        explanation="A saves 15 bits, while B and C lose 7 + 6, so the cost is 87. The first split "
        "is 15 | 24, which Fano rejected as less even.",
    ),
    ValueExercise(
        name="fano_long_codeword",
        answer=example(as_weights, _judge_long_codeword),
        hints=[
            "In 6, 4, 4, 1 the victim is a heavy symbol that is grouped with a very light one.",
            "Keep that shape, and split the light symbol in two.",
        ],
        solution='answer = {"A": 12, "B": 8, "C": 8, "D": 1, "E": 1}',
        explanation="The cuts are 12 | 18, 8 | 10 and 8 | 2, so C gets three bits. Its surprise "
        "is log2(30/8) = 1.91.",
    ),
]
