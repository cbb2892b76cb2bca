"""Pictures of the states that lesson 06's programs yield: queues, a heap, groups and cursors."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from huffman_lib.coding.trees import Node, leaves
from huffman_lib.coding.weights import Weight, Weights
from huffman_lib.views.explorer import Explorer
from huffman_lib.views.explorers.building import tree_name
from huffman_lib.views.frames import frame, nothing_to_show
from huffman_lib.views.labels import label, listing, number, shorten
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Network, Pen, Rectangle, Scene, around, fitted
from huffman_lib.views.style import BLUE, GREEN, GREY, HEIGHT, WIDTH, Colour
from huffman_lib.views.tree_layout import lay_out_forest, root_name
from huffman_lib.views.trees import add_layout

MOST_SYMBOLS = 7


class Item(NamedTuple):
    """A tree that waits to be merged, however the program stores it."""

    name: str
    weight: Weight

    def __str__(self) -> str:
        return f"{self.name} ({number(self.weight)})"


Draw: TypeAlias = Callable[[Scene, Any, Item | None], None]  # given a state, and its new item


def _item(tree: Node) -> Item:
    return Item(tree_name(tree), tree.weight)


def _watch(
    states: Iterable[Any],
    items: Callable[[Any], list[Item]],
    draw: Draw,
    captions: tuple[str, str],
    shows: Callable[[Any], str],
    height: int = HEIGHT,
) -> Explorer:
    """The captions are for the start, and to follow the account of each merge."""
    kept = [deepcopy(state) for state in states]  # a generator may go on to change what it yields
    if not kept or not 2 <= len(items(kept[0])) <= MOST_SYMBOLS:
        why = f"The states are drawn for 2 to {MOST_SYMBOLS} symbols."
        return Explorer(lambda: [nothing_to_show(why, "Try other weights.")])

    def step(count: int) -> Any:
        before, now = items(kept[max(0, count - 1)]), items(kept[count])
        new = next((item for item in now if item not in before), None)
        gone = sorted((item for item in before if item not in now), key=lambda item: item.weight)
        merge = f"Merge {count} joins {' and '.join(map(str, gone))}. {captions[1]}"
        caption = merge if count else captions[0]
        return frame(caption, lambda s: draw(s, kept[count], new), shows(kept[count]), None, height)

    frames = [step(count) for count in range(len(kept))]
    return Explorer(lambda: frames, "merges", still=min(2, len(kept) - 1))


def _add_item(scene: Scene, box: Box, item: Item, new: Item | None) -> None:
    scene.rectangle(box, GREEN if item == new else BLUE, 3 if item == new else 1.2)
    middle = box.x + box.width / 2
    scene.text(middle, box.y + 15, fitted(item.name, box.width - 6, scene.measure), bold=True)
    scene.text(middle, box.y + 36, number(item.weight))


def _add_forest(
    scene: Scene, box: Box, trees: Sequence[Node], newest: int | None, levels: int = 0
) -> None:
    marks = {} if newest is None else {root_name(newest): GREEN}
    trail = {root + bit: GREEN for root in marks for bit in "01"}
    layout = lay_out_forest(trees, box, scene.measure, levels)
    add_layout(scene, layout, marks=marks, trail=trail, codewords=False)


def queues(states: Iterable[Sequence[Node] | Mapping[str, Sequence[Node]]]) -> Explorer:
    """Each state is a queue of trees, or a dict of one or two named queues.

    >>> a, b = Node(1, "A"), Node(2, "B")
    >>> queues([[a, b], [Node(3, None, a, b)]]).frames()[1].picture
    queue: AB (3).
    """
    named = [deepcopy(dict(s) if isinstance(s, Mapping) else {"queue": s}) for s in states]

    def trees(state: Mapping[str, Sequence[Node]]) -> list[Node]:
        return [tree for queue in state.values() for tree in queue]

    def items(state: Mapping[str, Sequence[Node]]) -> list[Item]:
        return list(map(_item, trees(state)))

    def draw(scene: Scene, state: Mapping[str, Sequence[Node]], new: Item | None) -> None:
        for lane, (title, queue) in enumerate(state.items()):
            y = HEIGHT - 60 * (len(state) - lane)
            scene.rectangle(Box(146, y, WIDTH - 154, 56), GREY, dash="dashed")
            scene.text(136, y + 17, fitted(title, 130, scene.measure), align=1, bold=True)
            scene.text(136, y + 39, "front ▸", colour=GREY.line, align=1)
            for place, tree in enumerate(queue):
                _add_item(scene, Box(152 + 102 * place, y + 3, 96, 50), _item(tree), new)
        above = Box(0, 0, WIDTH, HEIGHT - 60 * len(state) + 36)  # no room is kept for codewords
        deepest = max(len(path) for each in named for tree in trees(each) for path in leaves(tree))
        _add_forest(scene, above, trees(state), items(state).index(new) if new else None, deepest)

    def shows(state: Mapping[str, Sequence[Node]]) -> str:
        lanes = ((title, listing(str(_item(tree)) for tree in state[title])) for title in state)
        return " ".join(f"{title}: {listed or 'empty'}." for title, listed in lanes)

    captions = "The leaves wait in order, lightest at the front.", "Their tree joins the queue."
    return _watch(named, items, draw, captions, shows)


def heap(states: Iterable[Sequence[tuple[Any, ...]]]) -> Explorer:
    """Each state is a heap: a list of tuples, each of which ends in a tree.

    >>> heap([[(1, Node(1, "A")), (2, Node(2, "B"))]]).frames()[0].picture
    A heap, as a tree and as the list A (1), B (2).
    """

    def items(state: Sequence[tuple[Any, ...]]) -> list[Item]:
        return [_item(entry[-1]) for entry in state]

    def draw(scene: Scene, state: Sequence[tuple[Any, ...]], new: Item | None) -> None:
        graph: Any = nx.DiGraph()
        outlines = {}
        for place, item in enumerate(items(state)):
            depth = (place + 1).bit_length() - 1
            x, y = 60 + 760 * (place + 1.5 - 2**depth) / 2**depth, 36 + 104 * depth
            graph.add_node(str(place), xy=(x, y))
            graph.add_edges_from([(str((place - 1) // 2), str(place))] * bool(place))
            line, fill = GREEN if item == new else BLUE
            pen = Pen(line, 3 if item == new else 1.2)
            outlines[str(place)] = Rectangle(around(x, y, 96, 50), fill, pen, 8)
            scene.text(x, y - 10, fitted(item.name, 90, scene.measure), bold=True)
            scene.text(x, y + 11, number(item.weight))
            scene.text(x - 56, y, str(place), colour=GREY.line, align=1)
            _add_item(scene, Box(152 + 100 * place, 316, 100, 50), item, new)
            scene.text(202 + 100 * place, 382, str(place), colour=GREY.line)
        scene.shapes.append(
            Network(graph, dict.fromkeys(graph.edges, Pen(GREY.line, 1.4)), outlines)
        )
        scene.text(140, 341, "the list", align=1, bold=True)
        scene.text(140, 382, "place", colour=GREY.line, align=1)

    def shows(state: Sequence[tuple[Any, ...]]) -> str:
        return f"A heap, as a tree and as the list {listing(map(str, items(state)))}."

    captions = "No item is lighter than the one above it.", "The lightest is on top again."
    return _watch(states, items, draw, captions, shows)


Groups: TypeAlias = tuple[Sequence[Sequence[Any]], Mapping[Any, str]]


def groups(states: Iterable[Groups], weights: Weights) -> Explorer:
    """Each state is the groups, as lists of symbols, and the bits that each symbol has so far.

    >>> groups([([["A"], ["B"]], {"A": "", "B": ""})], {"A": 1, "B": 2}).frames()[0].caption
    'Each symbol is a group of its own, with no bits yet.'
    """

    def items(state: Groups) -> list[Item]:
        return [
            Item(shorten("".join(map(label, group)), 12), sum(weights[s] for s in group))
            for group in state[0]
        ]

    def draw(scene: Scene, state: Groups, new: Item | None) -> None:
        column = min(174, (WIDTH - 8) / len(weights))
        x = (WIDTH - column * len(weights)) / 2
        for group, item in zip(state[0], items(state), strict=True):
            box = Box(x + 8, 46, column * len(group) - 16, 290)
            colour: Colour = GREEN if item == new else GREY
            scene.rectangle(box, colour, *((3, "solid") if item == new else (1.2, "dashed")))
            scene.text(box.x + box.width / 2, 24, number(item.weight), 22, bold=True)
            for symbol in group:
                _add_item(
                    scene,
                    around(x + column / 2, 120, 72, 50),
                    Item(label(symbol), weights[symbol]),
                    None,
                )
                scene.text(
                    x + column / 2,
                    240,
                    state[1][symbol],
                    32 if column > 150 else 24,
                    BLUE.line,
                    bold=True,
                    mono=True,
                )
                x += column

    def shows(state: Groups) -> str:
        grown = listing(f"{label(symbol)} {bits or 'none'}" for symbol, bits in state[1].items())
        return f"Groups {listing(map(str, items(state)))}. Bits so far: {grown}."

    captions = (
        "Each symbol is a group of its own, with no bits yet.",
        "All in one group gain a 0, and all in the other a 1.",
    )
    return _watch(states, items, draw, captions, shows, height=346)


Cursors: TypeAlias = tuple[
    Sequence[tuple[Weight, int]], Mapping[Any, int], Mapping[int, Sequence[int]]
]


def cursors(states: Iterable[Cursors]) -> Explorer:
    """Each state is three tables, whose numbers are rows of the third; 0 means none.

    They list each (weight, root), map each symbol to its leaf, and map each row to its
    (left, right, parent).

    >>> start = [(1, 1), (2, 2)], {"A": 1, "B": 2}, {1: [0, 0, 0], 2: [0, 0, 0]}
    >>> cursors([start]).frames()[0].picture
    Table of row, left, right, parent: 1 0 0 0; 2 0 0 0.
    """

    def numbered(state: Cursors, row: int) -> Node:
        """The tree under a row, with each node's row where its weight would be."""
        left, right, _ = state[2][row]
        if left:
            return Node(row, None, numbered(state, left), numbered(state, right))
        return Node(row, next(symbol for symbol, leaf in state[1].items() if leaf == row))

    def items(state: Cursors) -> list[Item]:
        return [Item(f"row {root}", weight) for weight, root in state[0]]

    def links(state: Cursors) -> Rows:
        rows = [(row, *cursors) for row, cursors in state[2].items()]
        return Rows(("row", "left", "right", "parent"), rows)

    def draw(scene: Scene, state: Cursors, new: Item | None) -> None:
        roots = Rows(("weight", "root"), state[0])
        sources = Rows(("symbol", "leaf"), list(state[1].items()))
        newest = items(state).index(new) if new else None
        for title, box, rows, marked in (
            ("forest", Box(8, 30, 140, 168), roots, newest),
            ("source", Box(8, 228, 140, 168), sources, None),
            ("tree", Box(176, 30, 236, 364), links(state), len(state[2]) - 1 if new else None),
        ):
            scene.text(box.x + box.width / 2, box.y - 13, title, colour=BLUE.line, bold=True)
            add_table(scene, box, rows, {} if marked is None else rows.marked({marked: GREEN}))
        _add_forest(
            scene, Box(430, 0, 446, HEIGHT), [numbered(state, r) for _, r in state[0]], newest
        )
        scene.text(653, HEIGHT - 20, "Each node shows its row.", colour=GREY.line)

    captions = "Each symbol is a leaf, and each leaf is a root.", "A new row becomes their parent."
    return _watch(states, items, draw, captions, lambda state: links(state).described())
