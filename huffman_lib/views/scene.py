"""A scene: shapes and labels in pixels, with y running down the page. A painter draws it."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.labels import shorten
from huffman_lib.views.style import INK, NORMAL, Colour

Point: TypeAlias = tuple[float, float]
Dash: TypeAlias = Literal["solid", "dashed", "dotted"]
DASHES = {"solid": (), "dashed": (4, 2), "dotted": (1, 1.8)}  # ink and gap, in line widths


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def around(x: float, y: float, width: float, height: float) -> Box:
    return Box(x - width / 2, y - height / 2, width, height)


class Pen(NamedTuple):
    colour: str
    width: float = 1.2
    dash: Dash = "solid"


class Rectangle(NamedTuple):
    box: Box
    fill: str
    pen: Pen
    radius: float = 0  # of the corners


class Polygon(NamedTuple):
    points: Sequence[Point]
    fill: str
    pen: Pen


class Line(NamedTuple):
    points: Sequence[Point]
    pen: Pen


class Raster(NamedTuple):
    box: Box
    png: bytes


class Network(NamedTuple):
    """Some edges and nodes of a networkx graph, whose nodes each have a place `xy`."""

    graph: Any
    edges: Mapping[tuple[str, str], Pen]
    nodes: Mapping[str, Rectangle | Polygon]


Shape: TypeAlias = Rectangle | Polygon | Line | Raster | Network


class Label(NamedTuple):
    text: str
    box: Box
    size: float
    colour: str
    align: float
    bold: bool
    mono: bool
    upright: bool


class Measure(Protocol):
    """The width of a text, which depends on the painter that will draw it."""

    def __call__(self, text: str, size: float, bold: bool = False, mono: bool = False) -> float: ...


def fitted(text: str, width: float, measure: Measure, size: float = NORMAL) -> str:
    """The text, cut short if it would be wider than this in bold."""
    shorter = (shorten(text, length) for length in range(min(len(text), 200), 0, -1))
    return next((each for each in shorter if measure(each, size, True) <= width), text[:1])


class Scene:
    """Shapes are drawn in the order added, and the labels over them all."""

    def __init__(self, width: float, height: float, measure: Measure = browser_width) -> None:
        self.width, self.height, self.measure = width, height, measure
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = NORMAL,
        colour: str = INK,
        *,
        align: float = 0.5,
        bold: bool = False,
        mono: bool = False,
        upright: bool = True,
    ) -> None:
        """One line, centred on y. `align` is 0 to start at x, 0.5 to centre on it, 1 to end there.

        Text that is not upright hangs down from (x, y).
        """
        width = self.measure(text, size, bold, mono)
        box = Box(x - align * width, y - size / 2, width, size)
        if not upright:
            box = Box(x - size / 2, y, size, width)
        if text.strip():
            self.labels.append(Label(text, box, size, colour, align, bold, mono, upright))

    def rectangle(self, box: Box, colour: Colour, edge: float = 1.2, dash: Dash = "solid") -> None:
        self.shapes.append(Rectangle(box, colour.fill, Pen(colour.line, edge, dash)))

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        self.shapes.append(Line(points, pen))

    def arrow(self, start: Point, end: Point, colour: str) -> None:
        tail, tip = complex(*start), complex(*end)
        back = 12 * (tail - tip) / abs(tail - tip)
        head = [tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j)]
        self.line([start, ((tip + back).real, (tip + back).imag)], Pen(colour, 1.8))
        self.shapes.append(Polygon([(p.real, p.imag) for p in head], colour, Pen(colour, 0)))
