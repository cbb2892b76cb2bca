"""Lesson 07."""

from collections.abc import Iterator
from itertools import combinations, pairwise, permutations
from random import Random
from typing import Any

from huffman_lib.checking.comparing import expect_number
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_code, as_weights
from huffman_lib.coding.codes import is_prefix_free, kraft_sum, total_bits
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.shared.code_judges import best_cost, expect_prefix_code, expect_weights
from huffman_lib.exercises.shared.inputs import (
    Code,
    Counts,
    chain_code,
    codes_of,
    lettered,
    random_weights,
    shuffled,
    untidy,
    valid_weights,
)
from huffman_lib.exercises.shared.parts import example, number

_SWAP = number(
    -39,
    "That is not the new cost of these two symbols, less their old cost.",
    like("The sign is reversed", "The heavy symbol moves up, so the cost falls.", 39),
    like("Only one symbol is counted", "One moves up and the other moves down.", -60, 60, 21, -21),
    like("A cost, not a change", "Take the old cost from the new one.", 75, 114, -75, -114),
    like("The two changes are added", "One symbol saves bits, and the other costs more.", -81, 81),
    like("The depths are left out", "Each symbol moves by several levels.", -13, 13),
    like("The weights are left out", "A level counts once for each use of the symbol.", -3, 3, 0),
)


def _shuffled_codes(rng: Random, size: int) -> Iterator[Args]:
    for words in permutations(["0", "10", "11"]):
        for weights in ([1, 2, 3], [3, 2, 1], [2, 2, 2], [2, 1, 3], [1, 1, 5]):
            yield lettered(words), lettered(weights)
    for code in codes_of("0 10", "10 0", "0 1", "1 0001"):
        yield from ((code, lettered(weights)) for weights in ([2, 1], [1, 2], [1, 10**12]))
    yield {"B": "10", "A": "0"}, lettered([1, 2])
    yield chain_code(29), lettered(range(1, 31))
    yield chain_code(4), lettered([50, 1, 30, 40, 2])
    for _ in range(size):
        counts = untidy(rng, random_weights(rng, 8).values())
        code = huffman_code(counts)
        yield code, counts
        longer = (word + "0" * rng.randint(0, 1) for word in shuffled(rng, code).values())
        yield shuffled(rng, dict(zip(code, longer, strict=True))), counts


def _savings(code: Code, weights: Counts, pairs: Any = None) -> list[int]:
    pairs = pairs or combinations(code, 2)
    return [(weights[x] - weights[y]) * (len(code[x]) - len(code[y])) for x, y in pairs]


def _best_saving(code: Code, weights: Counts, pairs: Any = None) -> int:
    return max(0, *_savings(code, weights, pairs))


def _judge_best_swap(result: Any, code: Code, weights: Counts) -> None:
    best, (x, y) = max(zip(_savings(code, weights), combinations(code, 2), strict=True))
    why = f"Swapping {x!r} and {y!r} saves {best}, and no swap saves more."
    expect_number(result, max(0, best), why if best > 0 else "No swap saves anything here.")


_WRONG_SAVINGS = [
    like(
        "The sign is reversed",
        "Lifting the heavier symbol is what saves.",
        lambda *args: -_best_saving(*args),
        lambda *args: max(0, -min(_savings(*args))),
    ),
    like("A loss is returned", "If no swap helps, return 0.", lambda *args: max(_savings(*args))),
    like("Losses count as savings", "Leave out the `abs`.", lambda *a: max(map(abs, _savings(*a)))),
    like(
        "The savings are added up",
        "The task is the best single swap.",
        *(lambda *a, n=n: n * sum(s for s in _savings(*a) if s > 0) for n in (1, 2)),
    ),
    like(
        "The first saving is returned",
        "A later pair may save more.",
        lambda *args: next((saving for saving in _savings(*args) if saving > 0), 0),
    ),
    like(
        "Only neighbours are swapped",
        "Try every pair.",
        lambda code, weights: _best_saving(code, weights, pairwise(code)),
        lambda code, weights: _best_saving(code, weights, pairwise(weights)),
    ),
    like(
        "The new cost, not the saving",
        "Return the fall in cost.",
        lambda *args: total_bits(*args) - _best_saving(*args),
    ),
    like(
        "Paired by position",
        "The two dicts may be in different orders. Look each symbol up in both.",
        lambda code, weights: _best_saving(dict(zip(weights, code.values(), strict=True)), weights),
    ),
]


def _judge_stuck(value: Any, weights: Counts) -> None:
    code = expect_prefix_code(value, weights)
    if kraft_sum(code) < 1:
        slip = Slip(
            "An unused branch", "In a full tree, every inner node has two children.", general=True
        )
        raise Fault("The tree is not full.", slip)
    for x, y in permutations(code, 2):
        if weights[x] > weights[y] and len(code[x]) > len(code[y]):
            slip = Slip("A heavier symbol lies deeper", "Then a swap always helps.", general=True)
            raise Fault(f"Swapping {x!r} and {y!r} would lower the cost.", slip)
    if total_bits(code, weights) == best_cost(weights):
        slip = Slip("This is Huffman's code", "A counterexample must cost more than his.")
        raise Fault("No swap helps, but that is because this code is optimal.", slip)


def _judge_two_shapes(value: Any) -> None:
    a, b, c, d = sorted(expect_weights(value, 4, 4).values(), reverse=True)
    if len({a, b, c, d}) < 4:
        slip = Slip("A tie between symbols", "The tie has to involve a merged tree.")
        raise Fault("The four weights must all be different.", slip)
    flat, tall = 2 * (a + b + c + d), a + 2 * b + 3 * (c + d)
    if flat != tall:
        slip = Slip(
            "A tie that changes no length", "Either way, the same two trees are merged next."
        )
        why = f"Lengths 2, 2, 2, 2 cost {float(flat):.12g}, and 1, 2, 3, 3 cost {float(tall):.12g}."
        raise Fault(why, slip if b == c + d else None)


EXERCISES = [
    ValueExercise(
        name="swap_by_hand",
        answer=_SWAP,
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
        slips=_WRONG_SAVINGS,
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
        answer=example(as_code, _judge_stuck),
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
        answer=example(as_weights, _judge_two_shapes),
        hints=[
            "A tie can involve a merged tree, even when all the symbols differ.",
            "Write both costs for weights a > b > c > d, and set them equal.",
        ],
        solution='answer = {"A": 5, "B": 4, "C": 3, "D": 2}',
        explanation="The costs are equal when a = c + d: the first merged tree then ties with the "
        "heaviest symbol, and either may be taken next.",
    ),
]
