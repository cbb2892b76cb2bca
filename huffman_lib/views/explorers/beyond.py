"""Explorers of two ways past the whole-bit limit: blocks, and arithmetic coding."""

import math
from fractions import Fraction
from itertools import accumulate, product
from typing import Any

from huffman_lib.coding.codes import average_length
from huffman_lib.coding.entropy import entropy, surprise
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import Weights, probabilities
from huffman_lib.views.charts import add_lines
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, listing, plural
from huffman_lib.views.rows import add_table, code_rows
from huffman_lib.views.scene import Box, Pen, Scene
from huffman_lib.views.style import (
    BLUE,
    GREY,
    HEIGHT,
    NORMAL,
    ORANGE,
)

MOST_BLOCKS, LARGEST_BLOCK = 4096, 8
LONGEST_MESSAGE = 5


def blocks(weights: Weights) -> Explorer:
    """Huffman's code for blocks of 1, 2, 3, ... independent symbols.

    >>> blocks({"H": 0.9, "T": 0.1}).frames()[1].caption
    'Blocks of 2 need 4 codewords, and cost 1.2900 bits a block, or 0.6450 a symbol.'
    """
    shares = probabilities(weights)
    if not 0 < len(shares) <= MOST_BLOCKS:
        why = f"Blocks are shown for 1 to {MOST_BLOCKS:,} symbols; there are {len(shares):,}."
        return Explorer(lambda: [nothing_to_show(why, "Try other weights.")])
    sources = {
        size: {block: math.prod(shares[s] for s in block) for block in product(shares, repeat=size)}
        for size in range(1, LARGEST_BLOCK + 1)
        if len(shares) ** size <= MOST_BLOCKS
    }
    codes = {size: huffman_code(source) for size, source in sources.items()}
    rates = {size: average_length(codes[size], sources[size]) / size for size in sources}
    floor = entropy(weights)
    series: Any = {"Huffman": rates, f"entropy {floor:.3f}": dict.fromkeys(rates, floor)}
    titles = "symbols in a block", "bits a symbol"

    def step(size: int) -> Frame:
        table = code_rows(codes[size], sources[size]).largest_first("probability")
        table = table.only("symbol", "probability", "length")

        def draw(scene: Scene) -> None:
            chart = add_lines(scene, Box(0, 0, 560, HEIGHT), series, *titles)
            chart.dot(size, rates[size], ORANGE.line)
            add_table(scene, Box(568, 6, 304, HEIGHT - 20), table)

        caption = (
            f"Blocks of {size} need {plural(len(table.values), 'codeword')}, and cost "
            f"{rates[size] * size:.4f} bits a block, or {rates[size]:.4f} a symbol."
        )
        return frame(caption, draw, "Bits a symbol against block size.", table)

    frames = [step(size) for size in sources]
    still, chosen = min(2, len(frames) - 1), range(min(4, len(frames)))
    return Explorer(lambda: frames, "block size", still=still, on_slides=chosen, first_step=1)


def arithmetic(message: str, weights: Weights) -> Explorer:
    """Arithmetic coding's interval, narrowed by one symbol a step.

    >>> arithmetic("AB", {"A": 3, "B": 1}).frames()[-1].caption
    'After AB the interval runs from 0.5625 to 0.75. Its width is 0.1875, worth 2.42 bits.'
    """
    shares = probabilities(weights)
    starts = dict(zip(shares, accumulate(shares.values(), initial=Fraction(0)), strict=False))

    def film(message: str) -> list[Frame]:
        if not 0 < len(message) <= LONGEST_MESSAGE or not set(message) <= set(shares):
            advice = f"Type 1 to {LONGEST_MESSAGE} symbols from: {listing(map(label, shares))}."
            return [nothing_to_show("The coder is waiting for a message.", advice)]
        spans = [(Fraction(0), Fraction(1))]
        for symbol in message:
            low, width = spans[-1]
            spans.append((low + width * starts[symbol], width * shares[symbol]))
        return [step(message[:count], spans) for count in range(1, len(message) + 1)]

    def step(read: str, spans: list[tuple[Fraction, Fraction]]) -> Frame:
        def draw(scene: Scene) -> None:
            for row, chosen in enumerate(read):
                y, (low, width) = 14 + 80 * row, spans[row]
                scene.text(104, y + 19, f"{float(low):.6g}", align=1)
                scene.text(776, y + 19, f"{float(low + width):.6g}", align=0)
                boxes = {
                    symbol: Box(110 + 660 * float(starts[symbol]), y, 660 * float(p), 38)
                    for symbol, p in shares.items()
                }
                for symbol, box in boxes.items():
                    scene.rectangle(box, GREY)
                    if scene.measure(label(symbol), NORMAL, bold=True) < box.width:
                        middle = box.x + box.width / 2
                        scene.text(middle, y + 19, label(symbol), bold=symbol == chosen)
                box, latest = boxes[chosen], row == len(read) - 1
                scene.rectangle(box, ORANGE if latest else BLUE, 2.5)
                if not latest:
                    for x, end in ((box.x, 110), (box.x + box.width, 770)):
                        scene.line([(x, y + 38), (end, y + 80)], Pen(BLUE.line, 1.4, "dotted"))

        low, width = spans[len(read)]
        caption = (
            f"After {label(read)} the interval runs from {float(low):.6g} to "
            f"{float(low + width):.6g}. Its width is {float(width):.4g}, worth "
            f"{surprise(width):.2f} bits."
        )
        return frame(
            caption,
            draw,
            f"{plural(len(read), 'interval')}, each a part of the one above.",
            height=386,
        )

    inputs = {"message": TextBox("message")}
    return Explorer(film, "symbols read", inputs, [{"message": message}], first_step=1)
