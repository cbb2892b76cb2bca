"""Where each node of a tree goes: a networkx graph whose nodes are paths such as "01"."""

import heapq
from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import networkx as nx

from huffman_lib.coding.trees import Node, leaves, walk
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.labels import label, number, shorten
from huffman_lib.views.scene import Box, Measure, fitted
from huffman_lib.views.style import NORMAL, SMALL

Graph: TypeAlias = "nx.DiGraph[str]"
if not TYPE_CHECKING:
    Graph = nx.DiGraph

NARROWEST_SLOT = 27
CLOSEST_LEVELS, WIDEST_LEVELS = 30, 84
DIGIT = 8.5  # the width of one bit of a codeword
LONGEST_SYMBOL = 12  # characters


class Layout(NamedTuple):
    """Each graph node has a `kind` (inner, leaf, folded or unused), a `node`, a `text` and `xy`."""

    graph: Graph
    size: int  # of the weights, bits and codewords
    roomy: bool  # is there room for weights, and for codewords written across?
    weighted: bool  # are the weights shown?
    folded: int = 0  # how many symbols are hidden


def _kind(node: Node | None) -> str:
    if node is None:
        return "unused"
    return "leaf" if node.left is None and node.right is None else "inner"


def _grow(tree: Node, slots: int, depth: int) -> Graph:
    """Open the heaviest subtrees first, until the slots run out. The rest stay folded."""
    graph: Graph = nx.DiGraph()
    waiting: list[tuple[float, int, str]] = []

    def add(path: str, node: Node | None) -> None:
        kind = _kind(node)
        text = shorten(label(node.symbol), LONGEST_SYMBOL) if node and kind == "leaf" else ""
        graph.add_node(path, node=node, kind="folded" if kind == "inner" else kind, text=text)
        if node is not None and kind == "inner" and len(path) < depth:
            heapq.heappush(waiting, (-node.weight, len(path), path))  # type: ignore[misc]

    add("", tree)
    for _ in range(slots - 1):
        if not waiting:
            break
        *_, path = heapq.heappop(waiting)
        node = graph.nodes[path]["node"]
        graph.nodes[path]["kind"] = "inner"
        for bit, child in (("0", node.left), ("1", node.right)):
            add(path + bit, child)
            graph.add_edge(path, path + bit)
    for _, data in graph.nodes(data=True):
        if data["kind"] == "folded":
            data["count"] = len(leaves(data["node"]))
            data["text"] = str(data["count"])
    return graph


def _ends(graph: Graph) -> list[str]:
    return sorted(path for path in graph if not graph.out_degree(path))


def _slots(graph: Graph, roomy: bool, measure: Measure) -> dict[str, float]:
    """The width that each column needs, from left to right."""
    slots = {}
    for path in _ends(graph):
        data = graph.nodes[path]
        needs: list[float] = [42 if roomy else NARROWEST_SLOT]
        if data["kind"] == "folded":
            needs.append(measure(data["text"], SMALL) + 6)
        else:
            needs.append(measure(data["text"], NORMAL, bold=True) + (14 if roomy else 8))
        if roomy:
            heaviest = graph.nodes[""]["node"].weight
            weights = [heaviest, data["node"].weight] if data["node"] else [heaviest]
            needs += [len(path) * DIGIT + 8, *(measure(number(w), SMALL) + 12 for w in weights)]
        slots[path] = max(needs)
    return slots


def _footer(depth: int, roomy: bool) -> float:
    """The room under the lowest leaves' centres."""
    return 64 if roomy else 24 + DIGIT * depth


