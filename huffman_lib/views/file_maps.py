"""Pictures of how a file is laid out: a tree header, and the parts of a gzip file."""

from collections.abc import Sequence

from huffman_lib.coding.huffman import huffman_tree
from huffman_lib.coding.trees import walk
from huffman_lib.coding.weights import count_symbols
from huffman_lib.formats.bits import binary
from huffman_lib.views.bit_strips import Chunk, add_strip
from huffman_lib.views.labels import label, listing, plural, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.scene import Box, Pen, Scene, fitted
from huffman_lib.views.style import (
    BLUE,
    GREEN,
    GREY,
    HEIGHT,
    NORMAL,
    ORANGE,
    PAPER,
    PURPLE,
    WIDTH,
    Colour,
)
from huffman_lib.views.trees import add_tree

GZIP_PARTS = {
    "wrapper": (PURPLE, "Says that this is gzip."),
    "block": (GREEN, "Says what kind of code follows."),
    "header": (ORANGE, "Gives the length of every codeword."),
    "payload": (BLUE, "The data in that code, and an end marker."),
    "padding": (GREY, "Fills the last byte."),
    "trailer": (PURPLE, "Lets the reader check the data."),
}


def tree_header(message: str) -> Picture:
    """Huffman's tree for an ASCII message, over the bits that describe it in preorder.

    >>> tree_header("AAB")
    A tree, and its header of 19 bits: 0, 101000010 for B, 101000001 for A.
    """
    tree = huffman_tree(count_symbols(message))
    if tree is None or not message.isascii():
        return sentence("A header is drawn for one ASCII character or more.", 80)
    chunks: list[Chunk] = [
        ("1" + binary(ord(node.symbol), 8), label(node.symbol), BLUE)
        if node.is_leaf
        else ("0", "", GREY)
        for _, node in walk(tree)
    ]
    size = sum(len(bits) for bits, *_ in chunks)

    def draw(scene: Scene) -> None:
        add_tree(scene, Box(0, 0, WIDTH, HEIGHT - 58), tree)
        left = max(8, (WIDTH - scene.measure("0" * size, 18, mono=True) - 6 * len(chunks)) / 2)
        add_strip(scene, Box(left, HEIGHT - 56, WIDTH - left, 56), chunks, 18)

    told = listing(f"{bits} for {name}" if name else bits for bits, name, _ in chunks)
    return Picture(draw, f"A tree, and its header of {plural(size, 'bit')}: {told}.")


def _lines(fields: Sequence[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    """A field with no meaning of its own continues the line before it."""
    lines: list[tuple[str, str, str]] = []
    for part, meaning, bits in fields:
        if meaning or not lines:
            lines.append((part, meaning, bits))
        else:
            lines[-1] = (*lines[-1][:2], f"{lines[-1][2]} {bits}")
    return lines


def gzip_map(fields: Sequence[tuple[str, str, str]] = ()) -> Picture:
    """The parts of a gzip file, with those that these (part, meaning, bits) fields are in lit up.

    >>> gzip_map([("block", "last block", "1")])
    The parts of a gzip file, with block lit. last block: 1.
    """
    lit = list(dict.fromkeys(part for part, _, _ in fields))
    if unknown := [part for part in lit if part not in GZIP_PARTS]:
        raise ValueError(f"{unknown[0]!r} is not one of {', '.join(GZIP_PARTS)}")
    lines = _lines(fields)[:8] or [(part, part, use) for part, (_, use) in GZIP_PARTS.items()]

    def draw(scene: Scene) -> None:
        for place, (part, (colour, _)) in enumerate(GZIP_PARTS.items()):
            box = Box(8 + 144 * place, 10, 144, 64)
            if part in lit or not lit:
                scene.rectangle(box, colour, 3 if lit else 1.2)
            else:
                scene.rectangle(box, Colour(GREY.line, PAPER), dash="dotted")
            size = sum(len(bits) for each, _, bits in fields if each == part)
            scene.text(box.x + 72, 31 if part in lit else 42, part, 18, bold=part in lit or not lit)
            scene.text(box.x + 72, 56, plural(size, "bit") * (part in lit))
        for row, (part, meaning, bits) in enumerate(lines):
            y = 112 + 36 * row
            scene.line([(322, y - 15), (322, y + 15)], Pen(GZIP_PARTS[part][0].line, 5))
            scene.text(
                308, y, fitted(meaning, 330, scene.measure, NORMAL), 18, align=1, bold=not lit
            )
            scene.text(336, y, shorten(bits, 46), 18, align=0, mono=bool(lit))

    told = "; ".join(f"{meaning}: {shorten(bits, 60).rstrip('.')}" for _, meaning, bits in lines)
    opening = f"The parts of a gzip file{f', with {listing(lit)} lit' * bool(lit)}."
    return Picture(draw, f"{opening} {told}.", WIDTH, 104 + 36 * len(lines))
