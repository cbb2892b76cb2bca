"""Drawing trees and forests, with networkx on matplotlib."""

import math
from collections.abc import Collection, Mapping
from typing import Any

import networkx as nx
from matplotlib.path import Path

from huffman_lib.coding.codes import Code, total_bits
from huffman_lib.coding.trees import Node, code_from_tree, leaves, tree_from_code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.scene import Box, Canvas, text_width
from huffman_lib.views.labels import label, listing, number, plural, shorten
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.style import BLUE, GREY, HEIGHT, NORMAL, PAPER, WIDTH, Colour
from huffman_lib.views.tree_layout import Layout, lay_out, natural_size

TALLEST = 560


def _rounded(width: float, height: float, radius: float) -> Path:
    corners = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
    points = [
        (
            sx * (width / 2 - radius) + radius * math.cos(a),
            sy * (height / 2 - radius) + radius * math.sin(a),
        )
        for quarter, (sx, sy) in enumerate(corners)
        for a in (math.pi / 2 * (quarter + i / 8) for i in range(9))
    ]
    return Path([*points, points[0]], closed=True)


def _outline(data: dict[str, Any], layout: Layout, weighted: bool) -> Path:

    if data["kind"] == "leaf":
        width = max(32 if layout.roomy else 23, text_width(data["text"], NORMAL, bold=True) + 5)
        height = 30 if layout.roomy else 24
        return _rounded(width, height, 4)
    if data["kind"] == "folded":
        return Path([(0, 11), (-11, -11), (11, -11), (0, 11)], closed=True)
    if data["kind"] == "inner" and weighted:
        width = max(2 * layout.size, text_width(number(data["node"].weight), layout.size) + 10)
        return _rounded(width, 2 * layout.size, layout.size)
    return _rounded(12, 12, 6)


def paint(
    canvas: Canvas,
    layout: Layout,
    *,
    visible: Collection[str] | None = None,
    edges: Collection[str] | None = None,
    marks: Mapping[str, Colour] | None = None,
    trail: Mapping[str, Colour] | None = None,
    codewords: bool = True,
) -> None:
    """Draw the `visible` nodes and `edges`, and pick out the nodes in `marks`, edges in `trail`.

    A node is named by its path, and an edge by the node that it leads to.
    """
    marks, trail = marks or {}, trail or {}
    graph = layout.graph if visible is None else layout.graph.subgraph(visible)
    nodes = {path: graph.nodes[path] for path in sorted(graph)}
    where = {path: data["xy"] for path, data in nodes.items()}
    weighted = layout.roomy and bool(layout.graph.nodes[""]["node"].weight)

    links = [link for link in sorted(graph.edges) if edges is None or link[1] in edges]
    nx.draw_networkx_edges(
        graph,
        where,
        links,
        ax=canvas.ax,
        arrows=False,
        hide_ticks=False,
        edge_color=[trail.get(child, GREY).line for _, child in links],
        width=[3.5 if child in trail else 1.4 for _, child in links],
        style=[":" if nodes[child]["kind"] == "unused" else "-" for _, child in links],
    )
    for parent, child in links:
        (x0, y0), (x1, y1) = where[parent], where[child]
        # The bit stands beside the middle of its edge, on the outer side.
        reach = (11 if layout.roomy else 8) / math.hypot(x1 - x0, y1 - y0)
        x = (x0 + x1) / 2 + math.copysign((y1 - y0) * reach, x1 - x0)
        y = (y0 + y1) / 2 - abs(x1 - x0) * reach
        canvas.text(x, y, child[-1], layout.size, trail.get(child, GREY).line, bold=child in trail)

    plain = {"leaf": BLUE, "unused": Colour(GREY.line, PAPER)}
    colours = [marks.get(path, plain.get(data["kind"], GREY)) for path, data in nodes.items()]
    outlines = [_outline(data, layout, weighted) for data in nodes.values()]
    drawn = nx.draw_networkx_nodes(
        graph,
        where,
        list(nodes),
        ax=canvas.ax,
        hide_ticks=False,
        node_size=1,
        node_color=[colour.fill for colour in colours],
        edgecolors=[colour.line for colour in colours],
        linewidths=[3.0 if path in marks else 1.3 for path in nodes],
    )
    drawn.set_paths(outlines)
    for path, data in nodes.items():
        _label_node(canvas, data, (path or "0") * codewords, layout, weighted)
    canvas.ax.set(xlim=(0, canvas.width), ylim=(canvas.height, 0))


def _label_node(
    canvas: Canvas, data: dict[str, Any], word: str, layout: Layout, weighted: bool
) -> None:
    (x, y), size, roomy = data["xy"], layout.size, layout.roomy
    if data["kind"] == "inner" and weighted:
        canvas.text(x, y, number(data["node"].weight), size)
    elif data["kind"] == "folded":
        canvas.text(x, y + 22, data["text"], colour=GREY.line)
    elif data["kind"] == "leaf":
        canvas.text(x, y, data["text"], NORMAL, bold=True)
        if weighted:
            canvas.text(x, y + 28, number(data["node"].weight), size)
        below = (48 if weighted else 29) if roomy else 17
        canvas.text(x, y + below, word, size, BLUE.line, bold=True, mono=True, upright=roomy)


def paint_tree(canvas: Canvas, box: Box, tree: Node, levels: int = 0, **style: Any) -> None:
    """Lay a tree out in a box and draw it, with a note if some of it had to be folded."""
    layout = lay_out(tree, box, levels=levels)
    paint(canvas, layout, **style)
    if layout.folded:
        note = f"△ Folded to fit: {layout.folded:,} of {len(leaves(tree)):,} symbols"
        canvas.text(box.x + 8, box.y + box.height - 9, note, colour=GREY.line, align=0)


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
        lambda canvas: paint_tree(canvas, Box(0, 0, width, height), tree),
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

    def draw(canvas: Canvas) -> None:
        width = WIDTH / len(trees)
        for i, (title, tree) in enumerate(trees.items()):
            canvas.text((i + 0.5) * width, 18, title, NORMAL + 1, bold=True)
            paint_tree(canvas, Box(i * width + 12, 34, width - 24, height - 34), tree, levels)

    description = "\n".join(f"{title}. {describe_tree(tree)}" for title, tree in trees.items())
    return Picture(draw, description, WIDTH, height)
