"""The learner is the decoder, and makes each step of its walk."""

from dataclasses import replace
from typing import NamedTuple

from huffman_lib.coding.codes import Code
from huffman_lib.coding.trees import Node, tree_from_code
from huffman_lib.coding.trees import walk as every_node
from huffman_lib.views.activity import Activity, Moves, nothing_to_do
from huffman_lib.views.explorers.prefix import MOST_BITS, TREE_BOX, walk_frame
from huffman_lib.views.frames import Frame
from huffman_lib.views.labels import label, plural, shorten
from huffman_lib.views.style import BLUE
from huffman_lib.views.tree_layout import lay_out

LEFT, RIGHT, WRITE, STOP = range(4)
MOVES = ("Go left", "Go right", "Write the symbol", "Stop")
SIDES = {"0": "left", "1": "right"}


class Walker(NamedTuple):
    nodes: dict[str, Node]  # by path
    unread: str
    path: str = ""
    written: tuple[str, ...] = ()  # the codewords

    def symbol(self, word: str) -> str:
        return shorten(label(self.nodes[word].symbol), 12)

    def right_move(self) -> int:
        if self.nodes[self.path].is_leaf:
            return WRITE
        if self.unread and self.path + self.unread[0] in self.nodes:
            return int(self.unread[0])
        return STOP

    def stepped(self) -> "Walker":
        if self.right_move() == WRITE:
            return self._replace(path="", written=(*self.written, self.path))
        return self._replace(path=self.path + self.unread[0], unread=self.unread[1:])

    def why_not(self, move: int) -> str:
        """What is wrong with a move that is not the right one."""
        if self.nodes[self.path].is_leaf:
            return f"This is the leaf {self.symbol(self.path)}, and it is not written down yet."
        if move == WRITE:
            return "There is no symbol here: symbols are only at the leaves."
        if not self.unread:
            return "There is no bit left to read."
        bit = self.unread[0]
        if move == STOP:
            return f"There is more to read: the next bit is {bit}."
        if move != int(bit):
            return f"The next bit is {bit}, which means {SIDES[bit]}."
        return f"The next bit does lead {SIDES[bit]}, but no codeword lies that way."

    def outcome(self) -> str:
        if self.unread:
            return f"No codeword starts with {self.path + self.unread[0]}, so the bits are damaged."
        if self.path:
            return f"The bits stop in mid-codeword, after {self.path}, so they are damaged."
        names = [self.symbol(word) for word in self.written]
        return f"The message is {('' if all(len(n) == 1 for n in names) else ' ').join(names)}."


def _play(walker: Walker, moves: Moves) -> Frame:
    caption = "Start at the root, and read the bits in turn: 0 means left, and 1 means right."
    slips, stopped = 0, False
    for move in moves:
        if move != walker.right_move():
            caption, slips = f"✗ {walker.why_not(move)}", slips + 1
        elif stopped := move == STOP:
            caption = f"✓ {walker.outcome()}" + f" You made {plural(slips, 'slip')}." * bool(slips)
        elif move == WRITE:
            caption = f"✓ Write {walker.symbol(walker.path)}, and go back to the root."
            walker = walker.stepped()
        else:
            caption = f"✓ Read {walker.unread[0]}, and go {SIDES[walker.unread[0]]}."
            walker = walker.stepped()
    done = [(word, walker.symbol(word), BLUE) for word in walker.written]
    shown = walk_frame(walker.nodes[""], caption, done, walker.path, walker.unread, arrived=False)
    description = f"{shown.picture.description} Still to read: {walker.unread or 'nothing'}."
    picture = replace(shown.picture, description=description)
    return Frame(picture, caption, moves=() if stopped else MOVES)


def walk(bits: str, code: Code) -> Activity[Frame]:
    """Decode the bits yourself, one step at a time. A wrong step is refused, with the reason.

    >>> walk("10", {"A": "0", "B": "10"}).after(0).caption
    '✗ The next bit is 1, which means right.'
    """
    tree, bits = tree_from_code(code), "".join(bits.split())
    if tree is None:
        return nothing_to_do("The code is empty.", "Give it a code with one symbol or more.")
    if not 0 < len(bits) <= MOST_BITS or bits.strip("01"):
        why = "The decoder is waiting for bits."
        return nothing_to_do(why, f"Give it from 1 to {MOST_BITS} bits, each 0 or 1.")
    if lay_out(tree, TREE_BOX).folded:
        why = f"A tree of these {len(code):,} symbols is too large to walk by hand."
        return nothing_to_do(why, "Try a code with fewer symbols, or shorter codewords.")
    start = walker = Walker(dict(every_node(tree)), bits)
    right: list[int] = []
    while walker.right_move() != STOP:
        right.append(walker.right_move())
        walker = walker.stepped()
    # The first symbol step by step, and then the end.
    first = right.index(WRITE) + 1 if WRITE in right else 0
    worked = [*(right[:count] for count in range(first + 1)), [*right, STOP]]
    return Activity(lambda moves: _play(start, moves), worked, still=max(0, first - 1))
