"""Bits drawn as text: a message's codewords in a row, and the map of a whole file."""

from collections.abc import Iterable, Mapping, Sequence

from huffman_lib.formats.bits import Field
from huffman_lib.views.labels import plural, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.scene import Box, Pen, Scene
from huffman_lib.views.style import (
    BLUE,
    FAINT,
    GREEN,
    GREY,
    INK,
    NORMAL,
    ORANGE,
    PURPLE,
    SMALL,
    WIDTH,
    Colour,
)

Chunk = tuple[str, str, Colour | None]  # bits, the label under them, and their colour


def add_strip(scene: Scene, box: Box, chunks: Iterable[Chunk], size: float = NORMAL) -> None:
    """Codewords side by side, each over its label, for as long as there is room."""
    x = box.x
    for bits, name, colour in chunks:
        width = max(
            scene.measure(bits, size, mono=True) + 6, scene.measure(name, size, bold=True) + 4
        )
        if x + width > box.x + box.width - 20:
            scene.text(x + 12, box.y + 14, "…", size)
            return
        if colour:
            scene.rectangle(Box(x, box.y, width, 28), colour)
        scene.text(x + width / 2, box.y + 14, bits, size, mono=True)
        scene.text(x + width / 2, box.y + 42, name, size, bold=True)
        x += width


_PART_COLOURS = {"header": ORANGE, "payload": BLUE, "padding": GREY}
MAP_WIDTH, MOST_BITS = 816, 2400


def _add_key(
    scene: Scene, x: float, totals: Mapping[str, int], colours: Mapping[str, Colour]
) -> dict[str, str]:
    """Name each part with its size, and return the letter that stands for it."""
    letters = {part: chr(ord("a") + i) for i, part in enumerate(totals)}
    entries = {part: f"{part} {count:,}" for part, count in totals.items()}
    needed = sum(scene.measure(entry, NORMAL) + 42 for entry in entries.values())
    size = NORMAL if x + needed <= WIDTH + 14 else SMALL
    for part, entry in entries.items():
        scene.rectangle(Box(x, 7, 22, 22), colours[part])
        scene.text(x + 11, 17, letters[part], bold=True)
        scene.text(x + 28, 18, entry, size, align=0)
        x += scene.measure(entry, size) + 42
    return letters


def bit_map(fields: Sequence[Field | tuple[str, str, str]]) -> Picture:
    """Every bit of a small file, coloured by part. Each field is (part, meaning, bits).

    >>> bit_map([("header", "size", "011"), ("payload", "A", "0")])
    Map of 4 bits: header 3, payload 1. Fields: size 011; A 0.
    """
    totals: dict[str, int] = {}
    for part, _, bits in fields:
        totals[part] = totals.get(part, 0) + len(bits)
    size = sum(totals.values())
    if not 0 < size <= MOST_BITS:
        return sentence(f"A map shows from 1 to {MOST_BITS:,} bits; this file has {size:,}.", 80)
    others = [part for part in totals if part not in _PART_COLOURS]
    colours = _PART_COLOURS | {part: (PURPLE, GREEN)[i % 2] for i, part in enumerate(others)}
    # A small file gets large bits, six bytes a row, with the fields named under them.
    labelled = size <= 240
    across, tall, pitch, type_size = (48, 36, 68, 28) if labelled else (96, 22, 26, 14)
    rows, bit, left = -(-size // across), MAP_WIDTH / across, WIDTH - MAP_WIDTH - 6

    def place(position: int, count: int) -> Box:
        row, column = divmod(position, across)
        return Box(left + column * bit, 42 + row * pitch, count * bit, tall)

    def add_field(scene: Scene, position: int, part: str, meaning: str, bits: str) -> None:
        # A header's empty entries are faded, so that those in use stand out.
        idle = part == "header" and not meaning and "1" not in bits
        colour, ink = (FAINT, GREY.line) if idle else (colours[part], INK)
        named = not labelled
        while piece := bits[: across - position % across]:
            box = place(position, len(piece))
            middle = box.x + box.width / 2
            scene.rectangle(box, colour, 1.2 if labelled else 0.5)
            scene.text(middle, box.y + tall / 2, piece, type_size, ink, mono=True)
            if not named and scene.measure(meaning, NORMAL) <= box.width + 1:
                scene.text(middle, box.y + tall + 13, meaning, colour=colours[part].line)
                named = True
            position, bits = position + len(piece), bits[len(piece) :]

    def draw(scene: Scene) -> None:
        letters = _add_key(scene, left, totals, colours)
        position, previous = 0, None
        starts: dict[float, list[tuple[float, str]]] = {}
        for part, meaning, bits in (field for field in fields if field[2]):
            add_field(scene, position, part, meaning, bits)
            if part != previous:
                x, y, *_ = place(position, 0)
                starts.setdefault(y, []).append((x, letters[part]))
            position, previous = position + len(bits), part
        # A bar stands where each part starts, and its letter in the margin of that row.
        for y, row in starts.items():
            for x, _ in row:
                scene.line([(x, y - 2), (x, y + tall + 2)], Pen(INK, 2.5))
            margin = shorten("".join(letter for _, letter in row), 4)
            scene.text(left - 8, y + tall / 2, margin, align=1, bold=True)

    parts = ", ".join(f"{part} {count:,}" for part, count in totals.items())
    detail = "; ".join(f"{meaning} {bits}".strip() for _, meaning, bits in fields if bits)
    description = f"Map of {plural(size, 'bit')}: {parts}. Fields: {shorten(detail, 1500)}."
    return Picture(draw, description, WIDTH, 46 + rows * pitch)
