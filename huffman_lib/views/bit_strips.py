"""Bits drawn as text: a message's codewords in a row, and the map of a whole file."""

from collections.abc import Iterable, Sequence

from huffman_lib.formats.bits import Field
from huffman_lib.views.scene import Box, Canvas, text_width
from huffman_lib.views.labels import plural, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.style import BLUE, GREEN, GREY, INK, NORMAL, ORANGE, PURPLE, WIDTH, Colour

Chunk = tuple[str, str, Colour | None]  # bits, the label under them, and their colour


def draw_strip(canvas: Canvas, box: Box, chunks: Iterable[Chunk], size: float = NORMAL) -> None:
    """Codewords side by side, each over its label, for as long as there is room."""
    x = box.x
    for bits, name, colour in chunks:
        width = max(text_width(bits, size, mono=True) + 6, text_width(name, size, bold=True) + 4)
        if x + width > box.x + box.width - 20:
            canvas.text(x + 12, box.y + 14, "…", size)
            return
        if colour:
            canvas.rectangle(Box(x, box.y, width, 28), colour)
        canvas.text(x + width / 2, box.y + 14, bits, size, mono=True)
        canvas.text(x + width / 2, box.y + 42, name, size, bold=True)
        x += width


_PART_COLOURS = {"header": ORANGE, "payload": BLUE, "padding": GREY}
MAP_WIDTH, MOST_BITS = 816, 2400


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
    rows, bit, left = -(-size // across), MAP_WIDTH / across, (WIDTH - MAP_WIDTH) / 2

    def draw(canvas: Canvas) -> None:
        x = left
        for part, count in totals.items():
            entry = f"{part} {count:,}"
            canvas.rectangle(Box(x, 10, 16, 16), colours[part])
            canvas.text(x + 22, 18, entry, 15, align=0)
            x += text_width(entry, 15) + 42
        position = 0
        for part, meaning, bits in fields:
            named = not labelled
            # A header's empty entries are faded, so that those in use stand out.
            idle = part == "header" and not meaning and "1" not in bits
            fade, ink = (0.35, GREY.line) if idle else (1, INK)
            while bits:
                row, column = divmod(position, across)
                piece, bits = bits[: across - column], bits[across - column :]
                box = Box(left + column * bit, 42 + row * pitch, len(piece) * bit, tall)
                canvas.rectangle(box, colours[part], linewidth=1.2 if labelled else 0.5, alpha=fade)
                canvas.text(
                    box.x + box.width / 2, box.y + tall / 2, piece, type_size, ink, mono=True
                )
                if not named and text_width(meaning) <= box.width + 1:
                    canvas.text(
                        box.x + box.width / 2, box.y + tall + 12, meaning, colour=colours[part].line
                    )
                    named = True
                position += len(piece)

    parts = ", ".join(f"{part} {count:,}" for part, count in totals.items())
    detail = "; ".join(f"{meaning} {bits}".strip() for _, meaning, bits in fields if bits)
    description = f"Map of {plural(size, 'bit')}: {parts}. Fields: {shorten(detail, 1500)}."
    return Picture(draw, description, WIDTH, 46 + rows * pitch)
