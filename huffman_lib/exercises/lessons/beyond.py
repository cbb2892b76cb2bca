"""Lesson 10."""

import math
from collections.abc import Callable, Iterator
from itertools import (
    accumulate,
    combinations,
    combinations_with_replacement,
    pairwise,
    permutations,
    product,
)
from random import Random
from string import ascii_letters
from typing import Any

from huffman_lib.checking.comparing import (
    expect_equal,
    expect_number,
    is_near,
    is_number,
)
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Repair, Slip, like, mended, only_when
from huffman_lib.checking.written_forms import (
    as_numbers,
)
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.inputs import (
    lettered,
    untidy,
)
from huffman_lib.exercises.shared.parts import example, number

_PAIRS = number(
    0.78,
    "That is not the cost of Huffman's code for the four pairs, shared between two tosses.",
    like("Bits a block", "Each block holds two tosses.", 1.56),
    like("That is the entropy", "The question asks what the code really costs.", 0.722, 1.444),
    like("A fixed-length code", "The pairs are not equally likely.", 1, 2),
    like("An unweighted mean", "Weight each length by its pair's probability.", 2.25, 1.125),
    like("The lesson's coin", "This one lands heads with probability 0.8.", 0.645),
    like("The root is left out", "The last merge counts too.", 0.28, 0.56),
    within=0.005,
)


def _sources(rng: Random, size: int) -> Iterator[Args]:
    yield from ((lettered([2, 3]), n) for n in (2, 1, 3, 4, 8))
    yield from [({"B": 5, "a": 2, "A": 3}, 2), ({"A": 3}, 1), ({"A": 3}, 12), (lettered([2, 2]), 2)]
    yield from [(lettered([10**6 + 3, 7]), 2), (lettered(range(1, 31)), 2)]
    for _ in range(size):
        counts = (rng.randint(1, 9) for _ in range(rng.randint(1, 4)))
        yield untidy(rng, counts, ascii_letters), rng.randint(1, 4)


def _judge_blocks(result: Any, weights: dict[str, int], size: int) -> None:
    blocks = ["".join(block) for block in product(weights, repeat=size)]
    if not isinstance(result, dict) or set(result) != set(blocks):
        raise Fault(f"The keys must be the strings {shown(blocks, 80)}.")
    for block in blocks:
        amounts = [weights[symbol] for symbol in block]
        if result[block] != math.prod(amounts):
            why = f"The weight of {block!r} is {' × '.join(map(str, amounts))}."
            expect_number(result[block], math.prod(amounts), why)


def _blocks(
    choose: Callable[..., Any] = lambda letters, size: product(letters, repeat=size),
    combine: Callable[..., Any] = math.prod,
) -> Callable[[dict[str, int], int], Any]:
    return lambda weights, size: {
        "".join(block): combine([weights[s] for s in block]) for block in choose(weights, size)
    }


def _as_counts(result: Any, weights: dict[str, int], size: int) -> Any:
    return {block: share * sum(weights.values()) ** size for block, share in result.items()}


_WRONG_BLOCKS = [
    like("Weights are added", "Independent probabilities multiply.", _blocks(combine=sum)),
    like("Every weight is 0", "A product starts from 1.", _blocks(combine=lambda _: 0)),
    like(
        "No letter is repeated",
        "A block may hold a letter twice.",
        *map(_blocks, (permutations, combinations)),
    ),
    like("Order is ignored", "AB and BA are two blocks.", _blocks(combinations_with_replacement)),
    like("Always pairs", "Use `size`.", lambda weights, _: _blocks()(weights, 2)),
    like(
        "The size is off by one",
        "Each key has `size` letters.",
        *(lambda w, n, k=k: _blocks()(w, n + k) for k in (1, -1)),
    ),
    mended(
        "The keys are tuples",
        '`"".join(block)` makes a string.',
        lambda result: {"".join(block): weight for block, weight in result.items()},
    ),
    Repair(Slip("Probabilities, not weights", "Multiply the weights as they are."), _as_counts),
    only_when("Blocks of one go wrong", "They are just the letters.", lambda _, size: size == 1),
]


def _number_lists(rng: Random, size: int) -> Iterator[Args]:
    yield from (
        (steps,) for steps in ([5], [5, 1], [5, 1, 1], [], [0], [0, 0, 2], [1, -1, 3], [-4])
    )
    yield from [([200, 100, -900],), ([10**12, 1],), ([0.5, 0.25],), ([1] * 300,)]
    yield from (([rng.randint(-9, 9) for _ in range(rng.randint(1, 20))],) for _ in range(size))


def _judge_undoing(result: Any, steps: list[int]) -> None:
    right = list(accumulate(steps))
    expect_equal(result, right, f"These are the differences of {shown(right)}.")


def _with_previous(combine: Callable[[int, int], int]) -> Callable[[list[int]], list[int]]:
    return lambda steps: [combine(before, step) for before, step in pairwise([0, *steps])]


_WRONG_UNDOING = [
    like(
        "The previous step is added", "Add the previous value.", _with_previous(lambda a, b: a + b)
    ),
    like("Differences are taken again", "To undo them, add.", _with_previous(lambda a, b: b - a)),
    like("The steps come back unchanged", "Keep a running total.", list),
    like(
        "The starting 0 is included", "It is not one of the values.", lambda s: [0, *accumulate(s)]
    ),
    like(
        "Each value is a step late",
        "Add the step, then append.",
        lambda s: [0, *accumulate(s)][:-1],
    ),
    like("The first value is lost", "The first step gives it.", lambda s: [*accumulate(s)][1:]),
    like("The steps are subtracted", "Add them.", lambda steps: [-n for n in accumulate(steps)]),
    like(
        "The step is counted twice",
        "Once it is in the running total, that total is the value.",
        lambda steps: [total + step for total, step in zip(accumulate(steps), steps, strict=True)],
    ),
    only_when("The empty list goes wrong", "It should give `[]`.", lambda steps: not steps),
]


def _judge_harm(values: Any) -> None:
    if not isinstance(values, list) or len(values) < 8 or not all(map(is_number, values)):
        raise Fault("Give a list of at least 8 numbers.")
    before = entropy(count_symbols(values))
    after = entropy(count_symbols(b - a for a, b in pairwise([0, *values])))
    if after < before + 0.5 and not is_near(after, before + 0.5):
        why = f"The entropy goes from {before:.3f} to {after:.3f} bits. It must rise by 0.5."
        distinct = Slip("The values are all different", "Then their entropy can go no higher.")
        regular = Slip(
            "The steps are too regular",
            "Make a few values give many different steps.",
            general=True,
        )
        raise Fault(
            why,
            distinct if len(set(values)) == len(values) else regular if after <= before else None,
        )


EXERCISES = [
    ValueExercise(
        name="pairs_by_hand",
        answer=_PAIRS,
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
        slips=_WRONG_BLOCKS,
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
        slips=_WRONG_UNDOING,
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
        answer=example(as_numbers, _judge_harm),
        hints=[
            "Differencing bets that a value is close to the one before it. Make it lose the bet.",
            "Two different values can have three different differences.",
        ],
        solution="answer = [1, 1, 0, 0, 1, 0, 1, 0]",
        explanation="The values have 1 bit of entropy. Their differences are −1, 0 and 1, with "
        "1.56. A model helps only with data that fits it.",
    ),
]
