"""A grid of cells, which is all that is left of a table's form once it has been read."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from huffman_lib.coding.weights import Weight
from huffman_lib.files.numerals import readings
from huffman_lib.files.tables import words

SAMPLE_ROWS = 500  # a table's form and layout are decided on these; the rest are only read


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    rows: Callable[[], Iterator[Row]]  # each call starts again, so no large table is held whole
    delimiter: str = ""
    is_aligned: bool = False  # then a missing cell would shift those after it
    line_name: str = "line"

    def sample(self) -> list[Row]:
        return list(islice(self.rows(), SAMPLE_ROWS))


class Stored(str):
    """A cell that its file stores as a number, so that no locale comes into it."""


class Padded(str):
    """A cell that had a space in front of it, as the words after a comma in a sentence do."""


def as_cell(value: object) -> str:
    if type(value) in (int, float):
        return Stored(value)
    return "" if value is None else str(value)


def meanings(cell: str) -> dict[str, Weight]:
    """The numbers that a cell could be, by decimal sign."""
    found = readings(cell) or readings(words.FOOTNOTE_MARK.sub("", cell))
    return dict.fromkeys(".,", found["."]) if isinstance(cell, Stored) and "." in found else found


def grid_of(rows: Iterable[Sequence[object]], line_name: str, first: int = 1) -> Grid:
    listed = [Row(number, list(map(as_cell, cells))) for number, cells in enumerate(rows, first)]
    return Grid(lambda: iter(listed), line_name=line_name)


def with_numbers(rows: Iterable[Row]) -> list[Row]:
    """The rows that could be data: they have a number, and something beside it."""
    return [row for row in rows if len(row.cells) > 1 and any(map(meanings, row.cells))]


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest number of cells, and on a tie the least."""
    widths = Counter(len(row.cells) for row in rows)
    return min(widths, key=lambda width: (-widths[width], width), default=2)
