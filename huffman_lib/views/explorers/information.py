"""Explorers of how many bits a choice is worth: fixed lengths, and entropy."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from huffman_lib.coding.codes import bits_for
from huffman_lib.coding.entropy import entropy, surprise
from huffman_lib.coding.weights import probabilities
from huffman_lib.views.axes import Axis, Chart, Key, axis, named
from huffman_lib.views.charts import REFERENCE
from huffman_lib.views.explorer import Explorer
from huffman_lib.views.explorers.sliders import slider_explorer
from huffman_lib.views.frames import Frame, frame
from huffman_lib.views.labels import label, plural, shorten
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Pen, Point, Scene, fitted
from huffman_lib.views.style import (
    BLUE,
    GREY,
    HEIGHT,
    INK,
    NORMAL,
    ORANGE,
    PAPER,
    Colour,
)

LARGEST_ALPHABET = 64


def _alphabet_frame(size: int) -> Frame:
    width, sizes = bits_for(size), range(1, LARGEST_ALPHABET + 1)

    def draw(scene: Scene) -> None:
        across = Axis("symbols in the alphabet", 0, sizes[-1] + 1, named([1, 8, 16, 32, 64]))
        chart = Chart(scene, Box(0, 0, 376, HEIGHT), across, axis("bits a symbol", 0, 6.5, True))
        stairs = [(n + side, bits_for(n)) for n in sizes for side in (-0.5, 0.5)]
        chart.line(stairs, Pen(BLUE.line, 2.5))
        chart.dot(size, width, ORANGE.line)
        scene.text(622, 22, f"The {2**width} patterns of {plural(width, 'bit')}", NORMAL, bold=True)
        for i in range(2**width):
            box, used = Box(366 + i % 8 * 64, 46 + i // 8 * 40, 62, 34), i < size
            if used:
                scene.rectangle(box, BLUE)
            else:
                scene.rectangle(box, Colour(GREY.line, PAPER), dash="dotted")
            colour = INK if used else GREY.line
            scene.text(box.x + 31, box.y + 17, f"{i:0{width}b}", colour=colour, mono=True)

    spare = 2**width - size
    caption = (
        f"An alphabet of {plural(size, 'symbol')} takes {plural(width, 'bit')} a symbol, "
        f"and leaves {plural(spare, 'pattern') if spare else 'no pattern'} unused."
    )
    return frame(caption, draw, f"A staircase of bits against alphabet size, marked at {size}.")


def alphabet() -> Explorer:
    """Alphabet size against the bits of a fixed-length code.

    >>> alphabet().frames()[4].caption
    'An alphabet of 5 symbols takes 3 bits a symbol, and leaves 3 patterns unused.'
    """
    frames = [_alphabet_frame(size) for size in range(1, LARGEST_ALPHABET + 1)]
    chosen = [size - 1 for size in (2, 4, 5, 8, 9, 26, 32, 33)]
    return Explorer(lambda: frames, "symbols", still=25, on_slides=chosen, first_step=1)


def _surprise_bars(scene: Scene, box: Box, weights: Mapping[Any, int], top: float) -> None:
    """A bar as wide as each probability and as tall as its surprise, so their area is entropy."""
    start, mean = 0.0, entropy(weights)
    across, up = axis("probability (the width of each bar)", 0, 1), axis("surprise (bits)", 0, top)
    chart = Chart(scene, box, across, up, [Key(f"entropy {mean:.3f}", REFERENCE)])
    _, level = chart.at(0, mean)
    for symbol, p in probabilities(weights).items():
        chart.bar(start, start + float(p), surprise(p), BLUE, edge=1.2)
        x, y = chart.at(start + float(p) / 2, surprise(p))
        name, room = shorten(label(symbol), 12), float(p) * chart.area.width
        if len(weights) == 2:  # a thin bar's name may overhang, since its neighbour is low
            room = max(room, 60)
            x = max(x, chart.area.x + 32)
        if room >= scene.measure(name[0], NORMAL, True):
            y = level if y - 22 < level < y else y  # keep clear of the entropy's line
            scene.text(
                min(x, box.x + box.width - 24), y - 12, fitted(name, room, scene.measure), bold=True
            )
        start += float(p)
    chart.line([(0, mean), (1, mean)], REFERENCE)


@cache
def _coin_curve() -> list[Point]:
    return [(n / 100, entropy({0: n, 1: 100 - n})) for n in range(101)]


def _coin_frame(percent: int) -> Frame:
    weights = {"heads": percent, "tails": 100 - percent}
    bits = entropy(weights)

    def draw(scene: Scene) -> None:
        _surprise_bars(scene, Box(0, 0, 440, HEIGHT), weights, 7.5)
        across, up = axis("probability of heads", 0, 1), axis("entropy (bits a toss)", 0, 1.05)
        chart = Chart(scene, Box(440, 0, 440, HEIGHT), across, up)
        chart.line(_coin_curve(), REFERENCE)
        chart.dot(percent / 100, bits, ORANGE.line)

    if percent in (0, 100):
        caption = "This coin always lands the same way, so a toss tells you nothing: entropy 0."
    else:
        heads, tails = map(surprise, probabilities(weights).values())
        caption = (
            f"With {percent}% heads, a head is worth {heads:.2f} bits and a tail {tails:.2f}; "
            f"the mean is {bits:.3f} bits a toss."
        )
    return frame(caption, draw, f"Surprise bars, and the entropy curve marked at {percent}% heads.")


def coin() -> Explorer:
    """The surprise and entropy of a biased coin.

    >>> coin().frames()[50].caption
    'With 50% heads, a head is worth 1.00 bits and a tail 1.00; the mean is 1.000 bits a toss.'
    """
    frames = [_coin_frame(percent) for percent in range(101)]
    return Explorer(
        lambda: frames, "% heads", still=50, on_slides=[50, 75, 90, 99, 100], opening=50
    )


def _distribution_frame(weights: dict[Any, int]) -> Frame:
    shares = probabilities(weights)
    table = Rows(
        ("symbol", "p", "surprise", "product"),
        [
            (symbol, f"{float(p):.3f}", f"{surprise(p):.2f}", f"{p * surprise(p):.3f}")
            for symbol, p in shares.items()
        ],
    )

    def draw(scene: Scene) -> None:
        top = max(7.5, 1.1 * max(map(surprise, shares.values())))
        _surprise_bars(scene, Box(0, 0, 550, HEIGHT), weights, top)
        add_table(scene, Box(552, 6, 322, HEIGHT - 14), table)

    caption = (
        f"The entropy is {entropy(weights):.3f} bits a symbol; the most that "
        f"{plural(len(weights), 'symbol')} can have is {math.log2(len(weights)):.3f}."
    )
    return frame(caption, draw, "Bars of surprise against probability.", table)


def distribution(*examples: Mapping[Any, int]) -> Explorer:
    """A slider for each weight, with the entropy as the mean height of the surprise bars.

    >>> distribution({"A": 2, "B": 1, "C": 1}).frames()[0].caption
    'The entropy is 1.500 bits a symbol; the most that 3 symbols can have is 1.585.'
    """
    return slider_explorer(_distribution_frame, examples, "weight", 100)
