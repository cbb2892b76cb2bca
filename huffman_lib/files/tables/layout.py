"""Where a grid's header is, and what its first rows show of each column."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from huffman_lib.files.tables import words
from huffman_lib.files.tables.grid import Grid, Row, meanings, usual_width, with_numbers

LATEST_HEADER = 20  # rows from the top


@dataclass
class Column:
    place: int
    heading: str
    cells: list[str]
    in_the_file: str  # "row", if the table ran across

    def __str__(self) -> str:
        return f"{self.in_the_file} {self.place + 1}" + f" ({self.heading!r})" * bool(self.heading)

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(bool(meanings(cell)) for cell in self.cells) >= len(self.cells)

    @property
    def is_counting(self) -> bool:
        """Is this 0, 1, 2, ... or 1, 2, 3, ...?"""
        bare = [cell.rstrip(".)") for cell in self.cells]
        return any(bare == [str(n) for n in range(first, first + len(bare))] for first in (0, 1))

    @property
    def numbers(self) -> list[float]:
        return [float(min(meanings(cell).values(), default=0)) for cell in self.cells]


@dataclass
class Layout:
    body: list[Row]  # those of the first rows that look like data
    header: Row | None
    headings: list[str]
    column_name: str

    @property
    def columns(self) -> list[Column]:
        rows = [row for row in self.body if not any(map(words.TOTAL.search, row.cells))]
        return [
            Column(place, heading, [row.cell(place) for row in rows or self.body], self.column_name)
            for place, heading in enumerate(self.headings)
        ]

    @property
    def filled(self) -> list[Column]:
        """The columns that have something in them."""
        found = [column for column in self.columns if any(column.cells)]
        return found if len(found) > 1 else self.columns


def _has_numbers_for_headings(row: Row, body: list[Row]) -> bool:
    """Such as pandas' ",0,1", or "letter,2023,2024"."""
    first, *rest = row.cells
    if not first:
        return bool(rest) and rest == [str(n) for n in range(len(rest))]
    if len(rest) > 1 and len(first) > 1 and all(map(words.YEAR.search, rest)):
        return not all(words.YEAR.search(other.cell(1)) for other in body)
    is_longest = all(len(other.cells[0]) < len(first) - 1 for other in body if other is not row)
    return len(rest) > 1 and bool(words.SYMBOL.search(first)) and is_longest


def _could_head(row: Row, bare: Layout) -> bool:
    """It has no number, and words above the columns of numbers."""
    above_numbers = (row.cell(column.place) for column in bare.columns if column.is_numeric)
    return not any(map(meanings, row.cells)) and all(
        map(words.is_wordy, filter(None, above_numbers))
    )


def _has_a_known_word(row: Row) -> bool:
    """A single letter in front is more likely a symbol than the `p` of probability."""
    return any(map(words.strength, row.cells[len(row.cells[0]) == 1 :]))


def _header(sample: list[Row], bare: Layout, is_aligned: bool) -> Row | None:
    """A row with a word that we know, even below a dated title; or else a wordy one on top."""
    width = len(bare.headings)
    widths = range(max(2, width - 1), width + 1 if is_aligned else sys.maxsize)
    first, last = (bare.body[0].line, bare.body[-1].line) if bare.body else (math.inf, math.inf)
    rows = [row for row in sample[:LATEST_HEADER] if len(row.cells) in widths and row.line <= last]
    wordy = [row for row in rows if _could_head(row, bare)]
    on_top = [row for row in rows if row.line <= first]
    known = [
        row
        for row in on_top
        if (_has_a_known_word(row) if row in wordy else _has_numbers_for_headings(row, bare.body))
    ]
    named = [row for row in wordy if len(row.cells[0]) != 1]
    lower = filter(_has_a_known_word, named)
    unknown = (
        r for r in named if r in on_top and len(r.cells) == width and r.cells[-1][:1].isalpha()
    )
    return next(chain(reversed(known), lower, unknown), None)


def layout_of(grid: Grid, names: Sequence[object]) -> Layout:
    """`names` are the columns that were asked for, which show where the header is."""
    sample = grid.sample()
    numbered = [row for row in with_numbers(sample) if row.cells[:-1] != ["", ""]]
    width = usual_width(numbered[1:] if len(numbered) > 2 else numbered)
    name = "row" if grid.line_name == "column" else "column"
    bare = Layout([row for row in numbered if len(row.cells) == width], None, [""] * width, name)
    named = (row for row in sample[:LATEST_HEADER] if any(name in row.cells for name in names))
    header = next(named, None) or _header(sample, bare, grid.is_aligned)
    if header is None:
        return bare
    below = [row for row in numbered if row.line > header.line]
    width = usual_width(below) if below else width
    layout = Layout([row for row in below if len(row.cells) == width], header, header.cells, name)
    if len(header.cells) == width - 1 and (grid.is_aligned or layout.columns[0].is_counting):
        layout.headings = ["", *header.cells]  # R and pandas give the first column no heading
    return layout
