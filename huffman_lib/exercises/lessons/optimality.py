"""Lesson 07."""

from collections.abc import Iterator
from itertools import permutations
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.coding.codes import is_prefix_free, total_bits
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_number,
    expect_prefix_code,
    expect_weights,
)
from huffman_lib.exercises.shared.inputs import lettered, random_weights, valid_weights


def _judge_swap(value: Any) -> None:
    slips = {
        Slip("The sign is reversed", "The heavy symbol moves up, so the cost falls."): 39,
        Slip("Only one symbol is counted", "One moves up and the other moves down."): [-60, 21],
    }
    why = "That is not the new cost of these two symbols, less their old cost."
    expect_number(value, -39, why, slips)


def _shuffled_codes(rng: Random, size: int) -> Iterator[Args]:
    for weights in ([1, 2, 3], [3, 2, 1], [2, 2, 2], [2, 1, 3], [1, 1, 5]):
        yield lettered(["0", "10", "11"]), lettered(weights)
    yield lettered(["0", "10"]), lettered([2, 1])
    for _ in range(size):
        counts = random_weights(rng, 8)
        words = list(huffman_code(counts).values())
        yield lettered(words), counts
        yield lettered(rng.sample(words, len(words))), counts


def _judge_best_swap(result: Any, code: dict[str, str], weights: dict[str, int]) -> None:
    savings = {
        (x, y): (weights[x] - weights[y]) * (len(code[x]) - len(code[y]))
        for x, y in permutations(code, 2)
    }
    x, y = max(savings, key=savings.__getitem__)
    best = max(0, savings[x, y])
    why = f"Swapping {x!r} and {y!r} saves {best}, and no swap saves more."
    slips = {
        Slip("The sign is reversed", "Lifting the heavier symbol is what saves."): [
            -best,
            max(0, -min(savings.values())),
        ]
    }
    expect_number(result, best, why if best else "No swap saves anything here.", slips)


def _judge_stuck(value: Any, weights: dict[str, int]) -> None:
    code = expect_prefix_code(value, weights)
    if sum(2.0 ** -len(word) for word in code.values()) < 1:
        raise Fault("The tree is not full: it has an unused branch.")
    for x, y in permutations(code, 2):
        if weights[x] > weights[y] and len(code[x]) > len(code[y]):
            raise Fault(f"Swapping {x!r} and {y!r} would lower the cost.")
    if total_bits(code, weights) == best_cost(weights):
        raise Fault("No swap helps, but that is because this code is optimal.")


def _judge_two_shapes(value: Any) -> None:
    a, b, c, d = sorted(expect_weights(value, 4, 4).values(), reverse=True)
    if len({a, b, c, d}) < 4:
        raise Fault("The four weights must all be different.")
    flat, tall = 2 * (a + b + c + d), a + 2 * b + 3 * (c + d)
    if abs(flat - tall) > 1e-9 * flat:
        raise Fault(f"Lengths 2, 2, 2, 2 cost {flat}, and lengths 1, 2, 3, 3 cost {tall}.")


EXERCISES = [
    ValueExercise(
        name="swap_by_hand",
        judge=_judge_swap,
        hints=[
            "Only the two swapped symbols change their depth.",
            "Before the swap they cost 20 × 5 + 7 × 2. What do they cost after it?",
        ],
        solution="answer = (20 - 7) * (2 - 5)",
        explanation="The heavy symbol rises three levels and saves 60 bits; the light one sinks "
        "three and costs 21 more. The change is −39.",
    ),
    FunctionExercise(
        name="best_swap",
        defines="best_saving",
        cases={"codes": _shuffled_codes},
        judge=_judge_best_swap,
        valid=lambda code, weights: (
            len(code) > 1
            and set(code) == set(weights)
            and valid_weights(weights)
            and is_prefix_free(code)
        ),
        hints=[
            "You need not build the swapped code. The lesson gives the change as a product.",
            "Take the largest saving over all pairs. Pairing a symbol with itself gives the 0.",
        ],
        solution="""
def best_saving(code, weights):
    return max(
        (weights[x] - weights[y]) * (len(code[x]) - len(code[y])) for x in code for y in code
    )
""",
        explanation="The product is positive exactly when the heavier symbol is also the deeper "
        "one. In an optimal code it never is.",
    ),
    ValueExercise(
        name="no_swap_helps",
        judge=_judge_stuck,
        given={"weights": lettered([8, 4, 2, 1])},
        hints=[
            "A swap keeps the tree's shape. Could the shape itself be wrong?",
            "In which tree of four leaves does no swap change anything?",
        ],
        solution='answer = {"A": "00", "B": "01", "C": "10", "D": "11"}',
        explanation="All leaves are at one depth, so no swap changes the cost of 30; Huffman's is "
        "25. Swaps alone cannot prove optimality, which is why the proof needs the induction.",
    ),
    ValueExercise(
        name="two_optimal_shapes",
        judge=_judge_two_shapes,
        hints=[
            "A tie can involve a merged tree, even when all the symbols differ.",
            "Write both costs for weights a > b > c > d, and set them equal.",
        ],
        solution='answer = {"A": 5, "B": 4, "C": 3, "D": 2}',
        explanation="The costs are equal when a = c + d: the first merged tree then ties with the "
        "heaviest symbol, and either may be taken next.",
    ),
]
