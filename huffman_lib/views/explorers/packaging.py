"""An explorer of package-merge, one row a step."""

from collections import Counter
from typing import Any, NamedTuple

from huffman_lib.coding.limited import limited_lengths
from huffman_lib.coding.weights import Weight, Weights, positive_weights
from huffman_lib.views.explorer import Explorer
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, listing, number
from huffman_lib.views.scene import Box, Pen, Scene, fitted
from huffman_lib.views.style import BLUE, GREEN, GREY, ORANGE, WIDTH

MOST_SYMBOLS, MOST_ROWS = 6, 4
TALL, TALLEST_PITCH = 50, 160


class Item(NamedTuple):
    weight: Weight
    symbols: tuple[Any, ...]
    pair: int | None = None  # for a package: where its two items start in the row before

    @property
    def name(self) -> str:
        return "".join(sorted(map(label, self.symbols)))


def _rows(weights: Weights, limit: int) -> list[list[Item]]:
    singles = sorted((Item(w, (s,)) for s, w in weights.items()), key=lambda item: item.weight)
    rows = [singles]
    while len(rows) < limit:
        pairs = enumerate(zip(rows[-1][::2], rows[-1][1::2], strict=False))
        made = [Item(a.weight + b.weight, a.symbols + b.symbols, 2 * i) for i, (a, b) in pairs]
        rows.append(sorted(singles + made, key=lambda item: item.weight))
    return rows


def _add_rows(scene: Scene, rows: list[list[Item]], width: float, pitch: float, taken: int) -> None:
    for level, row in enumerate(rows):
        y = 8 + pitch * level
        scene.text(62, y + TALL / 2, f"row {level + 1}", colour=GREY.line, align=1)
        for place, item in enumerate(row):
            x = 72 + width * (place + 0.5)
            colour = BLUE if item.pair is None else GREEN
            chosen = level == len(rows) - 1 and place < taken
            box = Box(x - width / 2 + 3, y, width - 6, TALL)
            scene.rectangle(box, ORANGE if chosen else colour, 3 if chosen else 1.2)
            scene.text(x, y + 15, fitted(item.name, width - 8, scene.measure), bold=True)
            scene.text(x, y + 36, number(item.weight))
            for source in () if item.pair is None else (item.pair, item.pair + 1):
                start = 72 + width * (source + 0.5), y - pitch + TALL
                scene.line([start, (x, y)], Pen(GREEN.line, 1.6))


def packages(weights: Weights, limit: int) -> Explorer:
    """Package-merge on a few symbols: each row, and then the items that are taken.

    >>> packages({"A": 1, "B": 1, "C": 2, "D": 4}, 2).frames()[-1].caption
    'Count each symbol in the lightest 6 items, for lengths A 2, B 2, C 2, D 2.'
    """
    kept = positive_weights(weights)
    limited_lengths(kept, limit)  # which refuses a limit that is too tight
    if not 2 <= len(kept) <= MOST_SYMBOLS or limit > MOST_ROWS:
        why = f"Rows are drawn for 2 to {MOST_SYMBOLS} symbols, and limits up to {MOST_ROWS}."
        return Explorer(lambda: [nothing_to_show(why, "Try hl.limited_lengths for more.")])
    rows, needed = _rows(kept, limit), 2 * len(kept) - 2
    width = min(110, (WIDTH - 80) / len(rows[-1]))
    pitch = min(TALLEST_PITCH, 330 // max(1, limit - 1))

    def step(caption: str, count: int, taken: int = 0) -> Frame:
        def draw(scene: Scene) -> None:
            _add_rows(scene, rows[:count], width, pitch, taken)

        items = listing(f"{item.name} {number(item.weight)}" for item in rows[count - 1])
        return frame(caption, draw, f"Row {count}: {items}.", height=pitch * (limit - 1) + 66)

    lengths = Counter(symbol for item in rows[-1][:needed] for symbol in item.symbols)
    result = listing(f"{label(symbol)} {lengths[symbol]}" for symbol in kept)
    again = "Package row {} in pairs, and merge the packages with a fresh row of symbols."
    frames = [
        step("Start with the symbols, lightest first.", 1),
        *(step(again.format(count - 1), count) for count in range(2, limit + 1)),
        step(
            f"Count each symbol in the lightest {needed} items, for lengths {result}.",
            limit,
            needed,
        ),
    ]
    return Explorer(lambda: frames, "step")
