"""A matplotlib figure to draw on in pixels, with y running down the page."""

from functools import cached_property, lru_cache
from typing import Any, NamedTuple, cast

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path

from huffman_lib.views.style import INK, PAPER, SMALL, Colour, drawable, font


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


@lru_cache(maxsize=4096)
def _advance(character: str, bold: bool, mono: bool) -> float:
    """A character's width at size 1: measured between two bars, since a space has no ink."""
    face = font(100, bold, mono)
    inside, empty = (
        text_to_path.get_text_width_height_descent(text, face, False)[0]
        for text in (f"|{character}|", "||")
    )
    return (inside - empty) / 100


def text_width(text: str, size: float = SMALL, bold: bool = False, mono: bool = False) -> float:
    return size * sum(_advance(character, bold, mono) for character in drawable(text))


class Label(NamedTuple):
    text: str
    box: Box
    size: float
    colour: str
    bold: bool
    mono: bool
    upright: bool


class _Labels(Artist):
    """All of a canvas's text. A matplotlib Text for each label would triple a frame's time."""

    zorder = 10

    def __init__(self, labels: list[Label], height: float) -> None:
        super().__init__()
        self.labels, self.height = labels, height

    def draw(self, renderer: RendererBase) -> None:
        scale = cast("float", renderer.points_to_pixels(1))
        context = renderer.new_gc()
        for text, box, size, colour, bold, mono, upright in self.labels:
            # The baseline lies 0.36 of the size below the middle of a capital or a digit.
            x, y = box.x, box.y + 0.86 * size
            if not upright:
                x, y = box.x + 0.14 * size, box.y
            context.set_foreground(colour)
            y = y if renderer.flipy() else self.height - y
            face = font(size, bold, mono)
            renderer.draw_text(context, x * scale, y * scale, text, face, 0 if upright else 270)
        context.restore()


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.figure = Figure(figsize=(width / 72, height / 72), dpi=72, facecolor=PAPER)
        self.labels: list[Label] = []
        self.figure.add_artist(_Labels(self.labels, height))

    @cached_property
    def ax(self) -> Axes:
        ax = self.figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        ax.set_axis_off()
        ax.set_zorder(1)
        return ax

    def chart(self, box: Box, x_label: str, y_label: str) -> Axes:
        """Ordinary axes, with room inside the box for their ticks and labels."""
        left, bottom = box.x + 76, self.height - box.y - box.height + 54
        place = (left, bottom, box.width - 92, box.height - 68)
        x, y, w, h = (v / s for v, s in zip(place, (self.width, self.height) * 2, strict=True))
        ax = self.figure.add_axes((x, y, w, h), xlabel=drawable(x_label), ylabel=drawable(y_label))
        ax.grid(axis="y")
        return ax

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = SMALL,
        colour: str = INK,
        *,
        align: float = 0.5,
        bold: bool = False,
        mono: bool = False,
        upright: bool = True,
    ) -> None:
        """One line, centred on y. `align` is 0 to start at x, 1 to end there.

        Text that is not upright hangs down from (x, y).
        """
        width = text_width(text, size, bold, mono)
        box = Box(x - align * width, y - size / 2, width, size)
        if not upright:
            box = Box(x - size / 2, y, size, width)
        if text.strip():
            self.labels.append(Label(drawable(text), box, size, colour, bold, mono, upright))

    def rectangle(self, box: Box, colour: Colour, **style: Any) -> None:
        style.setdefault("linewidth", 1.2)
        self.ax.add_artist(Rectangle(box[:2], *box[2:], fc=colour.fill, ec=colour.line, **style))

    def line(self, xs: list[float], ys: list[float], colour: str, **style: Any) -> None:
        style.setdefault("linewidth", 1.2)
        self.ax.plot(xs, ys, color=colour, **style)
