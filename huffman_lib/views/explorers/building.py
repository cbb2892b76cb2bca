"""Explorers that build a code step by step: Huffman's merges and Fano's splits."""

from collections.abc import Sequence
from itertools import pairwise

from huffman_lib.coding import huffman
from huffman_lib.coding.codes import total_bits
from huffman_lib.coding.shannon_fano import fano_code, heaviest_first, splits
from huffman_lib.coding.trees import Node, leaves, tree_from_code, walk
from huffman_lib.coding.weights import Weight, Weights, positive_weights
from huffman_lib.views.explorer import Explorer
from huffman_lib.views.frames import Frame, frame, nothing_to_show
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.labels import label, number, plural, shorten
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Measure, Scene
from huffman_lib.views.style import (
    GREEN,
    GREY,
    HEIGHT,
    NORMAL,
    ORANGE,
    Colour,
)
from huffman_lib.views.tree_layout import Layout, lay_out
from huffman_lib.views.trees import add_layout, describe_tree

TREE_BOX, TABLE_BOX = Box(0, 0, 620, HEIGHT), Box(624, 36, 250, HEIGHT - 40)


def tree_name(tree: Node) -> str:
    """A tree's symbols, run together."""
    names = [label(leaf.symbol) for leaf in leaves(tree).values()]
    return shorten(("" if all(len(name) == 1 for name in names) else "+").join(names), 12)


def weighed(tree: Node) -> str:
    return f"{tree_name(tree)} ({number(tree.weight)})"


def _layout(tree: Node, measure: Measure) -> Layout:
    """The layout for this painter, unless its wider labels would fold the tree."""
    layout = lay_out(tree, TREE_BOX, measure, leaves_in_a_row=True)
    return lay_out(tree, TREE_BOX, leaves_in_a_row=True) if layout.folded else layout


def _refusal(tree: Node | None) -> Explorer | None:
    """An explorer that says why, if this tree cannot be stepped through."""
    if tree is None or tree.is_leaf or len(leaves(tree)) < 2:
        why = "There are no symbols." if tree is None else "A lone symbol gets the codeword 0."
        note = nothing_to_show(why, "It takes two symbols or more to build a tree.")
    elif _layout(tree, browser_width).folded:
        why = f"A tree of these {len(leaves(tree)):,} symbols is too large to step through."
        note = nothing_to_show(why, "Try fewer symbols, or hl.draw_tree for a folded picture.")
    else:
        return None
    return Explorer(lambda: [note])


