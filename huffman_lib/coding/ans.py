"""Asymmetric numeral systems: a whole message as one integer."""

from collections.abc import Mapping
from itertools import accumulate

from huffman_lib.coding.weights import S


def slots_for(counts: Mapping[S, int]) -> dict[S, range]:
    """Share the numbers below the total count among the symbols, in the order given.

    >>> slots_for({"H": 9, "T": 1})
    {'H': range(0, 9), 'T': range(9, 10)}
    """
    stops = accumulate(counts.values())
    return {s: range(stop - counts[s], stop) for s, stop in zip(counts, stops, strict=True)}


def appended(x: int, own: range, total: int) -> int:
    """The integer at place x among those whose remainder by the total is a symbol's own.

    >>> appended(10, range(0, 9), 10), appended(10, range(9, 10), 10)
    (11, 109)
    """
    turns, place = divmod(x, len(own))
    return turns * total + own[place]
