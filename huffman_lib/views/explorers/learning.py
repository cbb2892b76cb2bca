"""An explorer of adaptive Huffman coding, in which every swap is a step."""

from collections.abc import Iterator, Mapping
from copy import deepcopy

from huffman_lib.coding.adaptive import UNSEEN, AdaptiveTree
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Scene
from huffman_lib.views.style import GREEN, HEIGHT, ORANGE, Colour
from huffman_lib.views.trees import add_tree

LONGEST_MESSAGE, MOST_SYMBOLS = 40, 6


def _name(tree: AdaptiveTree, row: int) -> str:
    held = tree.holds[row]
    return label(held) if isinstance(held, str) else "the node above"


def _frame(live: AdaptiveTree, caption: str, marks: Mapping[int, Colour]) -> Frame:
    tree = deepcopy(live)
    table = Rows(
        ("row", "weight", "holds"),
        [
            (
                row,
                tree.weight[row],
                label(held) if isinstance(held, str) else f"rows {held}, {held + 1}",
            )
            for row, held in enumerate(tree.holds)
        ],
    )

    def draw(scene: Scene) -> None:
        paths = {tree.path(row): colour for row, colour in marks.items()}
        add_tree(scene, Box(0, 0, 590, HEIGHT), tree.node(), levels=4, marks=paths)
        add_table(scene, Box(600, 6, 272, HEIGHT - 10), table, table.marked(marks), [50, 80, 130])

    return frame(caption, draw, "The tree, beside its rows.", table)


def _frames(message: str) -> Iterator[Frame]:
    tree, sent = AdaptiveTree(), 0
    for symbol in message:
        bits, name = tree.bits_for(symbol), label(symbol)
        sent += len(bits)
        if symbol in tree.holds:
            sending = f"{name} went as {bits} in the old tree."
        else:
            escape = f"the old path to “{UNSEEN}”, {bits[:-8]}, and " * (len(bits) > 8)
            sending = f"{name} is new, so it went as {escape}its byte, {bits[-8:]}."
        for row, ahead in tree.count(symbol):
            caption = (
                f"{sending} Before {_name(tree, ahead)} gains 1, it swaps from row {row} to row "
                f"{ahead}, the first of weight {tree.weight[row]}."
            )
            yield _frame(tree, caption.strip(), {row: ORANGE, ahead: ORANGE})
            sending = ""
        caption = f"{sending} {name} and all above it have gained 1. Bits sent so far: {sent}."
        yield _frame(tree, caption.strip(), {tree.holds.index(symbol): GREEN})


def _film(message: str) -> list[Frame]:
    fits = 0 < len(message) <= LONGEST_MESSAGE and len(set(message)) <= MOST_SYMBOLS
    if not fits or not message.isascii():
        advice = f"Type 1 to {LONGEST_MESSAGE} ASCII characters, at most {MOST_SYMBOLS} different."
        return [nothing_to_show("The coder is waiting for a short message.", advice)]
    return list(_frames(message))


def adaptive(message: str) -> Explorer:
    """The adaptive tree after each swap, and after each symbol.

    >>> adaptive("ABB").frames()[2].caption.partition(" in the old tree. ")[::2]
    ('B went as 01', 'Before B gains 1, it swaps from row 3 to row 1, the first of weight 1.')
    """
    return Explorer(
        _film, "step", {"message": TextBox("message")}, [{"message": message}], first_step=1
    )
