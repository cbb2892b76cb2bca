"""Homework 1: the by-hand questions, on lessons 01 to 04."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from huffman_lib.checking.definitions import ValueExercise
from huffman_lib.checking.slips import Fault, Imitation, Slip, like
from huffman_lib.checking.written_forms import (
    as_code,
    as_weights,
)
from huffman_lib.coding.codes import (
    fixed_length_code,
    is_prefix_free,
    is_uniquely_decodable,
    total_bits,
)
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.shannon_fano import fano_code, shannon_code, shannon_length
from huffman_lib.coding.weights import probabilities
from huffman_lib.exercises.lessons.entropy import ENTROPY_BY_HAND
from huffman_lib.exercises.lessons.shannon_fano import FANO_BY_HAND_PART, WRONG_LENGTHS
from huffman_lib.exercises.lessons.why_compress import BYTES, NOT_ROUNDED, ROUNDED_DOWN
from huffman_lib.exercises.shared.code_judges import (
    expect_code,
    expect_prefix_code,
    expect_weights,
)
from huffman_lib.exercises.shared.inputs import (
    Code,
    Counts,
    distinct_weights,
)
from huffman_lib.exercises.shared.parts import example, number
from huffman_lib.exercises.shared.wrong_methods import (
    wrong_totals,
)


def _total_in(method: Callable[[Counts], Code]) -> Callable[[Counts], Any]:
    return lambda weights: total_bits(method(weights), weights)


def _at(width: float) -> Callable[[Counts], float]:
    return lambda weights: width * sum(weights.values())


def _weighted(lengths: Callable[[Counts], list[int]]) -> Callable[[Counts], int]:
    return lambda weights: sum(
        w * n for w, n in zip(weights.values(), lengths(weights), strict=True)
    )


_FIXED_BITS = number(
    _total_in(fixed_length_code),
    "That is not the sum of count times length for the shortest fixed-length code.",
    Imitation(ROUNDED_DOWN, [_at(2)]),
    Imitation(NOT_ROUNDED, [_at(math.log2(5))]),
    Imitation(BYTES, [_at(8)]),
    like("A bit for each symbol of the alphabet", "Each extra bit doubles the patterns.", _at(5)),
    *wrong_totals(fixed_length_code),
)


_SHANNON_BITS = number(
    _total_in(shannon_code),
    "That is not the sum of count times length for Shannon's code.",
    *(replace(slip, versions=list(map(_weighted, slip.versions))) for slip in WRONG_LENGTHS),
    like("Not rounded", "Round each surprise up first.", lambda w: entropy(w) * sum(w.values())),
    *wrong_totals(shannon_code),
)


def _new_lengths(rng: Random) -> dict[str, Any]:
    return {"lengths": {s: len(w) for s, w in huffman_code(distinct_weights(rng, 6)).items()}}


def _judge_kind(kind: str, value: Any, lengths: dict[str, int]) -> None:
    code = (expect_prefix_code if kind == "prefix" else expect_code)(value, lengths)
    for symbol, length in lengths.items():
        if len(code[symbol]) != length:
            raise Fault(f"The codeword of {symbol!r} has {len(code[symbol])} bits, not {length}.")
    if len(set(code.values())) < len(code):
        raise Fault("Two symbols share a codeword, which the task rules out.")
    if kind != "prefix" and is_prefix_free(code):
        advice = "Those are never ambiguous." if kind == "ambiguous" else "Break that rule."
        raise Fault("No codeword here starts another.", Slip("This is a prefix code", advice))
    if kind == "decodable" and not is_uniquely_decodable(code):
        raise Fault("Some bit string has two readings.")
    if kind == "ambiguous" and is_uniquely_decodable(code):
        slip = Slip("Not prefix-free is not yet ambiguous", "Find bits that read in two ways.")
        raise Fault("No bit string has two readings.", slip)


def _judge_gap(value: Any, size: int) -> None:
    expect_weights(value, size, size)
    shares = probabilities(value)
    shannon, fano = (total_bits(method(value), shares) for method in (shannon_code, fano_code))
    if shannon - fano < Fraction(4, 5):
        why = f"Shannon takes {float(shannon):.3f} bits a symbol, and Fano {float(fano):.3f}."
        spare = {s: shannon_length(p) - math.log2(1 / p) for s, p in shares.items()}
        slip = Slip(
            "Little is rounded up", "The heaviest symbol's surprise is whole, or nearly so."
        )
        raise Fault(why, slip if spare[max(shares, key=shares.__getitem__)] < 0.2 else None)


EXERCISES = [
    ValueExercise(
        name="hw1_costs",
        generate=lambda rng: {"weights": distinct_weights(rng, 5)},
        statement="Your message has the counts {weights}.",
        answer={
            "fixed_bits": _FIXED_BITS,
            "entropy": ENTROPY_BY_HAND,
            "shannon_bits": _SHANNON_BITS,
        },
    ),
    ValueExercise(
        name="hw1_fano",
        generate=lambda rng: {"weights": distinct_weights(rng, 7)},
        statement="Your weights are {weights}.",
        answer=FANO_BY_HAND_PART,
    ),
    ValueExercise(
        name="hw1_kinds",
        generate=_new_lengths,
        statement="Your codeword lengths are {lengths}.",
        answer={
            kind: example(as_code, partial(_judge_kind, kind))
            for kind in ("prefix", "decodable", "ambiguous")
        },
    ),
    ValueExercise(
        name="hw1_gap",
        generate=lambda rng: {"size": rng.randint(5, 10)},
        statement="Use exactly {size} symbols.",
        answer=example(as_weights, _judge_gap),
    ),
]
