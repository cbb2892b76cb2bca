"""Homework 2: a code that keeps the order."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import (
    accumulate,
    pairwise,
    product,
)
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Fault, like, mended, only_when
from huffman_lib.coding.codes import (
    total_bits,
)
from huffman_lib.exercises.shared.code_judges import (
    expect_prefix_code,
    has_cost,
)
from huffman_lib.exercises.shared.inputs import (
    Counts,
    lettered,
    sized_weights,
    untidy,
    valid_weights,
)
from huffman_lib.exercises.shared.wrong_methods import (
    MISSHAPEN_CODES,
    backwards,
    cut_code,
    even_cut,
    in_the_middle,
)


def _alphabetic_cases(sizes: range, rng: Random, size: int) -> Iterator[Args]:
    if sizes[0] == 2:
        yield from [({"B": 1, "A": 1},), ({"Z": 1, "A": 2, "M": 5},)]
        # In these, the most even cut, or merging the lightest neighbours, is not best.
        traps = [[2, 1, 1, 3], [3, 2, 2, 3], [4, 2, 3, 4], [5, 3, 1, 6], [6, 4, 1, 2, 8]]
        traps += [weights[::-1] for weights in traps]
        yield from ((lettered(weights),) for weights in (*traps, *product((1, 2, 4), repeat=3)))
    else:
        yield from ((lettered(w),) for w in ([61, 52, *[1] * 5, 93], [93, *[1] * 12, 52, 61]))
        yield from ((untidy(rng, range(3, 3 + n), ascii_uppercase),) for n in (8, 11, 14))
    yield from sized_weights(sizes, ascii_uppercase, rng, size)


def _reference_alphabetic(weights: Counts) -> int:
    before = [0, *accumulate(weights[symbol] for symbol in sorted(weights))]

    @cache
    def cost(start: int, stop: int) -> int:
        cuts = (cost(start, cut) + cost(cut, stop) for cut in range(start + 1, stop))
        return 0 if stop - start == 1 else before[stop] - before[start] + min(cuts)

    return cost(0, len(weights))


def _judge_alphabetic(result: Any, weights: Counts) -> None:
    code = expect_prefix_code(result, weights)
    for first, second in pairwise(sorted(code)):
        if code[first] > code[second]:
            why = f"{first!r} comes before {second!r}, but {code[first]} after {code[second]}."
            raise Fault(why)
    if (cost := total_bits(code, weights)) > (best := _reference_alphabetic(weights)):
        raise Fault(f"The order is kept, but it costs {cost} bits where {best} will do.")


def _by_cuts(cut: Callable[[list[int]], int], weights: Counts) -> Any:
    return total_bits(cut_code(cut, 0, dict(sorted(weights.items()))), weights)


def _last_even_cut(weights: list[int]) -> int:
    return len(weights) - even_cut(weights[::-1])


def _by_neighbours(weights: Counts) -> int:
    row, cost = [weights[symbol] for symbol in sorted(weights)], 0
    while len(row) > 1:
        i = min(range(len(row) - 1), key=lambda i: row[i] + row[i + 1])
        row[i : i + 2] = [row[i] + row[i + 1]]
        cost += row[i]
    return cost


_WRONG_ALPHABETIC = [
    like(
        "The most even cut",
        "It is not always best. Try every cut.",
        *(partial(_by_cuts, cut) for cut in (even_cut, _last_even_cut)),
    ),
    like(
        "The middle cut",
        "Try every cut.",
        *(partial(_by_cuts, partial(in_the_middle, up)) for up in (0, 1)),
    ),
    like("Greedy merging", "Merging the lightest neighbours is not always best.", _by_neighbours),
    only_when(
        "The letters are not sorted",
        "It is right only when the dict happens to list them in order.",
        lambda weights: list(weights) != sorted(weights),
    ),
    mended(
        "0 and 1 are swapped",
        "The earlier letters go under 0.",
        lambda code: {symbol: word.translate({48: 49, 49: 48}) for symbol, word in code.items()},
    ),
    backwards("The root's cut gives the first bit."),
    *MISSHAPEN_CODES,
]


EXERCISES = [
    FunctionExercise(
        name="hw2_alphabetic",
        cases={
            "up to 7 symbols": partial(_alphabetic_cases, range(2, 8)),
            "8 to 26 symbols": partial(_alphabetic_cases, range(20, 27)),
        },
        judge=_judge_alphabetic,
        slips=_WRONG_ALPHABETIC,
        same=has_cost,
        group_of=lambda weights: int(len(weights) > 7),
        valid=lambda weights: len(weights) > 1 and valid_weights(weights),
    ),
]
