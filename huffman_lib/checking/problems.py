"""A by-hand problem with its own numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from huffman_lib.checking.verdict import CALM, inline, panel


@dataclass(frozen=True, repr=False)
class Problem:
    """Shows its statement. `given` holds the same numbers as Python values, by name."""

    name: str
    given: Mapping[str, Any]
    statement: str

    def __repr__(self) -> str:
        return self.statement

    def _repr_html_(self) -> str:
        return panel(CALM, (f"<div>{inline(line)}</div>" for line in self.statement.splitlines()))


def same_id(student_id: object) -> str:
    """An id without the differences that typing makes.

    >>> same_id(" AB123 "), same_id(123), same_id(...)
    ('ab123', '123', '')
    """
    return "" if student_id in (None, ...) else str(student_id).strip().casefold()
