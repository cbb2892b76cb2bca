"""Homework 1: the shortest codeword that is still free."""

from collections.abc import Iterator
from itertools import (
    product,
)
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import Fault, Repair, Slip, like, mended, only_when
from huffman_lib.coding.codes import (
    is_prefix_free,
)
from huffman_lib.exercises.shared.inputs import (
    ANY_SYMBOLS,
    Code,
    chain_code,
    codes_of,
    random_code,
    thinned,
)


def _without(code: Code, *places: int) -> Code:
    return {symbol: word for i, (symbol, word) in enumerate(code.items()) if i not in places}


def _one_gap(rng: Random, size: int) -> Iterator[Args]:
    yield from (
        (code,) for code in codes_of("0", "0 1", "1", "1 0", "0 10", "0 11", "1 00", "1 01")
    )
    for full in (*codes_of("00 01 10 11", "11 010 00 10 011"), chain_code(5), chain_code(5, "10")):
        yield from ((_without(full, gap),) for gap in range(len(full) + 1))
    for depth in (3, 4, 6):  # wide trees, with the gap at either end or in the middle
        level = [f"{n:0{depth}b}" for n in range(2**depth)]
        for gap in (level[0], level[-1], level[len(level) // 3]):
            yield (dict(zip(ANY_SYMBOLS[::-1], (w for w in level if w != gap), strict=False)),)
    yield from ((thinned(rng, random_code(rng, 10), 1),) for _ in range(size))


def _many_gaps(rng: Random, size: int) -> Iterator[Args]:
    small = "00", "11", "01 10", "000 1", "000 10", "111 01", "000 001 110", "0000 0010 01 1"
    yield from (
        (code,) for code in codes_of(*small, "1" * 40, "0" * 40 + " 1", "01" * 20 + " 00 1")
    )
    for deep in (chain_code(40), chain_code(40, "10")):
        yield from ((_without(deep, *gaps),) for gaps in ([], [40], [39], [38], [30, 35], [16, 40]))
    yield from ((thinned(rng, random_code(rng, 10), 5),) for _ in range(size))


def _free_words(code: Code) -> list[str]:
    """The unused branches, from left to right."""
    inner = {word[:i] for word in code.values() for i in range(len(word))}
    return sorted({path + bit for path, bit in product(inner, "01")} - inner - set(code.values()))


def _judge_free_word(result: Any, code: Code) -> None:
    free = _free_words(code)
    if not isinstance(result, str) or result.strip("01"):
        raise Fault('The result must be a string of 0s and 1s, or "" if no word is free.')
    for word in code.values():
        if result and result.startswith(word):
            slip = Slip(
                "It lies below a codeword", "Nothing that a codeword starts is free.", general=True
            )
            raise Fault(f"It clashes with the codeword {word}.", slip)
        if result and word.startswith(result):
            slip = Slip(
                "It lies above a codeword", "Nothing that starts a codeword is free.", general=True
            )
            raise Fault(f"It clashes with the codeword {word}.", slip)
    if free and len(result) != len(shortest := min(free, key=len)):
        raise Fault(f"`{shortest}` is free, and nothing shorter is.")


def _to_its_branch(result: str, code: Code) -> str:
    return next((word for word in _free_words(code) if result.startswith(word)), result)


_WRONG_FREE_WORDS = [
    mended(
        "None for a full code",
        'When no word is free, return `""`.',
        lambda r: "" if r is None else r,
    ),
    like(
        "The first free word, not the shortest",
        "Search the tree level by level, or compare all the gaps.",
        *(lambda code, end=end: (_free_words(code) or [""])[end] for end in (0, -1)),
    ),
    like(
        "The longest gap",
        "Take the shortest.",
        lambda code: max(_free_words(code), key=len, default=""),
    ),
    Repair(Slip("Longer than it need be", "A start of your word is free already."), _to_its_branch),
    only_when("A full code goes wrong", 'It should give `""`.', lambda code: not _free_words(code)),
]


EXERCISES = [
    FunctionExercise(
        name="hw1_free_word",
        cases={
            "one gap at most": _one_gap,
            "many gaps or long codewords": _many_gaps,
        },
        judge=_judge_free_word,
        slips=_WRONG_FREE_WORDS,
        group_of=lambda code: int(len(_free_words(code)) > 1 or max(map(len, code.values())) > 9),
        valid=lambda code: code and is_prefix_free(code),
    ),
]
