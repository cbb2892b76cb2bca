"""Homework 1: the test of Sardinas and Patterson."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from random import Random
from typing import Any

from huffman_lib.checking.comparing import (
    expect_bool,
)
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.slips import like
from huffman_lib.coding.codes import (
    is_prefix_free,
    is_uniquely_decodable,
    kraft_sum,
)
from huffman_lib.exercises.shared.inputs import (
    Code,
    any_code,
    codes_of,
    random_code,
    untidy,
)


def _is_decodable(code: Code, rounds: int = -1, ways: str = "<>") -> bool:
    """The test as the task gives it, but perhaps for some rounds, or one of the ways, only."""

    def rests(starts: set[str], words: set[str]) -> set[str]:
        return {w[len(s) :] for s in starts for w in words if w != s and w.startswith(s)}

    words = set(code.values())
    tails, seen = rests(words, words), set[str]()
    while tails and rounds:
        if tails & words:
            return False
        seen, rounds = seen | tails, rounds - 1
        ahead, behind = rests(words, tails), rests(tails, words)
        tails = ((ahead if "<" in ways else set()) | (behind if ">" in ways else set())) - seen
    return len(words) == len(code)


def _tricky_codes(tricky: list[str], longest: int, rng: Random, size: int) -> Iterator[Args]:
    for code in codes_of(*tricky):
        yield from [(code,), (dict(reversed(code.items())),)]
    for _ in range(size):
        yield (any_code(rng, longest),)
        backwards = (word[::-1] for word in random_code(rng, longest + 1).values())
        yield (untidy(rng, backwards),)


def _judge_decodability(result: Any, code: Code) -> None:
    right = is_uniquely_decodable(code)
    expect_bool(result, right, f"{'No' if right else 'Some'} bit string has two readings.")


def _suffix_free(code: Code) -> bool:
    return is_prefix_free({symbol: word[::-1] for symbol, word in code.items()})


_WRONG_TESTS = [
    like("Only the prefix rule is tested", "Other codes can be decoded too.", is_prefix_free),
    like(
        "Only the two ends are tested",
        "A code may be decodable though it is neither prefix-free nor suffix-free.",
        lambda code: is_prefix_free(code) or _suffix_free(code),
    ),
    like(
        "Only the Kraft sum is tested", "It sees lengths alone.", lambda code: kraft_sum(code) <= 1
    ),
    like(
        "The search gives up too soon",
        "Go on until no new tail turns up.",
        *(partial(_is_decodable, rounds=n) for n in range(1, 21)),
    ),
    like(
        "Tails are made in one way only",
        "The codeword may be a prefix of the tail, or the tail a prefix of the codeword.",
        *(partial(_is_decodable, ways=way) for way in "<>"),
    ),
    like(
        "Equal codewords are let through",
        "A set hides them. Compare its size with the code's.",
        lambda code: is_uniquely_decodable({word: word for word in code.values()}),
    ),
    like(
        "True and False are swapped",
        "True means decodable.",
        lambda c: not is_uniquely_decodable(c),
    ),
    like("Every code is called ambiguous", "Is a codeword compared with itself?", False),
]


_TINY = ["0", "1", "00", "01", "10", "11"]
_SHORT = ["0 1", "0 00", "0 01", "1", "00 0 01 10 11", "10 01 00 1", "11 10 01 0", "00 01 10 11"]
_SHORT += map(" ".join, combinations(_TINY, 3))


_LONGER = [
    *("0 001 01", "1 10 110", "0 001 11", "0 01 110", "01 010", "10 100", "010011 01"),
    *("1 10 111", "1 100 11", "010000 100001 0", "0 000001 10011 11000"),
    *("111 1011 0011 01 0", "000 0100 1100 10 1"),
    *("10 00 11 110", "0 01 10", "1 011 01110 1110 10011", "0 01 011", "0 01 110 111", "00 000"),
    *("01 10 011", "0 001 101 11", "01 0110 110", "10 010 1 1110", "0 010 101", "110 11 100 00 10"),
    *(f"0 1 0{'1' * n}" for n in (3, 4, 6, 11, 24)),  # each 1 takes another round
    *(f"{'0' * n} {'0' * (n + 1)}" for n in (3, 7, 12)),
    *(f"0 11 0{'1' * n}" for n in (7, 8, 23)),
]
_EQUAL = ["0 0", "0 01", "0 10 10", "0 00", "1", "10 0 10", "0 1 1", "0110 1 0110"]


EXERCISES = [
    FunctionExercise(
        name="hw1_decodable",
        cases={
            "short codewords": partial(_tricky_codes, _SHORT, 2),
            "longer codewords": partial(_tricky_codes, _LONGER, 7),
            "equal codewords": partial(_tricky_codes, _EQUAL, 1),
        },
        judge=_judge_decodability,
        valid=lambda code: code and all(code.values()),
        slips=_WRONG_TESTS,
        library=["is_uniquely_decodable", "_tails", "_is_decodable"],
    ),
]
