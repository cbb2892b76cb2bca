"""Explorers of what a file format costs: headers, and a limit on codeword length."""

from collections import Counter

import pandas as pd

from huffman_lib.coding.codes import bits_for
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.limited import limited_lengths
from huffman_lib.coding.weights import Weights, positive_weights
from huffman_lib.formats.headers import HEADERS, pack
from huffman_lib.views.scene import Box, Canvas
from huffman_lib.views.charts import FULL, draw_lines
from huffman_lib.views.explorer import Explorer, Frame, frame, nothing_to_show
from huffman_lib.views.labels import listing, number, plural
from huffman_lib.views.style import BLUE, GREEN, GREY, HEIGHT, INK, NORMAL
from huffman_lib.views.tables import draw_table, mark_rows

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
        table = pd.DataFrame(
            [
                (h, n - saved[h][n], str(even[h]) if even[h] in lengths else "later")
                for h in HEADERS
            ],
            columns=["header", "file", "wins from"],
        )
        winners = [header for header in HEADERS if saved[header][n] > 0]

        def draw(canvas: Canvas) -> None:
            ax = canvas.chart(Box(0, 0, 610, HEIGHT), "message length (bytes)", "bytes saved")
            draw_lines(ax, {**saved, "uncompressed": {1: 0, len(data): 0}})  # type: ignore[dict-item]
            highest = max(0, *(gain[n] for gain in saved.values()))
            ax.vlines(n, min(min(gain.values()) for gain in saved.values()), highest + 8, INK)
            ax.legend(loc="upper left")
            canvas.text(746, 28, f"A message of {plural(n, 'byte')}", NORMAL, bold=True)
            rows = {row: GREEN for row, header in enumerate(HEADERS) if header in winners}
            draw_table(canvas, Box(620, 46, 252, 200), table, mark_rows(table, rows))
            canvas.text(746, 202, "Sizes are in bytes.", colour=GREY.line)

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

        def draw(canvas: Canvas) -> None:
            ax = canvas.chart(FULL, "codeword length (bits)", "codewords")
            for shift, bars, colour, name in (
                (-0.2, Counter(free.values()), "#B4BCC4", "Huffman, with no limit (left bar)"),
                (0.2, tally, BLUE.line, "best within the limit (right bar)"),
            ):
                ax.bar(
                    [x + shift for x in bars], list(bars.values()), 0.4, color=colour, label=name
                )
            ax.axvspan(limit + 0.5, longest + 1, color=GREY.fill, zorder=0)
            ax.set(xlim=(0.3, longest + 0.7), ylim=(0, tallest * 1.1), xticks=range(1, longest + 1))
            ax.legend(loc="upper right")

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
