"""Tables: as pandas DataFrames, and drawn into a picture."""

from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any

import pandas as pd

from huffman_lib.coding.codes import Code, check_codewords, codeword
from huffman_lib.coding.weights import Weights, positive_weights, probabilities
from huffman_lib.views.scene import Box, Canvas, text_width
from huffman_lib.views.labels import label, number, shorten, without_maths
from huffman_lib.views.style import GREY, INK, SMALL, Colour

ROW = 27  # the height of a drawn row

Marks = Mapping[tuple[int, Hashable], Colour]  # by (row position, column)


class Table(pd.DataFrame):
    """A DataFrame that shows its symbols as visible text, never as markup or maths."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def _shown(self) -> pd.DataFrame:
        shown = pd.DataFrame(self, copy=True)
        if "symbol" in shown:
            shown["symbol"] = [label(symbol) for symbol in shown["symbol"]]
        return shown

    def __repr__(self) -> str:
        return self._shown().to_string(index=self._has_index(), max_rows=100)

    def _has_index(self) -> bool:
        return "symbol" not in self or self.index.name is not None

    def _repr_html_(self) -> str:
        html = self._shown().to_html(index=self._has_index(), max_rows=100, border=0)
        return without_maths(html)


def code_table(code: Code, weights: Weights) -> pd.DataFrame:
    """One row a symbol: its weight, probability, codeword, length, and bits (weight × length).

    >>> code_table({"A": "0", "B": "10"}, {"A": 3, "B": 1})
    symbol  weight  probability codeword  length  bits
         A       3         0.75        0       1     3
         B       1         0.25       10       2     2
    """
    check_codewords(code)
    kept, shares = positive_weights(weights), probabilities(weights)
    words = {symbol: codeword(code, symbol) for symbol in kept} | dict(code)
    return Table(
        {
            "symbol": pd.Series(list(words), dtype=object),
            "weight": [kept.get(symbol, 0) for symbol in words],
            "probability": [float(shares.get(symbol, 0)) for symbol in words],
            "codeword": list(words.values()),
            "length": [len(word) for word in words.values()],
            "bits": [kept.get(symbol, 0) * len(word) for symbol, word in words.items()],
        }
    )


def cell_text(value: Any, column: Hashable) -> str:
    if column == "symbol":
        return shorten(label(value), 10)
    if value is None or value != value:
        return "–"
    return number(value) if isinstance(value, Real) else str(value)  # type: ignore[arg-type]


def table_text(table: pd.DataFrame) -> str:
    """A table in one line, for a description."""
    rows = (" ".join(map(cell_text, row, table.columns)) for row in table.astype(object).values)
    return f"Table of {', '.join(map(str, table.columns))}: {'; '.join(rows)}."


def column_widths(table: pd.DataFrame) -> list[float]:
    """The room that each column needs."""
    return [
        14
        + max(
            [text_width(str(name), bold=True)]
            + [text_width(cell_text(value, name), 15) for value in table[name].astype(object)]
        )
        for name in table.columns
    ]


def draw_table(
    canvas: Canvas,
    box: Box,
    table: pd.DataFrame,
    marks: Marks | None = None,
    widths: list[float] | None = None,
) -> None:
    """Fill the box's width, and draw as many rows as fit. Marked cells are tinted and bold."""
    room = int(box.height // ROW) - 1
    shown = table if len(table) <= room else table.head(room - 1)
    widths = widths or column_widths(shown)
    x, stretch = box.x, box.width / sum(widths)
    for name, needed in zip(table.columns, widths, strict=True):
        width = needed * stretch
        canvas.text(x + width / 2, box.y + ROW / 2, str(name), bold=True)
        for row, value in enumerate(shown[name].astype(object)):
            y, mark = box.y + ROW * (row + 1), (marks or {}).get((row, name))
            if mark:
                canvas.rectangle(Box(x, y + 2, width, ROW - 3), mark, linewidth=0)
            size = SMALL if mark else 15
            canvas.text(x + width / 2, y + ROW / 2, cell_text(value, name), size, bold=bool(mark))
        x += width
    canvas.line([box.x, box.x + box.width], [box.y + ROW] * 2, INK)
    if hidden := len(table) - len(shown):
        y = box.y + ROW * (len(shown) + 1.5)
        canvas.text(box.x + box.width / 2, y, f"and {hidden:,} more", colour=GREY.line)


def mark_rows(table: pd.DataFrame, rows: Mapping[int, Colour]) -> Marks:
    return {(row, name): colour for row, colour in rows.items() for name in table.columns}
