"""Weights: how often each symbol occurs, as a count, a float or a Fraction."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, TypeAlias, TypeVar

S = TypeVar("S", bound=Hashable)

Weight: TypeAlias = int | float | Fraction
Weights: TypeAlias = Mapping[Any, Weight]


def count_symbols(message: Iterable[S]) -> dict[S, int]:
    """Count each symbol of a message, in order of first appearance.

    >>> count_symbols("ABRACADABRA")
    {'A': 5, 'B': 2, 'R': 2, 'C': 1, 'D': 1}
    """
    return dict(Counter(iter(message)))


def positive_weights(weights: Mapping[S, Weight]) -> dict[S, Weight]:
    """Check the weights, and return a copy without the symbols that never occur.

    >>> positive_weights({"A": 3, "B": 0})
    {'A': 3}
    """
    if not hasattr(weights, "items"):
        raise TypeError(
            f"weights map each symbol to a number, but this is a {type(weights).__name__}; "
            "count_symbols(message) makes weights from a message"
        )
    kept: dict[S, Weight] = {}
    for symbol, weight in weights.items():
        if type(weight) not in (int, float, Fraction):
            weight = _plain_number(symbol, weight)
        if not 0 <= weight < math.inf:
            raise ValueError(f"the weight of {symbol!r} is {weight}; it must be finite and >= 0")
        if weight:
            kept[symbol] = weight
    return kept


def _plain_number(symbol: Hashable, weight: object) -> Weight:
    # NumPy's integers wrap around when added; Python's do not.
    if isinstance(weight, Integral):
        return int(weight)
    if isinstance(weight, Real):
        return float(weight)
    raise ValueError(f"the weight of {symbol!r} is {weight!r}, not a count, float or Fraction")


def exact_weights(weights: Mapping[S, Weight]) -> dict[S, int | Fraction]:
    """The positive weights with each float read as the fraction it stands for.

    The float 0.1 is a hair above 1/10, enough to move a Shannon length or a Fano cut.

    >>> exact_weights({"A": 0.1, "B": 1 / 3, "C": 2})
    {'A': Fraction(1, 10), 'B': Fraction(1, 3), 'C': 2}
    """
    return {
        symbol: _intended(weight) if isinstance(weight, float) else weight
        for symbol, weight in positive_weights(weights).items()
    }


def _intended(weight: float) -> Fraction:
    simple = Fraction(weight).limit_denominator(10**6)
    return simple if float(simple) == weight else Fraction(weight)


def probabilities(weights: Mapping[S, Weight]) -> dict[S, Fraction]:
    """Each symbol's exact share of the total weight.

    >>> probabilities({"A": 3, "B": 1})
    {'A': Fraction(3, 4), 'B': Fraction(1, 4)}
    """
    exact = exact_weights(weights)
    total = sum(exact.values())
    return {symbol: Fraction(weight, total) for symbol, weight in exact.items()}
