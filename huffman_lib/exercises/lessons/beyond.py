"""Lesson 10."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise, product
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.code_judges import expect_equal, expect_number, is_number
from huffman_lib.exercises.shared.inputs import lettered


def _judge_pairs(value: Any) -> None:
    slips = {
        Slip("Bits a block", "Each block holds two tosses."): 1.56,
        Slip("That is the entropy", "The question asks what the code really costs."): 0.722,
    }
    why = "That is not the cost of Huffman's code for the four pairs, shared between two tosses."
    expect_number(value, 0.78, why, slips, within=0.005)


def _sources(rng: Random, size: int) -> Iterator[Args]:
    yield from ((lettered([2, 3]), n) for n in (2, 1, 3))
    for _ in range(size):
        yield lettered(rng.randint(1, 9) for _ in range(rng.randint(1, 4))), rng.randint(1, 4)


def _judge_blocks(result: Any, weights: dict[str, int], size: int) -> None:
    blocks = ["".join(block) for block in product(weights, repeat=size)]
    if not isinstance(result, dict) or set(result) != set(blocks):
        raise Fault(f'The keys must be the strings {shown(blocks, 80)}; `"".join` makes a string.')
    for block in blocks:
        amounts = [weights[symbol] for symbol in block]
        slips = {Slip("Weights are added", "Independent probabilities multiply."): sum(amounts)}
        why = f"The weight of {block!r} is {' × '.join(map(str, amounts))}."
        expect_number(result[block], math.prod(amounts), why, slips)


def _number_lists(rng: Random, size: int) -> Iterator[Args]:
    yield from [([5],), ([5, 1],), ([5, 1, 1],), ([],)]
    yield from (([rng.randint(-9, 9) for _ in range(rng.randint(1, 20))],) for _ in range(size))


def _judge_undoing(result: Any, steps: list[int]) -> None:
    right = list(accumulate(steps))
    expect_equal(result, right, f"These are the differences of {right}.")


def _judge_harm(values: Any) -> None:
    if not isinstance(values, list | tuple) or len(values) < 8 or not all(map(is_number, values)):
        raise Fault("Give a list of at least 8 numbers.")
    before = entropy(count_symbols(values))
    after = entropy(count_symbols(b - a for a, b in pairwise([0, *values])))
    if after < before + 0.5 - 1e-9:
        raise Fault(f"The entropy goes from {before:.2f} to {after:.2f} bits, a rise of under 0.5.")


EXERCISES = [
    ValueExercise(
        name="pairs_by_hand",
        judge=_judge_pairs,
        hints=[
            "The four pairs have probabilities 0.64, 0.16, 0.16 and 0.04.",
            "The cost of a block is the sum of the merged weights. Then halve it.",
        ],
        solution="answer = (0.20 + 0.36 + 1.00) / 2",
        explanation="The merges make 0.20, 0.36 and 1, so a pair costs 1.56 bits and a toss 0.78. "
        "The entropy is 0.722.",
    ),
    FunctionExercise(
        name="block_weights",
        defines="block_weights",
        cases={"sources": _sources},
        judge=_judge_blocks,
        valid=lambda weights, size: (
            size > 0 and weights and len(weights) > 1 and min(weights.values()) > 1
        ),
        hints=[
            "`itertools.product(weights, repeat=size)` lists the blocks as tuples.",
            '`"".join(block)` is the key, and `math.prod` multiplies the weights.',
        ],
        solution="""
import itertools
import math

def block_weights(weights, size):
    blocks = itertools.product(weights, repeat=size)
    return {"".join(block): math.prod(weights[s] for s in block) for block in blocks}
""",
        explanation="The table has n ** size entries, and the header grows with it. That is the "
        "price of blocking.",
    ),
    FunctionExercise(
        name="fix_undo",
        defines="undo_differences",
        cases={"lists": _number_lists},
        judge=_judge_undoing,
        valid=lambda _steps: True,
        buggy='''
def undo_differences(steps):
    """The values whose differences are `steps`; the first step is from 0."""
    values, previous = [], 0
    for step in steps:
        values.append(previous + step)
        previous = step
    return values
''',
        hints=[
            "It is right for two numbers. Try three.",
            "Each step is measured from the previous value. What does `previous` hold?",
        ],
        solution="""
def undo_differences(steps):
    values, previous = [], 0
    for step in steps:
        previous += step
        values.append(previous)
    return values
""",
        explanation="The decoder must predict from what it has rebuilt, exactly as the encoder "
        "predicted from the original.",
    ),
    ValueExercise(
        name="differences_hurt",
        judge=_judge_harm,
        hints=[
            "Differencing bets that a value is close to the one before it. Make it lose the bet.",
            "Two different values can have three different differences.",
        ],
        solution="answer = [1, 1, 0, 0, 1, 0, 1, 0]",
        explanation="The values have 1 bit of entropy. Their differences are −1, 0 and 1, with "
        "1.56. A model helps only with data that fits it.",
    ),
]
