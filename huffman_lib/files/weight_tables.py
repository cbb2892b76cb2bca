"""Reading a two-column table of symbols and weights, as people really save it."""

import csv
import math
import re
import warnings
from itertools import pairwise
from typing import NamedTuple

from huffman_lib.coding.weights import Weight
from huffman_lib.files.loading import MEGABYTE, Source, source_name
from huffman_lib.files.numerals import readings
from huffman_lib.files.text import load_text

TABLE_LIMIT = 10 * MEGABYTE
DELIMITERS = "\t;,"  # in this order, since "A;0,5" also has two cells if cut at its comma

_HEADING = re.compile(
    r"count|weight|fr[eé]|prob|percent|share|occur|anzahl|häufig|nombre|value|^[pnfw%#]$|^p\(", re.I
)
_SYMBOL_HEADING = re.compile(r"(symbol|letter|char|character|word|byte)s?", re.I)
_NO_VALUE = re.compile(r"#?n/?a|nan|null|none|[-+]?inf(inity)?|#.*[!?]|[-–—?]+", re.I)


class _Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def symbol(self) -> str:
        return self.cells[0]

    @property
    def weight(self) -> str:
        return self.cells[1].strip() if len(self.cells) > 1 else ""


def _rows(lines: list[str], delimiter: str) -> list[_Row]:
    """The rows that are not empty, without the empty columns around them."""
    # People type a quotation mark as a symbol without quoting it.
    bare_quote = re.compile(f'^"(?={delimiter}[^"]*$)')
    padded_quote = re.compile(f'(^|{delimiter}) +(?="[^"]*" *({delimiter}|$))')
    tidy = [
        padded_quote.sub(r"\1", line if above == '"' else bare_quote.sub('""""', line)) + "\n"
        for above, line in pairwise(["", *lines])  # a quoted line end starts on the line above
    ]
    reader, rows, start = csv.reader(tidy, delimiter=delimiter), [], 0
    try:
        for cells in reader:
            while len(cells) > 1 and not cells[-1].strip():
                cells.pop()
            if cells and cells[0].strip() and not tidy[start].startswith('"'):
                cells[0] = cells[0].strip()
            if "".join(cells).strip() or (cells == [" "] and delimiter in lines[start]):
                rows.append(_Row(start + 1, cells))
            start = reader.line_num
    except csv.Error:
        rows.append(_Row(start + 1, [lines[start]]))  # a quote that never closes
    while any(len(row.cells) > 2 for row in rows[1:]) and not any(row.symbol for row in rows):
        rows = [_Row(line, cells[1:]) for line, cells in rows]
    # And they type the delimiter as a symbol without quoting it.
    return [
        _Row(row.line, [delimiter, row.cells[2]]) if row.cells[:-1] == ["", ""] else row
        for row in rows
    ]


def _is_data(row: _Row) -> bool:
    return len(row.cells) == 2 and bool(readings(row.weight))


def _header(rows: list[_Row]) -> int | None:
    """The header's position. One with no word that we know must come before all data."""
    known, unknown, data_above = [], [], False
    for i, row in enumerate(rows[:10]):
        wordy = len(row.cells) == 2 and not re.search(r"^\W*\d|\d$", row.weight)
        if wordy and not _NO_VALUE.fullmatch(row.weight):
            if _HEADING.search(row.weight) and (len(row.symbol) > 1 or not data_above):
                known.append(i)
            elif row.weight[0].isalpha() and len(row.symbol) != 1 and not data_above:
                unknown.append(i)
        data_above |= _is_data(row)
    return next(iter(known[::-1] + unknown), None)


def _body(rows: list[_Row]) -> list[_Row]:
    """Drop the title and the header, but never a first row that merely lacks its weight."""
    if (at := _header(rows)) is not None:
        if _HEADING.search(rows[at].symbol) and _SYMBOL_HEADING.fullmatch(rows[at].weight):
            return [_Row(line, cells[::-1]) for line, cells in rows[at + 1 :]]
        return rows[at + 1 :]
    symbols = [row.symbol for row in rows[1:] if _is_data(row)]
    longest = max(map(len, symbols), default=0)
    while len(rows) > 1 and symbols:
        first = rows[0].symbol
        phrase = " " in first.strip() and not any(" " in s.strip() for s in symbols)
        set_apart = not _is_data(rows[0]) or rows[1].line > rows[0].line + 1
        if not (set_apart and (phrase or len(first) > longest + 4)):
            break
        rows = rows[1:]
    return rows


