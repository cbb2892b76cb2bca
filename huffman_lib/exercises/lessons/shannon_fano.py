"""Lesson 04."""

import math
from collections.abc import Callable
from functools import partial
from itertools import accumulate
from typing import Any

from huffman_lib.checking.definitions import Fault, Imitation, Slip, ValueExercise
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.shannon_fano import fano_code, shannon_length
from huffman_lib.coding.weights import probabilities
from huffman_lib.exercises.lessons.huffman import code_exercise
from huffman_lib.exercises.shared.code_judges import (
    expect_equal,
    expect_optimal,
    expect_prefix_code,
    expect_weights,
)
from huffman_lib.exercises.shared.inputs import (
    THIRTY_NINE,
    distinct_weights,
    lettered,
)

Cut = Callable[[list[int]], int]


def judge_fano(value: Any, weights: dict[str, int], tell_best: bool = True) -> None:
    """Accept any order of equal weights, any of the most even cuts, and either side as 0."""
    code = expect_prefix_code(value, weights)
    if len(code) == 1 and len(next(iter(code.values()))) > 1:
        raise Fault("A lone symbol needs only one bit.")
    groups = [("", list(weights))] * (len(code) > 1)
    while groups:
        path, group = groups.pop(0)
        if len(group) == 1:
            if code[group[0]] != path:
                raise Fault(f"{group[0]!r} is alone after `{path}`, yet its codeword goes on.")
            continue
        sides = [[s for s in group if code[s][len(path)] == bit] for bit in "01"]
        names = " | ".join("".join(side) for side in sides)
        if not all(sides):
            raise Fault(
                f"Bit {len(path) + 1} is the same for all of {''.join(group)}, so it is wasted."
            )
        left, right = ([weights[symbol] for symbol in side] for side in sides)
        if min(left) < max(right) and min(right) < max(left):
            raise Fault(f"The split {names} is not a cut of these symbols in order of weight.")
        ranked = sorted(left + right, reverse=True)
        heavy = sum(ranked[: _even(ranked)])
        if abs(sum(left) - sum(right)) > abs(2 * heavy - sum(ranked)):
            better = f"{heavy} | {sum(ranked) - heavy}" if tell_best else "another cut"
            raise Fault(
                f"The split {names} weighs {sum(left)} | {sum(right)}, but {better} is more even."
            )
        groups += [(path + "0", sides[0]), (path + "1", sides[1])]


def _even(weights: list[int]) -> int:
    return min(range(1, len(weights)), key=lambda i: abs(2 * sum(weights[:i]) - sum(weights)))


def _past_half(weights: list[int], shift: int = 0) -> int:
    return next(i for i, w in enumerate(accumulate(weights), 1) if 2 * w >= sum(weights)) + shift


def _split_with(cut: Cut, order: int, weights: dict[str, int]) -> dict[str, str]:
    """Fano's method with another cut; order is -1 for heaviest first, or 0 for no sorting."""

    def split(group: list[str], path: str) -> dict[str, str]:
        if len(group) == 1:
            return {group[0]: path}
        at = max(1, min(len(group) - 1, cut([weights[symbol] for symbol in group])))
        return split(group[:at], path + "0") | split(group[at:], path + "1")

    return split(sorted(weights, key=lambda symbol: order * weights[symbol]), "")


_IMITATIONS = [
    Imitation(
        Slip(
            "The cut is at the first point past half",
            "The cut just before that point may be more even: 2, 2, 1 should cost 8 bits, not 9. "
            "Compare the gap between the two sides at every cut.",
        ),
        [partial(_split_with, _past_half, order) for order in (-1, 1)],
    ),
    Imitation(
        Slip("The cut is always short of half", "The cut just past half may be more even."),
        [partial(_split_with, partial(_past_half, shift=-1), -1)],
    ),
    Imitation(
        Slip("The symbols are left unsorted", "Sort by falling weight before the first cut."),
        [
            *(partial(_split_with, cut, 0) for cut in (_even, _past_half)),
            lambda weights: _split_with(_even, 0, dict(sorted(weights.items()))),
        ],
    ),
    Imitation(
        Slip("The cut halves the number of symbols", "It should halve their weight."),
        [partial(_split_with, lambda w, up=up: (len(w) + up) // 2, -1) for up in (0, 1)],  # type: ignore[misc]
    ),
    Imitation(
        Slip("This is Huffman's code", "Fano works from the top, by cutting a sorted list."),
        [huffman_code],
    ),
]


def _worked_fano(weights: dict[str, int]) -> tuple[dict[str, str], str]:
    order = ", ".join(sorted(weights, key=lambda symbol: -weights[symbol]))
    return fano_code(weights), f"Sort as {order}. `hl.explore.fano({weights})` shows every cut."


def _judge_shannon_lengths(value: Any, weights: dict[str, int]) -> None:
    shares = probabilities(weights).values()
    surprises = [math.log2(1 / p) for p in shares]
    slips = {
        Slip("Rounded down", "Shannon always rounds up."): [int(s) for s in surprises],
        Slip("Rounded to the nearest", "Shannon always rounds up."): [round(s) for s in surprises],
        Slip("A whole number rounded up", "The ceiling of 2 is 2."): [
            int(s) + 1 for s in surprises
        ],
    }
    why = "It should be a list that gives, for each symbol, the least length with 2^−length ≤ p."
    lengths = list(value.values()) if isinstance(value, dict) else value
    expect_equal(lengths, [shannon_length(p) for p in shares], why, slips)


def _judge_long_codeword(value: Any) -> None:
    weights = expect_weights(value, 5)
    code = fano_code(weights)
    if not any(2 ** (len(code[s]) - 1) > 1 / p for s, p in probabilities(weights).items()):
        excess = max(len(code[s]) - math.log2(1 / p) for s, p in probabilities(weights).items())
        raise Fault(
            f"Fano gives {code}. No codeword exceeds its surprise by more than {excess:.2f}."
        )


EXERCISES = [
    ValueExercise(
        name="shannon_by_hand",
        judge=_judge_shannon_lengths,
        given={"weights": lettered([9, 5, 3, 2, 1])},
        hints=[
            "The total is 20. How many times must you double a weight to reach 20?",
            "9 needs two doublings (18 falls short). For 5, two are exactly enough.",
        ],
        solution="answer = [2, 2, 3, 4, 5]",
        explanation="The surprises are 1.15, 2, 2.74, 3.32 and 4.32 bits. Each is rounded up, and "
        "the 2 is whole already.",
    ),
    ValueExercise(
        name="fano_by_hand",
        judge=judge_fano,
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
        judge=judge_fano,
        imitations=_IMITATIONS,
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
        judge=partial(expect_optimal, show_best=False),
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
        judge=_judge_long_codeword,
        hints=[
            "In 6, 4, 4, 1 the victim is a heavy symbol that is grouped with a very light one.",
            "Keep that shape, and split the light symbol in two.",
        ],
        solution='answer = {"A": 12, "B": 8, "C": 8, "D": 1, "E": 1}',
        explanation="The cuts are 12 | 18, 8 | 10 and 8 | 2, so C gets three bits. Its surprise "
        "is log2(30/8) = 1.91.",
    ),
]
