"""Lesson 02: the prefix rule and the Kraft sum."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, permutations, product
from random import Random
from typing import Any

from huffman_lib.checking.comparing import expect_bool, expect_number
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_any_code, as_number
from huffman_lib.coding.codes import find_clash, is_prefix_free, is_uniquely_decodable, kraft_sum
from huffman_lib.exercises.shared.code_judges import expect_code
from huffman_lib.exercises.shared.inputs import (
    Code,
    chain_code,
    codes_of,
    random_code,
    random_message,
    shuffled,
    thinned,
)
from huffman_lib.exercises.shared.parts import example


def _codes(rng: Random, size: int) -> Iterator[Args]:
    small = ["0 1", "0 01", "01 0", "0 10", "0 0", "0", "0 10 01", "1 00 10", "00 1 001", "01 1 0"]
    small += ["1 01 001", "10 0 10", "1 0110", "0110 0", "01 001", "01 1", "00 01 10 11", "011 010"]
    words = ["0", "10", "110", "111"]
    for i, j in product(range(5), repeat=2):  # a clash between any two places, short or long first
        small.append(" ".join([*words[:j], words[i % 4] + "01"[: i // 2], *words[j:]]))
    yield from (
        (code,) for code in (*codes_of(*small), chain_code(40), chain_code(40) | {"z": "1" * 45})
    )
    for _ in range(size):
        code = thinned(rng, random_code(rng))
        yield (code,)
        yield (shuffled(rng, code | {"!": random_message(rng, "01", rng.randint(1, 5))}),)


def _judge_prefix_test(result: Any, code: Code) -> None:
    why = "No codeword here starts another."
    if clash := find_clash(code):
        why = "The codeword of {!r} starts, or equals, the codeword of {!r}.".format(*clash)
    expect_bool(result, clash is None, why)


def _no_pair(pairs: Callable[..., Any], clash: Callable[..., bool]) -> Callable[[Code], bool]:
    return lambda code: not any(clash(*pair) for pair in pairs(list(code.values())))


def _either_starts(first: str, second: str) -> bool:
    return first.startswith(second) or second.startswith(first)


_IN_ORDER, _BOTH_WAYS = partial(combinations, r=2), partial(permutations, r=2)


_WRONG_PREFIX_TESTS = [
    like(
        "Equal codewords are let through",
        "Compare by symbol, not by codeword.",
        _no_pair(_BOTH_WAYS, lambda a, b: a != b and a.startswith(b)),
    ),
    like(
        "Each pair is tested one way only",
        "The shorter codeword may be listed first or second.",
        _no_pair(_IN_ORDER, str.startswith),
        _no_pair(_IN_ORDER, lambda a, b: b.startswith(a)),
    ),
    like(
        "Only neighbours are compared",
        "Unless the codewords are in dictionary order, a clash can be between any two.",
        _no_pair(pairwise, _either_starts),
        _no_pair(lambda words: pairwise(sorted(words, key=len)), _either_starts),
    ),
    like("`in` looks anywhere", "Only the start matters.", _no_pair(_BOTH_WAYS, str.__contains__)),
    like("Endings are tested", "A prefix is a start.", _no_pair(_BOTH_WAYS, str.endswith)),
    like("The Kraft sum is tested", "It sees only lengths.", lambda code: kraft_sum(code) <= 1),
    like("Every code is refused", "Is a codeword compared with itself?", False),
    like("No clash is ever found", "Is it the codewords that you compare, or the symbols?", True),
    like(
        "True and False are swapped", "True means no clash.", lambda code: not is_prefix_free(code)
    ),
]


def _judge_kraft_trap(value: Any) -> None:
    code = expect_code(value)
    if not len(code) == len(set(code.values())) == 3:
        raise Fault("Use exactly three codewords, all different.")
    if kraft_sum(code) != 1:
        lengths = Slip(
            "The lengths do not add up",
            "Choose them first: each has a share of 1/2^length.",
            general=True,
        )
        raise Fault(f"Its Kraft sum is {kraft_sum(code)}, not 1.", lengths)
    if is_uniquely_decodable(code):
        slip = Slip("Not prefix-free is not yet ambiguous", "This one can be read from the right.")
        if is_prefix_free(code):
            slip = Slip(
                "This is a prefix code", "Those are never ambiguous. Keep only its lengths."
            )
        raise Fault("Its Kraft sum is 1, but no bit string has two readings.", slip)


def _shares(lengths: list[int], share: Callable[[int], Any] = lambda n: Fraction(1, 2**n)) -> Any:
    return sum(map(share, lengths))


def _judge_kraft_sum(value: Any, lengths: list[int]) -> None:
    why = "That is not the sum of 1/2^length over the codewords. Give it exactly, such as 7/8."
    expect_number(value, _shares(lengths), why, within=0.0005)


def _new_lengths(rng: Random) -> dict[str, list[int]]:
    """Seven lengths whose Kraft sum is near 1, on either side."""
    while True:
        lengths = rng.choices(range(1, 6), k=7)
        if 5 in lengths and len(set(lengths)) == 4 and 0.7 < _shares(lengths) < 1.3:
            return {"lengths": lengths}


def _worked_kraft_sum(lengths: list[int]) -> tuple[str, str]:
    total, shares = _shares(lengths), " + ".join(f"1/{2**length}" for length in lengths)
    verdict = "at most 1, so a" if total <= 1 else "above 1, so no"
    return str(total), f"{shares} = {total}. That is {verdict} prefix code has these lengths."


_WRONG_KRAFT_SUMS = [
    like("Each length counts once", "Every codeword has a share.", lambda n: _shares([*set(n)])),
    like(
        "A share of 1/length",
        "Each bit halves the share, so it is 1/2^length.",
        partial(_shares, share=lambda n: Fraction(1, n)),
    ),
    like(
        "A power is taken for a product",
        "2^3 is 2 × 2 × 2.",
        partial(_shares, share=lambda n: Fraction(1, 2 * n)),
        partial(_shares, share=lambda n: Fraction(1, n * n)),
    ),
    like("The sign is lost", "A share is 1/2^length.", partial(_shares, share=lambda n: 2**n)),
    like(
        "Every share is off by a factor of 2",
        "A codeword of one bit takes a half.",
        lambda lengths: 2 * _shares(lengths),
        lambda lengths: _shares(lengths) / 2,
    ),
    like("That is what is left", "Give the sum itself.", lambda lengths: 1 - _shares(lengths)),
]

EXERCISES = [
    ValueExercise(
        name="kraft_by_hand",
        answer=example(as_number, _judge_kraft_sum, *_WRONG_KRAFT_SUMS),
        given={"lengths": [2, 2, 3, 3, 4, 5, 5]},
        generate=_new_lengths,
        statement="Find the Kraft sum of the codeword lengths {lengths}.\nGive it as a fraction.",
        worked=_worked_kraft_sum,
        hints=[
            "A codeword of length 3 takes 1/8 of the budget.",
            "Write every share over the largest denominator, and add the tops.",
        ],
        solution="answer = 7 / 8",
        explanation="In 32nds the shares are 8, 8, 4, 4, 2, 1 and 1, which make 28.",
    ),
    FunctionExercise(
        name="fix_prefix_free",
        defines="prefix_free",
        cases={"codes": _codes},
        judge=_judge_prefix_test,
        valid=lambda code: code and all(code.values()),
        library=["is_prefix_free", "find_clash"],
        slips=_WRONG_PREFIX_TESTS,
        buggy='''
def prefix_free(code):
    """Is no codeword the start of another?"""
    words = list(code.values())
    for i, first in enumerate(words):
        for second in words[i + 1 :]:
            if second.startswith(first):
                return False
    return True
''',
        hints=[
            'Try `{"A": "0", "B": "01"}`, and then the same code listed the other way round.',
            "Each pair is visited once, so it must be tested in both directions.",
        ],
        solution="""
def prefix_free(code):
    words = sorted(code.values(), key=len)
    for i, first in enumerate(words):
        for second in words[i + 1 :]:
            if second.startswith(first):
                return False
    return True
""",
        explanation="The loop asks only whether an earlier codeword starts a later one. Sorting by "
        "length makes that enough, since a longer word cannot start a shorter one.",
    ),
    ValueExercise(
        name="kraft_trap",
        answer=example(as_any_code, _judge_kraft_trap),
        hints=[
            "Lengths 1, 2, 2 have a Kraft sum of 1.",
            "Make one of the long codewords read like two short ones.",
        ],
        solution='answer = {"A": "0", "B": "00", "C": "11"}',
        explanation="The shares are 1/2, 1/4 and 1/4, yet `00` is both AA and B. The Kraft sum "
        "sees only lengths: it says that a good code with these lengths exists, not that this is "
        "one.",
    ),
]