def _weight(row: _Row, decimals: set[str]) -> Weight:
    if len(row.cells) > 2:
        raise ValueError(
            f"it has {len(row.cells)} cells, not a symbol and a weight; "
            "a cell that holds the delimiter needs quotes"
        )
    if not row.symbol:
        raise ValueError('the symbol is missing; write a space as " "')
    if not row.weight:
        raise ValueError(f"the weight of {row.symbol[:40]!r} is missing")
    found = readings(row.weight)
    if not found:
        order = "; the symbol comes first" if readings(row.symbol) else ""
        raise ValueError(
            f"the weight of {row.symbol[:40]!r} is {row.weight[:40]!r}, not a number{order}"
        )
    if min(found.values()) < 0:
        raise ValueError(f"the weight of {row.symbol!r} is negative ({row.weight})")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if len(decimals) != 1:
        raise ValueError(
            f"{row.weight!r} is ambiguous: it could be {found['.']} or {found[',']}; "
            "remove the thousands separators, or give the decimal sign"
        )
    return found[min(decimals)]


def read_weights(
    path: Source, encoding: str | None = None, decimal: str | None = None
) -> dict[str, Weight]:
    """Weights from a file of up to 10 MB with a symbol and a weight on each line.

    `decimal`, "." or ",", settles numbers such as 1,234 when nothing else in the file does.
    A ValueError names any line that cannot be read.

    >>> read_weights(b"Letter;Share\\nNA;0,5\\n01;25%\\n ;1/4\\n")
    {'NA': 0.5, '01': 0.25, ' ': Fraction(1, 4)}
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f'the decimal sign is "." or ",", not {decimal!r}')
    name, lines = source_name(path), load_text(path, encoding, TABLE_LIMIT).split("\n")
    if re.fullmatch(f'"?sep=[{DELIMITERS}]"?', lines[0]):  # Excel's own hint
        lines[0] = ""

    def fit(delimiter: str) -> tuple[bool, int]:
        """How many rows with a digit it splits; failing that, how many rows it stands in."""
        sample = _rows(lines[:500], delimiter)
        numbered = [row for row in sample if re.search(r"\d", lines[row.line - 1])]
        split = sum(len(row.cells) > 1 for row in numbered)
        return split > 0, split or sum(delimiter in lines[row.line - 1] for row in sample)

    delimiter = max(DELIMITERS, key=fit)
    rows = _rows(lines, delimiter)
    if rows and not any(fit(delimiter)):
        raise ValueError(
            f"{name}, line {rows[0].line}: no comma, semicolon or tab follows the symbol"
        )
    if not (rows := _body(rows)):
        raise ValueError(f"{name} has no rows of a symbol and a weight")

    # A number such as 0,5 shows the file's decimal sign. Failing that, commas between
    # cells mean decimal points.
    decimals = {min(found) for row in rows if len(found := readings(row.weight)) == 1}
    decimals = {decimal} if decimal else decimals or ({"."} if delimiter == "," else set())
    weights: dict[str, Weight] = {}
    seen: dict[str, int] = {}
    for row in rows:
        try:
            weights[row.symbol] = _weight(row, decimals)
            if seen.setdefault(row.symbol, row.line) != row.line:
                raise ValueError(f"{row.symbol!r} is repeated from line {seen[row.symbol]}")
        except ValueError as error:
            raise ValueError(f"{name}, line {row.line}: {error}") from None

    *others, total = weights.values()
    last = rows[-1]
    if last.symbol.lower().rstrip(":") in ("total", "sum") and math.isclose(
        sum(others), total, rel_tol=0.005
    ):
        warnings.warn(f"{name}, line {last.line}: left out, as it totals the others", stacklevel=2)
        del weights[last.symbol]
    return weights
