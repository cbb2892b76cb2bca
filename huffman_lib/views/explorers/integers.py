"""An explorer of ANS, which keeps a whole message in one integer."""

import math
from collections.abc import Mapping
from typing import Any

from huffman_lib.coding.ans import appended, slots_for
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, listing
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Scene, fitted
from huffman_lib.views.style import BLUE, GREY, ORANGE

LONGEST_MESSAGE, LARGEST, SHOWN = 6, 10**7, 9


def _add_integers(scene: Scene, slots: Mapping[Any, range], total: int, found: int) -> None:
    """The integers near the one found, each with its owner and its place in that owner's list."""
    for y, title in ((30, "integer"), (66, "owner"), (102, "place")):
        scene.text(80, y, title, align=1, bold=True)
    [chosen] = (symbol for symbol, own in slots.items() if found % total in own)
    first = max(0, found - SHOWN // 2)
    for column, x in enumerate(range(first, first + SHOWN)):
        turns, slot = divmod(x, total)
        [(symbol, own)] = (item for item in slots.items() if slot in item[1])
        box = Box(90 + 87 * column, 10, 84, 112)
        if x == found:
            scene.rectangle(box, ORANGE, 3)
        else:
            scene.rectangle(box, *((BLUE, 1.2) if symbol == chosen else (GREY, 1.2, "dashed")))
        place = turns * len(own) + own.index(slot)
        for y, text in ((30, x), (66, fitted(label(symbol), 80, scene.measure)), (102, place)):
            scene.text(box.x + 42, y, str(text), bold=x == found)


def ans(message: str, counts: Mapping[str, int]) -> Explorer:
    """The integer as each symbol is appended, from the last to the first. Counts are whole.

    >>> ans("T", {"H": 9, "T": 1}).frames()[0].caption
    'Append T: place 10 in its list holds 109. That adds 3.45 bits, for a surprise of 3.32.'
    """
    if not counts or not all(isinstance(count, int) and count > 0 for count in counts.values()):
        raise ValueError("ANS shares out whole slots, so every count must be 1, 2, 3, ...")
    slots, total = slots_for(counts), sum(counts.values())

    def film(message: str) -> list[Frame]:
        if not 0 < len(message) <= LONGEST_MESSAGE or not set(message) <= set(slots):
            advice = f"Type 1 to {LONGEST_MESSAGE} symbols from: {listing(map(label, slots))}."
            return [nothing_to_show("The coder is waiting for a message.", advice)]
        xs = [total]
        for symbol in reversed(message):
            xs.append(appended(xs[-1], slots[symbol], total))
        if xs[-1] >= LARGEST:
            return [nothing_to_show(f"That makes {xs[-1]:,}.", "Try a shorter message to see it.")]
        return [step(message[-count:], xs[: count + 1]) for count in range(1, len(message) + 1)]

    def step(held: str, xs: list[int]) -> Frame:
        tails = ["–", *(label(held[-count:]) for count in range(1, len(xs)))]
        rows = [(tail, str(x), f"{x:b}") for tail, x in zip(tails, xs, strict=True)]
        table = Rows(("message", "x", "in binary"), rows)

        def draw(scene: Scene) -> None:
            _add_integers(scene, slots, total, xs[-1])
            marks = table.marked({len(rows) - 1: ORANGE})
            add_table(scene, Box(170, 138, 620, 220), table, marks, [150, 150, 320])

        caption = (
            f"Append {label(held[0])}: place {xs[-2]} in its list holds {xs[-1]}. That adds "
            f"{math.log2(xs[-1] / xs[-2]):.2f} bits, for a surprise of "
            f"{math.log2(total / counts[held[0]]):.2f}."
        )
        return frame(caption, draw, f"The integers near {xs[-1]}.", table, height=362)

    inputs = {"message": TextBox("message")}
    return Explorer(film, "symbols appended", inputs, [{"message": message}], first_step=1)
