"""Wrong ways to count out codewords from their lengths."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

Step: TypeAlias = Callable[[int, int], int]  # from a number and the growth in length, the next


def shift_once(number: int, growth: int) -> int:
    return (number + 1) << (growth > 0)


def counted_code(lengths: Mapping[str, int], step: Step, first: int = 0) -> dict[str, str]:
    """Codewords for the symbols in the order given."""
    code, number, previous = dict[str, str](), first, 0
    for symbol, length in lengths.items():
        number = step(number, length - previous) if code else first
        code[symbol], previous = f"{number:0{length}b}", length
    return code
