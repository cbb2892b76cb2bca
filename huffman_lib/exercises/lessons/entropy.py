"""Lesson 03."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import (
    chain,
)
from random import Random
from typing import Any

from huffman_lib.checking.comparing import (
    TWO_PLACES,
    expect_number,
    is_near,
    is_number,
)
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Imitation, Slip, like, only_when
from huffman_lib.checking.written_forms import (
    as_weights,
)
from huffman_lib.coding.codes import (
    average_length,
    is_prefix_free,
    total_bits,
)
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import probabilities
from huffman_lib.exercises.shared.code_judges import (
    expect_weights,
)
from huffman_lib.exercises.shared.inputs import (
    Counts,
    distinct_weights,
    lettered,
    shuffled,
    untidy,
    valid_weights,
    weight_cases,
)
from huffman_lib.exercises.shared.parts import example, number

UNWEIGHTED = Slip(
    "An unweighted mean", "A common symbol counts for more: weight each term by its probability."
)
LOG_OF_ZERO = Slip("The logarithm of zero", "A symbol that never occurs adds nothing. Skip it.")
NOT_DIVIDED = Slip("A total, not a mean", "Divide by the sum of the weights.")


FUNCTION_TOLERANCE = 0.0001


def _terms(term: Callable[[float], float], weights: Counts) -> list[float]:
    return [term(float(p)) for p in probabilities(weights).values()]


def _sum_of(term: Callable[[float], float]) -> Callable[[Counts], float]:
    return lambda weights: sum(_terms(term, weights))


def _surprise(p: float) -> float:
    return math.log2(1 / p)


def _undivided(sign: int, weights: Counts) -> float:
    return sign * sum(count * math.log2(count) for count in weights.values() if count)


def _times(factor: float) -> Callable[[Counts], float]:
    return lambda weights: factor * entropy(weights)


_WRONG_ENTROPIES = [
    like(
        "Natural logarithm",
        "`ln` and `math.log` have base e. Bits need base 2.",
        _times(math.log(2)),
    ),
    like("Logarithm to base 10", "Bits need base 2.", _times(math.log10(2))),
    like("The sign is lost", "The surprise is log2(1/p), which is −log2(p).", _times(-1)),
    Imitation(
        UNWEIGHTED,
        [_sum_of(_surprise), lambda w: _sum_of(_surprise)(w) / len(probabilities(w))],
    ),
    Imitation(NOT_DIVIDED, [lambda weights: entropy(weights) * sum(weights.values())]),
    like(
        "Weights used as probabilities",
        "Divide each by their sum first.",
        *(partial(_undivided, sign) for sign in (-1, 1)),
    ),
    like(
        "Averaged twice",
        "Weighting by probability already makes a mean. Do not divide again.",
        lambda weights: entropy(weights) / len(weights),
    ),
    like(
        "The weights are ignored",
        "That is the entropy of equal weights.",
        lambda w: math.log2(len(w)),
    ),
    like(
        "The surprises are rounded up",
        "That is the length of a code. Entropy takes the surprises as they are.",
        _sum_of(lambda p: p * math.ceil(_surprise(p))),
    ),
    like(
        "Equal weights are counted once",
        "Each symbol has a term of its own.",
        lambda weights: sum(p * _surprise(p) for p in set(_terms(float, weights))),
    ),
]

ENTROPY_BY_HAND = number(
    entropy,
    "That is not the sum of p × log2(1/p) over the symbols.",
    *_WRONG_ENTROPIES,
    like("Too few decimals", "Give two.", lambda w: round(entropy(w), 1)),
    within=TWO_PLACES,
)


def _worked_entropy(weights: dict[str, int]) -> tuple[float, str]:
    terms = (f"{p} × {math.log2(1 / p):.3f}" for p in probabilities(weights).values())
    return round(entropy(weights), 2), f"Probability times surprise: {' + '.join(terms)}."


def _edge_weights(rng: Random, size: int) -> Iterator[Args]:
    edges = [5], [0.25, 0.75], [1, 0, 3], [0, 1, 1], [2, 1, 0], [0, 7], [0.3], [0.1, 0.1], [1, 0.0]
    fine = [2.5, 0.5, 1.5], [1e-15, 3e-15], [0.999, 0.001], [1e5, *[1.0] * 30]
    yield from ((lettered(weights),) for weights in (*edges, *fine))
    for _ in range(size):
        others = (
            rng.choice([0, rng.random(), rng.randint(1, 9)]) for _ in range(rng.randint(1, 6))
        )
        yield (untidy(rng, [rng.random() + 0.1, *others]),)


def _judge_entropy(result: Any, weights: Counts) -> None:
    why = f"The mean surprise of these weights is {entropy(weights):.4f} bits."
    if result != result and 0 in weights.values():  # NumPy's answer to 0 × log 0
        raise Fault(why, LOG_OF_ZERO)
    expect_number(result, entropy(weights), why, FUNCTION_TOLERANCE)


def _zero_weight(message: str, weights: dict[str, int]) -> Slip | None:
    if 0 in weights.values() and message.startswith(("ValueError", "ZeroDivisionError")):
        return LOG_OF_ZERO
    return None


def _rounded(right: Callable[..., float]) -> Imitation:
    def to(places: int, *args: Any) -> float:
        return round(right(*args), places)

    return like("The result is rounded", "Return it as it is.", *(partial(to, n) for n in range(4)))


def _closely(result: Any, other: Any, *_: Any) -> bool:
    return is_number(result) and is_near(result, other, FUNCTION_TOLERANCE)


_ENTROPY_SLIPS = [
    *_WRONG_ENTROPIES,
    _rounded(entropy),
    like(
        "Only one term is kept",
        "Add each term to a running total, and return after the loop.",
        *(lambda w, end=end: _terms(lambda p: p * _surprise(p), w)[end] for end in (0, -1)),
    ),
    only_when("Weights of 0 go wrong", LOG_OF_ZERO.advice, lambda weights: 0 in weights.values()),
    only_when(
        "Floats go wrong",
        "A weight may be any number above 0, and the weights need not sum to 1.",
        lambda weights: any(isinstance(weight, float) for weight in weights.values()),
    ),
]


def _coded_weights(rng: Random, size: int) -> Iterator[Args]:
    yield from [(lettered(["0", "10"]), lettered([3, 1])), ({"A": "0"}, {"A": 2})]
    yield {"B": "110", "A": "0"}, lettered([3, 1])
    for (weights,) in weight_cases(rng, size):
        other = huffman_code(dict(zip(weights, shuffled(rng, weights).values(), strict=True)))
        yield shuffled(rng, rng.choice([huffman_code(weights), other])), weights


def _judge_average(result: Any, code: dict[str, str], weights: Counts) -> None:
    bits, count = total_bits(code, weights), sum(weights.values())
    why = f"A message with these counts has {count} symbols and takes {bits} bits."
    expect_number(result, bits / count, why, FUNCTION_TOLERANCE)


def _lengths(code: dict[str, str]) -> int:
    return sum(map(len, code.values()))


_WRONG_AVERAGES = [
    Imitation(
        UNWEIGHTED,
        [lambda c, w: _lengths(c) / len(w), lambda c, w: _lengths(c) / sum(w.values())],
    ),
    Imitation(NOT_DIVIDED, [total_bits]),
    like(
        "Divided by the size of the alphabet",
        NOT_DIVIDED.advice,
        lambda code, weights: total_bits(code, weights) / len(code),
    ),
    like(
        "Paired by position",
        "The two dicts may be in different orders. Look each symbol up in both.",
        lambda code, weights: average_length(
            dict(zip(weights, code.values(), strict=True)), weights
        ),
    ),
    like(
        "Whole-number division",
        "`//` rounds down; use `/`.",
        lambda *args: int(average_length(*args)),
    ),
    like("That is the entropy", "Use the lengths of the code given.", lambda _, w: entropy(w)),
    _rounded(average_length),
]


def _judge_waste(value: Any) -> None:
    weights = expect_weights(value)
    length, floor = average_length(huffman_code(weights), weights), entropy(weights)
    if length - floor <= 0.9:
        slip = Slip(
            "Not lopsided enough", "The heaviest symbol must be very nearly certain.", general=True
        )
        if floor >= 1:
            slip = Slip(
                "The weights are too even", "A code wastes most on a symbol that is no surprise."
            )
        raise Fault(
            f"The entropy is {floor:.3f} and the best prefix code takes {length:.3f} bits a "
            f"symbol, a redundancy of only {length - floor:.3f}.",
            slip,
        )


EXERCISES = [
    ValueExercise(
        name="entropy_by_hand",
        answer=ENTROPY_BY_HAND,
        given={"weights": lettered([8, 4, 2, 1, 1])},
        generate=lambda rng: {"weights": distinct_weights(rng, 4)},
        statement="Find the entropy of the weights {weights}, in bits, to two decimal places.",
        worked=_worked_entropy,
        hints=[
            "Divide each weight by the total to get p. The symbol's surprise is log2(1/p).",
            "Multiply each surprise by its own p, and add up.",
        ],
        solution="answer = 1/2 * 1 + 1/4 * 2 + 1/8 * 3 + 1/16 * 4 + 1/16 * 4",
        explanation="The total is 16, so the surprises are 1, 2, 3, 4 and 4 bits. Weighted by "
        "their probabilities they come to 1.875.",
    ),
    FunctionExercise(
        name="entropy",
        defines="entropy",
        cases={
            "positive weights": lambda rng, size: chain(
                [(lettered([1, 3]),)], weight_cases(rng, size)
            ),
            "edge cases": _edge_weights,
        },
        judge=_judge_entropy,
        slips=_ENTROPY_SLIPS,
        same=_closely,
        valid=lambda weights: sum(w > 0 for w in weights.values()) > 1,
        crashes=_zero_weight,
        library=["entropy"],
        hints=[
            "Find the total first. Then p is `weight / total`.",
            "Sum `p * math.log2(1 / p)`, leaving out the weights that are 0.",
        ],
        solution="""
