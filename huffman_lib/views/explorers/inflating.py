"""Explorers of what a real decoder does: it looks codewords up in tables, and makes copies."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from huffman_lib.coding.codes import Code, check_prefix_free
from huffman_lib.coding.lz77 import Copy, tokens
from huffman_lib.coding.messages import decode
from huffman_lib.views.bit_strips import Chunk, add_strip
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, listing, plural, shorten
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Pen, Scene
from huffman_lib.views.style import BLUE, GREEN, GREY, ORANGE, WIDTH

WIDEST_TABLE, MOST_BITS, LONGEST_TEXT = 3, 40, 36


class Table(NamedTuple):
    """The look-up table that is reached after some first bits."""

    prefix: str
    width: int

    def rows(self, code: Code) -> Rows:
        rows: list[tuple[Any, ...]] = []
        for index in (f"{number:0{self.width}b}" for number in range(2**self.width)):
            bits = self.prefix + index
            found = [(label(s), len(word)) for s, word in code.items() if bits.startswith(word)]
            deeper = any(word.startswith(bits) for word in code.values())
            entry = found[0] if found else ("more ▸" if deeper else "none", None)
            rows.append((index, *entry))
        return Rows(("bits", "gives", "length"), rows)


def _tables(code: Code, width: int) -> list[Table]:
    """A second table is as wide as the longest codeword that needs it."""
    longer = sorted((word for word in code.values() if len(word) > width), key=len)
    seconds = {word[:width]: len(word) - width for word in longer}
    return [Table("", width), *(Table(*item) for item in sorted(seconds.items()))]


def _lookup_frame(code: Code, tables: list[Table], symbols: Sequence[Any], count: int) -> Frame:
    word, rest = code[symbols[count]], "".join(code[symbol] for symbol in symbols[count + 1 :])
    ahead = (word + rest).ljust(2 * WIDEST_TABLE, "0")
    used = [t for t in tables if word.startswith(t.prefix) and len(word) > len(t.prefix)]
    indices = {t: ahead[len(t.prefix) :][: t.width] for t in used}

    def draw(scene: Scene) -> None:
        for place, table in enumerate(tables if len(tables) <= 3 else used):
            box, rows = Box(20 + 290 * place, 104, 260, 250), table.rows(code)
            title = f"after {table.prefix}" if table.prefix else "first table"
            scene.text(box.x + 130, 92, title, colour=BLUE.line, bold=True)
            lit = {int(indices[table], 2): ORANGE} if table in used else {}
            add_table(scene, box, rows, rows.marked(lit), [70, 100, 90])
        done: list[Chunk] = [(code[s], shorten(label(s), 6), BLUE) for s in symbols[:count]]
        chunks = [*done, (word, shorten(label(symbols[count]), 6), ORANGE), (rest, "", None)]
        add_strip(scene, Box(20, 8, WIDTH - 20, 56), chunks, 20)

    caption = (
        f"Look up {' and then '.join(indices.values())}: that gives {label(symbols[count])}, "
        f"so move on by {plural(len(word), 'bit')}."
    )
    sizes = listing(str(2**table.width) for table in tables)
    return frame(caption, draw, f"Look-up tables of {sizes} entries.", height=356)


def lookup(bits: str, code: Code, width: int = 3) -> Explorer:
    """Decoding with a first table of `width` bits, and second tables for longer codewords.

    >>> lookup("100", {"A": "0", "B": "10", "C": "11"}).frames()[0].caption
    'Look up 100: that gives B, so move on by 2 bits.'
    """
    check_prefix_free(code)
    tables = _tables(code, width)
    if not all(0 < table.width <= WIDEST_TABLE for table in tables):
        why = f"Tables are drawn up to {WIDEST_TABLE} bits wide, and two deep."
        return Explorer(lambda: [nothing_to_show(why, "Try shorter codewords, or another width.")])

    def film(bits: str) -> list[Frame]:
        bits = "".join(bits.split())
        if not 0 < len(bits) <= MOST_BITS:
            advice = f"Type from 1 to {MOST_BITS} bits, each 0 or 1."
            return [nothing_to_show("The decoder is waiting for bits.", advice)]
        try:
            symbols = decode(bits, code)
        except ValueError as error:
            return [nothing_to_show("These bits are not a whole message.", f"Here {error}.")]
        return [_lookup_frame(code, tables, symbols, count) for count in range(len(symbols))]

    return Explorer(film, "symbols read", {"bits": TextBox("bits")}, [{"bits": bits}], first_step=1)


def _written(token: str | Copy) -> str:
    return label(token) if isinstance(token, str) else f"({token.length}, {token.distance})"


def _add_bracket(scene: Scene, start: float, stop: float, y: float, rise: float, pen: Pen) -> None:
    scene.line([(start + 2, y), (start + 2, y + rise), (stop - 2, y + rise), (stop - 2, y)], pen)


def _copy_frame(text: str, sent: Sequence[str | Copy]) -> Frame:
    sizes = [1 if isinstance(token, str) else token.length for token in sent]
    stop, latest = sum(sizes), sent[-1]
    start, cell = stop - sizes[-1], min(56, (WIDTH - 16) / len(text))
    left = (WIDTH - cell * len(text)) / 2

    def draw(scene: Scene) -> None:
        for place, character in enumerate(text):
            box = Box(left + cell * place, 64, cell, 48)
            colour = BLUE if place < start else GREEN if place < stop else GREY
            scene.rectangle(box, colour, dash="solid" if place < stop else "dotted")
            scene.text(box.x + cell / 2, 88, label(character), 22 if cell > 30 else 16)
        middle = min(max(left + cell * (start + stop) / 2, 70), WIDTH - 70)
        _add_bracket(scene, left + cell * start, left + cell * stop, 116, 12, Pen(GREEN.line, 3))
        scene.text(middle, 146, "written now", colour=GREEN.line, bold=True)
        if isinstance(latest, Copy):
            source, end = (left + cell * (place - latest.distance) for place in (start, stop))
            _add_bracket(scene, source, end, 60, -12, Pen(ORANGE.line, 3))
            scene.text(
                max((source + end) / 2, 60), 30, "copied from", colour=ORANGE.line, bold=True
            )
        x, y = 84.0, 184
        scene.text(x - 10, y + 15, "tokens", align=1, bold=True)
        for token in sent:
            width = max(28, scene.measure(_written(token), 16) + 12)
            x, y = (84, y + 36) if x + width > WIDTH - 8 else (x, y)
            scene.rectangle(Box(x, y, width, 30), BLUE if isinstance(token, str) else ORANGE)
            scene.text(x + width / 2, y + 15, _written(token))
            x += width + 3

    if isinstance(latest, str):
        caption = f"No earlier text matches three characters here, so send {label(latest)} itself."
    else:
        caption = f"Copy {latest.length} characters from {latest.distance} back."
        if latest.length > latest.distance:
            caption += " The copy overlaps itself, and reads what it has just written."
    return frame(caption, draw, f"Tokens so far: {' '.join(map(_written, sent))}.", height=256)


def copies(text: str) -> Explorer:
    """LZ77, one token a step. A copy is written (length, distance).

    >>> copies("XYXYXYX").frames()[-1].picture
    Tokens so far: X Y (5, 2).
    """

    def film(text: str) -> list[Frame]:
        if not 0 < len(text) <= LONGEST_TEXT:
            advice = f"Type from 1 to {LONGEST_TEXT} characters."
            return [nothing_to_show("The coder is waiting for a short text.", advice)]
        sent = list(tokens(text))
        return [_copy_frame(text, sent[:count]) for count in range(1, len(sent) + 1)]

    found = tokens(text) if len(text) <= LONGEST_TEXT else ()
    chosen = [place for place, token in enumerate(found) if isinstance(token, Copy)]
    inputs = {"text": TextBox("your text")}
    return Explorer(film, "tokens", inputs, [{"text": text}], on_slides=[0, *chosen], first_step=1)
