"""The charts that the lessons use."""

import io
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING, TypeAlias

from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.weights import Weights, count_symbols, positive_weights
from huffman_lib.views.axes import Axis, Chart, Key, axis, axis_for, solid
from huffman_lib.views.labels import label, listing, number, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.scene import Box, Pen, Polygon, Raster, Scene
from huffman_lib.views.style import BLUE, GREEN, GREY, HEIGHT, INK, NORMAL, ORANGE, PURPLE, WIDTH

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

FULL = Box(0, 0, WIDTH, HEIGHT)
REFERENCE = Pen(INK, 1.8, "dashed")  # the entropy, or the size with no compression
Series: TypeAlias = Mapping[str, Mapping[float, float]]

_NAMED = {"Huffman": BLUE.line, "Fano": GREEN.line, "Shannon": PURPLE.line}
_PENS = [(BLUE, "circle"), (ORANGE, "square"), (GREEN, "up"), (PURPLE, "diamond"), (GREY, "down")]

SHADES = 32  # in an image of a grid; more would only make its page heavier


def add_lines(
    scene: Scene, box: Box, series: Series, x_label: str, y_label: str, log: bool = False
) -> Chart:
    """Each series gets its own colour and marker; one named "entropy" is dashed and black."""
    pens, points = cycle(_PENS), {}
    for name, values in series.items():
        if str(name).startswith(("entropy", "uncompressed")):
            key = Key(name, REFERENCE)
        else:
            colour, marker = next(pens)
            key = Key(str(name), Pen(colour.line, 2.5), marker)
        points[key] = [(float(x), float(y)) for x, y in values.items() if min(x, y) > 0 or not log]
    across = axis_for(x_label, [x for line in points.values() for x, _ in line], log)
    up = axis_for(y_label, [y for line in points.values() for _, y in line], log)
    chart = Chart(scene, box, across, up, list(points) if len(points) > 1 else [])
    for key, line in points.items():
        chart.series(line, key)
    return chart


