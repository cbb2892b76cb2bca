"""Plain data as one line of JSON. Unlike a pickle, reading it can run no code."""

import json
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from huffman_lib.checking.plain_data import Opaque

LONGEST_LINE = 8_000_000

_BUILD: dict[str, Callable[[list[Any]], Any]] = {
    "list": list,
    "tuple": tuple,
    "set": frozenset,
    "dict": dict,
    "fraction": lambda parts: Fraction(int(parts[0]), int(parts[1])),
    "bytes": lambda parts: bytes.fromhex(parts[0]),
    "ellipsis": lambda _: ...,
    "opaque": lambda parts: Opaque(str(parts[0])[:80]),
}


def _tagged(value: Any) -> Any:
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, dict):
        return ["dict", *map(_tagged, value.items())]
    if isinstance(value, list | tuple | set | frozenset):
        kind = "list" if isinstance(value, list) else "tuple" if isinstance(value, tuple) else "set"
        return [kind, *map(_tagged, value)]
    if isinstance(value, Fraction):
        return ["fraction", value.numerator, value.denominator]
    if isinstance(value, bytes):
        return ["bytes", value.hex()]
    if value is ...:
        return ["ellipsis"]
    if isinstance(value, Opaque):
        return ["opaque", value.kind]
    raise TypeError(f"only plain data can pass to a student's function, not {type(value).__name__}")


def _untagged(value: Any) -> Any:
    if isinstance(value, dict):
        raise ValueError("an untagged object")
    return _BUILD[value[0]](list(map(_untagged, value[1:]))) if isinstance(value, list) else value


def dumps(value: Any) -> bytes:
    return json.dumps(_tagged(value)).encode() + b"\n"


def loads(line: bytes) -> Any:
    """ValueError if the line is not what `dumps` writes.

    >>> loads(dumps({1: (b"a", Fraction(1, 3)), "x": [...]}))
    {1: (b'a', Fraction(1, 3)), 'x': [Ellipsis]}
    """
    try:
        return _untagged(json.loads(line))
    except (LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise ValueError(f"not plain data: {error}") from None
