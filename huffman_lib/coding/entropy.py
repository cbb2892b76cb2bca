"""Surprise and entropy, in bits."""

import math
from fractions import Fraction

from huffman_lib.coding.weights import Weights, probabilities


def surprise(p: Fraction) -> float:
    """The bits of information in an event of probability p: log2(1/p).

    >>> surprise(Fraction(1, 8))
    3.0
    """
    if p.denominator.bit_length() < 1000:
        return math.log2(p.denominator / p.numerator)
    # 1/p may be too large for a float, but log2 takes integers of any size.
    return math.log2(p.denominator) - math.log2(p.numerator)


def entropy(weights: Weights) -> float:
    """The mean surprise, in bits a symbol. The weights need not sum to 1.

    >>> entropy({"A": 2, "B": 1, "C": 1})
    1.5
    """
    return math.fsum(float(p) * surprise(p) for p in probabilities(weights).values())
