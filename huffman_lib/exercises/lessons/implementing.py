"""Lesson 06."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from huffman_lib.checking.comparing import exact, expect_number, is_number
from huffman_lib.checking.definitions import Args, FunctionExercise, Part, ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_numbers
from huffman_lib.coding.huffman import merges
from huffman_lib.exercises.lessons.huffman import huffman_exercise
from huffman_lib.exercises.shared.code_judges import best_cost
from huffman_lib.exercises.shared.inputs import lettered, weight_cases
from huffman_lib.exercises.shared.wrong_methods import WRONG_COSTS, given

TIE_RULE = Slip("The tie rule", "Two roots weigh the same here. Take the lower row number first.")


def _as_rows(value: Any) -> Any:
    """Four pairs, from text, from eight numbers, or from a dict by row."""
    if isinstance(value, dict) and set(value) == {6, 7, 8, 9}:
        value = [value[row] for row in sorted(value)]
    value = as_numbers(value)
    if not isinstance(value, list):
        return value
    if len(value) == 8 and all(map(is_number, value)):
        return [value[i : i + 2] for i in range(0, 8, 2)]
    return [
        as_numbers(sorted(row, key=str) if isinstance(row, frozenset) else row) for row in value
    ]


def _rows(weights: list[float], ties: Any = "oldest", first: int = 1) -> list[list[int]]:
    return [[i + first, j + first] for i, j in merges(list(map(exact, weights)), ties)]


def _same_rows(value: Any, other: Any, *_: Any) -> bool:
    return _are_pairs(value) and list(map(set, value)) == list(map(set, other))


def _are_pairs(value: Any) -> bool:
    rows = value if isinstance(value, list) else [None]
    return all(isinstance(row, list) and [*map(type, row)] == [int, int] for row in rows)


def _judge_rows(value: Any, weights: list[float]) -> None:
    right, amounts = _rows(weights), dict(enumerate(map(exact, weights), 1))
    if not _are_pairs(value) or len(value) != len(right):
        raise Fault(f"Give a list of {len(right)} pairs of row numbers, one pair for each merge.")
    for made, (row, children) in enumerate(zip(value, right, strict=True), len(weights) + 1):
        if used := [child for child in row if child not in amounts]:
            slip = Slip("A row is used twice", "A row that has a parent is no longer a root.")
            why = f"When row {made} is made, row {used[0]} is not a root."
            raise Fault(why, slip if 0 < used[0] < made else None)
        if set(row) != set(children):
            if sorted(amounts[child] for child in row) == [amounts[child] for child in children]:
                why = f"When row {made} is made, a root that is as light comes before {tuple(row)}."
                raise Fault(why, TIE_RULE)
            raise Fault(f"When row {made} is made, {tuple(row)} are not the two lightest roots.")
        amounts[made] = sum(amounts.pop(child) for child in children)


_ROWS = Part(
    form=_as_rows,
    judge=_judge_rows,
    same=_same_rows,
    slips=[
        like("Numbered from 0", "The tables start at row 1.", partial(_rows, first=0)),
        like(
            "The leaves were sorted first",
            "They keep the rows that they were given.",
            lambda weights: _rows(sorted(weights)),
        ),
    ],
)


def _sorted_weights(rng: Random, size: int) -> Iterator[Args]:
    yield from ((sorted(weights.values()),) for (weights,) in weight_cases(rng, size))


def _judge_cost(result: Any, weights: list[int]) -> None:
    best = best_cost(lettered(weights))
    expect_number(result, best, f"Huffman's code for these weights costs {best} bits.")


EXERCISES = [
    huffman_exercise(
        name="fix_heap",
        defines="heap_code",
        buggy='''
def heap_code(weights):
    """Each tree is (weight, the code of its symbols so far)."""
    heap = [(weight, {symbol: ""}) for symbol, weight in weights.items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        w0, left = heapq.heappop(heap)
        w1, right = heapq.heappop(heap)
        code = {symbol: "0" + word for symbol, word in left.items()}
        code |= {symbol: "1" + word for symbol, word in right.items()}
        heapq.heappush(heap, (w0 + w1, code))
    return {symbol: word or "0" for symbol, word in heap[0][-1].items()}
''',
        hints=[
            "Call it on two equal weights, and read the error.",
            "Give every tuple a second item that is never the same twice.",
        ],
        solution="""
