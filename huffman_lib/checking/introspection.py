"""Looking inside a learner's function: what its code says, and what it keeps between calls."""

import dis
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from types import CellType, CodeType, FunctionType
from typing import Any

from huffman_lib.checking.guarded_runs import is_learners

MOST_OBJECTS = 20_000

_CONTAINERS = (dict, list, set, deque)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _contents(container: Any) -> list[Any]:
    if isinstance(container, dict):
        return [part for item in container.items() for part in item]
    return list(container)


class Insides:
    """Everything of the learner's that a function can reach, and how it stood at first."""

    def __init__(self, function: Any) -> None:
        self._codes: list[CodeType] = []
        self._containers: list[tuple[str, Any, list[Any]]] = []
        self._variables: list[tuple[str, dict[str, Any] | CellType, Any]] = []
        self._caches: list[tuple[str, Any]] = []
        waiting, seen = [("", function)], set()
        for name, item in waiting:
            if id(item) not in seen and len(waiting) < 5 * MOST_OBJECTS:
                seen.add(id(item))
                with suppress(Exception):  # a learner's object may do anything when it is looked at
                    waiting += self._visit(name, item)

    def _visit(self, name: str, item: Any) -> list[tuple[str, Any]]:
        """Record an object. Returns those that it leads to, with the names that they go by."""
        if isinstance(item, FunctionType):
            return self._visit_function(item) if is_learners(item.__code__) else []
        if isinstance(item, _CONTAINERS) and len(item) < MOST_OBJECTS:
            self._containers.append((name, item, _contents(item)))
            return [(name, part) for part in _contents(item)]
        if isinstance(item, partial):
            return [(name, item.func)]
        if hasattr(item, "cache_clear"):
            self._caches.append((name, item))
            return [(name, item.__wrapped__)]
        if isinstance(item, type):
            return [(f"{name}.{part}", value) for part, value in vars(item).items()]
        if type(item).__module__ == "__main__":
            return [(name, type(item)), (name, vars(item))]
        return []

    def _visit_function(self, function: FunctionType) -> list[tuple[str, Any]]:
        code = function.__code__
        self._codes += _nested(code)
        used = dict.fromkeys(name for inner in _nested(code) for name in inner.co_names)
        outer = [(name, function.__globals__) for name in used if name in function.__globals__]
        variables = [(name, names, names[name]) for name, names in outer]
        cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
        closed = [(name, cell, cell.cell_contents) for name, cell in cells]
        self._variables += [*variables, *closed]
        arguments = reversed(code.co_varnames[: code.co_argcount])
        defaults = zip(arguments, reversed(function.__defaults__ or ()), strict=False)
        found = [(name, value) for name, _, value in (*variables, *closed)]
        attributes = function.__name__, vars(function)
        return [*found, *defaults, *(function.__kwdefaults__ or {}).items(), attributes]

    def words(self) -> str:
        """The code's names, constants and operators, in the order that Python works on them.

        >>> Insides(eval("lambda bits: max(bits // 8 + 1)")).words()
        'max bits 8 // 1 +'
        """
        steps = (step for code in self._codes for step in dis.get_instructions(code))
        wanted = (s for s in steps if s.opname.startswith(("LOAD_", "BINARY_OP", "IMPORT_")))
        said = (s.argrepr if s.opname == "BINARY_OP" else s.argval for s in wanted)
        return " ".join(str(word) for word in said if isinstance(word, str | int))[:100_000]

    def restore(self) -> list[str]:
        """Put everything back as it first was. Returns the names of what had changed."""
        changed = []
        for name, container, before in self._containers:
            if list(map(id, _contents(container))) != list(map(id, before)):
                changed.append(name)
                container.clear()
                if isinstance(container, dict):
                    for key, value in zip(before[::2], before[1::2], strict=True):
                        container[key] = value
                else:
                    (container.update if isinstance(container, set) else container.extend)(before)
        for name, place, value in self._variables:
            if isinstance(place, dict) and place.get(name) is not value:
                place[name] = value
                changed.append(name)
            elif isinstance(place, CellType) and place.cell_contents is not value:
                place.cell_contents = value
                changed.append(name)
        for name, cache in self._caches:
            changed += [name or "its cache"] * bool(cache.cache_info().currsize)
            cache.cache_clear()
        return list(dict.fromkeys(changed))
