"""A verdict, as plain text and as HTML that suits light and dark themes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, TypeAlias

from huffman_lib.checking.slips import Slip
from huffman_lib.coding.codes import Code
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.labels import without_maths

RIGHT, WRONG, CALM = "#009E73", "#D55E00", "#8A949E"
_LITERAL = ("Input", "You gave", "Your code gave", "Your code raised")

Table: TypeAlias = Sequence[Sequence[str]]  # the first row holds the titles


def inline(text: str) -> str:
    """Escape text for a page, setting `quoted` parts as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", without_maths(escape(text)))


def typeset(text: str) -> str:
    """For the course's own sentences, which may also have powers and subscripts.

    >>> typeset("2^{m−ℓ_{i}}")
    '2<sup>m−ℓ<sub>i</sub></sup>'
    """
    lowered = re.sub(r"_\{([^{}]*)\}", r"<sub>\1</sub>", inline(text))
    return re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", lowered)


def row_html(name: str, text: str) -> str:
    return f"<code>{without_maths(escape(text))}</code>" if name in _LITERAL else inline(text)


def table_html(table: Table) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        sides = ["left", *["right"] * len(cells)]
        style = "padding:1px 10px;border-bottom:1px solid #8A949E55;text-align:"
        parts = (
            f'<{tag} style="{style}{side}">{escape(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=False)
        )
        return f'<tr style="background:none">{"".join(parts)}</tr>'

    body = row(table[0], "th") + "".join(row(cells, "td") for cells in table[1:])
    style = "margin:10px 0;width:auto;font-size:inherit;border-collapse:collapse"
    return f'<table style="{style}">{body}</table>'


def table_lines(table: Table) -> list[str]:
    """A table as plain text.

    >>> table_lines([("File", "Bytes"), ("a", "7")])
    ['  File  Bytes', '  a         7']
    """
    first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        "  ".join(["", name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in table
    ]


def panel(colour: str, parts: Iterable[str]) -> str:
    """A tinted box. The text keeps the theme's own colour."""
    red, green, blue = bytes.fromhex(colour[1:])
    return (
        '<div style="border-left:5px solid '
        f"{colour};background-color:rgba({red},{green},{blue},0.1);"
        f'padding:8px 14px;max-width:880px;line-height:1.5">{"".join(parts)}</div>'
    )


@dataclass(frozen=True, repr=False)
class Verdict:
    """`passed` says whether the answer is right, and `credit` how much of it, from 0 to 1."""

    exercise: str
    credit: float
    headline: str
    details: tuple[tuple[str, str], ...] = ()
    slip: Slip | None = None
    trees: tuple[Code, Weights] | None = None
    attempted: bool = True
    footer: str = ""
    doubt: str = ""  # for the teacher, when a human should look at the mark
    tables: Sequence[Table] = ()
    sizes: Mapping[str, Mapping[str, int]] = field(
        default_factory=dict, hash=False
    )  # by method, then by file

    @property
    def passed(self) -> bool:
        return self.credit == 1

    def __bool__(self) -> bool:
        return self.passed

    def rows(self) -> list[tuple[str, str]]:
        slip = [self.slip.row()] if self.slip and self.slip.row() not in self.details else []
        return [*self.details, *slip]

    def _title(self) -> str:
        unfinished = "◐" if self.tables else "✗" if self.attempted else "○"
        return f"{'✓' if self.passed else unfinished} {self.headline}"

    def __repr__(self) -> str:
        tables = (line for table in self.tables for line in table_lines(table))
        rows = (f"  {name}: {text}" for name, text in self.rows())
        lines = [self._title(), *tables, *rows, self.footer]
        return "\n".join(filter(None, lines))

    def html(self, picture: bool = True) -> str:
        parts = [f"<div><b>{inline(self._title())}</b></div>", *map(table_html, self.tables)]
        for name, text in self.rows():
            body = row_html(name, text)
            parts.append(f'<div style="margin-top:4px"><b>{escape(name)}:</b> {body}</div>')
        if self.trees and picture:
            from huffman_lib.views.trees import compare_codes  # slow to import, and seldom needed

            code, weights = self.trees
            both = compare_codes({"Your tree": code, "A best tree": huffman_code(weights)}, weights)
            parts.append(f'<div style="margin-top:8px">{both.img()}</div>')
        if self.footer:
            parts.append(f'<div style="margin-top:4px">{inline(self.footer)}</div>')
        return panel(RIGHT if self.passed else WRONG if self.attempted else CALM, parts)

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return {"text/html": self.html(), "text/plain": repr(self)}


def untouched(exercise: str) -> Verdict:
    return Verdict(exercise, 0, "Not attempted yet.", attempted=False)


def refused(exercise: str, why: str) -> Verdict:
    return Verdict(exercise, 0, "Not right yet.", (("Why", why),))