import heapq
import itertools

def heap_code(weights):
    ticket = itertools.count()
    heap = [(weight, next(ticket), {symbol: ""}) for symbol, weight in weights.items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        w0, _, left = heapq.heappop(heap)
        w1, _, right = heapq.heappop(heap)
        code = {symbol: "0" + word for symbol, word in left.items()}
        code |= {symbol: "1" + word for symbol, word in right.items()}
        heapq.heappush(heap, (w0 + w1, next(ticket), code))
    return {symbol: word or "0" for symbol, word in heap[0][-1].items()}
""",
        explanation="Tickets are all different, so a comparison is settled before it reaches the "
        "dicts. Merged trees need tickets too: they can tie with a leaf or with each other.",
    ),
    ValueExercise(
        name="cursor_rows",
        answer=_ROWS,
        given={"weights": [0.30, 0.10, 0.22, 0.14, 0.24]},
        hints=[
            "Rows 1 to 5 are the leaves, in the order given. Row 6 joins the two lightest.",
            "Row 6 weighs 0.24, the same as row 5. On a tie, take the lower row number.",
        ],
        solution="answer = [(2, 4), (3, 5), (6, 1), (7, 8)]",
        explanation="Row 6 weighs 0.24, row 7 weighs 0.46 and row 8 weighs 0.54. "
        "Row 9 is the root.",
    ),
    huffman_exercise(
        name="fix_groups",
        defines="group_code",
        buggy='''
def group_code(weights):
    """Each group is (weight, its symbols)."""
    code = dict.fromkeys(weights, "")
    groups = sorted((weight, [symbol]) for symbol, weight in weights.items())
    while len(groups) > 1:
        (w0, left), (w1, right), *groups = groups
        for symbol in left:
            code[symbol] += "0"
        for symbol in right:
            code[symbol] += "1"
        groups.append((w0 + w1, left + right))
    return {symbol: word or "0" for symbol, word in code.items()}
''',
        hints=[
            "There are two bugs. One spoils the prefix rule; the other only costs bits.",
            "Which bit of a codeword does the first merge decide?",
            "Are the groups still in order after the `append`?",
        ],
        solution="""
def group_code(weights):
    code = dict.fromkeys(weights, "")
    groups = [(weight, [symbol]) for symbol, weight in weights.items()]
    while len(groups) > 1:
        (w0, left), (w1, right), *groups = sorted(groups)
        for symbol in left:
            code[symbol] += "0"
        for symbol in right:
            code[symbol] += "1"
        groups.append((w0 + w1, left + right))
    return {symbol: word[::-1] or "0" for symbol, word in code.items()}
""",
        explanation="The bits arrive from leaf to root, so each codeword must be reversed. And the "
        "groups must be sorted before every merge, not only before the first.",
    ),
    FunctionExercise(
        name="two_queue_cost",
        defines="huffman_cost",
        cases={"sorted weights": _sorted_weights},
        judge=_judge_cost,
        slips=given(lettered, WRONG_COSTS),
        banned=["sorted", "sort", "insort", "heappush", "heappop", "nsmallest", "PriorityQueue"],
        valid=lambda weights: len(weights) > 1 and weights == sorted(weights) and weights[0] > 0,
        library=["huffman_code", "merges"],
        hints=[
            "The queues need to hold only numbers, and the cost is the sum of the merged weights.",
            "Write `take()`: it pops from whichever queue has the smaller front. Mind the case "
            "where one queue is empty.",
        ],
        solution="""
from collections import deque

def huffman_cost(weights):
    singles, merged, cost = deque(weights), deque(), 0

    def take():
        from_singles = singles and (not merged or singles[0] <= merged[0])
        return singles.popleft() if from_singles else merged.popleft()

    for _ in range(len(weights) - 1):
        weight = take() + take()
        merged.append(weight)
        cost += weight
    return cost
""",
        explanation="There are n − 1 merges, each with at most two comparisons, so the time is "
        "linear. `deque(weights)` makes a copy, which leaves the caller's list alone.",
    ),
]
