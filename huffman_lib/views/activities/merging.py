"""The learner builds a code tree, by merging any two trees at a time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from huffman_lib.coding.huffman import huffman_nodes
from huffman_lib.coding.trees import Node, leaves
from huffman_lib.coding.weights import Weight, Weights, exact_weights, positive_weights
from huffman_lib.views.activity import Activity, Moves, nothing_to_do
from huffman_lib.views.explorers.building import weighed
from huffman_lib.views.frames import Frame, frame
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.labels import number, plural
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Scene
from huffman_lib.views.style import BLUE, GREEN, GREY, HEIGHT, ORANGE, SMALL
from huffman_lib.views.tree_layout import lay_out_forest, root_name
from huffman_lib.views.trees import add_layout, describe_tree

MOST_SYMBOLS = 12
LONGEST_ACROSS = 7  # bits of a codeword that fit under a leaf


class Position(NamedTuple):
    """The forest after some merges. Costs are exact, so that rounding never looks like a loss."""

    forest: list[Node]  # as drawn
    exact: list[Weight]  # each tree's weight
    spent: Weight = 0
    newest: int | None = None

    def best_total(self) -> Weight:
        """The cost so far, and the cost of Huffman's merges from here."""
        nodes = huffman_nodes(dict(enumerate(self.exact)))
        return self.spent + sum(node.weight for node in nodes[len(self.exact) :])

    def merged(self, one: int, other: int) -> "Position":
        """The new tree takes the place of the left one of the two."""
        left, right = sorted((one, other))
        forest, exact = list(self.forest), list(self.exact)
        first, second = forest[left], forest.pop(right)
        forest[left] = Node(first.weight + second.weight, None, first, second)
        exact[left] += exact.pop(right)
        return Position(forest, exact, self.spent + exact[left], left)


def _replay(start: Position, moves: Moves) -> tuple[list[Position], int | None]:
    """Every position so far, and the tree picked for the next merge. A second pick drops it."""
    history, picked = [start], None
    for move in moves:
        if picked is not None and picked != move:
            history.append(history[-1].merged(picked, move))
        picked = move if picked is None else None
    return history, picked


def _caption(history: Sequence[Position], shown: Callable[[Weight], Weight]) -> str:
    now, best = history[-1], [position.best_total() for position in history]
    if now.newest is None:
        return (
            "Pick any two trees to merge. A merge adds a bit to every symbol beneath it, so it "
            f"costs their weight. The best total is {plural(shown(best[0]), 'bit')}."
        )
    tree, lost = now.forest[now.newest], best[-1] - best[-2]
    assert tree.left and tree.right
    text = f"Merging {weighed(tree.left)} and {weighed(tree.right)} "
    if lost:
        return text + (
            f"lost {plural(shown(lost), 'bit')}: the best total still possible rose from "
            f"{number(shown(best[-2]))} to {number(shown(best[-1]))}."
        )
    if len(now.forest) > 1:
        return text + f"lost nothing: a total of {number(shown(best[-1]))} is still possible."
    text += f"finishes the tree, at {plural(shown(now.spent), 'bit')}. "
    if now.spent == best[0]:
        return text + "No prefix code costs less."
    return text + f"That is {number(shown(now.spent - best[0]))} more than the best."


def _ledger(history: Sequence[Position], shown: Callable[[Weight], Weight]) -> Rows:
    best = [position.best_total() for position in history]
    losses = [later - earlier for earlier, later in zip([best[0], *best], best, strict=False)]
    return Rows(
        ("merge", "so far", "at best", "lost"),
        [
            (
                count or "start",
                shown(position.spent),
                shown(best[count]),
                shown(losses[count]) or None,
            )
            for count, position in enumerate(history)
        ],
    )


