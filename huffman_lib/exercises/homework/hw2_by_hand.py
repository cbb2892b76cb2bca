"""Homework 2: the by-hand questions, on lessons 05 to 07."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import (
    count,
)
from random import Random
from typing import Any

from huffman_lib.checking.definitions import ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like, mended
from huffman_lib.checking.written_forms import (
    as_whole_number,
)
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.lessons.huffman import COST_BY_HAND, HUFFMAN_BY_HAND_PART
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_optimal,
)
from huffman_lib.exercises.shared.inputs import (
    Counts,
    distinct_weights,
)
from huffman_lib.exercises.shared.parts import code_for_weights, example, numbers
from huffman_lib.exercises.shared.wrong_methods import (
    merged_code,
    merged_weights,
    wrong_merges,
)

_MERGES = numbers(
    merged_weights,
    "That is not the list of the weights that the merges make, in order.",
    *wrong_merges(merged_weights),
    like("The root is left out", "The last merge counts too.", lambda w: merged_weights(w)[:-1]),
    mended("Out of order", "List them in the order that they are made.", sorted),
)


def _least_weight(weights: Counts) -> int:
    """X has one bit if the others keep their own best tree, one level down."""
    others = sum(weights.values()) + best_cost(weights)
    return next(x for x in count(1) if x + others == best_cost({**weights, "X": x}))


def _judge_threshold(value: Any, weights: Counts) -> None:
    if type(value) is not int or value < 1:
        raise Fault("The answer must be a whole number above 0.")
    if value != _least_weight(weights):
        raise Fault("That is not the least weight at which a one-bit codeword for X is optimal.")


def _of_total(share: float, more: int = 0) -> Callable[[Counts], int]:
    return lambda weights: math.ceil(share * sum(weights.values())) + more


_THRESHOLD = example(
    as_whole_number,
    _judge_threshold,
    like(
        "A tie is not counted",
        "On a tie, either tree may be taken.",
        lambda w: _least_weight(w) + 1,
    ),
    like(
        "As heavy as all the others",
        "X need not outweigh all the others.",
        _of_total(1),
        _of_total(1, 1),
    ),
    like("Only leaves are compared", "X competes with merged trees.", lambda w: max(w.values())),
)


def _new_foursome(rng: Random) -> dict[str, Counts]:
    """Weights whose two lightest share their depth with two more."""
    while True:
        weights = distinct_weights(rng, 7)
        lengths = [len(word) for word in huffman_code(weights).values()]
        if lengths.count(max(lengths)) >= 4:
            return {"weights": weights}


def _judge_unreachable(value: Any, weights: Counts) -> None:
    expect_optimal(value, weights)
    x, y = sorted(weights, key=weights.__getitem__)[:2]
    if value[x][:-1] == value[y][:-1]:
        slip = Slip("Huffman's own pairing", "Which changes to a tree leave every depth alone?")
        raise Fault(f"The code is optimal, but {x!r} and {y!r} are siblings.", slip)


EXERCISES = [
    ValueExercise(
        name="hw2_huffman",
        generate=lambda rng: {"weights": distinct_weights(rng, 7)},
        statement="Your weights are {weights}.",
        answer={
            "merges": _MERGES,
            "code": HUFFMAN_BY_HAND_PART,
            "bits": replace(COST_BY_HAND, follows=True),
        },
    ),
    ValueExercise(
        name="hw2_threshold",
        generate=lambda rng: {"weights": distinct_weights(rng, 5)},
        statement="The other weights are {weights}.",
        answer=_THRESHOLD,
    ),
    ValueExercise(
        name="hw2_unreachable",
        generate=_new_foursome,
        statement="Your weights are {weights}.",
        answer=code_for_weights(_judge_unreachable, *wrong_merges(merged_code)),
    ),
]
