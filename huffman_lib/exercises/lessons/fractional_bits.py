"""Lesson 11: arithmetic coding and ANS."""

import math
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, TypeAlias

from huffman_lib.checking.comparing import expect_equal
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Evidence, like, mended, only_when
from huffman_lib.coding.ans import appended, slots_for
from huffman_lib.exercises.shared.inputs import lettered, random_message, untidy, valid_weights
from huffman_lib.exercises.shared.parts import number, numbers

Counts: TypeAlias = Mapping[str, int]
Decoder: TypeAlias = Callable[[Any, int, Counts], str]


def _interval(message: str, weights: Counts, scaled: bool = True) -> list[Fraction]:
    slots, total = slots_for(weights), sum(weights.values())
    low, width = Fraction(0), Fraction(1)
    for symbol in message:
        low += (width if scaled else 1) * Fraction(slots[symbol].start, total)
        width *= Fraction(weights[symbol], total)
    return [low, low + width]


def _integer(message: str, weights: Counts, start: int | None = None, first: int = 0) -> int:
    """Append the symbols in the order given. Places in a list count from `first`."""
    slots, total = slots_for(weights), sum(weights.values())
    x = total if start is None else start
    for symbol in message:
        x = appended(x - first, slots[symbol], total)
    return x


def _owner(slot: int, weights: Counts) -> tuple[str, range]:
    return next(item for item in slots_for(weights).items() if slot in item[1])


def _from_point(
    bits: str,
    count: int,
    weights: Counts,
    floor: Callable[[Any], int] = math.floor,
    kind: type = Fraction,
    zoom: Callable[[Any, range, int], Any] = lambda place, own, _: (place - own.start) / len(own),
) -> str:
    point, message = kind(Fraction(int(bits, 2), 2 ** len(bits))), ""
    for _ in range(count):
        place = point * sum(weights.values())
        symbol, own = _owner(floor(place), weights)
        point, message = zoom(place, own, sum(weights.values())), message + symbol
    return message


def _from_integer(
    x: int,
    count: int,
    weights: Counts,
    back: Callable[[int, int, range], int] = lambda turns, slot, own: (
        turns * len(own) + own.index(slot)
    ),
) -> str:
    message = ""
    for _ in range(count):
        turns, slot = divmod(x, sum(weights.values()))
        symbol, own = _owner(slot, weights)
        x, message = back(turns, slot, own), message + symbol
    return message


def _messages(rng: Random, size: int) -> Iterator[tuple[str, Counts]]:
    three, coin = lettered([5, 3, 2]), {"H": 9, "T": 1}
    yield from ((text, three) for text in ("A", "B", "C", "AB", "BAC", "CCA", "BAAA", "CBABC", ""))
    yield from ((text, lettered([1, 2, 1])) for text in ("B", "C", "BA", "CAA", "BBC"))
    yield from [("AAA", {"A": 4}), ("AB", {"B": 1, "A": 1}), ("0 a", {"a": 1, " ": 4, "0": 2})]
    yield from [("BAB", lettered([997, 3])), ("H" * 40 + "THT" * 20, coin)]
    yield random_message(rng, "ABC", 120), three
    for _ in range(size):
        weights = untidy(rng, (rng.randint(1, 9) for _ in range(rng.randint(1, 6))))
        yield random_message(rng, weights, rng.randint(1, 12)), weights


def _points(rng: Random, size: int) -> Iterator[Args]:
    for message, weights in _messages(rng, size):
        low, high = _interval(message, weights)
        bits = max(1, (math.ceil(1 / (high - low)) - 1).bit_length())
        yield f"{math.ceil(low * 2**bits):0{bits}b}", len(message), weights
    yield from [("1", 0, lettered([1, 1])), ("1" * 80, 9, lettered([2, 1]))]


def _integers(rng: Random, size: int) -> Iterator[Args]:
    for message, weights in _messages(rng, size):
        yield _integer(message[::-1], weights), len(message), weights
    yield from [(0, 2, lettered([1, 1])), (7, 1, lettered([2, 1])), (20, 6, lettered([2, 1]))]


def _judge(right: Decoder, result: Any, *args: Any) -> None:
    expect_equal(result, right(*args), f"The message is {shown(right(*args), 90)}.")


def _slips_of_any_decoder(right: Decoder) -> list[Evidence]:
    return [
        like(
            "The symbols are sorted",
            "The slots go in the order of the dict.",
            lambda sent, count, weights: right(sent, count, dict(sorted(weights.items()))),
        ),
        like(
            "The count is off by one",
            "Read exactly `count` symbols.",
            *(lambda sent, n, weights, k=k: right(sent, n + k, weights) for k in (1, -1)),
        ),
        mended("Not a string", 'Join the symbols with `"".join`.', lambda listed: "".join(listed)),
        mended(
            "The message is backwards", "The first symbol read is the first.", lambda s: s[::-1]
        ),
    ]


def _is_long(sent: Any, count: int, weights: Counts) -> bool:
    return count * math.log2(sum(weights.values())) > 50 or len(str(sent)) > 50


