"""Homework 3: where to start a new block."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.comparing import expect_number
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import like
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.messages import encode
from huffman_lib.coding.shannon_fano import fano_code
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.code_judges import best_cost
from huffman_lib.exercises.shared.inputs import (
    random_message,
)
from huffman_lib.views.labels import plural


def _payload(text: str) -> Any:
    return best_cost(count_symbols(text))


@lru_cache(maxsize=500)
def _reference_blocks(
    pieces: tuple[str, ...], header: int, payload: Callable[[str], Any] = _payload
) -> Any:
    best = [0]
    for stop in range(1, len(pieces) + 1):
        blocks = (payload("".join(pieces[start:stop])) for start in range(stop))
        best.append(min(best[start] + header + bits for start, bits in enumerate(blocks)))
    return best[-1]


def _piece_lists(most: int, rng: Random, size: int) -> Iterator[Args]:
    yield from [(["AB"], 3), (["AABB", "CCDD"], 3), (["AABB", "CCDD"], 20), (["A"], 1)]
    yield from [
        (["AAA", "BBB"], 0),
        (["AB", "CD", "AB"], 1),
        (["a ", "A ", "aA"], 2),
        (["AB", "C"], 10**12),
    ]
    yield from [
        (["ABAB", "ABAB", "CDCD", "CDCD"], 3),
        (["AB" * 4, "CD" * 4, "EF" * 4, "GH" * 4, "A"], 2),
    ]
    yield ["AB", "CCCD", "CCCD", "CD" * 6, "AB" * 5], 5
    yield from [(["AABBCCDD"], 3), (["ABBBCDEFG"], 6), (["A" * 15, "BBBBBBBCCCCCCDDDDDDEEEEE"], 40)]
    if most > 5:
        yield from [(["A", *["BC"] * (most - 1)], 2), ([*["BC"] * (most - 1), "A"], 2)]
        yield from [(["AB"] * most, 9), ([2 * (a + a.lower()) for a in ascii_uppercase[:most]], 1)]
    for _ in range(size if most <= 5 else size // 8):
        alphabets = rng.choices(["AB", "AAAB", "CD", "ABCD", "EEF", "a"], k=most)
        pieces = [random_message(rng, letters, rng.randint(1, 9)) for letters in alphabets]
        yield pieces, rng.randint(1, 14)


def _judge_blocks(result: Any, pieces: list[str], header: int) -> None:
    right = _reference_blocks(tuple(pieces), header)
    expect_number(
        result, right, f"The cheapest way to cut these pieces costs {plural(right, 'bit')}."
    )


def _cut_at(cuts: Sequence[int], pieces: list[str], header: int) -> Any:
    ends = pairwise([0, *cuts, len(pieces)])
    return sum(header + _payload("".join(pieces[start:stop])) for start, stop in ends)


def _all_or_none(pieces: list[str], header: int) -> Any:
    return min(_cut_at([], pieces, header), _cut_at(range(1, len(pieces)), pieces, header))


def _one_cut(pieces: list[str], header: int) -> Any:
    return min(_cut_at([n] * bool(n), pieces, header) for n in range(len(pieces)))


def _greedy(extra: int, pieces: list[str], header: int) -> Any:
    cuts = [0]
    for stop in range(2, len(pieces) + 1):
        block = pieces[cuts[-1] : stop]
        if _cut_at([len(block) - 1], block, header) < _cut_at([], block, header) + extra:
            cuts.append(stop - 1)
    return _cut_at(cuts[1:], pieces, header)


def _costing(payload: Callable[[str], Any]) -> Callable[[list[str], int], Any]:
    return lambda pieces, header: _reference_blocks(tuple(pieces), header, payload)


_WRONG_BLOCKS = [
    like(
        "Fano's code",
        "Each block has a Huffman code.",
        _costing(lambda t: len(encode(t, fano_code(count_symbols(t))))),
    ),
    like("All cuts or none", "Some cuts may pay while others do not.", _all_or_none),
    like("One cut at most", "There may be any number of blocks.", _one_cut),
    like(
        "The cost of one block",
        "A new block, with a code of its own, can pay for its header.",
        partial(_cut_at, []),
    ),
    like(
        "It always cuts", "Pieces may share a block.", lambda p, h: _cut_at(range(1, len(p)), p, h)
    ),
    like(
        "Greedy cutting",
        "Whether a cut pays depends on the pieces after it too.",
        *(partial(_greedy, n) for n in (0, 1)),
    ),
    like(
        "A header is missed",
        "The first block has one too.",
        lambda p, h: _costing(_payload)(p, h) - h,
    ),
    like(
        "The headers are not counted",
        "Each block costs one.",
        lambda p, _: _costing(_payload)(p, 0),
    ),
    like(
        "A lone symbol is free",
        "It takes one bit each time.",
        _costing(lambda t: _payload(t) * (len(set(t)) > 1)),
    ),
    like(
        "Entropy, not Huffman",
        "Count the code's real bits.",
        _costing(lambda t: len(t) * entropy(count_symbols(t))),
    ),
]


EXERCISES = [
    FunctionExercise(
        name="hw3_blocks",
        cases={"up to 5 pieces": partial(_piece_lists, 5), "24 pieces": partial(_piece_lists, 24)},
        judge=_judge_blocks,
        slips=_WRONG_BLOCKS,
        group_of=lambda pieces, _: int(len(pieces) > 5),
        valid=lambda pieces, _header: 0 < len(pieces) <= 5 and all(pieces),
        library=["_reference_blocks"],
    ),
]
