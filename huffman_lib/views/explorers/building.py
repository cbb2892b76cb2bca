"""Explorers that build a code step by step: Huffman's merges and Fano's splits."""

from itertools import pairwise

import pandas as pd

from huffman_lib.coding import huffman
from huffman_lib.coding.codes import total_bits
from huffman_lib.coding.shannon_fano import fano_code, heaviest_first, splits
from huffman_lib.coding.trees import Node, leaves, tree_from_code, walk
from huffman_lib.coding.weights import Weights, positive_weights
from huffman_lib.views.scene import Box, Canvas
from huffman_lib.views.explorer import Explorer, Frame, frame, nothing_to_show
from huffman_lib.views.labels import label, number, plural, shorten
from huffman_lib.views.style import GREEN, GREY, HEIGHT, NORMAL, ORANGE, Colour
from huffman_lib.views.tables import draw_table, mark_rows
from huffman_lib.views.tree_layout import Layout, lay_out
from huffman_lib.views.trees import describe_tree, paint

TREE_BOX, TABLE_BOX = Box(0, 0, 620, HEIGHT), Box(632, 36, 240, HEIGHT - 40)


def _names(tree: Node) -> str:
    names = [label(leaf.symbol) for leaf in leaves(tree).values()]
    return shorten(("" if all(len(name) == 1 for name in names) else "+").join(names), 12)


def _whole_layout(tree: Node | None) -> Layout | Explorer:
    """The layout of a tree that can be stepped through, or an explorer that says why not."""
    if tree is None or tree.is_leaf or len(leaves(tree)) < 2:
        why = "There are no symbols." if tree is None else "A lone symbol gets the codeword 0."
        note = nothing_to_show(why, "It takes two symbols or more to build a tree.")
    elif (layout := lay_out(tree, TREE_BOX, leaves_in_a_row=True)).folded:
        why = f"A tree of these {len(leaves(tree)):,} symbols is too large to step through."
        note = nothing_to_show(why, "Try fewer symbols, or hl.draw_tree for a folded picture.")
    else:
        return layout
    return Explorer(lambda: [note])


def merges(weights: Weights, ties: huffman.Ties = "oldest") -> Explorer:
    """Huffman's forest, one merge a step, beside the queue of trees.

    >>> merges({"A": 5, "B": 1, "C": 2}).frames()[1].caption
    'Merge 1 joins B (1) and C (2) into a tree of weight 3, leaving 2 trees.'
    """
    nodes = huffman.huffman_nodes(weights, ties)
    layout = _whole_layout(nodes[-1] if nodes else None)
    if isinstance(layout, Explorer):
        return layout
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
        table = pd.DataFrame(
            [
                (_names(nodes[i]), nodes[i].weight, "◀ next" if colours.get(i) == ORANGE else "")
                for i in queue
            ],
            columns=["tree", "weight", ""],
        )
        marks = mark_rows(table, {row: colours[i] for row, i in enumerate(queue) if i in colours})

        def draw(canvas: Canvas) -> None:
            paint(
                canvas,
                layout,
                visible=paths[: size + done],
                marks={paths[i]: colour for i, colour in colours.items()},
                trail={paths[newest] + bit: GREEN for bit in "01"} if done else {},
                codewords=finished,
            )
            canvas.text(752, 20, "Queue, lightest first", NORMAL, bold=True)
            draw_table(canvas, TABLE_BOX, table, marks, [100, 70, 70])

        if done:
            left, right = (nodes[i] for i in taken[2 * done - 2 : 2 * done])
            caption = (
                f"Merge {done} joins {_names(left)} ({number(left.weight)}) and {_names(right)} "
                f"({number(right.weight)}) into a tree of weight {number(nodes[newest].weight)}"
                + (", which is the whole code." if finished else f", leaving {len(queue)} trees.")
            )
        else:
            caption = f"Each of the {size} symbols starts as a tree. The two lightest are marked."
        shows = f"Forest of {plural(len(queue), 'tree')}." + f" {describe_tree(root)}" * finished
        return frame(caption, draw, shows, table)

    frames = [step(done) for done in range(size)]
    return Explorer(lambda: frames, "merges", still=size // 2)


def fano(weights: Weights) -> Explorer:
    """Fano's tree, one split a step, beside every cut that was on offer.

    >>> fano({"A": 2, "B": 2, "C": 1}).frames()[1].caption
    'Split 1: the most even cut of ABC is 2 | 3.'
    """
    code, ranked, given = fano_code(weights), heaviest_first(weights), positive_weights(weights)
    layout = _whole_layout(tree_from_code(code, weights))
    if isinstance(layout, Explorer):
        return layout
    names, amounts = [label(symbol) for symbol in ranked], [given[symbol] for symbol in ranked]
    made = list(splits(list(ranked.values())))
    places = [layout.graph.nodes[code[symbol]]["xy"] for symbol in ranked]

    def group(start: int, stop: int) -> str:
        return shorten("".join(names[start:stop]), 8)

    def cuts(start: int, stop: int) -> pd.DataFrame:
        sides = {i: (sum(amounts[start:i]), sum(amounts[i:stop])) for i in range(start + 1, stop)}
        return pd.DataFrame(
            {
                "cut": [f"{group(start, i)} | {group(i, stop)}" for i in sides],
                "weights": [f"{number(left)} | {number(right)}" for left, right in sides.values()],
                "gap": [number(round(float(max(two) - min(two)), 12)) for two in sides.values()],
            }
        )

    def step(done: int) -> Frame:
        joined = {path + bit for path, *_ in made[:done] for bit in "01"}
        borders = sorted({0, len(names), *(cut for _, _, cut, _ in made[:done])})
        path, start, cut, stop = made[done - 1]
        table = cuts(start, stop) if done else None

        def draw(canvas: Canvas) -> None:
            for first, after in pairwise(borders):
                (left, y), (right, _) = places[first], places[after - 1]
                if after - first > 1:
                    box = Box(left - 24, y - 24, right - left + 48, 66)
                    canvas.rectangle(box, GREY, linestyle="--", zorder=0)
            paint(
                canvas,
                layout,
                visible={"", *code.values(), *joined},
                edges=joined,
                marks={path: ORANGE} if done else {},
                trail={path + bit: GREEN for bit in "01"},
                codewords=done == len(made),
            )
            if table is not None:
                canvas.text(752, 20, "Possible cuts", NORMAL, bold=True)
                draw_table(canvas, TABLE_BOX, table, mark_rows(table, {cut - start - 1: GREEN}))

        caption = "Line the symbols up, heaviest first. They all start in one group."
        if table is not None:
            best = table["weights"][cut - start - 1]
            caption = f"Split {done}: the most even cut of {group(start, stop)} is {best}."
        if done == len(made):
            caption += f" The finished code costs {plural(total_bits(code, weights), 'bit')}."
        shows = f"Fano's tree after {plural(done, 'split')}."
        return frame(caption, draw, shows, table, min(HEIGHT, max(280, int(places[0][1]) + 70)))

    frames = [step(done) for done in range(len(made) + 1)]
    return Explorer(lambda: frames, "splits", still=1)
