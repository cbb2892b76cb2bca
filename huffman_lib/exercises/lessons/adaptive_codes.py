"""Lesson 13."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from operator import ge, gt
from random import Random
from typing import Any, TypeAlias

from huffman_lib.checking.comparing import expect_bool
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_text
from huffman_lib.coding.adaptive import adaptive_bits
from huffman_lib.exercises.lessons.headers import file_parts
from huffman_lib.exercises.shared.parts import example, number

Pairs: TypeAlias = Sequence[tuple[int, int]]
LONGEST_MESSAGE = 200


def _heavier_first(pairs: Pairs) -> list[tuple[int, int]]:
    return [(max(pair), min(pair)) for pair in pairs]


def _ranked(pairs: Pairs, key: Any = None) -> list[tuple[int, int]]:
    return sorted(_heavier_first(pairs), key=key, reverse=True)


def _falls(
    pairs: Pairs,
    arrange: Callable[[Pairs], Pairs] = _ranked,
    follows: Callable[[int, int], bool] = ge,
) -> bool:
    return all(follows(min(above), max(below)) for above, below in pairwise(arrange(pairs)))


def _siblings(rng: Random, size: int, greedy: bool) -> list[tuple[int, int]]:
    """The pairs of a tree that is Huffman's if `greedy`, and otherwise nearly so."""
    forest, pairs = [rng.randint(0, rng.choice([3, 20])) for _ in range(size)], []
    while len(forest) > 1:
        forest.sort()
        slipped = not greedy and len(forest) > 2 and rng.random() < 0.3
        pair = [forest.pop(slipped + 1), forest.pop(0)]
        rng.shuffle(pair)
        pairs.append((pair[0], pair[1]))
        forest.append(sum(pair))
    return rng.sample(pairs, len(pairs))


def _pair_lists(rng: Random, size: int) -> Iterator[Args]:
    small = [[(2, 1)], [(4, 3), (2, 1)], [(1, 2), (3, 4)], [(5, 1), (3, 2)], [(2, 3), (1, 5)]]
    small += [[(2, 2), (1, 1)], [(3, 2), (2, 1)], [(1, 0), (1, 1)], [(1, 1), (1, 0)], [(0, 0)] * 2]
    small += [[(3, 1), (3, 3), (6, 4)], [(3, 3), (3, 1), (4, 6)], [(3, 3), (2, 1), (1, 2)]]
    small += [[(9, 8), (5, 4), (3, 1), (2, 1)], [(1, 1), (9, 2), (5, 4)], [(6, 3), (3, 3), (2, 1)]]
    small += [[(3, 3), (6, 3), (2, 1)], [(10**20 + 1, 10**20), (10**20 + 1, 1)]]
    yield from ((pairs,) for pairs in small)
    yield from ((_siblings(rng, 60, greedy),) for greedy in (True, False))
    yield from ((_siblings(rng, rng.randint(2, 9), bool(i % 2)),) for i in range(size))


def _judge_siblings(result: Any, pairs: Pairs) -> None:
    listed = "; ".join(f"{a}, {b}" for a, b in _ranked(pairs)[:12])
    rise = "never rise" if _falls(pairs) else "still rise"
    why = f"At best the list runs {listed}, and the weights {rise}."
    expect_bool(result, _falls(pairs), why)


_WRONG_SIBLINGS = [
    like(
        "The pairs are not sorted",
        "They may be given in any order.",
        partial(_falls, arrange=list),
        partial(_falls, arrange=lambda pairs: pairs[::-1]),
    ),
    like(
        "A pair is taken as it is written",
        "Its heavier weight may come first or second.",
        lambda pairs: all(a >= b for a, b in pairwise(w for p in sorted(pairs)[::-1] for w in p)),
        lambda pairs: all(a <= b for a, b in pairwise(w for p in sorted(pairs) for w in p)),
    ),
    like("Equal weights are refused", "They may stay level.", partial(_falls, follows=gt)),
    like(
        "Pairs are sorted by one weight",
        "When that one ties, the other decides.",
        *(partial(_falls, arrange=partial(_ranked, key=key)) for key in (max, min)),
        partial(_falls, arrange=lambda pairs: sorted(pairs, key=max)[::-1]),
        partial(_falls, arrange=lambda pairs: sorted(pairs, key=min)[::-1]),
    ),
    like("Siblings are parted", "Sort the pairs, not the single weights.", lambda _: True),
]


def _judge_loss(message: Any) -> None:
    if not isinstance(message, str) or not message.isascii() or len(message) > LONGEST_MESSAGE:
        raise Fault(f"Give a string of at most {LONGEST_MESSAGE} ASCII characters.")
    if len(set(message)) < 2:
        raise Fault("Use at least two different characters.")
    adaptive, fixed = len(adaptive_bits(message)), sum(file_parts(message))
    if 4 * adaptive < 5 * fixed:
        slip = None
        if len(set(message)) > 4:
            advice = "In a large tree, one more leaf changes little."
            slip = Slip("Many different characters", advice, general=True)
        elif len(message) < 20:
            advice = "The header is paid once, so look for a loss that is paid again and again."
            slip = Slip("A short message", advice, general=True)
        raise Fault(
            f"The adaptive code takes {adaptive} bits, and header and payload {fixed}.", slip
        )


EXERCISES = [
    FunctionExercise(
        name="sibling_property",
        defines="has_sibling_property",
        cases={"pairs": _pair_lists},
        judge=_judge_siblings,
        slips=_WRONG_SIBLINGS,
        valid=bool,
        hints=[
            "If any order works, the sorted one does. Put each pair's heavier weight first.",
            "Sort the pairs from the heaviest down, join them into one list, and see if it falls.",
        ],
        solution="""
def has_sibling_property(pairs):
    ranked = sorted((sorted(pair) for pair in pairs))
    weights = [weight for pair in ranked for weight in pair]
    return weights == sorted(weights)
""",
        explanation="Read from the light end, such a list is a record of Huffman's algorithm: each "
        "pair is the two lightest trees that are left.",
    ),
    ValueExercise(
        name="adaptive_by_hand",
        given={"message": "ABBCB"},
        answer=number(
            lambda message: len(adaptive_bits(message)),
            "That is not the total of the five symbols' bits.",
            like(
                "The tree never changes shape", "Before B's count rises to 2, it swaps with A.", 31
            ),
            like("The bytes are left out", "A new symbol is followed by its 8 bits.", 6),
            like("A byte is sent bare", "The codeword of “new” warns that it is coming.", 27),
            like("Counted before it is sent", "The decoder cannot count what it has not read.", 29),
            like("That is ASCII", "A symbol that has been seen needs only its codeword.", 40),
        ),
        hints=[
            "The first A takes just its byte. The first B takes one bit for “new”, and its byte.",
            "Send each symbol with the tree as it stands, and only then update the tree.",
        ],
        solution="answer = 8 + 9 + 2 + 10 + 1",
        explanation="The second B is sent as `01`, and then swaps with A. So “new” is `00` for C, "
        "and the last B is the single bit `1`.",
    ),
    ValueExercise(
        name="adaptive_loses",
        answer=example(as_text, _judge_loss),
        hints=[
            "The leaf of weight 0 is never used again, but it still takes a place in the tree.",
            "Two equally common letters need one bit each. What do they get beside a third leaf?",
        ],
        solution='answer = "AB" * 100',
        explanation="With three leaves, one of the two letters always has two bits. The adaptive "
        "code keeps paying for the chance of a symbol that never comes.",
    ),
]
