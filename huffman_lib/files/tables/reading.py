"""`read_weights`: from a file to a grid, and from the grid's rows to weights."""

import re
import warnings
from collections import deque
from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from huffman_lib.coding.weights import Weight
from huffman_lib.files.loading import MEGABYTE, Source, load, source_name
from huffman_lib.files.tables import words
from huffman_lib.files.tables.choosing import Choice, choose
from huffman_lib.files.tables.data_forms import OLD_OFFICE, ZIP, data_grid, workbook_grids
from huffman_lib.files.tables.edges import HEADER, Edges
from huffman_lib.files.tables.folding import unfolded
from huffman_lib.files.tables.grid import SAMPLE_ROWS, Grid, Row, meanings, with_numbers
from huffman_lib.files.tables.layout import Column, layout_of
from huffman_lib.files.tables.summaries import summaries
from huffman_lib.files.tables.text_forms import text_grid
from huffman_lib.files.tables.turning import turned
from huffman_lib.files.text import text_in

TABLE_LIMIT = 10 * MEGABYTE
MOST_NOTE_LINES = 20  # above the table, and below it


class Wishes(NamedTuple):
    decimal: str | None = None
    symbols: Choice = None
    weights: Choice = None


class Reading:
    """One grid, read. `notes` say what was chosen or left out."""

    def __init__(self, grid: Grid, wishes: Wishes) -> None:
        self.notes: list[str] = []
        self.weights: dict[str, Weight] = {}
        self.grid, self.wishes = grid, wishes
        self._straighten()
        self.layout = layout_of(self.grid, self.wishes[1:])
        symbols, weights = choose(self.layout, self.wishes.symbols, self.wishes.weights)
        self.symbol, self.weight = symbols.place, weights.place
        self.width = len(self.layout.headings)
        self.edges = Edges(self.layout.body, self.symbol, self.weight, self.width)
        self.signs: set[str] = set()  # the decimal signs that the numbers have shown
        self.unsure: list[Row] = []  # those whose number waits on that
        self.odd: dict[str, Row] = {}  # those that may not be data, by symbol
        self._note_the_columns(symbols, weights)
        self._read()

    def _straighten(self) -> None:
        """Make the grid one table that runs down the page."""
        is_numbered = str(self.wishes.symbols).isdecimal()
        if not is_numbered and (straight := unfolded(self.grid)):
            self.notes.append("its blocks are read as one table")
            self.grid = straight
        if across := turned(self.grid, self.wishes.weights):
            for row in across[1]:
                self._leave_out(row, "as it is not part of the table")
            self.grid = across[0]
            if len(self.grid.sample()[0].cells) == 2:  # there is nothing to choose
                self.wishes = Wishes(self.wishes.decimal)

    def _where(self, row: Row) -> str:
        return f"{self.grid.line_name} {row.line}"

    def _leave_out(self, row: Row, why: str) -> None:
        text = " ".join(filter(None, row.cells))[:50]
        self.notes.append(f"{self._where(row)} ({text!r}) is left out, {why}")

    def _note_the_columns(self, symbols: Column, weights: Column) -> None:
        was_open = len(self.layout.filled) > 2 and None in self.wishes[1:]
        was_guessed = self.weight < self.symbol and self.wishes[1:] == (None, None)
        if was_open or (was_guessed and not self.layout.header):
            self.notes.append(
                f"the symbols are taken from {symbols} and the weights from {weights}; "
                "symbols= and weights= choose others"
            )

    def _rows(self) -> Iterator[Row]:
        """All below the header. People type the delimiter as a symbol without quoting it."""
        header, rows = self.layout.header, self.grid.rows()
        for row in dropwhile(lambda row: header is not None and row.line <= header.line, rows):
            if (
                self.width == 2
                and self.grid.delimiter
                and len(row.cells) == 3
                and not any(row.cells[:2])
            ):
                row.cells[:2] = [self.grid.delimiter]
            yield row

    def _trimmed(self, rows: list[Row]) -> list[Row]:
        """Without the prose at their start."""
        while len(rows) > 1:
            is_set_apart = abs(rows[1].line - rows[0].line) > 1 and rows[0].line < rows[1].line
            is_set_apart &= len(rows) < 3 or rows[2].line == rows[1].line + 1
            if not self.edges.is_prose(rows[0], is_set_apart, self.grid.is_aligned):
                break
            self._leave_out(rows.pop(0), "as it is not part of the table")
        return rows

    def _data(self) -> Iterator[Row]:
        rows = self._rows()
        top = list(islice(rows, MOST_NOTE_LINES))
        if header := self.layout.header:
            for row in self.grid.sample():
                if row.line < header.line:
                    self._leave_out(row, "as it is above the header")
            if not any(map(words.is_heading, header.cells)) and header.cells[0]:
                self.notes.append(f"{self._where(header)} is taken for the header")
        else:
            top = self._trimmed(top)
        bottom: deque[Row] = deque()
        for row in chain(top, rows):
            bottom.append(row)
            if len(bottom) > MOST_NOTE_LINES:
                yield bottom.popleft()
        yield from reversed(self._trimmed(list(reversed(bottom))))

    def _number(self, row: Row) -> Weight:
        symbol, cell = row.cell(self.symbol)[:40], row.cell(self.weight)
        is_shifted = self.grid.is_aligned and len(row.cells) != self.width > 2
        if len(row.cells) > self.width or is_shifted:
            advice = "; a cell that holds the delimiter needs quotes" * bool(self.grid.delimiter)
            raise ValueError(f"it has {len(row.cells)} cells, not {self.width}{advice}")
        if cell.isdecimal() and len(cell) < 100:
            return int(cell)
        if not cell.strip():
            or_a_space = ', or else its symbol: write a space as " "' * bool(meanings(symbol))
            advice = or_a_space or "; fill it in, or delete the row"
            raise ValueError(f"the weight of {symbol!r} is missing{advice}")
        if not (found := meanings(cell)):
            raise ValueError(f"the weight of {symbol!r} is {cell[:40]!r}, not a number")
        if min(found.values()) < 0:
            raise ValueError(f"the weight of {symbol!r} is negative ({cell})")
        if len(found) == 1:
            self.signs.update(found)
        elif found["."] != found[","]:
            self.unsure.append(row)
        return next(iter(found.values()))

    def _add(self, row: Row) -> None:
        symbol = row.cell(self.symbol)
        try:
            weight = self._number(row)
            if symbol in self.weights:
                first = next(r for r in self._rows() if r.cell(self.symbol) == symbol)
                raise ValueError(f"{symbol!r} is repeated from {self._where(first)}")
        except ValueError as error:
            raise ValueError(f"{self._where(row)}: {error}") from None
        self.weights[str(symbol)] = weight

    def _decimal_signs(self) -> set[str]:
        """A number such as 0,5 shows it. Failing that, commas between cells mean decimal points."""
        if self.wishes.decimal or self.signs:
            return {self.wishes.decimal} if self.wishes.decimal else self.signs
        others = (column for column in self.layout.columns if column.place != self.symbol)
        beside = (meanings(cell) for column in others for cell in column.cells)
        shown = {min(found) for found in beside if len(found) == 1}
        if shown or self.grid.delimiter != ",":
            return shown
        cells = [row.cell(self.weight) for row in self.unsure]
        if cells and "." in cells[0] and len(cells) < len(self.weights):
            self.notes.append(
                f'{cells[0]!r} is read with a decimal point; decimal="," changes that'
            )
        return {"."}

    def _settle_the_decimal_sign(self) -> None:
        signs = self._decimal_signs()
        for row in self.unsure:
            found = meanings(cell := row.cell(self.weight))
            if len(signs) != 1:
                raise ValueError(
                    f"{self._where(row)}: {cell!r} is ambiguous: it could be {found['.']} or "
                    f'{found[","]}; give decimal="." for the first, or decimal=","'
                )
            self.weights[row.cell(self.symbol)] = found[min(signs)]

    def _drop(self, row: Row) -> None:
        self._leave_out(row, "as it sums up other rows")
        del self.weights[row.cell(self.symbol)]

    def _judge_an_end(self, row: Row, is_last: bool) -> None:
        """The first and the last row read as data, but may be a total or a title all the same."""
        symbol = row.cell(self.symbol)
        others = [weight for name, weight in self.weights.items() if name != symbol]
        may_be_total = is_last or words.TOTAL.search(symbol)
        doubt = self.edges.doubt(row) if is_last or not self.layout.header else ""
        if may_be_total and self.edges.is_total(row, self.weights[symbol], others):
            self._drop(row)
        elif doubt and self.wishes.symbols is None:
            remedy = f"give symbols={symbol!r}" if doubt == HEADER else "delete it"
            raise ValueError(
                f"{self._where(row)} could be the symbol {symbol[:40]!r}, or {doubt}; "
                f"for the first give symbols={self.symbol + 1}, and for the second {remedy}"
            )
        elif doubt or self.edges.stands_out(row) or self.edges.may_head_a_year(row):
            self.odd[symbol] = row

    def _keep_only_symbols(self, first: Row, last: Row) -> None:
        for symbol in list(summaries(self.weights, self.odd)) if self.odd else []:
            self._drop(self.odd[symbol])
        for row in [last] + [first] * (first is not last):
            if row.cell(self.symbol) in self.weights:
                self._judge_an_end(row, is_last=row is last)
        for symbol in [symbol for symbol in self.odd if symbol in self.weights][:MOST_NOTE_LINES]:
            self.notes.append(
                f"{self._where(self.odd[symbol])}: {symbol[:40]!r} is taken for a symbol"
            )

    def _read(self) -> None:
        first = last = unnamed = None
        for last in self._data():
            self._add(last)
            first = first or last
            if len(self.odd) < SAMPLE_ROWS and self.edges.is_named_as_a_summary(last):
                self.odd[last.cell(self.symbol)] = last
            unnamed = unnamed if last.cell(self.symbol) else last
        if not (first and last) or (first is last and self.width > 3 and not self.layout.header):
            raise ValueError("it has no rows of a symbol and a weight")
        self._settle_the_decimal_sign()
        self._keep_only_symbols(first, last)
        if unnamed and "" in self.weights:
            raise ValueError(f'{self._where(unnamed)}: the symbol is missing; write a space as " "')


