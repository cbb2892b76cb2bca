"""Comparing numbers and lists, exactly or within a stated tolerance."""

import math
from fractions import Fraction
from typing import Any

from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault

FLOAT_NOISE = Fraction(1, 10**9)  # the share by which a float may differ from an exact value
TWO_PLACES = 0.011  # lets the last of two decimals be out by one


def is_number(value: Any) -> bool:
    return type(value) in (int, float, Fraction) and abs(value) < 1e300


def exact(value: Any) -> int | Fraction:
    """The number that a float stands for.

    >>> exact(0.1 + 0.2), exact(1 / 3), exact(45.0), exact(1e-9)
    (Fraction(3, 10), Fraction(1, 3), 45, Fraction(1, 1000000000))
    """
    number = Fraction(value)
    if isinstance(value, float):
        simple = number.limit_denominator(10**6)
        number = simple if abs(simple - number) <= 4 * math.ulp(value) else Fraction(repr(value))
    return number.numerator if number.denominator == 1 else number


def is_near(value: Any, target: Any, within: float = 0) -> bool:
    """Whole numbers and fractions are compared exactly. A float is allowed its rounding errors."""
    if value == target:
        return True
    has_float = isinstance(value, float) or isinstance(target, float)
    noise = FLOAT_NOISE * max(Fraction(1), abs(Fraction(target))) * has_float
    return abs(Fraction(value) - Fraction(target)) <= Fraction(str(within)) + noise


def expect_number(value: Any, right: Any, why: str, within: float = 0) -> None:
    if not is_number(value):
        raise Fault(f"The answer must be a number, and {shown(value, 60)} is not.")
    if not is_near(value, right, within):
        raise Fault(why + f" Anything within {within:g} of it would pass." * bool(within))


def _listed(value: Any) -> Any:
    return [_listed(item) for item in value] if isinstance(value, list | tuple) else value


def expect_equal(value: Any, right: Any, why: str) -> None:
    """Lists and tuples count as the same thing."""
    if _listed(value) != _listed(right):
        raise Fault(why)


def expect_bool(value: Any, right: bool, why: str) -> None:
    if value not in (True, False):
        raise Fault("The result must be True or False.")
    if value != right:
        raise Fault(why)


def alike(result: Any, other: Any) -> bool:
    """Is a result what a wrong method gives, perhaps rounded to two places?

    >>> alike(1.3, 1.2997), alike([1, (2,)], (1, [2])), alike(19, 19.625)
    (True, True, False)
    """
    if is_number(result) and is_number(other):
        return is_near(result, other, 0 if other == int(other) else TWO_PLACES)
    return bool(_listed(result) == _listed(other))
