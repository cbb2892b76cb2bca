"""Lesson 05."""

from functools import partial
from typing import Any

from huffman_lib.checking.definitions import FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Slip
from huffman_lib.checking.written_forms import as_weights
from huffman_lib.coding.huffman import huffman_code, huffman_nodes
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_optimal,
    expect_weights,
    lone_symbol_crash,
    same_depths,
)
from huffman_lib.exercises.shared.inputs import (
    TIE_FREE,
    distinct_weights,
    lettered,
    lone_symbol,
    valid_weights,
    weight_cases,
)
from huffman_lib.exercises.shared.parts import code_for_weights, example, number
from huffman_lib.exercises.shared.wrong_methods import HUFFMAN_BY_HAND, HUFFMAN_IN_CODE, WRONG_COSTS

# What every exercise whose answer turns weights into a code has in common.
code_exercise = partial(
    FunctionExercise,
    cases={"two symbols or more": weight_cases, "a lone symbol": lone_symbol},
    group_of=lambda weights: int(len(weights) == 1),
    valid=valid_weights,
    crashes=lone_symbol_crash,
    probes=TIE_FREE,
    same=same_depths,
)


TIE_CRASH = Slip(
    "A crash on tied weights",
    "When two weights are equal, Python goes on to compare what follows them. Sort with "
    "`key=`, or put a unique number second in each tuple.",
)


def _tie_crash(message: str, weights: dict[str, int]) -> Slip | None:
    amounts = [node.weight for node in huffman_nodes(weights)]
    if "not supported between" not in message or len(set(amounts)) == len(amounts):
        return lone_symbol_crash(message, weights)
    return TIE_CRASH


huffman_exercise = partial(
    code_exercise,
    judge=partial(expect_optimal, show_best=True),
    crashes=_tie_crash,
    slips=HUFFMAN_IN_CODE,
    probes=[*TIE_FREE, (lettered([3] * 8),)],  # on equal weights, only a true chain is a chain
    library=["huffman_code", "merges"],
)

HUFFMAN_BY_HAND_PART = code_for_weights(expect_optimal, *HUFFMAN_BY_HAND)
COST_BY_HAND = number(best_cost, "That is not the sum of the merged weights.", *WRONG_COSTS)


def _worked(weights: dict[str, int]) -> tuple[dict[str, str], str]:
    made = huffman_nodes(weights)
    sums = ", ".join(
        f"{n.left.weight} + {n.right.weight} = {n.weight}" for n in made if n.left and n.right
    )
    return huffman_code(weights), f"The merges are {sums}. The cost is {best_cost(weights)} bits."


def _judge_balanced(value: Any) -> None:
    weights = expect_weights(value, 4, 4)
    if 2 * max(weights.values()) < 5 * min(weights.values()):
        raise Fault("The heaviest must weigh at least 2.5 times as much as the lightest.")
    best, flat = best_cost(weights), 2 * sum(weights.values())
    if best < flat:
        slip = Slip(
            "The first merged tree is too light",
            "It is merged again before the heaviest symbol has had a turn.",
            general=True,
        )
        why = f"Huffman's code costs {float(best):.12g} bits here, which beats {float(flat):.12g}"
        raise Fault(f"{why} at two bits each.", slip)


EXERCISES = [
    ValueExercise(
        name="huffman_by_hand",
        answer=HUFFMAN_BY_HAND_PART,
        given={"weights": lettered([7, 20, 3, 6, 11, 5])},
        generate=lambda rng: {"weights": distinct_weights(rng, 6)},
        statement="Build a Huffman code for {weights}.\nGive it as a dict from symbols to "
        "codewords.",
        worked=_worked,
        hints=[
            "Write the weights in rising order. Cross out the first two, and write their sum in "
            "its proper place.",
            "Each time, look for the two lightest afresh: they need not include your newest tree.",
        ],
        solution='answer = {"A": "101", "B": "0", "C": "1100", "D": "100", "E": "111", "F": '
        '"1101"}',
        explanation="The merges are 3 + 5 = 8, 6 + 7 = 13, 8 + 11 = 19, 13 + 19 = 32 and "
        "20 + 32 = 52. The second does not involve the first.",
    ),
    ValueExercise(
        name="cost_by_hand",
        answer=COST_BY_HAND,
        given={"weights": lettered([2, 3, 4, 4, 9])},
        hints=[
            "You need no codewords, only the weight that each merge makes.",
            "The first merge makes 5, and the second does not use it.",
        ],
        solution="answer = 5 + 8 + 13 + 22",
        explanation="The merges make 5, 8, 13 and 22. Each adds one bit to every symbol beneath "
        "it, so the cost is their sum, 48.",
    ),
    huffman_exercise(
        name="huffman_code",
        defines="huffman_code",
        hints=[
            "You can do without nodes. Let each tree be a pair: its weight, and the code of its "
            "own symbols so far.",
            "To merge, put `0` in front of every codeword of one tree, and `1` in front of every "
            "codeword of the other.",
            "Sort with `key=lambda tree: tree[0]`, so that Python never compares two dicts. Treat "
            "a lone symbol apart.",
        ],
        solution="""
def huffman_code(weights):
    forest = [(weight, {symbol: ""}) for symbol, weight in weights.items()]
    while len(forest) > 1:
        forest.sort(key=lambda tree: tree[0])
        (w0, left), (w1, right), *forest = forest
        code = {symbol: "0" + word for symbol, word in left.items()}
        code |= {symbol: "1" + word for symbol, word in right.items()}
        forest.append((w0 + w1, code))
    return {symbol: word or "0" for symbol, word in forest[0][1].items()}
""",
        explanation="A merge hangs two trees under a new root, so its bit goes in front of the "
        "bits already there. A lone symbol takes part in no merge, and is given its `0` at the "
        "end.",
    ),
    ValueExercise(
        name="uneven_but_balanced",
        answer=example(as_weights, _judge_balanced),
        hints=[
            "The two lightest are merged first. When is that tree left out of the second merge?",
            "The two lightest together must weigh at least as much as the heaviest.",
        ],
        solution='answer = {"A": 10, "B": 9, "C": 8, "D": 3}',
        explanation="3 + 8 = 11 outweighs both 9 and 10, so those two are merged next and the tree "
        "is balanced. One rare symbol is not enough to make a short codeword pay.",
    ),
]
