"""From an input that goes wrong to a smaller one that still does."""

from collections.abc import Callable, Iterator
from typing import Any

from huffman_lib.checking.definitions import Args

MOST_TRIES = 250


def smaller(value: Any) -> Iterator[Any]:
    """Simpler values of the same type, the boldest first.

    >>> list(smaller(10)), list(smaller("abc"))
    ([0, 1, 5, 9], ['bc', 'ac', 'ab'])
    """
    if isinstance(value, int) and value > 0:
        yield from sorted({0, 1, value // 2, value - 1} - {value})
    elif isinstance(value, dict):
        for key in value:
            yield {other: item for other, item in value.items() if other != key}
        if all(isinstance(item, int) for item in value.values()):
            yield {key: (item + 1) // 2 for key, item in value.items()}
        for key, item in value.items():
            yield from (value | {key: less} for less in smaller(item))
    elif isinstance(value, str | bytes | list):
        sizes = {len(value) // 2, len(value) // 4, 8, 4, 3, 2, 1} - {0}
        for size in sorted((s for s in sizes if s <= max(1, len(value) // 2)), reverse=True):
            for start in range(0, len(value), size):
                yield value[:start] + value[start + size :]  # type: ignore[operator]
        if isinstance(value, list):
            for i, item in enumerate(value):
                yield from ([*value[:i], less, *value[i + 1 :]] for less in smaller(item))


def shrink(args: Args, allowed: Callable[..., object], fails: Callable[[Args], bool]) -> Args:
    """Keep taking the first allowed simplification that still fails.

    >>> shrink(([3, 9, 40],), bool, lambda args: max(args[0]) > 7)
    ([8],)
    """
    seen = {repr(args)}
    tries = 0
    improved = True
    while improved:
        improved = False
        candidates = (
            (*args[:i], less, *args[i + 1 :]) for i, arg in enumerate(args) for less in smaller(arg)
        )
        for candidate in candidates:
            if repr(candidate) in seen or not allowed(*candidate):
                continue
            seen.add(repr(candidate))
            if (tries := tries + 1) > MOST_TRIES:
                return args
            if fails(candidate):
                args, improved = candidate, True
                break
    return args
