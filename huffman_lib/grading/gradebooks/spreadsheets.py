"""Reading a table as a spreadsheet saves it in any locale, and writing one that stays text."""

import csv
import io
import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from huffman_lib.files.loading import MEGABYTE, load
from huffman_lib.files.text import CODE_PAGES, Decoded, decode_text

LIMIT = 20 * MEGABYTE
UTF8_MARK = "\ufeff"  # tells Excel that a file is UTF-8


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int | None) -> str:
        return self.cells[column].strip() if column is not None and column < len(self.cells) else ""


class Table(NamedTuple):
    rows: list[Row]  # without the empty ones
    delimiter: str
    source: Decoded


def words(text: str) -> list[str]:
    """The words of a name or a header, without case, accents or apostrophes.

    >>> words("O'Brien, Zoë_2")
    ['obrien', 'zoe', '2']
    """
    letters = unicodedata.normalize("NFKD", re.sub("['’`]", "", text).casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def number(cell: str) -> float | None:
    """Points, which are too few to need a sign for thousands.

    >>> number("7,5"), number(" 7.50"), number("-1"), number("7/10"), number("")
    (7.5, 7.5, -1.0, None, None)
    """
    text = re.sub("[,٫]", ".", cell.strip())
    return float(text) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)", text) else None


def _decoded(path: Path, expected: Collection[str]) -> Decoded:
    data = load(path, LIMIT)
    found = decode_text(data, path.name)
    if found is None:
        raise ValueError(f"{path.name} is not a text table; save it as CSV")
    if not found.guessed:
        return found
    unusual = [name for name in expected if not name.isascii()]
    readings = [found]
    for page in ("cp1252", *CODE_PAGES, "cp850"):
        with suppress(ValueError):
            readings.append((decode_text(data, path.name, page) or found)._replace(guessed=True))
    best = max(readings, key=lambda reading: sum(name in reading.text for name in unusual))
    if not any(name in best.text for name in unusual):
        guess = f"{path.name} is read as {best.encoding}; if letters look wrong, save it as UTF-8"
        warnings.warn(guess, UnicodeWarning, stacklevel=1)
    return best


def _rows(text: str, delimiter: str, strict: bool = False) -> list[Row]:
    csv.field_size_limit(LIMIT)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    rows, line = [], 1
    try:
        for cells in reader:
            rows += [Row(line, cells)] * bool("".join(cells).strip())
            line = reader.line_num + 1
    except csv.Error:
        raise ValueError(f"line {line}: its quotation marks do not pair up") from None
    return rows


def _fitness(text: str, delimiter: str) -> tuple[int, int, int]:
    """The right delimiter divides the most rows, and divides them most alike."""
    widths = Counter(len(row.cells) for row in _rows(text, delimiter) if len(row.cells) > 1)
    width, count = max(widths.items(), key=lambda item: item[::-1], default=(0, 0))
    return widths.total(), count, width


def read_table(path: Path, expected: Collection[str] = ()) -> Table:
    """The `expected` names settle the encoding of a file that does not state it."""
    source = _decoded(path, expected)
    stated = re.match(r'"?sep=(.)"?[,;\t]*(?=\n)', source.text, re.I)
    text = source.text[stated.end() :] if stated else source.text
    try:
        delimiter = stated[1] if stated else max(",;\t", key=lambda mark: _fitness(text, mark))
        return Table(_rows(text, delimiter, strict=True), delimiter, source)
    except ValueError as error:
        raise ValueError(f"{path.name}, {error}") from None


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return "'" + cell if re.match(r"\s*[=+@]|\s*-.|[\t\r]", cell, re.S) else cell


def to_csv(rows: Iterable[Iterable[str]], delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()
