"""The learner builds a tree from the top, by choosing each of Fano's cuts."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from huffman_lib.coding.codes import total_bits
from huffman_lib.coding.shannon_fano import fano_code, heaviest_first, splits
from huffman_lib.coding.trees import Node
from huffman_lib.coding.weights import Weight, Weights, positive_weights
from huffman_lib.views.activity import Activity, Moves, nothing_to_do
from huffman_lib.views.explorers.building import cut_rows, group_name
from huffman_lib.views.frames import Frame, frame
from huffman_lib.views.labels import label, listing, number, plural
from huffman_lib.views.rows import Rows, add_table
from huffman_lib.views.scene import Box, Scene, fitted
from huffman_lib.views.style import GREEN, GREY, HEIGHT, NORMAL, ORANGE, WIDTH
from huffman_lib.views.trees import add_tree

MOST_SYMBOLS = 8
TREE_BOX, TABLE_BOX = Box(0, 0, 540, HEIGHT - 60), Box(548, 36, 326, HEIGHT - 100)


class Group(NamedTuple):
    """The symbols from `start` to before `stop`, heaviest first, at the end of a path."""

    path: str
    start: int
    stop: int

    @property
    def span(self) -> slice:
        return slice(self.start, self.stop)


@dataclass(frozen=True)
class _Cutting:
    names: Sequence[str]
    amounts: Sequence[Weight]
    exact: Sequence[int | Fraction]
    fano_cost: Weight

    @property
    def joiner(self) -> str:
        return "" if all(len(name) == 1 for name in self.names) else "+"

    def name(self, group: Group) -> str:
        return group_name(self.names[group.span], self.joiner)

    def replay(self, moves: Moves) -> tuple[list[Group], list[Group]]:
        """The groups from left to right, and those that were cut. Cuts go from the left."""
        groups, cut_so_far = [Group("", 0, len(self.names))], []
        for move in moves:
            path, start, stop = group = _uncut(groups)[0]
            place, middle = groups.index(group), start + 1 + move
            groups[place : place + 1] = (
                Group(path + "0", start, middle),
                Group(path + "1", middle, stop),
            )
            cut_so_far.append(group)
        return groups, cut_so_far

    def cuts(self, group: Group) -> Rows:
        return cut_rows(self.names[group.span], self.amounts[group.span], self.joiner)

    def most_even(self, group: Group) -> list[int]:
        weights = self.exact[group.span]
        sides = ((sum(weights[:cut]), sum(weights[cut:])) for cut in range(1, len(weights)))
        gaps = [max(two) - min(two) for two in sides]
        return [move for move, gap in enumerate(gaps) if gap == min(gaps)]

    def comment(self, group: Group, move: int) -> str:
        cuts, even = self.cuts(group).values, self.most_even(group)
        (cut, weights, gap), (best, _, least) = cuts[move], cuts[even[0]]
        if len(cuts) == 1:
            return f"✓ {cut} is the only cut of that group."
        if move in even:
            return f"✓ {cut} weighs {weights}, and no cut is more even."
        return f"✗ {cut} leaves a gap of {gap}, but Fano would cut {best}, with a gap of {least}."

    def ending(self, groups: list[Group], as_fano: bool) -> str:
        cost = sum(self.amounts[group.start] * len(group.path) for group in groups)
        if as_fano:
            return f"That is Fano's method throughout, and the code costs {plural(cost, 'bit')}."
        both = f"Your code costs {plural(cost, 'bit')}, and Fano's {number(self.fano_cost)}."
        return both + " So his cuts are not always the cheapest." * (cost < self.fano_cost)

    def add_group(self, scene: Scene, group: Group) -> None:
        """The group to be cut, with each symbol as wide as it is heavy."""
        x, total = 8.0, sum(self.exact[group.span])
        for place in range(group.start, group.stop):
            box = Box(x, HEIGHT - 54, (WIDTH - 16) * float(self.exact[place] / total), 48)
            scene.rectangle(box, ORANGE)
            name, weight = (
                fitted(self.names[place], box.width, scene.measure),
                number(self.amounts[place]),
            )
            if max(scene.measure(text, NORMAL, True) for text in (name, weight)) <= box.width:
                scene.text(x + box.width / 2, box.y + 14, name, bold=True)
                scene.text(x + box.width / 2, box.y + 35, weight)
            x += box.width

    def add_choice(self, scene: Scene, group: Group, move: int) -> None:
        """Every cut that was on offer, with the one made and, if it differs, Fano's."""
        table, even = self.cuts(group), self.most_even(group)
        notes = {move: "✓"} if move in even else {move: "✗", even[0]: "best"}
        noted = [(*row, notes.get(place, "")) for place, row in enumerate(table.values)]
        rows = Rows((*table.columns, ""), noted)
        scene.text(711, 20, "The cut just made", bold=True)
        colours = {place: GREEN if place in even else ORANGE for place in notes}
        add_table(scene, TABLE_BOX, rows, rows.marked(colours))

    def play(self, moves: Moves) -> Frame:
        groups, cut_so_far = self.replay(moves)
        waiting = _uncut(groups)[:1]
        table = self.cuts(cut_so_far[-1]) if moves else None
        as_fano = bool(moves) and moves[-1] in self.most_even(cut_so_far[-1])

        def draw(scene: Scene) -> None:
            root = self.tree(groups)
            marks = {group.path: ORANGE for group in waiting}
            trail = {
                group.path + bit: GREEN if as_fano else ORANGE
                for group in cut_so_far[-1:]
                for bit in "01"
            }
            box = TREE_BOX if waiting else TREE_BOX._replace(height=HEIGHT)
            box = box if moves else box._replace(width=WIDTH)
            add_tree(scene, box, root, marks=marks, trail=trail, codewords=bool(moves))
            for group in waiting:
                self.add_group(scene, group)
            if moves:
                self.add_choice(scene, cut_so_far[-1], moves[-1])
            else:
                scene.text(WIDTH / 2, 220, "Where is the most even cut?", 22, GREY.line)

        caption = self.comment(cut_so_far[-1], moves[-1]) if moves else "The heaviest comes first."
        if waiting:
            weights = listing(map(number, self.amounts[waiting[0].span]))
            caption += f" Now cut {self.name(waiting[0])} ({weights}) as evenly as you can."
        else:
            even = (move in self.most_even(g) for g, move in zip(cut_so_far, moves, strict=True))
            caption += " " + self.ending(groups, all(even))
        parts = ", ".join(f"{self.name(g)} {g.path}".strip() for g in groups)
        offers = self.cuts(waiting[0]).column("cut") if waiting else ()
        return frame(caption, draw, f"A tree of the groups {parts}.", table, moves=offers)

    def tree(self, groups: list[Group], path: str = "") -> Node:
        """The tree so far, in which a group that is still to be cut is one leaf."""
        for group in groups:
            if group.path == path:
                return Node(sum(self.amounts[group.span]), self.name(group))
        left, right = self.tree(groups, path + "0"), self.tree(groups, path + "1")
        return Node(left.weight + right.weight, None, left, right)


def _uncut(groups: list[Group]) -> list[Group]:
    return [group for group in groups if group.stop - group.start > 1]


def cut(weights: Weights) -> Activity[Frame]:
    """Choose each of Fano's cuts yourself. Any cut is allowed.

    >>> cut({"A": 2, "B": 2, "C": 1}).after(1).caption[:53]
    '✗ AB | C leaves a gap of 3, but Fano would cut A | BC'
    """
    ranked, given = heaviest_first(weights), positive_weights(weights)
    if not 2 <= len(ranked) <= MOST_SYMBOLS:
        why = f"Cuts are chosen by hand for 2 to {MOST_SYMBOLS} symbols; there are {len(ranked):,}."
        return nothing_to_do(why, "Try other weights.")
    cutting = _Cutting(
        [label(symbol) for symbol in ranked],
        [given[symbol] for symbol in ranked],
        list(ranked.values()),
        total_bits(fano_code(weights), weights),
    )
    fanos = [middle - start - 1 for _, start, middle, _ in splits(cutting.exact)]
    return Activity(cutting.play, [fanos[:count] for count in range(len(fanos) + 1)], still=1)
