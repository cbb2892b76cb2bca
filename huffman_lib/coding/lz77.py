"""Lempel and Ziv's method of 1977: replace repeated text by a copy of what came before."""

from collections.abc import Iterator
from typing import NamedTuple

SHORTEST_COPY = 3  # as in DEFLATE: a shorter one would cost more than its symbols


class Copy(NamedTuple):
    length: int
    distance: int


def _match(text: str, start: int, distance: int) -> Copy:
    """The match may run on past `start`, into the very text that it will write."""
    stop = start
    while stop < len(text) and text[stop] == text[stop - distance]:
        stop += 1
    return Copy(stop - start, distance)


def tokens(text: str) -> Iterator[str | Copy]:
    """Greedily: at each place the longest copy, the nearest of equals, or else one symbol.

    >>> list(tokens("XYXYXYX"))
    ['X', 'Y', Copy(length=5, distance=2)]
    """
    start = 0
    while start < len(text):
        matches = (_match(text, start, distance) for distance in range(1, start + 1))
        best = max(matches, key=lambda copy: copy.length, default=Copy(0, 0))
        worthwhile = best.length >= SHORTEST_COPY
        yield best if worthwhile else text[start]
        start += best.length if worthwhile else 1
