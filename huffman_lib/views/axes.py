"""A pair of axes inside a scene, with ticks and a key."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from huffman_lib.views.labels import number
from huffman_lib.views.scene import Box, Pen, Point, Polygon, Scene
from huffman_lib.views.style import FAINT, GREY, NORMAL, Colour

LINE = 22  # the height of a line of text
_MARKERS = {
    "circle": (20, 0),
    "square": (4, 0.5),
    "up": (3, 0),
    "diamond": (4, 0),
    "down": (3, 0.5),
}


class Axis(NamedTuple):
    label: str
    low: float
    high: float
    ticks: Mapping[float, str]
    log: bool = False

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        scale = math.log if self.log else float
        return (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))


def _brief(value: float) -> str:
    if 10**6 <= abs(value) < 10**10:
        return number(value / 10**6) + "M"
    if 10**4 <= abs(value) < 10**6:
        return number(value / 1000) + "k"
    return number(float(f"{value:.12g}"))


def named(values: Iterable[float]) -> dict[float, str]:
    return {value: _brief(value).replace("-", "−") for value in values}


def axis(label: str, low: float, high: float, whole: bool = False) -> Axis:
    """An axis with a few ticks at round numbers.

    >>> list(axis("bits", 0, 7.5).ticks.values())
    ['0', '2', '4', '6']
    """
    power = 10 ** math.floor(math.log10((high - low) / 7))
    step = next(power * times for times in (1, 2, 5, 10, 20) if (high - low) / power / times <= 7)
    step = max(step, 1) if whole else step
    multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return Axis(label, low, high, named(i * step for i in multiples))


def axis_for(label: str, values: Sequence[float], log: bool = False) -> Axis:
    """An axis that holds these values, with a little room at each end."""
    low, high = min(values, default=1), max(values, default=1)
    if not log:
        room = (high - low) / 25 or abs(high) / 2 or 1
        return axis(label, low - room, high + room, all(value == int(value) for value in values))
    room = (high / low) ** 0.04 if high > low else 2
    low, high = low / room, high * room
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    leading = (1,) if high / low > 200 else (1, 2, 5)
    ticks = [t for power in powers for digit in leading if low <= (t := digit * 10**power) <= high]
    return Axis(label, low, high, named(ticks if len(ticks) > 1 else sorted({*values})), log)


class Key(NamedTuple):
    """How one series is drawn, and its name in the key."""

    name: str
    pen: Pen
    marker: str = ""


class Chart:
    """The y axis is named along the top of the box, with the key beside or under that name."""

    def __init__(self, scene: Scene, box: Box, x: Axis, y: Axis, keys: Sequence[Key] = ()) -> None:
        self.scene, self.x, self.y = scene, x, y
        top = self._heading(box, keys) + LINE
        widest = max((scene.measure(text, NORMAL) for text in y.ticks.values()), default=0)
        left, right, bottom = box.x + widest + 20, box.x + box.width - 24, box.y + box.height - 54
        self.area = Box(left, top, right - left, bottom - top)
        for value, text in self._spaced(y, self.area.height, [LINE - 4] * len(y.ticks)):
            level = self.at(x.low, value)[1]
            scene.line([(left, level), (right, level)], Pen(FAINT.line, 0.6))
            scene.text(left - 8, level, text, align=1)
        widths = [scene.measure(text, NORMAL) + 4 for text in x.ticks.values()]
        for value, text in self._spaced(x, self.area.width, widths):
            across = self.at(value, y.low)[0]
            scene.line([(across, bottom), (across, bottom + 5)], Pen(GREY.line))
            scene.text(across, bottom + 17, text)
        scene.line([(left, top), (left, bottom), (right, bottom)], Pen(GREY.line))
        scene.text((left + right) / 2, bottom + 40, x.label)

    def _heading(self, box: Box, keys: Sequence[Key]) -> float:
        """Write the y axis's name and the key, and return the y of their last line."""
        x, y = box.x + 12, box.y + 16
        self.scene.text(x, y, self.y.label, align=0, bold=True)
        x += self.scene.measure(self.y.label, NORMAL, True) + 28
        widths = [self.scene.measure(key.name, NORMAL) + 52 for key in keys]
        if x + sum(widths) > box.x + box.width:
            x = math.inf
        for key, width in zip(keys, widths, strict=True):
            if x + width > box.x + box.width + 12:
                x, y = box.x + 12, y + LINE
            self.scene.line([(x, y), (x + 28, y)], key.pen)
            if key.marker:
                self._marker((x + 14, y), key.pen.colour, key.marker, 5.5)
            self.scene.text(x + 34, y, key.name, align=0)
            x += width
        return y

    @staticmethod
    def _spaced(along: Axis, length: float, sizes: list[float]) -> list[tuple[float, str]]:
        """Every tick, or every second or third, so that their labels do not touch."""
        spans = [
            (along.share(v) * length, size) for v, size in zip(along.ticks, sizes, strict=True)
        ]
        every = 1
        while any(b - a < (one + other) / 2 for (a, one), (b, other) in pairwise(spans[::every])):
            every += 1
        return list(along.ticks.items())[::every]

    def _marker(self, centre: Point, colour: str, marker: str, radius: float) -> None:
        sides, turn = _MARKERS[marker]
        radius *= 1 + 2.5 / sides**2  # so that all look the same size
        angles = (math.tau * (corner + turn) / sides for corner in range(sides))
        x, y = centre
        points = [(x + radius * math.sin(a), y - radius * math.cos(a)) for a in angles]
        self.scene.shapes.append(Polygon(points, colour, Pen(colour, 0)))

    def at(self, x: float, y: float) -> Point:
        left, top, width, height = self.area
        return left + width * self.x.share(x), top + height * (1 - self.y.share(y))

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self.scene.line([self.at(x, y) for x, y in points], pen)

    def series(self, points: Sequence[Point], key: Key) -> None:
        self.line(points, key.pen)
        if key.marker:
            for x, y in points[:: 1 if len(points) < 20 else len(points) // 8]:
                self._marker(self.at(x, y), key.pen.colour, key.marker, 5)

    def dot(self, x: float, y: float, colour: str) -> None:
        self._marker(self.at(x, y), colour, "circle", 8)

    def bar(
        self, start: float, stop: float, height: float, colour: Colour, edge: float = 0
    ) -> None:
        (left, top), (right, bottom) = self.at(start, height), self.at(stop, self.y.low)
        self.scene.rectangle(Box(left, top, right - left, bottom - top), colour, edge)


def solid(colour: str) -> Colour:
    return Colour(colour, colour)
