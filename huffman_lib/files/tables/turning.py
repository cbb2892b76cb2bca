"""A table that runs across, as textbooks print them, turned to run down."""

from itertools import pairwise, zip_longest

from huffman_lib.files.tables import words
from huffman_lib.files.tables.grid import Grid, Row, meanings, with_numbers

MOST_ROWS = 12


def _is_a_header(cells: list[str]) -> bool:
    """Then these name columns, and are not symbols."""
    named = [cell for cell in cells if words.is_heading(cell)]
    return named == cells or any(len(cell) > 1 and words.strength(cell) > 1 for cell in named)


def _counts_up(cells: list[str]) -> bool:
    """As the values do above their counts, where R prints a table."""
    values = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 10]
    steps = [after - before for before, after in pairwise(values)]
    is_long_enough = len(steps) > 2 or steps == [1, 1]
    return len(values) == len(cells) and is_long_enough and min(steps) > 0


def _is_one_row_of_weights(top: Row, row: Row) -> bool:
    label, *cells = row.cells
    if not cells or not all(map(meanings, cells)):
        return False
    if all(map(meanings, top.cells[1:])):  # two rows of numbers, unless a label says otherwise
        is_a_label = len(label) > 1 or top.cells[0] in ("x", "X")
        return _counts_up(top.cells) or (
            len(cells) > 1 and is_a_label and words.strength(label) > 0
        )
    two_letters = all(len(cell) == 1 and not cell.isdigit() for cell in top.cells)
    return len(cells) > 1 or (two_letters and bool(meanings(label)))


def _runs_across(top: Row, below: list[Row], weights: object) -> bool:
    label = below[0].cells[0]
    names_symbols = top.cells[0] in ("x", "X") or (words.SYMBOL.search(top.cells[0]) and label[1:])
    is_labelled = names_symbols and words.strength(label) > 1
    if _is_a_header(top.cells[1:]) and not (is_labelled and len(below) == 1 < len(top.cells) - 1):
        return False
    if len(below) == 1:
        return _is_one_row_of_weights(top, below[0])
    labels = [row.cells[0] for row in below]
    are_headings = all(map(words.is_heading, labels)) and max(map(len, labels)) > 1
    return len(top.cells) > 2 and (are_headings or weights in labels)


def turned(grid: Grid, weights: object) -> tuple[Grid, list[Row]] | None:
    """The table running down, and the rows left out; or None. `weights` may name a row."""
    sample = grid.sample()
    width = max((len(row.cells) for row in with_numbers(sample)), default=0)
    rows = [row for row in sample if len(row.cells) >= max(2, width - 1)]
    if not 2 <= len(rows) <= MOST_ROWS or not _runs_across(rows[0], rows[1:], weights):
        return None
    top, *below = rows
    cells = [[""] * (width - len(top.cells)) + top.cells, *(row.cells for row in below)]
    down = [Row(n, list(column)) for n, column in enumerate(zip_longest(*cells, fillvalue=""), 1)]
    corner, label, *_ = down[0].cells
    if len(below) == 1 and not (corner and meanings(label)):  # whatever the labels say
        down[0] = Row(1, ["symbol", "weight"])
    return Grid(lambda: iter(down), line_name="column"), [row for row in sample if row not in rows]
