"""Adaptive Huffman coding, by the method of Faller, Gallager and Knuth."""

from collections.abc import Iterator

from huffman_lib.coding.trees import Node

UNSEEN = "new"  # the leaf of weight 0, which stands for every character not yet sent


class AdaptiveTree:
    """The nodes stand in rows, from the root at row 0 down to the lightest.

    Weights never rise from one row to the next, and rows 1 and 2 are siblings, as are 3 and 4, and
    so on. That is the *sibling property*, which only Huffman trees have.

    >>> tree = AdaptiveTree()
    >>> [swap for symbol in "ABB" for swap in tree.count(symbol)]
    [(3, 1)]
    >>> tree.weight, tree.holds
    ([3, 2, 1, 1, 0], [1, 'B', 3, 'A', 'new'])
    """

    def __init__(self) -> None:
        self.weight = [0]
        self.holds: list[str | int] = [UNSEEN]  # a symbol, or the row of the first of two children

    def parent(self, row: int) -> int:
        """The root's is -1."""
        return self.holds.index(row if row % 2 else row - 1) if row else -1

    def path(self, row: int) -> str:
        """Of two siblings, the one in the odd row is the heavier, and goes right."""
        return self.path(self.parent(row)) + str(row % 2) if row else ""

    def bits_for(self, symbol: str) -> str:
        """A character's codeword or, the first time, the unseen leaf's and then its byte."""
        if symbol in self.holds:
            return self.path(self.holds.index(symbol))
        return self.path(self.holds.index(UNSEEN)) + f"{ord(symbol):08b}"

    def leader(self, row: int) -> int:
        """The first row of the same weight. A node can never trade places with its own parent."""
        first = self.weight.index(self.weight[row])
        return first + 1 if first == self.parent(row) else first

    def count(self, symbol: str) -> Iterator[tuple[int, int]]:
        """Add 1 to the symbol and to all above it, yielding the two rows after each swap."""
        if symbol not in self.holds:  # the unseen leaf, in the last row, splits in two
            self.holds[-1:] = [len(self.holds), symbol, UNSEEN]
            self.weight += [0, 0]
        row = self.holds.index(symbol)
        while row >= 0:
            while (ahead := self.leader(row)) != row:
                self.holds[row], self.holds[ahead] = self.holds[ahead], self.holds[row]
                yield row, ahead
                row = ahead
            self.weight[row] += 1
            row = self.parent(row)

    def node(self, row: int = 0) -> Node:
        held = self.holds[row]
        if isinstance(held, str):
            return Node(self.weight[row], held)
        return Node(self.weight[row], None, self.node(held + 1), self.node(held))


def adaptive_bits(message: str) -> str:
    """The bits of a message whose characters are below 256.

    >>> adaptive_bits("AAB")
    '010000011001000010'
    """
    tree, pieces = AdaptiveTree(), []
    for symbol in message:
        pieces.append(tree.bits_for(symbol))
        list(tree.count(symbol))
    return "".join(pieces)
