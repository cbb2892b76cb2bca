"""Inputs that many exercises share. Small ones come first, so a failure is easy to follow."""

from collections.abc import Iterable, Iterator
from itertools import product
from random import Random
from string import ascii_lowercase, ascii_uppercase
from typing import Any

from huffman_lib.checking.definitions import MARKER, Args
from huffman_lib.coding.huffman import huffman_code

SYMBOLS = ascii_uppercase + ascii_lowercase


def lettered(values: Iterable[Any]) -> dict[str, Any]:
    """Name values A, B, C, ...

    >>> lettered([5, 2])
    {'A': 5, 'B': 2}
    """
    return dict(zip(SYMBOLS, values, strict=False))


SIX = lettered([45, 16, 13, 12, 9, 5])
THIRTY_NINE = lettered([15, 7, 6, 6, 5])
MARKED_WEIGHTS = ({MARKER: 3, "A": 5},)

# No two groups of these weigh the same, so no method meets a tie.
TIE_FREE = [
    (lettered(weights),)
    for weights in (
        [1409, 1013, 1801, 1217, 1621, 1103],
        [307, 5003, 101, 2203, 709, 1901, 433],
        [2011, 1777, 4001, 131, 997, 3301, 541, 2903, 1361],
        [9001, 211, 419, 3511, 3203, 157, 2801, 863],
        [5, 17, 301, 43, 1009, 111],
    )
]
# In this one, input order is not alphabetical order either.
TIE_FREE.append((dict(zip("DAECB", [601, 1511, 503, 709, 607], strict=True)),))


def random_weights(rng: Random, most: int = 12) -> dict[str, int]:
    heaviest = rng.choice([3, 10, 100])
    return lettered(rng.randint(1, heaviest) for _ in range(rng.randint(2, most)))


def weight_cases(rng: Random, size: int) -> Iterator[Args]:
    """Two symbols or more."""
    small = [
        (1, 2),
        (2, 1),
        (1, 2, 4),
        (4, 2, 1),
        (2, 4, 1),
        (2, 2, 1),
        (1, 1),
        (1, 1, 2),
        (1, 1, 1),
    ]
    for weights in (*small, *product((1, 3), repeat=4), (2, 3, 4, 4), (3, 1, 1, 1, 1)):
        yield (lettered(weights),)
    yield from [(THIRTY_NINE,), (SIX,), *TIE_FREE]
    for _ in range(size):
        yield (random_weights(rng),)
    yield (lettered(4**i for i in range(20)),)
    yield (lettered(rng.randint(1, 1000) for _ in range(30)),)


def lone_symbol(_rng: Random, _size: int) -> list[Args]:
    return [({"A": 1},), ({"Z": 7},)]


def valid_weights(weights: dict[str, int]) -> bool:
    return bool(weights) and min(weights.values()) > 0


def random_code(rng: Random, most: int = 8) -> dict[str, str]:
    """A prefix code with no unused branch."""
    return huffman_code(random_weights(rng, most))


def random_message(rng: Random, symbols: Iterable[str], length: int) -> str:
    return "".join(rng.choices(list(symbols), k=length))


def distinct_weights(rng: Random, count: int) -> dict[str, int]:
    """Weights for work by hand: all different, and not so even that a fixed length would do."""
    while True:
        weights = lettered(rng.sample(range(2, 40), count))
        if len(set(map(len, huffman_code(weights).values()))) >= 3:
            return weights
