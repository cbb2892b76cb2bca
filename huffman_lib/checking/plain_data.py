"""Plain data: the only kind that is judged, so an object cannot talk its way past a judge."""

import dis
import numbers
from collections import deque
from collections.abc import Iterator, Mapping, MappingView
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from types import FunctionType
from typing import Any

LARGEST, DEEPEST = 100_000, 60


@dataclass(frozen=True, eq=False, repr=False)
class Opaque:
    """Stands for a value that is not plain data. It equals nothing but itself."""

    kind: str

    def __repr__(self) -> str:
        return f"<{self.kind}>"

    def __bool__(self) -> bool:
        return False


def _unwrapped(item: Any) -> Any:
    """What a value from one of the course's own libraries holds."""
    library, kind = type(item).__module__.partition(".")[0], type(item).__name__
    if library == "pandas" and kind == "DataFrame" and 1 in item.shape:
        return _unwrapped(item.squeeze())
    if library == "pandas" and kind == "Series":
        return item.tolist() if list(item.index) == list(range(len(item))) else item.to_dict()
    if library == "bitarray":
        return item.to01()
    return item.tolist() if library == "numpy" and hasattr(item, "tolist") else item


def plain(value: Any) -> Any:
    """A copy made of None, ..., numbers, str, bytes, lists, tuples, sets and dicts alone.

    >>> from collections import Counter
    >>> plain([Counter("aa"), reversed("ab"), object()])
    [{'a': 2}, ['b', 'a'], <object>]
    """
    budget = LARGEST

    def copy(item: Any, depth: int) -> Any:
        nonlocal budget
        budget -= 1
        if budget < 0 or depth > DEEPEST:
            raise OverflowError
        item = _unwrapped(item)
        if item is None or item is ... or type(item) is bool:
            return item
        if isinstance(item, str | bytes | bytearray):
            budget -= len(item) // 10
            return "".join(str.__iter__(item)) if isinstance(item, str) else bytes(memoryview(item))
        if isinstance(item, numbers.Integral):
            budget -= 2 * LARGEST * (int(item).bit_length() > 10_000)
            return int(item)
        if isinstance(item, Fraction):
            return Fraction(copy(item.numerator, depth), copy(item.denominator, depth))
        if isinstance(item, numbers.Real | Decimal):
            return float(item)
        if isinstance(item, Mapping):
            return {copy(k, depth + 1): copy(v, depth + 1) for k, v in item.items()}
        if isinstance(
            item, list | tuple | set | frozenset | deque | range | Iterator | MappingView
        ):
            parts = [copy(part, depth + 1) for part in islice(item, LARGEST)]  # type: ignore[arg-type]
            if isinstance(item, set | frozenset):
                return frozenset(parts)
            return tuple(parts) if isinstance(item, tuple) else parts
        return Opaque(type(item).__name__)

    try:
        copied = copy(value, 0)
    except OverflowError:
        if budget >= 0 and not isinstance(value, list | tuple | Mapping):
            raise
        budget = -1
    return copied if budget >= 0 else Opaque(f"{type(value).__name__} too large to judge")


def is_blank(value: Any) -> bool:
    """Is this `...`, a container of nothing else, or a function whose body does nothing?"""
    if isinstance(value, FunctionType):
        idle = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE", "POP_TOP"}
        steps = list(dis.get_instructions(value))
        constants = [step.argval for step in steps if "CONST" in step.opname]
        unwritten = value.__code__.co_names == ("NotImplementedError",) and len(steps) < 8
        return unwritten or ({step.opname for step in steps} <= idle and is_blank(constants))
    if type(value) in (dict, list, tuple) and value:
        items = value.values() if isinstance(value, dict) else value
        return all(item is ... or item is None for item in items)
    return value is ... or value is None


def shown(value: Any, width: int = 300) -> str:
    """A value as the learner would type it, cut short if it is long."""
    text = repr(value).replace("Ellipsis", "...")
    if isinstance(value, frozenset):
        text = "{" + ", ".join(sorted(map(repr, value))) + "}"
    return text if len(text) <= width else text[:width] + " …"
