"""Inputs that many exercises share. Small ones come first, so a failure is easy to follow."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations_with_replacement, product
from random import Random
from string import ascii_lowercase, ascii_uppercase, digits, punctuation
from typing import Any, TypeAlias

from huffman_lib.checking.definitions import Args
from huffman_lib.coding.huffman import huffman_code

# In an exercise, a symbol is a string and a weight is a count.
Code: TypeAlias = dict[str, str]
Counts: TypeAlias = dict[str, int]

SYMBOLS = ascii_uppercase + ascii_lowercase
# A symbol is one character, so an answer may join symbols into a string. Any character will do.
ANY_SYMBOLS = f" \né中{digits}{punctuation}{SYMBOLS}"


def lettered(values: Iterable[Any]) -> dict[str, Any]:
    """Name values A, B, C, ...

    >>> lettered([5, 2])
    {'A': 5, 'B': 2}
    """
    return dict(zip(SYMBOLS, values, strict=False))


def codes_of(*codes: str) -> list[dict[str, str]]:
    """Codes from their codewords.

    >>> codes_of("0 10")
    [{'A': '0', 'B': '10'}]
    """
    return [lettered(words.split()) for words in codes]


def shuffled(rng: Random, table: Mapping[str, Any]) -> dict[str, Any]:
    return dict(rng.sample(list(table.items()), len(table)))


def untidy(rng: Random, values: Iterable[Any], symbols: str = ANY_SYMBOLS) -> dict[str, Any]:
    """Some values in any order, under any of the symbols. Half the time, they are capitals."""
    listed = list(values)
    pool = ascii_uppercase if len(listed) <= 26 and rng.random() < 0.5 else symbols
    return shuffled(rng, dict(zip(rng.sample(pool, len(listed)), listed, strict=True)))


def every_symbol(size: int) -> Iterator[dict[str, int]]:
    """Tables of weights in which every symbol has a turn."""
    yield from ({"a": 1, "A": 2, " ": 4}, {"1": 2, "0": 1, "2": 2})
    for start in range(0, len(ANY_SYMBOLS), size):
        symbols = (ANY_SYMBOLS * 2)[start : start + size]
        yield {symbol: 1 + 7 * i % 23 for i, symbol in enumerate(symbols)}


def chain_code(depth: int, bits: str = "01") -> dict[str, str]:
    """The deepest full code.

    >>> chain_code(2)
    {'A': '0', 'B': '10', 'C': '11'}
    """
    return lettered([*(bits[1] * n + bits[0] for n in range(depth)), bits[1] * depth])


def thinned(rng: Random, code: Mapping[str, str], most: int = 3) -> dict[str, str]:
    """A code with up to so many of its codewords taken out, under any symbols."""
    words = list(code.values())
    return untidy(rng, rng.sample(words, max(1, len(words) - rng.randint(0, most))))


SIX = lettered([45, 16, 13, 12, 9, 5])
THIRTY_NINE = lettered([15, 7, 6, 6, 5])

# No two groups of these weigh the same, so no method meets a tie.
TIE_FREE = [
    (lettered(weights),)
    for weights in (
        [1409, 1013, 1801, 1217, 1621, 1103],
        [307, 5003, 101, 2203, 709, 1901, 433],
        [2011, 1777, 4001, 131, 997, 3301, 541, 2903, 1361],
        [9001, 211, 419, 3511, 3203, 157, 2801, 863],
        [5, 17, 301, 43, 1009, 111],
        [1511, 709, 613, 601, 503],
        [4001, 1801, 1709, 1613, 1499, 97, 211],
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
    for count in (4, 5):
        yield from ((lettered(w),) for w in combinations_with_replacement((5, 3, 2), count))
    yield from [({"B": 1, "A": 2, "C": 4},), (THIRTY_NINE,), (SIX,), *TIE_FREE]
    yield from ((weights,) for weights in every_symbol(30))
    # A heap that is slightly broken goes wrong on only a few orders of the same weights.
    yield from [
        (lettered([9, 1, 2, 10, 5]),),
        (lettered([62, 40, 22, 27, 41, 40, 19, 69, 32, 92, 21]),),
    ]
    for _ in range(4 * size):
        yield (untidy(rng, random_weights(rng, 16).values()),)
    for many in ([1] * 7, [1] * 30, range(1, 31), range(1000, 970, -1), [10**12, *range(5, 14)]):
        yield (lettered(many),)
    yield (lettered(10**12 + n for n in (7, 1, 4, 2, 9)),)
    yield (lettered(4**i for i in range(20)),)
    yield (lettered(2**i + i for i in reversed(range(30))),)
    yield (untidy(rng, (rng.randint(1, 1000) for _ in range(30))),)


def lone_symbol(_rng: Random, _size: int) -> list[Args]:
    return [({"A": 1},), ({"Z": 7},), ({" ": 2},)]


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


def any_code(rng: Random, longest: int) -> dict[str, str]:
    """A few different codewords, which need not be prefix-free."""
    words = {random_message(rng, "01", rng.randint(1, longest)) for _ in range(rng.randint(2, 5))}
    return untidy(rng, sorted(words))


def sized_weights(sizes: Sequence[int], symbols: str, rng: Random, size: int) -> Iterator[Args]:
    for n in sizes[: 3 if sizes[-1] < 20 else 1]:
        rising = range(1, n + 1)
        patterns = rising, rising[::-1], [1] * n, [3**i for i in rising], [9, *[1] * n, 9][:n]
        yield from ((lettered(weights),) for weights in patterns)
        yield (dict(reversed(lettered(rising).items())),)
    n = sizes[-1]
    yield from ((lettered(w),) for w in ([1] * n, [3**i for i in range(n)], range(n, 0, -1)))
    for _ in range(3 * size if sizes[-1] < 20 else size // 4):
        low, high = rng.choice([(1, 4), (1, 30), (1, 200), (10**9, 10**10)])
        yield (untidy(rng, (rng.randint(low, high) for _ in range(rng.choice(sizes))), symbols),)
