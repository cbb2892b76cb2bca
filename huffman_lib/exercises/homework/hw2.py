"""Homework 2, on lessons 05 to 07."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import accumulate, count, pairwise
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.coding.codes import is_prefix_free, kraft_sum, total_bits
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.messages import encode
from huffman_lib.exercises.lessons.huffman import inner_weights, judge_cost
from huffman_lib.exercises.shared.code_judges import (
    best_cost,
    expect_equal,
    expect_number,
    expect_optimal,
    expect_prefix_code,
)
from huffman_lib.exercises.shared.inputs import (
    MARKED_WEIGHTS,
    distinct_weights,
    lettered,
    random_code,
    random_message,
    valid_weights,
)

Counts = dict[str, int]


def _judge_merges(value: Any, weights: Counts) -> None:
    slip = Slip("Always merging into the newest tree", "Find the two lightest afresh each time.")
    chain = list(accumulate(sorted(weights.values())))[1:]
    why = "That is not the list of the weights that the merges make, in order."
    expect_equal(value, inner_weights(weights), why, {slip: chain})


def _judge_threshold(value: Any, weights: Counts) -> None:
    def one_bit_is_best(x: int) -> bool:
        return bool(
            x + sum(weights.values()) + best_cost(weights) == best_cost({**weights, "X": x})
        )

    if type(value) is not int or value < 1:
        raise Fault("The answer must be a whole number above 0.")
    least = next(filter(one_bit_is_best, count(1)))
    why = "With that weight, every code that gives X one bit can be beaten."
    if value > least:
        why = "That weight is enough, but so is a smaller one."
    slips = {
        Slip("A tie is not counted", "On a tie, either tree may be taken."): least + 1,
        Slip("Half of the total", "X need not outweigh all the others."): sum(weights.values()),
        Slip("Only leaves are compared", "X competes with merged trees."): max(weights.values()),
    }
    expect_number(value, least, why, slips)


def _new_foursome(rng: Random) -> dict[str, Counts]:
    """Weights whose two lightest share their depth with two more."""
    while True:
        weights = distinct_weights(rng, 7)
        lengths = [len(word) for word in huffman_code(weights).values()]
        if lengths.count(max(lengths)) >= 4:
            return {"weights": weights}


def _judge_unreachable(value: Any, weights: Counts) -> None:
    expect_optimal(value, weights, show_best=False)
    x, y = sorted(weights, key=weights.__getitem__)[:2]
    if value[x][:-1] == value[y][:-1]:
        slip = Slip("Huffman's own pairing", "Which changes to a tree leave every depth alone?")
        raise Fault(f"The code is optimal, but {x!r} and {y!r} are siblings.", slip)


def _sized_weights(sizes: range, rng: Random, size: int) -> Iterator[Args]:
    yield from ((lettered(range(1, n + 1)),) for n in sizes[:3])
    for _ in range(size if sizes[-1] < 20 else size // 5):
        heaviest = rng.choice([4, 30, 200])
        yield (lettered(rng.randint(1, heaviest) for _ in range(rng.choice(sizes))),)


def _reference_ternary(weights: Counts, dummy: bool = True) -> int:
    queue = [*weights.values(), *[0] * (dummy and len(weights) % 2 == 0)]
    cost = 0
    while len(queue) > 1:
        queue.sort()
        queue = [*queue[3:], sum(queue[:3])]
        cost += queue[-1]
    return cost or sum(queue)


def _judge_ternary(result: Any, weights: Counts) -> None:
    code = expect_prefix_code(result, weights, "012")
    cost = sum(weights[symbol] * len(word) for symbol, word in code.items())
    if cost > (best := _reference_ternary(weights)):
        slip = Slip(
            "The spare branch is at the root", "An unused branch is cheapest at the bottom."
        )
        why = f"It costs {cost} digits where {best} will do."
        raise Fault(why, slip if cost == _reference_ternary(weights, dummy=False) else None)


def _reference_resync(message: str, code: dict[str, str], position: int) -> int:
    bits = list(encode(message, code))
    bits[position] = "10"[int(bits[position])]
    borders, words, path = set(accumulate(len(code[s]) for s in message)), set(code.values()), ""
    for read, bit in enumerate(bits, 1):
        path = "" if path + bit in words else path + bit
        if not path and read > position and read in borders:
            return read - position
    return -1


def _flips(recovers: bool, rng: Random, size: int) -> Iterator[Args]:
    small = lettered(["0", "10", "11"])
    yield from [("AB", small, 2), ("AAA", small, 0), ("BA", small, 0)]
    while size:
        code = random_code(rng)
        message = random_message(rng, code, rng.randint(1, 12))
        args = message, code, rng.randrange(len(encode(message, code)))
        if (_reference_resync(*args) > 0) == recovers:
            size -= 1
            yield args


def _valid_flip(message: str, code: dict[str, str], position: int) -> bool:
    whole = is_prefix_free(code) and set(message) <= set(code) and kraft_sum(code) == 1
    return whole and position < len(encode(message, code))


def _judge_resync(result: Any, message: str, code: dict[str, str], position: int) -> None:
    right = _reference_resync(message, code, position)
    why = (
        f"The decoder is back in step after {right}."
        if right > 0
        else "It never gets back in step."
    )
    slips = {Slip("Off by one", "The flipped bit itself counts."): right - 1} if right > 0 else {}
    expect_number(result, right, f"The bits sent are {encode(message, code)}. {why}", slips)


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
            raise Fault(
                f"{first!r} comes before {second!r}, but {code[first]} after {code[second]}."
            )
    if (cost := total_bits(code, weights)) > (best := _reference_alphabetic(weights)):
        raise Fault(f"The order is kept, but it costs {cost} bits where {best} will do.")


EXERCISES = [
    ValueExercise(
        name="hw2_huffman",
        generate=lambda rng: {"weights": distinct_weights(rng, 7)},
        statement="Your weights are {weights}.",
        judge={
            "merges": _judge_merges,
            "code": partial(expect_optimal, show_best=False),
            "bits": judge_cost,
        },
    ),
    ValueExercise(
        name="hw2_threshold",
        generate=lambda rng: {"weights": distinct_weights(rng, 5)},
        statement="The other weights are {weights}.",
        judge=_judge_threshold,
    ),
    ValueExercise(
        name="hw2_unreachable",
        generate=_new_foursome,
        statement="Your weights are {weights}.",
        judge=_judge_unreachable,
    ),
    FunctionExercise(
        name="hw2_ternary",
        cases={
            "an odd number of symbols": partial(_sized_weights, range(3, 16, 2)),
            "an even number of symbols": partial(_sized_weights, range(2, 16, 2)),
        },
        judge=_judge_ternary,
        valid=lambda weights: len(weights) > 1 and valid_weights(weights),
        marker=MARKED_WEIGHTS,
    ),
    FunctionExercise(
        name="hw2_resync",
        cases={
            "flips that heal": partial(_flips, True),
            "flips that never do": partial(_flips, False),
        },
        judge=_judge_resync,
        valid=_valid_flip,
        library=["_reference_resync"],
    ),
    FunctionExercise(
        name="hw2_alphabetic",
        cases={
            "up to 7 symbols": partial(_sized_weights, range(2, 8)),
            "up to 26 symbols": partial(_sized_weights, range(20, 27)),
        },
        judge=_judge_alphabetic,
        valid=lambda weights: len(weights) > 1 and valid_weights(weights),
        marker=MARKED_WEIGHTS,
    ),
]