_WRONG_POINTS = [
    like(
        "The point is never magnified",
        "After each symbol, stretch its share back to the whole interval.",
        lambda bits, count, weights: _from_point(bits, 1, weights) * count,
        partial(_from_point, zoom=lambda place, own, total: (place - own.start) / total),
    ),
    like(
        "A boundary goes to the share below",
        "A share holds its lower end, and not its upper end.",
        partial(_from_point, floor=lambda place: max(0, math.ceil(place) - 1)),
    ),
    like(
        "Leading zeros are lost",
        "The bits `001` mean 1/8: divide by 2 to the number of bits.",
        lambda bits, *rest: _from_point(bits.lstrip("0") or "0", *rest),
    ),
    like(
        "Floats lose digits",
        "A float keeps 53 bits. Use `Fraction`.",
        partial(_from_point, kind=float),
    ),
    only_when("Long messages go wrong", "A float keeps only 53 bits. Are you using any?", _is_long),
    *_slips_of_any_decoder(_from_point),
]
_WRONG_INTEGERS = [
    like(
        "The place within the slots is dropped",
        "Add how far the remainder is from the symbol's first slot.",
        partial(_from_integer, back=lambda turns, _, own: turns * len(own)),
    ),
    like(
        "The slot is not measured from the symbol's first",
        "Subtract the start of the symbol's slots from the remainder.",
        partial(_from_integer, back=lambda turns, slot, own: turns * len(own) + slot),
    ),
    like(
        "The last digit is simply dropped",
        "That undoes only a symbol with one slot. Go back to the place in the symbol's list.",
        partial(_from_integer, back=lambda turns, *_: turns),
    ),
    only_when("Large integers go wrong", "`/` makes a float. Use `//`.", lambda x, *_: x > 2**53),
    *_slips_of_any_decoder(_from_integer),
]

EXERCISES = [
    ValueExercise(
        name="interval_by_hand",
        given={"message": "BAC", "weights": lettered([5, 3, 2])},
        answer=numbers(
            _interval,
            "Those are not the two ends of the message's interval.",
            like(
                "The last symbol went first",
                "Narrow by B first.",
                lambda m, w: _interval(m[::-1], w),
            ),
            like("A symbol is missing", "Narrow three times.", lambda m, w: _interval(m[:-1], w)),
            like(
                "A start is not scaled",
                "A share starts that far along the present interval, not along the whole.",
                partial(_interval, scaled=False),
            ),
            like(
                "That is the width",
                "Give the upper end, which is the lower end plus the width.",
                lambda m, w: [_interval(m, w)[0], _interval(m, w)[1] - _interval(m, w)[0]],
            ),
        ),
        hints=[
            "After B the interval runs from 0.5 to 0.8.",
            "A takes the first half of that, and C the last fifth of what is left.",
        ],
        solution="answer = [0.62, 0.65]",
        explanation="B gives 0.5 to 0.8, A cuts that to 0.5 to 0.65, and C takes its last fifth. "
        "The width is 0.3 × 0.5 × 0.2.",
    ),
    FunctionExercise(
        name="arithmetic_decode",
        defines="arithmetic_decode",
        cases={"messages": _points},
        judge=partial(_judge, _from_point),
        slips=_WRONG_POINTS,
        valid=lambda bits, _count, weights: bits and valid_weights(weights),
        hints=[
            "The point is `Fraction(int(bits, 2), 2 ** len(bits))`. Whose share holds it?",
            "Then subtract the start of that share and divide by its width, and ask again.",
        ],
        solution="""
from fractions import Fraction

def arithmetic_decode(bits, count, weights):
    point, message = Fraction(int(bits, 2), 2 ** len(bits)), ""
    for _ in range(count):
        point *= sum(weights.values())
        for symbol, weight in weights.items():
            if point < weight:
                break
            point -= weight
        point /= weight
        message += symbol
    return message
""",
        explanation="The decoder sees which symbol's share holds the point, and then magnifies "
        "that "
        "share to the whole interval, just as the picture does.",
    ),
    ValueExercise(
        name="ans_by_hand",
        given={"message": "BAA", "weights": lettered([2, 1])},
        answer=number(
            _integer,
            "That is not where the three steps lead.",
            like(
                "The order is reversed", "B is appended first.", lambda m, w: _integer(m[::-1], w)
            ),
            like("Places are counted from 1", "They count from 0.", partial(_integer, first=1)),
            like(
                "The start is wrong", "Start from 3.", *(partial(_integer, start=x) for x in (0, 1))
            ),
            like("A symbol is missing", "Append three times.", lambda m, w: _integer(m[:-1], w)),
        ),
        hints=[
            "A's list is 0, 1, 3, 4, 6, 7, …, and B's is 2, 5, 8, 11, ….",
            "Place 3 in B's list holds 11. Now find place 11 in A's list.",
        ],
        solution="answer = 24",
        explanation="3 becomes 11, then 16, then 24. Each A multiplies it by about 3/2.",
    ),
    FunctionExercise(
        name="ans_decode",
        defines="ans_decode",
        cases={"messages": _integers},
        judge=partial(_judge, _from_integer),
        slips=_WRONG_INTEGERS,
        valid=lambda _x, _count, weights: valid_weights(weights),
        hints=[
            "`divmod(x, total)` gives the whole turns and the slot. The slot tells you the symbol.",
            "Its place in that symbol's list is its weight for each turn, plus how far into its "
            "own slots it is.",
        ],
        solution="""
def ans_decode(x, count, weights):
    message = ""
    for _ in range(count):
        turns, slot = divmod(x, sum(weights.values()))
        for symbol, weight in weights.items():
            if slot < weight:
                break
            slot -= weight
        x = turns * weight + slot
        message += symbol
    return message
""",
        explanation="Each step undoes one append exactly, so the symbols come off like a stack: "
        "the "
        "last one appended is the first one read.",
    ),
]
