"""Measuring a program's work by the comparisons that it makes, which no machine changes."""

from collections.abc import Callable, Iterable
from typing import Any


def count_comparisons(form: Callable[[dict[int, Any]], Iterable[Any]], size: int) -> int:
    """How often a generator asks if one weight is less than another, given 1, 4, 9, ... in order.

    >>> count_comparisons(lambda weights: [min(weights.values())], 8)
    7
    """
    asked = 0

    class Counted(int):
        def __lt__(self, other: int) -> bool:
            nonlocal asked
            asked += 1
            return int(self) < int(other)

        def __add__(self, other: int) -> "Counted":
            return Counted(int(self) + int(other))

    for _ in form({symbol: Counted(symbol**2) for symbol in range(1, size + 1)}):
        pass
    return asked
