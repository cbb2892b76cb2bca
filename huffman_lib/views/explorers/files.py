"""Explorers of what a file format costs: headers, and a limit on codeword length."""

from collections import Counter
from typing import Any

from huffman_lib.coding.codes import bits_for
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.limited import limited_lengths
from huffman_lib.coding.weights import Weights, positive_weights
from huffman_lib.formats.headers import HEADERS, pack
from huffman_lib.views.axes import Axis, Chart, Key, axis, named, solid
from huffman_lib.views.charts import FULL, add_lines
from huffman_lib.views.explorer import Explorer
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import listing, number, plural
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Pen, Scene
from huffman_lib.views.style import (
    BLUE,
    GREEN,
    GREY,
    HEIGHT,
    INK,
    NORMAL,
    ORANGE,
)

LONGEST_MESSAGE = 400
DEEPEST = 40


def break_even(message: str | bytes) -> Explorer:
    """The bytes saved on the first n bytes of a message, with each header, measured by `pack`.

    >>> break_even("a" * 20).frames()[-1].caption
    'At 20 bytes, a smaller file comes from: codes, counts, tree.'
    """
    data = (message.encode() if isinstance(message, str) else message)[:LONGEST_MESSAGE]
    if not data:
        return Explorer(lambda: [nothing_to_show("The message is empty.", "Give it some text.")])
    lengths = range(1, len(data) + 1)
    saved = {header: {n: n - len(pack(data[:n], header)) for n in lengths} for header in HEADERS}
    # The break-even point is the length from which a header always wins.
    even = {header: 1 + max(n for n in lengths if gain[n] <= 0) for header, gain in saved.items()}

    def step(n: int) -> Frame:
        table = Rows(
            ("header", "file", "wins from"),
            [
                (h, n - saved[h][n], str(even[h]) if even[h] in lengths else "later")
                for h in HEADERS
            ],
        )
        winners = [header for header in HEADERS if saved[header][n] > 0]

        def draw(scene: Scene) -> None:
            series: Any = {**saved, "uncompressed": {1: 0, len(data): 0}}
            titles = "message length (bytes)", "bytes saved"
            chart = add_lines(scene, Box(0, 0, 610, HEIGHT), series, *titles)
            chart.line([(n, chart.y.low), (n, chart.y.high)], Pen(INK, 2))
            scene.text(746, 28, f"A message of {plural(n, 'byte')}", NORMAL, bold=True)
            rows = {row: GREEN for row, header in enumerate(HEADERS) if header in winners}
            add_table(scene, Box(620, 46, 252, 200), table, table.marked(rows))
            scene.text(746, 202, "Sizes are in bytes.", colour=GREY.line)

        outcome = (
            f"a smaller file comes from: {listing(winners)}"
            if winners
            else "no header saves anything"
        )
        return frame(
            f"At {plural(n, 'byte')}, {outcome}.", draw, "Bytes saved by each header.", table
        )

    frames = [step(n) for n in lengths]
    chosen = sorted({min(n, len(data)) - 1 for n in (20, *even.values(), len(data))})
    return Explorer(
        lambda: frames,
        "message bytes",
        still=chosen[len(chosen) // 2],
        on_slides=chosen,
        first_step=1,
        opening=chosen[0],
    )


def length_limit(weights: Weights) -> Explorer:
    """The best codeword lengths under an ever tighter limit, and what each limit costs.

    >>> length_limit({"A": 4, "B": 2, "C": 1, "D": 1}).frames()[0].caption
    'With no codeword above 2 bits, the best code costs 16 bits: 2 more than Huffman (14.286%).'
    """
    kept = positive_weights(weights)
    free = {symbol: len(word) for symbol, word in huffman_code(kept).items()}
    if not 0 < (longest := max(free.values(), default=0)) <= DEEPEST:
        why = f"Limits are shown for codes of 1 to {DEEPEST} bits; this one has {longest}."
        return Explorer(lambda: [nothing_to_show(why, "Try other weights.")])
    best = sum(kept[symbol] * free[symbol] for symbol in kept)
    limits = range(bits_for(len(kept)), longest + 1)
    codes = {limit: limited_lengths(kept, limit) for limit in limits}
    tallest = max(max(Counter(lengths.values()).values()) for lengths in codes.values())

    def step(limit: int) -> Frame:
        tally = dict(sorted(Counter(codes[limit].values()).items()))
        cost = sum(kept[symbol] * length for symbol, length in codes[limit].items())

        def draw(scene: Scene) -> None:
            across = Axis(
                "codeword length (bits)", 0.3, longest + 0.7, named(range(1, longest + 1))
            )
            keys = [
                Key("Huffman, with no limit (left bar)", Pen(GREY.line, 12)),
                Key("best within the limit (right bar)", Pen(BLUE.line, 12)),
            ]
            chart = Chart(scene, FULL, across, axis("codewords", 0, tallest * 1.1, True), keys)
            for length, count in Counter(free.values()).items():
                chart.bar(length - 0.4, length, count, solid(GREY.line))
            for length, count in tally.items():
                chart.bar(length, length + 0.4, count, solid(BLUE.line))
            wall = [(limit + 0.5, 0), (limit + 0.5, chart.y.high)]
            chart.line(wall, Pen(ORANGE.line, 2, "dashed"))
            x, y = chart.at(*wall[1])
            scene.text(x - 6, y + 6, "limit", colour=ORANGE.line, align=1, bold=True)

        extra = f"{number(cost - best)} more than Huffman ({float((cost - best) / best):.3%})"
        caption = (
            f"With no codeword above {plural(limit, 'bit')}, the best code costs "
            f"{plural(cost, 'bit')}: {'the same as Huffman' if limit == longest else extra}."
        )
        bars = listing(f"{count} of length {length}" for length, count in tally.items())
        return frame(caption, draw, f"Codewords by length: {bars}.")

    frames = [step(limit) for limit in limits]
    last = len(frames) - 1
    chosen = sorted({last, max(0, last - 1), last // 2, last // 4, 0}, reverse=True)
    return Explorer(
        lambda: frames,
        "limit",
        still=last // 2,
        on_slides=chosen,
        first_step=limits[0],
        opening=last,
    )
