"""Explorers of prefix codes: the decoder's walk, and Kraft's inequality."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from huffman_lib.coding.codes import Code, first_free_code
from huffman_lib.coding.messages import decoder_steps
from huffman_lib.coding.trees import Node, tree_from_code
from huffman_lib.views.bit_strips import Chunk, add_strip
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.explorers.sliders import slider_explorer
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, listing, shorten
from huffman_lib.views.scene import Box, Pen, Scene
from huffman_lib.views.style import (
    BLUE,
    FAINT,
    GREEN,
    GREY,
    HEIGHT,
    NORMAL,
    ORANGE,
    PAPER,
    WIDTH,
    Colour,
)
from huffman_lib.views.trees import add_tree

MOST_BITS = 48
TREE_BOX = Box(0, 0, WIDTH, HEIGHT - 62)


def walk_frame(
    tree: Node, caption: str, done: Sequence[Chunk], path: str, rest: str, arrived: bool
) -> Frame:
    colour = GREEN if arrived else ORANGE
    latest: list[Chunk] = [(*done[-1][:2], GREEN)] if arrived else [(path, "", ORANGE)] * bool(path)
    chunks = [*(done[:-1] if arrived else done), *latest, (rest, "", None)]

    def draw(scene: Scene) -> None:
        trail = {path[: i + 1]: colour for i in range(len(path))}
        add_tree(scene, TREE_BOX, tree, marks={path: colour}, trail=trail)
        bits = sum(len(chunk[0]) for chunk in chunks)
        left = max(8, WIDTH / 2 - bits * 9)
        add_strip(scene, Box(left, HEIGHT - 58, WIDTH - left, 56), chunks, 20 if bits < 40 else 16)

    read = " ".join(name for _, name, _ in done) or "nothing"
    return frame(caption, draw, f"The code tree, marked at {path or 'the root'}. Decoded: {read}.")


def decoder(bits: str, code: Code) -> Explorer:
    """Decoding by walking the tree, one bit a step.

    >>> decoder("10", {"A": "0", "B": "10"}).frames()[-1].caption
    'Read 0, go left: this is the leaf B. Write it down and start again at the root.'
    """
    tree = tree_from_code(code)

    def film(bits: str) -> list[Frame]:
        bits = "".join(bits.split())
        if tree is None or not bits or len(bits) > MOST_BITS or bits.strip("01"):
            why = "The code is empty." if tree is None else "The decoder is waiting for bits."
            return [nothing_to_show(why, f"Type from 1 to {MOST_BITS} bits, each 0 or 1.")]
        done: list[Chunk] = []
        frames = [walk_frame(tree, "Start at the root, with nothing read.", [], "", bits, False)]
        try:
            for start, stop, node in decoder_steps(bits, code):
                path = bits[start:stop]
                caption = f"Read {path[-1]}, go {'left' if path[-1] == '0' else 'right'}: "
                if node.is_leaf:
                    name = shorten(label(node.symbol), 12)
                    done = [*done, (path, name, BLUE)]
                    caption += (
                        f"this is the leaf {name}. Write it down and start again at the root."
                    )
                else:
                    caption += "not a leaf yet, so keep reading."
                frames.append(walk_frame(tree, caption, done, path, bits[stop:], node.is_leaf))
        except ValueError as error:
            frames.append(replace(frames[-1], caption=f"The decoder is stuck: {error}."))
        return frames

    still = min(7, len(film(bits)) - 1)
    return Explorer(film, "bits read", {"bits": TextBox("bits")}, [{"bits": bits}], still)


DEEPEST = 5


def _add_strings(scene: Scene, scale: float, codewords: set[str]) -> None:
    """A row for each length. Strings that a codeword rules out are struck through."""
    for depth in range(1, DEEPEST + 1):
        y, width = 46 * depth - 36, scale / 2**depth
        scene.text(22, y + 20, str(depth), NORMAL, GREY.line)
        boxes = {f"{i:0{depth}b}": Box(40 + i * width, y, width, 40) for i in range(2**depth)}
        for word in sorted(boxes, key=codewords.__contains__):
            box, taken = boxes[word], word in codewords
            if not taken and any(word.startswith(w) or w.startswith(word) for w in codewords):
                scene.rectangle(box, Colour(FAINT.line, GREY.fill))
                scene.line([(box.x, y + 40), (box.x + width, y)], Pen(FAINT.line))
                continue
            scene.rectangle(
                box, BLUE if taken else Colour(FAINT.line, PAPER), 2.5 if taken else 1.2
            )
            if scene.measure(word, NORMAL, mono=True) < width - 2:
                scene.text(box.x + width / 2, y + 20, word, bold=taken, mono=True)


def _kraft_frame(lengths: dict[Any, int]) -> Frame:
    total = sum((Fraction(1, 2**length) for length in lengths.values()), Fraction(0))
    ranked = sorted(lengths, key=lengths.__getitem__)
    code: dict[Any, str] = {}
    with suppress(ValueError):
        for count in range(1, len(ranked) + 1):
            code = first_free_code({symbol: lengths[symbol] for symbol in ranked[:count]})
    scale = min(704, int(830 / total))

    def draw(scene: Scene) -> None:
        _add_strings(scene, scale, set(code.values()))
        x = 40.0
        for symbol in ranked:
            width = scale / 2 ** lengths[symbol]
            box = Box(x, 266, width, 56)
            scene.rectangle(
                box,
                BLUE if symbol in code else ORANGE,
                dash="solid" if symbol in code else "dashed",
            )
            name, share = shorten(label(symbol), 4), f"1/{2 ** lengths[symbol]}"
            for text, y, bold in ((name, 283, True), (share, 306, False)):
                if scene.measure(text, NORMAL, bold) < width - 1:
                    scene.text(x + width / 2, y, text, bold=bold)
            x += width
        scene.line([(40, 256), (40, 334), (40 + scale, 334), (40 + scale, 256)], Pen(GREY.line, 2))
        for end in (0, 1):
            scene.text(40 + end * scale, 348, str(end), NORMAL)
        scene.text(40 + scale / 2, 350, f"Kraft sum {total}", NORMAL, bold=True)

    words = listing(f"{label(symbol)} {code[symbol]}" for symbol in lengths if symbol in code)
    if total > 1:
        homeless = listing(label(symbol) for symbol in ranked if symbol not in code)
        caption = f"The shares add up to {total}, more than 1: no codeword is left for {homeless}."
    elif total == 1:
        caption = f"The shares add up to exactly 1, so nothing is wasted: {words}."
    else:
        caption = f"The shares add up to {total}, leaving {1 - total} unused: {words}."
    shows = f"Shares of the unit interval for lengths {listing(map(str, lengths.values()))}."
    return frame(caption, draw, shows, height=368)


def kraft(*examples: Mapping[Any, int]) -> Explorer:
    """A slider for each codeword length, shown as a share of the unit interval.

    >>> kraft({"A": 1, "B": 1, "C": 2}).frames()[0].caption
    'The shares add up to 5/4, more than 1: no codeword is left for C.'
    """
    if any(length > DEEPEST for example in examples for length in example.values()):
        raise ValueError(f"this explorer has room for lengths up to {DEEPEST}")
    return slider_explorer(_kraft_frame, examples, "length", DEEPEST)
