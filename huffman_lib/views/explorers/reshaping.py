"""Explorers in which the learner reshapes a tree: by text, by weights, or by swapping leaves."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

from huffman_lib.coding.codes import Code, average_length, fixed_length_code, total_bits
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.trees import tree_from_code
from huffman_lib.coding.weights import Weights, count_symbols, positive_weights
from huffman_lib.views.bit_strips import add_strip
from huffman_lib.views.explorer import Explorer, TextBox
from huffman_lib.views.explorers.sliders import MOST_SLIDERS, slider_explorer
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, number, plural, shorten
from huffman_lib.views.rows import add_table, code_rows
from huffman_lib.views.scene import Box, Scene
from huffman_lib.views.style import (
    BLUE,
    GREY,
    HEIGHT,
    NORMAL,
    ORANGE,
    WIDTH,
)
from huffman_lib.views.trees import add_tree


def _tree_and_table(caption: str, counts: Weights, code: Code, message: str = "") -> Frame:
    tree = tree_from_code(code, counts)
    assert tree is not None
    table = code_rows(code, counts).only("symbol", "weight", "codeword")
    if message:
        table = table.largest_first("weight")
    height = HEIGHT + 20 if message else HEIGHT
    above = height - 62 * bool(message)

    def draw(scene: Scene) -> None:
        add_tree(scene, Box(0, 0, 620, above), tree, levels=min(len(code) - 1, 5))
        add_table(scene, Box(620, 6, 256, above - 10), table)
        chunks = ((code[s], label(s), (BLUE, GREY)[i % 2]) for i, s in enumerate(message))
        add_strip(scene, Box(8, above + 4, WIDTH - 12, 56), chunks)

    return frame(caption, draw, f"Huffman's tree of {plural(len(code), 'symbol')}.", table, height)


def _text_frames(message: str) -> list[Frame]:
    if not message:
        return [nothing_to_show("An empty message takes no bits.", "Type something in the box.")]
    counts = count_symbols(message)
    code = huffman_code(counts)
    caption = (
        f"{plural(len(message), 'character')}, {len(counts):,} different: "
        f"{plural(total_bits(code, counts), 'bit')} with Huffman's code, "
        f"{number(total_bits(fixed_length_code(counts), counts))} at a fixed length, "
        f"{8 * len(message.encode(errors='replace')):,} in UTF-8."
    )
    return [_tree_and_table(caption, counts, code, message)]


def text(*examples: str) -> Explorer:
    """Type a message and see its tree, its table and its bits.

    >>> text("ABRACADABRA").frames()[0].caption[:56]
    "11 characters, 5 different: 23 bits with Huffman's code,"
    """
    tour = [{"message": example} for example in examples or ("",)]
    inputs = {"message": TextBox("your text")}
    return Explorer(_text_frames, "example", inputs, tour, still=0, first_step=1)


def _weights_frame(counts: dict[Any, int]) -> Frame:
    code = huffman_code(counts)
    caption = (
        f"Lengths {', '.join(str(len(word)) for word in code.values())}: "
        f"{average_length(code, counts):.3f} bits a symbol, against an entropy of "
        f"{entropy(counts):.3f}."
    )
    return _tree_and_table(caption, counts, code)


def weights(*examples: Mapping[Any, int]) -> Explorer:
    """A slider for each weight, and Huffman's tree for them.

    >>> weights({"A": 2, "B": 1, "C": 1}).frames()[0].caption
    'Lengths 1, 2, 2: 1.500 bits a symbol, against an entropy of 1.500.'
    """
    return slider_explorer(_weights_frame, examples, "weight", 100)


def _swap_frame(code: Code, counts: Weights, x: Any, y: Any) -> Frame:
    swapped = {**code, x: code[y], y: code[x]}
    before, after = total_bits(code, counts), total_bits(swapped, counts)

    def draw(scene: Scene) -> None:
        panels = (("Before", code, before), ("After", swapped, after))
        for i, (title, words, cost) in enumerate(panels):
            tree = tree_from_code(words, counts)
            assert tree is not None
            scene.text(220 + 440 * i, 18, f"{title}: {plural(cost, 'bit')}", NORMAL + 1, bold=True)
            marks = {code[x]: ORANGE, code[y]: ORANGE}
            add_tree(scene, Box(12 + 440 * i, 32, 416, HEIGHT - 32), tree, marks=marks)

    change = number(max(after, before) - min(after, before))
    verdict = f"falls by {change}" if after < before else f"rises by {change}"
    first, second = (shorten(label(symbol), 12) for symbol in (x, y))
    caption = (
        f"Swap {first} and {second}: the change is ({number(counts[x])} − {number(counts[y])}) × "
        f"({len(code[y])} − {len(code[x])}), so the cost "
        f"{'stays the same' if after == before else verdict}."
    )
    return frame(caption, draw, f"Two trees, costing {number(before)} and {number(after)} bits.")


def swaps(code: Code, weights: Weights) -> Explorer:
    """Every swap of two leaves, from the most helpful to the most harmful.

    >>> swaps({"A": "10", "B": "0"}, {"A": 3, "B": 1}).frames()[0].caption
    'Swap A and B: the change is (3 − 1) × (1 − 2), so the cost falls by 2.'
    """
    counts = dict.fromkeys(code, 0) | positive_weights(weights)
    if not 2 <= len(code) <= MOST_SLIDERS:
        why = f"Swaps are shown for 2 to {MOST_SLIDERS} symbols; this code has {len(code)}."
        return Explorer(lambda: [nothing_to_show(why, "Try another code.")])
    pairs = sorted(
        combinations(code, 2),
        key=lambda p: (counts[p[0]] - counts[p[1]]) * (len(code[p[1]]) - len(code[p[0]])),
    )
    frames = [_swap_frame(code, counts, x, y) for x, y in pairs]
    level = [i for i, (x, y) in enumerate(pairs) if len(code[x]) == len(code[y])]
    chosen = sorted({0, min(1, len(pairs) - 1), *level[:1], len(pairs) - 1})
    return Explorer(lambda: frames, "swap", still=0, on_slides=chosen, first_step=1)
