"""Explorers of how many bits a choice is worth: fixed lengths, and entropy."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from huffman_lib.coding.codes import bits_for
from huffman_lib.coding.entropy import entropy, surprise
from huffman_lib.coding.weights import probabilities
from huffman_lib.views.scene import Box, Canvas
from huffman_lib.views.explorer import Explorer, Frame, frame
from huffman_lib.views.explorers.sliders import slider_explorer
from huffman_lib.views.labels import label, plural, shorten
from huffman_lib.views.style import BLUE, GREY, HEIGHT, INK, NORMAL, ORANGE, PAPER, Colour, drawable
from huffman_lib.views.tables import draw_table

LARGEST_ALPHABET = 64


def _alphabet_frame(size: int) -> Frame:
    width, sizes = bits_for(size), range(1, LARGEST_ALPHABET + 1)

    def draw(canvas: Canvas) -> None:
        ax = canvas.chart(Box(0, 0, 400, HEIGHT), "symbols in the alphabet", "bits a symbol")
        ax.step(sizes, [bits_for(n) for n in sizes], where="mid", color=BLUE.line)
        ax.plot(size, width, "o", color=ORANGE.line, markersize=12)
        ax.set(ylim=(0, 6.5), xticks=[1, 8, 16, 32, 64])
        canvas.text(
            644, 22, f"The {2**width} patterns of {plural(width, 'bit')}", NORMAL, bold=True
        )
        for i in range(2**width):
            box = Box(412 + i % 8 * 58, 46 + i // 8 * 38, 55, 32)
            used = i < size
            canvas.rectangle(
                box, BLUE if used else Colour(GREY.line, PAPER), ls="-" if used else ":"
            )
            colour = INK if used else GREY.line
            canvas.text(box.x + 27.5, box.y + 16, f"{i:0{width}b}", colour=colour, mono=True)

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


def _surprise_bars(canvas: Canvas, box: Box, weights: Mapping[Any, int], top: float) -> None:
    """A bar as wide as each probability and as tall as its surprise, so their area is entropy."""
    ax = canvas.chart(box, "probability (the width of each bar)", "surprise (bits)")
    start, mean = 0.0, entropy(weights)
    for symbol, p in probabilities(weights).items():
        ax.bar(start, surprise(p), float(p), align="edge", color=BLUE.fill, edgecolor=BLUE.line)
        if p >= 0.03:
            name = drawable(shorten(label(symbol), max(5 if len(weights) == 2 else 2, int(p * 30))))
            y = surprise(p) + top * 0.015
            if y - top * 0.01 < mean < y + top * 0.06:  # keep clear of the entropy's line
                y = mean + top * 0.015
            ax.text(start + p / 2, y, name, ha="center", va="bottom", weight="bold")
        start += p
    ax.axhline(mean, color=INK, linestyle="--", linewidth=1.8, label=f"entropy {mean:.3f} bits")
    ax.legend(loc="upper center", borderaxespad=0)
    ax.set(xlim=(0, 1), ylim=(0, top))


def _coin_frame(percent: int) -> Frame:
    weights = {"heads": percent, "tails": 100 - percent}
    bits = entropy(weights)

    def draw(canvas: Canvas) -> None:
        _surprise_bars(canvas, Box(0, 0, 440, HEIGHT), weights, 7.5)
        ax = canvas.chart(Box(440, 0, 440, HEIGHT), "probability of heads", "entropy (bits a toss)")
        curve = [entropy({0: n, 1: 100 - n}) for n in range(101)]
        ax.plot([n / 100 for n in range(101)], curve, "--", color=INK, linewidth=1.8)
        ax.plot(percent / 100, bits, "o", color=ORANGE.line, markersize=12, clip_on=False)
        ax.set(xlim=(0, 1), ylim=(0, 1.05))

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
        lambda: frames, "% heads", still=90, on_slides=[50, 75, 90, 99, 100], opening=50
    )


def _distribution_frame(weights: dict[Any, int]) -> Frame:
    shares = probabilities(weights)
    table = pd.DataFrame(
        [
            (symbol, f"{float(p):.3f}", f"{surprise(p):.2f}", f"{p * surprise(p):.3f}")
            for symbol, p in shares.items()
        ],
        columns=["symbol", "p", "surprise", "product"],
    )

    def draw(canvas: Canvas) -> None:
        top = max(7.5, 1.1 * max(map(surprise, shares.values())))
        _surprise_bars(canvas, Box(0, 0, 550, HEIGHT), weights, top)
        draw_table(canvas, Box(566, 16, 304, HEIGHT - 24), table)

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
