"""Trees and forests, as scenes."""

import math
from collections.abc import Collection, Mapping
from typing import Any

from huffman_lib.coding.codes import Code, total_bits
from huffman_lib.coding.trees import Node, code_from_tree, leaves, tree_from_code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.labels import label, listing, number, plural, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.scene import Box, Network, Pen, Polygon, Rectangle, Scene, around
from huffman_lib.views.style import BLUE, FAINT, GREY, HEIGHT, NORMAL, PAPER, SMALL, WIDTH, Colour
from huffman_lib.views.tree_layout import Layout, lay_out, natural_size

TALLEST = 560
_UNMARKED = {"leaf": BLUE, "inner": GREY, "folded": GREY, "unused": Colour(GREY.line, PAPER)}


def _outline(
    scene: Scene, data: dict[str, Any], layout: Layout, mark: Colour | None
) -> Rectangle | Polygon:
    (x, y), kind, size = data["xy"], data["kind"], layout.size
    line, fill = mark or _UNMARKED[kind]
    pen = Pen(line, 3.0 if mark else 1.3)
    if kind == "leaf":
        width = max(32 if layout.roomy else 23, scene.measure(data["text"], NORMAL, True) + 5)
        return Rectangle(around(x, y, width, 30 if layout.roomy else 24), fill, pen, 4)
    if kind == "folded":
        return Polygon([(x, y - 11), (x - 11, y + 11), (x + 11, y + 11)], fill, pen)
    if kind == "inner" and layout.weighted:
        width = max(2 * size, scene.measure(number(data["node"].weight), size) + 10)
        return Rectangle(around(x, y, width, 2 * size), fill, pen, size)
    return Rectangle(around(x, y, 12, 12), fill, pen, 6)


def _label_node(scene: Scene, data: dict[str, Any], word: str, layout: Layout) -> None:
    (x, y), size, roomy = data["xy"], layout.size, layout.roomy
    if data["kind"] == "inner" and layout.weighted:
        scene.text(x, y, number(data["node"].weight), size)
    elif data["kind"] == "folded":
        scene.text(x, y + 22, data["text"], SMALL, GREY.line)
    elif data["kind"] == "leaf":
        scene.text(x, y, data["text"], bold=True)
        if layout.weighted:
            scene.text(x, y + 28, number(data["node"].weight), size)
        below = (48 if layout.weighted else 29) if roomy else 17
        scene.text(x, y + below, word, size, BLUE.line, bold=True, mono=True, upright=roomy)


def add_layout(
    scene: Scene,
    layout: Layout,
    *,
    visible: Collection[str] | None = None,
    edges: Collection[str] | None = None,
    marks: Mapping[str, Colour] | None = None,
    trail: Mapping[str, Colour] | None = None,
    codewords: bool = True,
    to_come: bool = False,
) -> None:
    """Draw the `visible` nodes and `edges`, and pick out the nodes in `marks`, edges in `trail`.

    A node is named by its path, and an edge by the node that it leads to. With `to_come`, the
    edges that are not drawn are sketched faintly.
    """
    marks, trail = marks or {}, trail or {}
    everything = layout.graph.nodes(data=True)
    nodes = {path: data for path, data in everything if visible is None or path in visible}
    pens = {}
    for parent, child in layout.graph.edges:
        if parent not in nodes or child not in (nodes if edges is None else edges):
            if to_come:
                pens[parent, child] = Pen(FAINT.line, 2, "dotted")
            continue
        colour, unused = trail.get(child, GREY).line, nodes[child]["kind"] == "unused"
        width = 3.5 if child in trail else 1.4
        pens[parent, child] = Pen(colour, width, "dotted" if unused else "solid")
        # The bit stands beside the middle of its edge, on the outer side.
        (x0, y0), (x1, y1) = nodes[parent]["xy"], nodes[child]["xy"]
        reach = (11 if layout.roomy else 8) / math.hypot(x1 - x0, y1 - y0)
        x = (x0 + x1) / 2 + math.copysign((y1 - y0) * reach, x1 - x0)
        y = (y0 + y1) / 2 - abs(x1 - x0) * reach
        scene.text(x, y, child[-1], layout.size, colour, bold=child in trail)
    outlines = {path: _outline(scene, nodes[path], layout, marks.get(path)) for path in nodes}
    scene.shapes.append(Network(layout.graph, pens, outlines))
    for path, data in nodes.items():
        _label_node(scene, data, (path or "0") * codewords, layout)


