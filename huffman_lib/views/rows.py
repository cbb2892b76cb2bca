"""Tables as plain rows, which need no pandas, and how they are drawn into a scene."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from huffman_lib.coding.codes import Code, check_codewords, codeword
from huffman_lib.coding.weights import Weights, positive_weights, probabilities
from huffman_lib.views.labels import label, number, shorten
from huffman_lib.views.scene import Box, Measure, Pen, Scene, fitted
from huffman_lib.views.style import GREY, INK, NORMAL, SMALL, Colour

ROW = 27  # the height of a drawn row

Marks: TypeAlias = Mapping[tuple[int, Hashable], Colour]  # by (row position, column)


class Rows(NamedTuple):
    columns: Sequence[Hashable]
    values: Sequence[Sequence[Any]]
    places: list[int] | None = None  # where each row stood before sorting

    def column(self, name: Hashable) -> list[Any]:
        place = self.columns.index(name)
        return [row[place] for row in self.values]

    def only(self, *names: str) -> "Rows":
        return Rows(names, list(zip(*map(self.column, names), strict=True)), self.places)

    def head(self, count: int) -> "Rows":
        return Rows(self.columns, self.values[:count])

    def largest_first(self, name: str) -> "Rows":
        order = sorted(range(len(self.values)), key=self.column(name).__getitem__, reverse=True)
        return Rows(self.columns, [self.values[i] for i in order], order)

    def cells(self) -> list[list[str]]:
        return [list(map(_cell_text, row, self.columns)) for row in self.values]

    def described(self) -> str:
        """The table in one line."""
        rows = "; ".join(map(" ".join, self.cells()))
        return f"Table of {', '.join(map(str, self.columns))}: {rows}."

    def marked(self, rows: Mapping[int, Colour]) -> Marks:
        return {(row, name): colour for row, colour in rows.items() for name in self.columns}


def _cell_text(value: Any, column: Hashable) -> str:
    if column == "symbol":
        return shorten(label(value), 10)
    if value is None or value != value:
        return "–"
    return number(value) if isinstance(value, Real) else str(value)  # type: ignore[arg-type]


def code_rows(code: Code, weights: Weights) -> Rows:
    check_codewords(code)
    kept, shares = positive_weights(weights), probabilities(weights)
    words = {symbol: codeword(code, symbol) for symbol in kept} | dict(code)
    return Rows(
        ("symbol", "weight", "probability", "codeword", "length", "bits"),
        [
            (
                s,
                kept.get(s, 0),
                float(shares.get(s, 0)),
                word,
                len(word),
                kept.get(s, 0) * len(word),
            )
            for s, word in words.items()
        ],
    )


def column_widths(rows: Rows, measure: Measure, size: float = NORMAL) -> list[float]:
    """The room that each column needs."""
    cells = rows.cells()
    return [
        8 + max([measure(str(name), size, True), *(measure(row[i], size) for row in cells)])
        for i, name in enumerate(rows.columns)
    ]


def add_table(
    scene: Scene, box: Box, rows: Rows, marks: Marks | None = None, widths: Sequence[float] = ()
) -> None:
    """Fill the box's width, and draw as many rows as fit. Marked cells are tinted and outlined."""
    room = int(box.height // ROW) - 1
    shown = rows if len(rows.values) <= room else rows.head(room - 1)
    needs = widths or column_widths(shown, scene.measure)
    stretch = box.width / sum(needs)
    size = NORMAL if stretch >= 1 else SMALL
    x, cells = box.x, shown.cells()
    for place, (name, needed) in enumerate(zip(rows.columns, needs, strict=True)):
        width = needed * stretch
        scene.text(x + width / 2, box.y + ROW / 2, str(name), size, bold=True)
        for row, texts in enumerate(cells):
            y = box.y + ROW * (row + 1)
            if mark := (marks or {}).get((row, name)):
                scene.rectangle(Box(x, y, width, ROW), mark, edge=0)
                for edge in (y, y + ROW):
                    scene.line([(x, edge), (x + width, edge)], Pen(mark.line))
            text = texts[place]
            if scene.measure(text, size) > width - 2:
                text = fitted(text, width - 4, scene.measure, size)
            scene.text(x + width / 2, y + ROW / 2, text, size)
        x += width
    scene.line([(box.x, box.y + ROW), (box.x + box.width, box.y + ROW)], Pen(INK))
    if hidden := len(rows.values) - len(cells):
        y = box.y + ROW * (len(cells) + 1.5)
        scene.text(box.x + box.width / 2, y, f"and {hidden:,} more", colour=GREY.line)