def _from_workbook(data: bytes, wishes: Wishes) -> Reading:
    sheets = {
        name: grid for name, grid in workbook_grids(data).items() if with_numbers(grid.sample())
    }
    if not sheets:
        raise ValueError("no sheet has numbers; if they are formulas, open it and save it again")
    first, *others = sheets
    reading = Reading(sheets[first], wishes)
    if others:
        reading.notes.append(
            f"the sheet {first!r} is read, and not {' or '.join(map(repr, others[:5]))}; "
            "for another, save the workbook with that one open"
        )
    return reading


def read_table(data: bytes, name: str, encoding: str | None, wishes: Wishes) -> Reading:
    if wishes.decimal not in (None, ".", ","):
        raise ValueError(f'the decimal sign is "." or ",", not {wishes.decimal!r}')
    text = None if data.startswith((ZIP, OLD_OFFICE)) else text_in(data, name, encoding)
    try:
        if text is None:
            return _from_workbook(data, wishes)
        text = re.sub(r"(?m)^```\w*$", "", text)  # as pasted from a page or a chat
        return Reading(data_grid(text) or text_grid(text, wishes.decimal), wishes)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def read_weights(
    path: Source,
    encoding: str | None = None,
    decimal: str | None = None,
    symbols: str | int | None = None,
    weights: str | int | None = None,
) -> dict[str, Weight]:
    """Weights from a table of up to 10 MB: delimited, aligned, Markdown, LaTeX, JSON or .xlsx.

    `symbols` and `weights` choose columns, by name or by number from 1. `decimal`, "." or ",",
    settles numbers such as 1,234. A warning says what was chosen or left out, and a ValueError
    names any line that cannot be read, or can be read in two ways.

    >>> read_weights(b"Letter;Share\\nNA;0,5\\n01;25%\\n ;1/4\\n")
    {'NA': 0.5, '01': 0.25, ' ': Fraction(1, 4)}
    """
    name = source_name(path)
    reading = read_table(load(path, TABLE_LIMIT), name, encoding, Wishes(decimal, symbols, weights))
    for note in reading.notes:
        warnings.warn(f"{name}: {note}", stacklevel=2)
    return reading.weights