def merges(weights: Weights, ties: huffman.Ties = "oldest") -> Explorer:
    """Huffman's forest, one merge a step, beside the queue of trees.

    >>> merges({"A": 5, "B": 1, "C": 2}).frames()[1].caption
    'Merge 1 joins B (1) and C (2) into a tree of weight 3, leaving 2 trees.'
    """
    nodes = huffman.huffman_nodes(weights, ties)
    if refusal := _refusal(nodes[-1] if nodes else None):
        return refusal
    root, size = nodes[-1], len(positive_weights(weights))
    paths_by_identity = {id(node): path for path, node in walk(root)}
    paths = [paths_by_identity[id(node)] for node in nodes]
    # Trees leave the queue in this order, so it also sorts the queue at any moment.
    taken = [i for pair in huffman.merges([n.weight for n in nodes[:size]], ties) for i in pair]
    taken.append(len(nodes) - 1)

    def step(done: int) -> Frame:
        queue = [i for i in taken[2 * done :] if i < size + done]
        finished, newest = len(queue) == 1, size + done - 1
        colours: dict[int, Colour] = {newest: GREEN} if done else {}
        colours |= {} if finished else dict.fromkeys(queue[:2], ORANGE)
        notes = {i: "◀ next" * (colours.get(i) == ORANGE) for i in queue}
        table = Rows(
            ("tree", "weight", ""),
            [(tree_name(nodes[i]), nodes[i].weight, notes[i]) for i in queue],
        )
        marks = table.marked({row: colours[i] for row, i in enumerate(queue) if i in colours})

        def draw(scene: Scene) -> None:
            add_layout(
                scene,
                _layout(root, scene.measure),
                visible=paths[: size + done],
                marks={paths[i]: colour for i, colour in colours.items()},
                trail={paths[newest] + bit: GREEN for bit in "01"} if done else {},
                codewords=finished,
                to_come=True,
            )
            scene.text(752, 20, "Queue, lightest first", NORMAL, bold=True)
            noted = [
                (name, weight, note or "new" * (i == newest and done > 0))
                for i, (name, weight, note) in zip(queue, table.values, strict=True)
            ]
            add_table(scene, TABLE_BOX, Rows(table.columns, noted), marks, [110, 72, 68])

        if done:
            left, right = (nodes[i] for i in taken[2 * done - 2 : 2 * done])
            caption = (
                f"Merge {done} joins {weighed(left)} and {weighed(right)} into a tree of weight "
                f"{number(nodes[newest].weight)}"
                + (", which is the whole code." if finished else f", leaving {len(queue)} trees.")
            )
        else:
            caption = f"Each of the {size} symbols starts as a tree. The two lightest are marked."
        shows = f"Forest of {plural(len(queue), 'tree')}." + f" {describe_tree(root)}" * finished
        return frame(caption, draw, shows, table)

    frames = [step(done) for done in range(size)]
    return Explorer(lambda: frames, "merges", still=size // 2)


def group_name(names: Sequence[str], joiner: str = "") -> str:
    return shorten(joiner.join(names), 16 if joiner else 8)


def cut_rows(names: Sequence[str], amounts: Sequence[Weight], joiner: str = "") -> Rows:
    """Every way to cut a group in two, with the gap between the sides."""
    rows = []
    for cut in range(1, len(names)):
        left, right = sum(amounts[:cut]), sum(amounts[cut:])
        rows.append(
            (
                f"{group_name(names[:cut], joiner)} | {group_name(names[cut:], joiner)}",
                f"{number(left)} | {number(right)}",
                number(round(float(max(left, right) - min(left, right)), 12)),
            )
        )
    return Rows(("cut", "weights", "gap"), rows)


def fano(weights: Weights) -> Explorer:
    """Fano's tree, one split a step, beside every cut that was on offer.

    >>> fano({"A": 2, "B": 2, "C": 1}).frames()[1].caption
    'Split 1: the most even cut of ABC is 2 | 3.'
    """
    code, ranked, given = fano_code(weights), heaviest_first(weights), positive_weights(weights)
    tree = tree_from_code(code, weights)
    if refusal := _refusal(tree):
        return refusal
    assert tree is not None
    names, amounts = [label(symbol) for symbol in ranked], [given[symbol] for symbol in ranked]
    made = list(splits(list(ranked.values())))
    _, ground = _layout(tree, browser_width).graph.nodes[next(iter(code.values()))]["xy"]

    def step(done: int) -> Frame:
        joined = {path + bit for path, *_ in made[:done] for bit in "01"}
        borders = sorted({0, len(names), *(cut for _, _, cut, _ in made[:done])})
        path, start, cut, stop = made[done - 1]
        table = cut_rows(names[start:stop], amounts[start:stop]) if done else None

        def draw(scene: Scene) -> None:
            layout = _layout(tree, scene.measure)
            places = [layout.graph.nodes[code[symbol]]["xy"] for symbol in ranked]
            for first, after in pairwise(borders):
                (left, y), (right, _) = places[first], places[after - 1]
                if after - first > 1:
                    box = Box(left - 24, y - 24, right - left + 48, 66)
                    scene.rectangle(box, GREY, dash="dashed")
            add_layout(
                scene,
                layout,
                visible={"", *code.values(), *joined},
                edges=joined,
                marks={path: ORANGE} if done else {},
                trail={path + bit: GREEN for bit in "01"},
                codewords=done == len(made),
            )
            if table is not None:
                scene.text(752, 20, "Possible cuts", NORMAL, bold=True)
                add_table(scene, TABLE_BOX, table, table.marked({cut - start - 1: GREEN}))

        caption = "Line the symbols up, heaviest first. They all start in one group."
        if table is not None:
            best = table.column("weights")[cut - start - 1]
            caption = (
                f"Split {done}: the most even cut of {group_name(names[start:stop])} is {best}."
            )
        if done == len(made):
            caption += f" The finished code costs {plural(total_bits(code, weights), 'bit')}."
        shows = f"Fano's tree after {plural(done, 'split')}."
        return frame(caption, draw, shows, table, min(HEIGHT, max(280, int(ground) + 70)))

    frames = [step(done) for done in range(len(made) + 1)]
    return Explorer(lambda: frames, "splits", still=1)
