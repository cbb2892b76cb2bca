"""Lesson 03."""

import math
from collections.abc import Iterator
from itertools import chain
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.coding.codes import average_length, is_prefix_free, total_bits
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import probabilities
from huffman_lib.exercises.shared.code_judges import expect_number, expect_weights
from huffman_lib.exercises.shared.inputs import (
    distinct_weights,
    lettered,
    valid_weights,
    weight_cases,
)

UNWEIGHTED = Slip(
    "An unweighted mean", "A common symbol counts for more: weight each term by its probability."
)
LOG_OF_ZERO = Slip("The logarithm of zero", "A symbol that never occurs adds nothing. Skip it.")
NOT_DIVIDED = Slip("A total, not a mean", "Divide by the sum of the weights.")


def entropy_slips(weights: dict[str, Any]) -> dict[Slip, Any]:
    right, counts = entropy(weights), [w for w in weights.values() if w]
    surprises = [math.log2(sum(counts) / count) for count in counts]
    raw = -sum(count * math.log2(count) for count in counts)
    return {
        Slip("Natural logarithm", "`math.log` has base e. Bits need `math.log2`."): right
        * math.log(2),
        Slip("Logarithm to base 10", "Bits need base 2."): right * math.log10(2),
        Slip("The sign is lost", "The surprise is log2(1/p), which is −log2(p)."): -right,
        UNWEIGHTED: [sum(surprises) / len(counts), sum(surprises)],
        NOT_DIVIDED: right * sum(counts),
        Slip("Weights used as probabilities", "Divide each by their sum first."): raw,
    }


def judge_entropy_by_hand(value: Any, weights: dict[str, int]) -> None:
    why = "That is not the sum of p × log2(1/p) over the symbols, to two decimal places."
    expect_number(value, entropy(weights), why, entropy_slips(weights), within=0.011)


def _worked_entropy(weights: dict[str, int]) -> tuple[float, str]:
    terms = (f"{p} × {math.log2(1 / p):.3f}" for p in probabilities(weights).values())
    return round(entropy(weights), 2), f"Probability times surprise: {' + '.join(terms)}."


def _judge_entropy(result: Any, weights: dict[str, int]) -> None:
    why = f"The mean surprise of these weights is {entropy(weights):.4f} bits."
    if result != result and 0 in weights.values():  # NumPy's answer to 0 × log 0
        raise Fault(why, LOG_OF_ZERO)
    expect_number(result, entropy(weights), why, entropy_slips(weights), within=1e-4)


def _zero_weight(message: str, weights: dict[str, int]) -> Slip | None:
    if 0 in weights.values() and message.startswith(("ValueError", "ZeroDivisionError")):
        return LOG_OF_ZERO
    return None


def _coded_weights(rng: Random, size: int) -> Iterator[Args]:
    yield lettered(["0", "10"]), lettered([3, 1])
    for (weights,) in weight_cases(rng, size):
        yield dict(reversed(huffman_code(weights).items())), weights


def _judge_average(result: Any, code: dict[str, str], weights: dict[str, int]) -> None:
    bits, count = total_bits(code, weights), sum(weights.values())
    slips = {
        UNWEIGHTED: [sum(map(len, code.values())) / size for size in (len(code), count)],
        NOT_DIVIDED: [bits, bits / len(code)],
    }
    why = f"A message with these counts has {count} symbols and takes {bits} bits."
    expect_number(result, bits / count, why, slips, within=1e-4)


def _judge_waste(value: Any) -> None:
    weights = expect_weights(value)
    length, floor = average_length(huffman_code(weights), weights), entropy(weights)
    if length - floor <= 0.9:
        raise Fault(
            f"The entropy is {floor:.3f} and the best prefix code takes {length:.3f} bits a "
            f"symbol, a redundancy of only {length - floor:.3f}."
        )


EXERCISES = [
    ValueExercise(
        name="entropy_by_hand",
        judge=judge_entropy_by_hand,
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
            "edge cases": lambda *_: [(lettered(w),) for w in ([5], [0.25, 0.75], [1, 0, 3])],
        },
        judge=_judge_entropy,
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
        judge=_judge_waste,
        hints=[
            "No codeword is shorter than one bit. How low can the entropy go?",
            "Use the coin explorer to find an entropy below 0.1.",
        ],
        solution='answer = {"A": 99, "B": 1}',
        explanation="Two symbols take one bit each whatever their weights, and this entropy is "
        "0.081. Lesson 10 shows how to get the difference back.",
    ),
]