def _fit(tree: Node, width: float, height: float, measure: Measure) -> tuple[Graph, bool]:
    """As much of the tree as can be labelled in this space, and whether it is roomy."""
    for slots in range(int(width // NARROWEST_SLOT), 1, -1):
        for roomy in (True, False):
            depth = 1
            while 40 + (depth + 1) * CLOSEST_LEVELS + _footer(depth + 1, roomy) <= height:
                depth += 1
            graph = _grow(tree, slots, depth)
            if sum(_slots(graph, roomy, measure).values()) <= width:
                return graph, roomy
    return _grow(tree, 2, 1), False


def natural_size(tree: Node, width: int, height: int) -> tuple[int, int]:
    """A comfortable size for the tree, up to the size given."""
    measure = browser_width
    graph, roomy = _fit(tree, width, height, measure)
    depth = max(map(len, graph))
    level = max(40.0, min(WIDEST_LEVELS, 310 / max(depth, 1)))
    slots = _slots(graph, roomy, measure)
    return (
        min(width, max(100 * len(slots), int(sum(slots.values())) + 1)),
        min(height, int(42 + depth * level + _footer(depth, roomy))),
    )


def _place(
    graph: Graph, widths: dict[str, float], left: float, rows: list[float], in_a_row: bool
) -> None:
    """Set each node's `xy`, from the width of each end's column and the y of each level."""
    right_edge = dict(zip(widths, accumulate(widths.values()), strict=True))
    x = {path: left + right_edge[path] - width / 2 for path, width in widths.items()}
    rise = dict.fromkeys(widths, 0)
    for path in sorted(set(graph) - set(widths), key=len, reverse=True):
        zero, one = path + "0", path + "1"
        x[path], rise[path] = (x[zero] + x[one]) / 2, 1 + max(rise[zero], rise[one])
        if in_a_row and rise[zero] != rise[one]:
            # A long edge would cut through its sibling, so stay near the gap between the two.
            gap = left + max(right_edge[end] for end in widths if end.startswith(zero))
            leeway = 0.75 * min(widths.values())
            x[path] = min(max(x[path], gap - leeway), gap + leeway)
    for path, data in graph.nodes(data=True):
        data["xy"] = (x[path], rows[-1 - rise[path] if in_a_row else len(path)])


def _takes_larger_type(roomy: bool, spare: float, level: float, depth: int) -> bool:
    """The layout is made for small type. Each bit of a codeword is about a pixel wider in large."""
    if roomy:
        return spare >= 1.2 * depth and level >= 42
    return spare >= 4 and level >= 36 and depth <= 8


def lay_out(
    tree: Node,
    box: Box,
    measure: Measure = browser_width,
    *,
    leaves_in_a_row: bool = False,
    levels: int = 0,
) -> Layout:
    """Give every leaf a column of its own, so that no edges cross.

    Nodes stand at their depth or, with `leaves_in_a_row`, at their height above the leaves.
    `levels` keeps the scale the same for trees of up to that depth.
    """
    graph, roomy = _fit(tree, box.width, box.height, measure)
    needs = _slots(graph, roomy, measure)
    spare = min(64, (box.width - sum(needs.values())) / len(needs))
    widths = {path: need + spare for path, need in needs.items()}
    depth = max(1, *map(len, graph))
    room = box.height - 40 - _footer(depth, roomy)
    level = min(WIDEST_LEVELS, room / depth, max(CLOSEST_LEVELS, room / max(depth, levels)))
    rows = [box.y + 22 + row * level for row in range(depth + 1)]
    _place(graph, widths, box.x + (box.width - sum(widths.values())) / 2, rows, leaves_in_a_row)
    folded = sum(count for _, count in graph.nodes(data="count", default=0))
    size = NORMAL if _takes_larger_type(roomy, spare, level, depth) else SMALL
    return Layout(graph, size, roomy, roomy and bool(tree.weight), folded)


def root_name(place: int) -> str:
    """What the paths in one tree of a forest start with: "a" for the first, and so on."""
    return chr(ord("a") + place)


def lay_out_forest(trees: Sequence[Node], box: Box, measure: Measure, levels: int = 0) -> Layout:
    """Full trees side by side, with their leaves in a row.

    There is room above for so many `levels`, or else for any way of merging them all.
    """
    count = sum(len(leaves(tree)) for tree in trees)
    levels = levels or max(1, count - 1)
    weights = (number(leaf.weight) for tree in trees for leaf in leaves(tree).values())
    widest = max(measure(weight, NORMAL) for weight in weights) + 6
    width = min(max(110, widest), box.width / count)
    graph: Graph = nx.DiGraph()
    for place, tree in enumerate(trees):
        for path, node in walk(tree):
            name = root_name(place) + path
            text = fitted(label(node.symbol), width - 10, measure) if _kind(node) == "leaf" else ""
            graph.add_node(name, node=node, kind=_kind(node), text=text)
            if path:
                graph.add_edge(name[:-1], name)
    level = min(WIDEST_LEVELS, (box.height - 40 - _footer(count, roomy=True)) / levels)
    ground = box.y + box.height - 18 - _footer(count, roomy=True)
    rows = [ground - rise * level for rise in reversed(range(levels + 1))]
    left = box.x + (box.width - width * count) / 2
    _place(graph, dict.fromkeys(_ends(graph), width), left, rows, in_a_row=True)
    return Layout(graph, NORMAL if width >= max(56, widest) else SMALL, roomy=True, weighted=True)