def lines(series: Series, x_label: str, y_label: str, log: bool = False) -> Picture:
    """A line for each named mapping from x to y; with `log`, on logarithmic axes.

    >>> lines({"square": {1: 1, 2: 4}}, "n", "steps")
    Plot of steps against n. square: (1, 1), (2, 4).
    """

    def draw(scene: Scene) -> None:
        add_lines(scene, FULL, series, x_label, y_label, log)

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

    def draw(scene: Scene) -> None:
        fitting = top[: int(780 // max(scene.measure(name, NORMAL) + 6 for name, _ in top))]
        title = f"symbol (the {len(fitting)} commonest of {len(ranked):,})"
        names: dict[float, str] = {place: name for place, (name, _) in enumerate(fitting)}
        tallest = float(top[0][1])
        up = axis("count", 0, tallest * 1.05, whole=tallest.is_integer())
        chart = Chart(scene, FULL, Axis(title, -0.6, len(fitting) - 0.4, names), up)
        for place, (_, weight) in enumerate(fitting):
            chart.bar(place - 0.4, place + 0.4, float(weight), solid(BLUE.line))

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

    def draw(scene: Scene) -> None:
        tallest, shown = max(tally.values(), default=1), [*tally, *marks.values()] or [0]
        across = axis_for(x_label, [min(shown) - 1, max(shown) + 1])
        chart = Chart(scene, FULL, across, axis(y_label, 0, tallest * 1.45, whole=True))
        colours = {value: _NAMED.get(name, ORANGE.line) for name, value in marks.items()}
        for value, count in tally.items():
            chart.bar(value - 0.4, value + 0.4, count, solid(colours.get(value, GREY.line)))
        for i, (name, value) in enumerate(marks.items()):
            colour, height = _NAMED.get(name, ORANGE.line), tallest * (1.35 - 0.13 * (i % 10))
            chart.line([(value, tally.get(value, 0)), (value, height)], Pen(colour, 2, "dotted"))
            (x, y), flag = chart.at(value, height), f"{name} {number(value)}"
            to_the_left = x + scene.measure(flag, NORMAL, True) + 10 > WIDTH
            x += -6 if to_the_left else 6
            scene.text(x, y, flag, colour=colour, align=to_the_left, bold=True)

    bars = listing((f"{count} at {value}" for value, count in tally.items()), 100)
    flags = listing(f"{name} {number(value)}" for name, value in marks.items())
    return Picture(draw, f"Histogram of {y_label} by {x_label}: {bars}. Marked: {flags}.")


def grids(named: "Mapping[str, ArrayLike]", unit: str) -> Picture:
    """Grids of whole numbers as images, each over the histogram of its values, on one scale.

    >>> grids({"flat": [[1, 1], [1, 2]]}, "metres")
    flat: entropy 0.81 bits; 2 different values from 1 to 2 metres.
    """
    import numpy as np  # no other picture needs these
    from matplotlib import colormaps
    from PIL import Image

    arrays = {name: np.asarray(grid) for name, grid in named.items()}
    tallies = {name: count_symbols(array.ravel().tolist()) for name, array in arrays.items()}
    titles = {name: f"{name}: entropy {entropy(tally):.2f} bits" for name, tally in tallies.items()}

    def draw(scene: Scene) -> None:
        width = WIDTH / len(arrays)
        span = max(float(np.ptp(array)) for array in arrays.values()) * 0.6 + 1
        top = max(max(tally.values()) for tally in tallies.values())
        for i, (name, array) in enumerate(arrays.items()):
            middle, (low, high) = (i + 0.55) * width, np.percentile(array, [1, 99]).tolist()
            scene.text(middle, 14, titles[name], bold=True)
            shades = np.clip((array - low) / ((high - low) or 1), 0, 1) * (SHADES - 1)
            image = Image.fromarray(shades.round().astype(np.uint8))
            image.putpalette(
                colormaps["cividis"](np.linspace(0, 1, SHADES), bytes=True)[:, :3].tobytes()
            )
            image.save(png := io.BytesIO(), "png")
            tall, wide = array.shape[:2]
            scale = min(196 / tall, 0.8 * width / wide)
            place = Box(middle - wide * scale / 2, 30, wide * scale, tall * scale)
            scene.shapes.append(Raster(place, png.getvalue()))

            across = axis(f"value ({unit})", (low + high) / 2 - span, (low + high) / 2 + span)
            box = Box(i * width, 218, width, 182)
            chart = Chart(scene, box, across, axis("count", 0, top * 1.05, whole=True))
            inside = sorted(x for x in tallies[name] if across.low <= x <= across.high)
            outline = [chart.at(x, tallies[name][x]) for x in inside]
            feet = [chart.at(x, 0) for x in (*inside[-1:], *inside[:1])]
            scene.shapes.append(Polygon([*outline, *feet], BLUE.line, Pen(BLUE.line, 0.6)))

    facts = (
        f"{titles[name]}; {len(tally)} different values from {min(tally)} to {max(tally)} {unit}."
        for name, tally in tallies.items()
    )
    return Picture(draw, "\n".join(facts))


def pipeline() -> Picture:
    """The parts of every compressor: a model, shared by an encoder and a decoder.

    >>> "model" in pipeline().description
    True
    """

    def draw(scene: Scene) -> None:
        for i, name in enumerate(["message", "encoder", "bits", "decoder", "message"]):
            x = 90 + 175 * i
            scene.rectangle(Box(x - 58, 150, 116, 48), GREY if i % 2 else BLUE)
            scene.text(x, 174, name, 18, bold=bool(i % 2))
            if i:
                scene.arrow((x - 115, 174), (x - 60, 174), GREY.line)
            if i % 2:
                scene.arrow((440 + (x - 440) / 2, 82), (x, 148), GREY.line)
        scene.rectangle(Box(310, 14, 260, 66), ORANGE)
        scene.text(440, 36, "model", 18, bold=True)
        scene.text(440, 61, "how likely is each symbol?", NORMAL)

    description = (
        "A message goes through an encoder to bits, and a decoder back; one model feeds both."
    )
    return Picture(draw, description, WIDTH, 214)
