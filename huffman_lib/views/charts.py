"""The charts that the lessons use."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter
from numpy.typing import ArrayLike

from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.weights import Weights, count_symbols, positive_weights
from huffman_lib.views.scene import Box, Canvas, text_width
from huffman_lib.views.labels import label, listing, number, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.style import (
    BLUE,
    GREEN,
    GREY,
    HEIGHT,
    INK,
    NORMAL,
    ORANGE,
    PURPLE,
    WIDTH,
    drawable,
)

FULL = Box(0, 0, WIDTH, HEIGHT)
Series = Mapping[str, Mapping[float, float]]

_NAMED = {"Huffman": BLUE.line, "Fano": GREEN.line, "Shannon": PURPLE.line}
_PENS = [
    (BLUE.line, "o"),
    (ORANGE.line, "s"),
    (GREEN.line, "^"),
    (PURPLE.line, "D"),
    (GREY.line, "v"),
]


def _tick(value: float, _position: int) -> str:
    if abs(value) >= 10**6:
        return number(value / 10**6) + "M"
    if abs(value) >= 10**4:
        return number(value / 1000) + "k"
    return number(round(value, 6))


def draw_lines(ax: Axes, series: Series, log: bool = False) -> None:
    """Each series gets its own colour and marker; one named "entropy" is dashed and black."""
    pens = cycle(_PENS)
    for name, points in series.items():
        xs, ys = list(points), [float(y) for y in points.values()]
        if name.startswith(("entropy", "uncompressed")):
            ax.plot(xs, ys, "--", color=INK, linewidth=1.8, label=drawable(name))
            continue
        colour, marker = next(pens)
        every = None if len(xs) < 20 else 0.12
        ax.plot(xs, ys, color=colour, marker=marker, markevery=every, label=drawable(name))
    if log:
        ax.set(xscale="log", yscale="log")
    elif all(x == int(x) for points in series.values() for x in points):
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter(FuncFormatter(_tick))
        axis.set_minor_formatter(NullFormatter())


def lines(series: Series, x_label: str, y_label: str, log: bool = False) -> Picture:
    """A line for each named mapping from x to y; with `log`, on logarithmic axes.

    >>> lines({"square": {1: 1, 2: 4}}, "n", "steps")
    Plot of steps against n. square: (1, 1), (2, 4).
    """

    def draw(canvas: Canvas) -> None:
        ax = canvas.chart(FULL, x_label, y_label)
        draw_lines(ax, series, log)
        if len(series) > 1:
            ax.legend()

    def told(points: Mapping[float, float]) -> str:
        some = list(points.items())[:: -(-len(points) // 12) or 1]
        return ", ".join(f"({number(x)}, {number(y)})" for x, y in some)

    facts = " ".join(f"{name}: {told(points)}." for name, points in series.items())
    return Picture(draw, f"Plot of {y_label} against {x_label}. {facts}")


def counts(weights: Weights) -> Picture:
    """A bar for each of the commonest symbols.

    >>> counts({"a": 1, " ": 3})
    Bars of the 2 commonest of 2 symbols: ␣ 3, a 1.
    """
    ranked = sorted(positive_weights(weights).items(), key=lambda item: -item[1])
    if not ranked:
        return sentence("There are no symbols to count.", 80)
    top = [(shorten(label(symbol), 10), weight) for symbol, weight in ranked[:32]]

    def draw(canvas: Canvas) -> None:
        fitting = top[: int(780 // max(text_width(name, NORMAL) + 6 for name, _ in top))]
        ax = canvas.chart(
            FULL, f"symbol (the {len(fitting)} commonest of {len(ranked):,})", "count"
        )
        ax.bar(range(len(fitting)), [float(weight) for _, weight in fitting], color=BLUE.line)
        ax.set_xticks(range(len(fitting)), [drawable(name) for name, _ in fitting], size=NORMAL)
        ax.yaxis.set_major_formatter(FuncFormatter(_tick))
        ax.margins(x=0.01)

    bars = listing(f"{name} {number(weight)}" for name, weight in top)
    return Picture(draw, f"Bars of the {len(top)} commonest of {len(ranked):,} symbols: {bars}.")


def histogram(
    values: Iterable[int], marks: Mapping[str, int], x_label: str, y_label: str
) -> Picture:
    """How often each whole number occurs, with a named flag at each of the marks.

    >>> histogram([3, 3, 4], {"best": 3}, "cost", "codes")
    Histogram of codes by cost: 2 at 3, 1 at 4. Marked: best 3.
    """
    tally = dict(sorted(Counter(values).items()))

    def draw(canvas: Canvas) -> None:
        ax = canvas.chart(FULL, x_label, y_label)
        tallest = max(tally.values(), default=1)
        ax.bar(list(tally), list(tally.values()), color=GREY.line, width=0.8)
        for i, (name, value) in enumerate(marks.items()):
            colour, height = _NAMED.get(name, ORANGE.line), tallest * (1.35 - 0.13 * i)
            ax.plot([value] * 2, [tally.get(value, 0), height], ":", color=colour, linewidth=2)
            ax.bar([value], [tally.get(value, 0)], color=colour, width=0.8)
            flag = drawable(f" {name} {number(value)}")
            ax.text(value, height, flag, color=colour, size=NORMAL, weight="bold", va="center")
        ax.set_ylim(0, tallest * 1.45)
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))

    bars = listing((f"{count} at {value}" for value, count in tally.items()), 100)
    flags = listing(f"{name} {number(value)}" for name, value in marks.items())
    return Picture(draw, f"Histogram of {y_label} by {x_label}: {bars}. Marked: {flags}.")


def grids(named: Mapping[str, ArrayLike], unit: str) -> Picture:
    """Grids of whole numbers as images, each over the histogram of its values, on one scale.

    >>> grids({"flat": [[1, 1], [1, 2]]}, "metres")
    flat: entropy 0.81 bits; 2 different values from 1 to 2 metres.
    """
    arrays = {name: np.asarray(grid) for name, grid in named.items()}
    tallies = {name: count_symbols(array.ravel().tolist()) for name, array in arrays.items()}
    titles = {name: f"{name}: entropy {entropy(tally):.2f} bits" for name, tally in tallies.items()}

    def draw(canvas: Canvas) -> None:
        width = WIDTH / len(arrays)
        span = max(np.ptp(array) for array in arrays.values()) * 0.6 + 1
        for i, (name, array) in enumerate(arrays.items()):
            canvas.text((i + 0.57) * width, 14, titles[name], NORMAL, bold=True)
            image = canvas.chart(Box(i * width, 16, width, 270), "", "")
            low, high = np.percentile(array, [1, 99])
            image.imshow(array, cmap="cividis", vmin=low, vmax=high)
            image.set_axis_off()
            ax = canvas.chart(Box(i * width, 232, width, 186), f"value ({unit})", "count")
            xs = sorted(tallies[name])
            ax.fill_between(xs, [tallies[name][x] for x in xs], step="mid", color=BLUE.line)
            middle, top = (low + high) / 2, max(max(t.values()) for t in tallies.values())
            ax.set(xlim=(middle - span, middle + span), ylim=(0, top * 1.05))

    facts = (
        f"{titles[name]}; {len(tally)} different values from {min(tally)} to {max(tally)} {unit}."
        for name, tally in tallies.items()
    )
    return Picture(draw, "\n".join(facts), WIDTH, 420)


def pipeline() -> Picture:
    """The parts of every compressor: a model, shared by an encoder and a decoder.

    >>> "model" in pipeline().description
    True
    """

    def draw(canvas: Canvas) -> None:
        arrow = {"arrowstyle": "-|>", "color": GREY.line, "linewidth": 1.8, "mutation_scale": 20}
        for i, name in enumerate(["message", "encoder", "bits", "decoder", "message"]):
            x = 90 + 175 * i
            canvas.rectangle(Box(x - 58, 150, 116, 48), GREY if i % 2 else BLUE)
            canvas.text(x, 174, name, 18, bold=bool(i % 2))
            if i:
                canvas.ax.annotate("", (x - 60, 174), (x - 115, 174), arrowprops=arrow)
            if i % 2:
                canvas.ax.annotate("", (x, 148), (440 + (x - 440) / 2, 82), arrowprops=arrow)
        canvas.rectangle(Box(310, 14, 260, 66), ORANGE)
        canvas.text(440, 36, "model", 18, bold=True)
        canvas.text(440, 61, "how likely is each symbol?", NORMAL)

    description = (
        "A message goes through an encoder to bits, and a decoder back; one model feeds both."
    )
    return Picture(draw, description, WIDTH, 214)
