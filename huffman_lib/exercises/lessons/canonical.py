"""Lesson 08: canonical codes."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from string import ascii_letters
from typing import Any

from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, like
from huffman_lib.checking.written_forms import as_code
from huffman_lib.coding.codes import canonical_code, first_free_code
from huffman_lib.exercises.shared.code_judges import expect_code
from huffman_lib.exercises.shared.inputs import (
    lettered,
    random_code,
    shuffled,
    thinned,
    untidy,
)
from huffman_lib.exercises.shared.miscounting import Step, counted_code, shift_once
from huffman_lib.exercises.shared.parts import example
from huffman_lib.exercises.shared.wrong_methods import MISSHAPEN_CODES

Lengths = dict[str, int]


def _lengths(rng: Random, size: int) -> Iterator[Args]:
    small = [1, 1], [1, 2, 2], [2, 1, 2], [1, 3], [1], [3, 3, 2, 4], [3], [2, 2], [4, 1, 4, 2]
    deep = [1, 12, 12], [40, 2, 39], range(1, 21), [6] * 52, [10, 9, 2]
    yield from ((lettered(lengths),) for lengths in small)
    yield from [({"B": 1, "A": 1},), ({"a": 1, "B": 1},), ({"b": 2, "B": 2, "a": 2, "C": 2},)]
    yield from ((lettered(lengths),) for lengths in deep)
    for _ in range(size):
        words = thinned(rng, random_code(rng, 12)).values()
        yield (untidy(rng, (len(word) + rng.choice([0, 0, 2]) for word in words), ascii_letters),)


def _judge_canonical(result: Any, lengths: Lengths) -> None:
    code, right = expect_code(result, lengths), canonical_code(lengths)
    for symbol in sorted(right, key=right.__getitem__):
        if code[symbol] != right[symbol]:
            raise Fault(f"The first free codeword for {symbol!r} is {right[symbol]}.")


def _counting(step: Step, first: int = 0) -> Callable[[Lengths], Any]:
    """Canonical codes, miscounted."""
    return lambda n: counted_code(
        {s: n[s] for s in sorted(n, key=lambda s: (n[s], s))}, step, first
    )


def _in_order(key: Callable[[str], Any], reverse: bool = False) -> Callable[[Lengths], Any]:
    return lambda n: first_free_code({s: n[s] for s in sorted(n, key=key, reverse=reverse)})


def _each_word(change: Callable[[str], str]) -> Callable[[Lengths], Any]:
    return lambda lengths: {s: change(word) for s, word in canonical_code(lengths).items()}


WRONG_CANONICAL = [
    like("Ties are in input order", "Equal lengths go in sorted order.", first_free_code),
    like("Ties are in reverse order", "Equal lengths go in sorted order.", _in_order(str, True)),
    like("Case is ignored", "In Python's order, capitals come first.", _in_order(str.lower)),
    like(
        "Leading zeros are lost",
        "Pad each number to its length.",
        _each_word(lambda w: f"{int(w, 2):b}"),
    ),
    like(
        "0 and 1 are swapped",
        "The first codeword is all 0s.",
        _each_word(lambda w: w.translate({48: 49, 49: 48})),
    ),
    like(
        "No shift",
        "Double the number for each bit that the length grows.",
        _counting(lambda n, _: n + 1),
    ),
    like(
        "One shift, however far the length grows",
        "When it grows by k, double k times.",
        _counting(shift_once),
    ),
    like(
        "The shift comes before the step",
        "Add 1 first, then double.",
        _counting(lambda n, k: (n << k) + 1),
    ),
    like(
        "Each length starts again at 0",
        "Carry on from the last codeword.",
        _counting(lambda n, k: 0 if k else n + 1),
    ),
    like(
        "Counting from 1", "The first codeword is all 0s.", _counting(lambda n, k: (n + 1) << k, 1)
    ),
]


def _judge_by_hand(value: Any, lengths: Lengths) -> None:
    code, right = expect_code(value, lengths), canonical_code(lengths)
    for symbol in sorted(right, key=right.__getitem__):
        if code[symbol] != right[symbol]:
            raise Fault(f"In order of length, {symbol!r} is the first whose codeword is wrong.")


def _new_lengths(rng: Random) -> dict[str, Lengths]:
    """Seven lengths, listed in any order, among which one length is skipped."""
    while True:
        lengths = lettered(rng.choices(range(1, 6), k=7))
        used = set(lengths.values())
        has_gap = max(used) - min(used) >= len(used) >= 3
        if has_gap and 0.75 <= sum(2**-length for length in lengths.values()) <= 1:
            return {"lengths": shuffled(rng, lengths)}


def _worked(lengths: Lengths) -> tuple[dict[str, str], str]:
    code = dict(sorted(canonical_code(lengths).items(), key=lambda item: item[1]))
    return code, (
        f"By length and then by letter, the order is {', '.join(code)}. Start from all 0s. For "
        "each next codeword add 1, and then append a 0 for each bit that the length grows."
    )


EXERCISES = [
    ValueExercise(
        name="canonical_by_hand",
        answer=example(
            as_code,
            _judge_by_hand,
            *(each for each in WRONG_CANONICAL if each.slip.name != "Case is ignored"),
            *MISSHAPEN_CODES,
        ),
        given={"lengths": {"D": 2, "A": 4, "C": 1, "B": 4}},
        generate=_new_lengths,
        statement="Give the canonical code for the lengths {lengths}.\nGive it as a dict from "
        "symbols to codewords.",
        worked=_worked,
        hints=[
            "Sort by length, and equal lengths by letter. The first codeword is all 0s.",
            "For the next, add 1 in binary. Then append 0s until it is long enough.",
        ],
        solution='answer = {"C": "0", "D": "10", "A": "1100", "B": "1101"}',
        explanation="0 and 1 make 1, which grows to 10. Then 11 grows by two bits to 1100.",
    ),
    FunctionExercise(
        name="canonical_code",
        defines="canonical_code",
        cases={"lengths": _lengths},
        judge=_judge_canonical,
        slips=[*WRONG_CANONICAL, *MISSHAPEN_CODES],
        valid=lambda n: (
            n and min(n.values()) > 0 and sum(Fraction(1, 2**x) for x in n.values()) <= 1
        ),
        library=["canonical_code", "first_free_code"],
        hints=[
            "Visit the symbols sorted by `(length, symbol)`, "
            "keeping the next free codeword as a number.",
            "After each symbol add 1. When the length grows by k, multiply by 2 ** k.",
            '`format(number, f"0{length}b")` keeps the leading zeros.',
        ],
        solution="""
def canonical_code(lengths):
    code, number, previous = {}, 0, 0
    for length, symbol in sorted((length, symbol) for symbol, length in lengths.items()):
        number *= 2 ** (length - previous)
        code[symbol] = format(number, f"0{length}b")
        number, previous = number + 1, length
    return code
""",
        explanation="Adding 1 steps to the next node on the same level. Doubling steps down to "
        "its left child, which no earlier codeword can start.",
    ),
]