import math

def entropy(weights):
    total = sum(weights.values())
    return sum(w / total * math.log2(total / w) for w in weights.values() if w > 0)
""",
        explanation="As p shrinks, p × log2(1/p) shrinks to 0, so a symbol that never occurs "
        "rightly adds nothing.",
    ),
    FunctionExercise(
        name="fix_average_length",
        defines="average_length",
        cases={"codes": _coded_weights},
        judge=_judge_average,
        slips=_WRONG_AVERAGES,
        same=_closely,
        valid=lambda code, weights: (
            valid_weights(weights) and set(code) == set(weights) and is_prefix_free(code)
        ),
        library=["average_length", "total_bits"],
        buggy='''
def average_length(code, weights):
    """The bits a symbol that `code` takes on a message with these counts."""
    return sum(len(code[symbol]) for symbol in weights) / len(weights)
''',
        hints=[
            "Does the result change when a weight changes? Should it?",
            "Count the bits of the whole message, then divide by the symbols in the whole message.",
        ],
        solution="""
def average_length(code, weights):
    bits = sum(weight * len(code[symbol]) for symbol, weight in weights.items())
    return bits / sum(weights.values())
""",
        explanation="The mean is over the symbols of the message, not over the alphabet. A "
        "codeword that is used a thousand times must be counted a thousand times.",
    ),
    ValueExercise(
        name="wasteful_source",
        answer=example(as_weights, _judge_waste),
        hints=[
            "No codeword is shorter than one bit. How low can the entropy go?",
            "Lesson 03's coin explorer shows where the entropy falls below 0.1.",
        ],
        solution='answer = {"A": 99, "B": 1}',
        explanation="Two symbols take one bit each whatever their weights, and this entropy is "
        "0.081. Lesson 10 shows how to get the difference back.",
    ),
]