def add_tree(scene: Scene, box: Box, tree: Node, levels: int = 0, **style: Any) -> None:
    """Lay a tree out in a box and draw it, with a note if some of it had to be folded."""
    layout = lay_out(tree, box, scene.measure, levels=levels)
    add_layout(scene, layout, **style)
    if layout.folded:
        note = f"△ Folded to fit: {layout.folded:,} of {len(leaves(tree)):,} symbols"
        scene.text(box.x + 8, box.y + box.height - 9, note, SMALL, GREY.line, align=0)


def describe_tree(tree: Node) -> str:
    found = leaves(tree)
    items = (
        label(leaf.symbol)
        + (f" ({number(leaf.weight)})" if tree.weight else "")
        + f" {shorten(path or '0', 40)}"
        for path, leaf in found.items()
    )
    return f"Code tree of {plural(len(found), 'symbol')}: {listing(items)}."


def draw_tree(tree_or_code: Node | Code | None, weights: Weights | None = None) -> Picture:
    """A picture of a tree, or of a prefix code with optional weights; `.save(path)` keeps it.

    Any object with the fields weight, symbol, left and right counts as a tree.

    >>> draw_tree({"A": "0", "B": "10", "C": "11"})
    Code tree of 3 symbols: A 0, B 10, C 11.
    """
    tree = (
        tree_from_code(tree_or_code, weights) if isinstance(tree_or_code, Mapping) else tree_or_code
    )
    if tree is None:
        return sentence("There are no symbols, so there is no tree.", 80)
    if not all(hasattr(tree, field) for field in ("weight", "symbol", "left", "right")):
        raise TypeError(f"draw_tree takes a tree or a code, not a {type(tree).__name__}")
    width, height = natural_size(tree, WIDTH, TALLEST)
    width = max(width, 420)
    return Picture(
        lambda scene: add_tree(scene, Box(0, 0, width, height), tree),
        describe_tree(tree),
        width,
        height,
    )


def compare_codes(codes: Mapping[str, Code | Node], weights: Weights | None = None) -> Picture:
    """A few trees, or prefix codes for the weights, side by side under their names and costs.

    >>> compare_codes({"Mine": {"A": "0", "B": "1"}}, {"A": 3, "B": 1})
    Mine: 4 bits. Code tree of 2 symbols: A (3) 0, B (1) 1.
    """
    trees = {}
    for name, code in codes.items():
        if tree := tree_from_code(code, weights) if isinstance(code, Mapping) else code:
            own = {leaf.symbol: leaf.weight for leaf in leaves(tree).values()}
            cost = total_bits(code_from_tree(tree), weights or own)
            trees[f"{name}: {plural(cost, 'bit')}" if cost else name] = tree
    if not trees:
        return draw_tree(None)
    levels = max(len(path) for tree in trees.values() for path in leaves(tree))
    height = min(HEIGHT, 138 + 64 * levels)

    def draw(scene: Scene) -> None:
        width = WIDTH / len(trees)
        for i, (title, tree) in enumerate(trees.items()):
            scene.text((i + 0.5) * width, 18, title, NORMAL + 1, bold=True)
            add_tree(scene, Box(i * width + 12, 34, width - 24, height - 34), tree, levels)

    description = "\n".join(f"{title}. {describe_tree(tree)}" for title, tree in trees.items())
    return Picture(draw, description, WIDTH, height)