def _frame(start: Position, moves: Moves, shown: Callable[[Weight], Weight]) -> Frame:
    history, picked = _replay(start, moves)
    now, ledger = history[-1], _ledger(history, shown)
    finished = len(now.forest) == 1
    deepest = len(start.forest) - 1
    hanging = deepest > LONGEST_ACROSS  # the codewords, that is
    widest = max(browser_width(number(tree.weight), SMALL) for tree in start.forest) + 8
    level = 40 if widest < 70 else 64  # wide nodes leave less room beside an edge
    tree_box = Box(
        4, 0, max(570, int(widest * len(start.forest))), max(HEIGHT, 104 + level * deepest)
    )
    height = int(tree_box.height) + 10 * deepest * hanging

    def draw(scene: Scene) -> None:
        layout = lay_out_forest(now.forest, tree_box, scene.measure)
        marks, trail = {}, {}
        if now.newest is None:
            scene.text(
                tree_box.width / 2, 130, "Which two trees will you merge first?", 22, GREY.line
            )
        if now.newest is not None:
            marks[root_name(now.newest)] = GREEN
            trail = {root_name(now.newest) + bit: GREEN for bit in "01"}
        if picked is not None:
            marks[root_name(picked)] = ORANGE
            x, y = layout.graph.nodes[root_name(picked)]["xy"]
            scene.text(max(x, 36), y - 28, "picked", colour=ORANGE.line, bold=True)
        add_layout(scene, layout, marks=marks, trail=trail, codewords=False)
        for word in leaves(now.forest[0]) if finished else ():
            x, y = layout.graph.nodes[root_name(0) + word]["xy"]
            y += 40 if hanging else 48
            scene.text(x, y, word, colour=BLUE.line, bold=True, mono=True, upright=not hanging)
        scene.text(tree_box.width + 158, 20, "Cost in bits", bold=True)
        losing = {row: ORANGE for row, lost in enumerate(ledger.column("lost")) if lost}
        add_table(
            scene, Box(tree_box.width + 12, 36, 292, height - 36), ledger, ledger.marked(losing)
        )

    caption = _caption(history, shown)
    if picked is not None:
        caption = f"{weighed(now.forest[picked])} is picked. Pick the tree to merge it with."
    offers = ["✓ " * (i == picked) + weighed(tree) for i, tree in enumerate(now.forest)]
    forest = f"Forest of {', '.join(map(weighed, now.forest))}."
    shows = describe_tree(now.forest[0]) if finished else forest
    made = frame(caption, draw, shows, ledger, height, () if finished else offers)
    return replace(made, picture=replace(made.picture, width=int(tree_box.width) + 310))


def _chain(start: Position) -> list[Moves]:
    """The commonest slip, which is to hang each symbol in turn on the one growing tree.

    The moments given are the start, the first merge that loses bits if any does, and the end.
    """
    moves: Moves = ()
    losing = []
    position = start
    while len(position.forest) > 1:
        ranked = sorted(range(len(position.forest)), key=position.exact.__getitem__)
        growing = ranked[0] if position.newest is None else position.newest
        lightest = next(place for place in ranked if place != growing)
        moves, position = (*moves, growing, lightest), position.merged(growing, lightest)
        if position.best_total() > start.best_total():
            losing.append(moves)
    return [(), *losing[:1], moves]


def build(weights: Weights) -> Activity[Frame]:
    """Pick each merge yourself, and see the cost so far beside the best that is still possible.

    >>> activity = build({"A": 5, "B": 1, "C": 2})
    >>> activity.after().moves
    ['A (5)', 'B (1)', 'C (2)']
    >>> activity.after(0, 1).caption
    'Merging A (5) and B (1) lost 3 bits: the best total still possible rose from 11 to 14.'
    """
    kept = positive_weights(weights)
    if not 2 <= len(kept) <= MOST_SYMBOLS:
        why = f"A tree is built by hand from 2 to {MOST_SYMBOLS} symbols; there are {len(kept):,}."
        return nothing_to_do(why, "Try other weights.")
    forest = [Node(weight, symbol) for symbol, weight in kept.items()]
    start = Position(forest, list(exact_weights(kept).values()))
    has_floats = any(isinstance(weight, float) for weight in kept.values())

    def shown(cost: Weight) -> Weight:
        return float(cost) if has_floats else cost

    return Activity(lambda moves: _frame(start, moves, shown), _chain(start), 1, moves_a_step=2)
