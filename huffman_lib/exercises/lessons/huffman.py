"""Lesson 05."""

from collections.abc import Callable
from functools import partial
from operator import add, itemgetter
from typing import Any

from huffman_lib.checking.definitions import Fault, FunctionExercise, Imitation, Slip, ValueExercise
from huffman_lib.coding.codes import fixed_length_code, total_bits
from huffman_lib.coding.huffman import huffman_code, huffman_nodes
from huffman_lib.coding.shannon_fano import fano_code, shannon_code
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_number,
    expect_optimal,
    expect_weights,
    lengths_of,
    lone_symbol_crash,
)
from huffman_lib.exercises.shared.inputs import (
    MARKED_WEIGHTS,
    TIE_FREE,
    distinct_weights,
    lettered,
    lone_symbol,
    valid_weights,
    weight_cases,
)

# What every exercise whose answer turns weights into a code has in common.
code_exercise = partial(
    FunctionExercise,
    cases={"two symbols or more": weight_cases, "a lone symbol": lone_symbol},
    valid=valid_weights,
    crashes=lone_symbol_crash,
    probes=TIE_FREE,
    likeness=lengths_of,
    marker=MARKED_WEIGHTS,
)


def _merge_wrongly(
    weights: dict[str, int],
    order: int = 1,
    back: str = "sorted",
    combine: Callable[[int, int], int] = add,
) -> dict[str, str]:
    """Merge the front two of a queue. `order` is 1 for rising weight, -1 for falling, 0 for none.

    The merged tree goes `back` at the "front", at the "end", or in its "sorted" place.
    """
    queue = sorted(((w, [s]) for s, w in weights.items()), key=lambda tree: order * tree[0])
    code = dict.fromkeys(weights, "")
    while len(queue) > 1:
        first, second, *queue = queue
        for bit, (_, group) in zip("01", (first, second), strict=True):
            code |= {symbol: bit + code[symbol] for symbol in group}
        merged = (combine(first[0], second[0]), first[1] + second[1])
        queue.insert(0 if back == "front" else len(queue), merged)
        if back == "sorted":
            queue.sort(key=itemgetter(0), reverse=order < 0)
    return code


def _like(name: str, advice: str, *settings: dict[str, Any]) -> Imitation:
    return Imitation(Slip(name, advice), [partial(_merge_wrongly, **each) for each in settings])


_IMITATIONS = [
    _like(
        "Always merging into the newest tree",
        "That makes one long chain. A merged tree must go back among the others, re-sorted by "
        "weight, and wait until it is one of the two lightest.",
        {"back": "front"},
        {"back": "front", "order": 0},
    ),
    _like(
        "Not re-sorting after a merge",
        "The merged tree goes to the end of the queue whatever it weighs. Find the two lightest "
        "afresh each time.",
        {"back": "end"},
    ),
    _like(
        "The queue is never sorted",
        "Trees are merged in the order given. Take the two lightest each time.",
        {"back": "end", "order": 0},
    ),
    _like(
        "Merging the heaviest",
        "Whatever is merged first ends up deepest, so start with the two lightest. Check the "
        "direction of the sort, and which end you take from.",
        {"order": -1},
        {"order": -1, "back": "end"},
    ),
    _like(
        "The merged tree has the wrong weight",
        "It weighs the sum of the two trees in it.",
        {"combine": max},
        {"combine": lambda a, b: a * b},
        {"combine": lambda _, b: 2 * b},
        {"combine": lambda a, _: 2 * a},
    ),
    Imitation(Slip("This is Fano's code", "Huffman merges from the bottom up."), [fano_code]),
    Imitation(Slip("This is Shannon's code", "Huffman merges trees."), [shannon_code]),
    Imitation(Slip("A fixed-length code", "The weights should matter."), [fixed_length_code]),
]


def _tie_crash(message: str, weights: dict[str, int]) -> Slip | None:
    amounts = [node.weight for node in huffman_nodes(weights)]
    if "not supported between" not in message or len(set(amounts)) == len(amounts):
        return lone_symbol_crash(message, weights)
    return Slip(
        "A crash on tied weights",
        "When two weights are equal, Python goes on to compare what follows them. Sort with "
        "`key=`, or put a unique number second in each tuple.",
    )


huffman_exercise = partial(
    code_exercise,
    judge=expect_optimal,
    crashes=_tie_crash,
    imitations=_IMITATIONS,
    library=["huffman_code", "merges"],
)


def judge_huffman_by_hand(value: Any, weights: dict[str, int]) -> None:
    """A single tree is evidence for a slip only if exactly one slip gives that tree."""
    try:
        expect_optimal(value, weights)
    except Fault as fault:
        fitting = [
            slip
            for slip, versions in _IMITATIONS
            if any(lengths_of(value) == lengths_of(version(weights)) for version in versions)
        ]
        if fault.trees and len(fitting) == 1:
            fault.slip = fitting[0]
        raise


def inner_weights(weights: dict[str, int]) -> list[Any]:
    return [node.weight for node in huffman_nodes(weights)[len(weights) :]]


def _worked(weights: dict[str, int]) -> tuple[dict[str, str], str]:
    made = huffman_nodes(weights)
    sums = ", ".join(
        f"{n.left.weight} + {n.right.weight} = {n.weight}" for n in made if n.left and n.right
    )
    return huffman_code(weights), f"The merges are {sums}. The cost is {best_cost(weights)} bits."


def judge_cost(value: Any, weights: dict[str, int], why: str = "") -> None:
    best, total = best_cost(weights), sum(weights.values())
    slips = {
        Slip("The root is left out", "The last merge counts like the others."): best - total,
        Slip("The leaves are counted too", "Add only the weights made by merges."): best + total,
        Slip("Only the root is counted", "Add the weight that every merge makes."): total,
    }
    for imitation, back in zip(_IMITATIONS, ("front", "end"), strict=False):
        slips[imitation.slip] = total_bits(_merge_wrongly(weights, back=back), weights)
    expect_number(value, best, why or "That is not the sum of the merged weights.", slips)


def _judge_balanced(value: Any) -> None:
    weights = expect_weights(value, 4, 4)
    if max(weights.values()) < 2.5 * min(weights.values()):
        raise Fault("The heaviest must weigh at least 2.5 times as much as the lightest.")
    if best_cost(weights) < 2 * sum(weights.values()):
        raise Fault(
            f"Huffman's code costs {best_cost(weights)} bits here, which beats "
            f"{2 * sum(weights.values())} at two bits each."
        )


EXERCISES = [
    ValueExercise(
        name="huffman_by_hand",
        judge=judge_huffman_by_hand,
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
        judge=judge_cost,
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
        judge=_judge_balanced,
        hints=[
            "The two lightest are merged first. When is that tree left out of the second merge?",
            "The two lightest together must weigh at least as much as the heaviest.",
        ],
        solution='answer = {"A": 10, "B": 9, "C": 8, "D": 3}',
        explanation="3 + 8 = 11 outweighs both 9 and 10, so those two are merged next and the tree "
        "is balanced. One rare symbol is not enough to make a short codeword pay.",
    ),
]
