"""Code trees. Left is 0, right is 1, and a symbol's codeword is the path to its leaf."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from huffman_lib.coding.codes import Code, check_prefix_free
from huffman_lib.coding.weights import Weight, Weights, positive_weights


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Node:
    """A leaf, which has a symbol, or an inner node, which has one or two children.

    >>> Node(3, left=Node(1, "A"), right=Node(2, "B"))
    <tree of weight 3 with 2 leaves>
    """

    weight: Weight
    symbol: Any = None
    left: "Node | None" = None
    right: "Node | None" = None

    @property
    def is_leaf(self) -> bool:
        return self.left is None and self.right is None

    # The methods that dataclass would write recurse, and a tree may be thousands deep.
    def __repr__(self) -> str:
        if self.is_leaf:
            return f"Node({self.weight!r}, {self.symbol!r})"
        return f"<tree of weight {self.weight} with {len(leaves(self))} leaves>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and _flat(self) == _flat(other)

    def __hash__(self) -> int:
        return hash(_flat(self))


def _flat(tree: Node) -> tuple[tuple[str, Weight, Any], ...]:
    return tuple((path, node.weight, node.symbol) for path, node in walk(tree))


def walk(tree: Node | None) -> Iterator[tuple[str, Node]]:
    """Every node with the path that leads to it, in preorder: a node, its left, its right."""
    stack = [("", tree)]
    while stack:
        path, node = stack.pop()
        if node is not None:
            yield path, node
            stack += [(path + "1", node.right), (path + "0", node.left)]


def leaves(tree: Node | None) -> dict[str, Node]:
    """The leaves from left to right, by path. Any object with a Node's four fields will do."""
    return {path: n for path, n in walk(tree) if n.left is None and n.right is None}


def code_from_tree(tree: Node | None) -> dict[Any, str]:
    """Read the codewords off a tree. A lone leaf gets "0".

    >>> code_from_tree(Node(3, left=Node(1, "A"), right=Node(2, "B")))
    {'A': '0', 'B': '1'}
    """
    return {leaf.symbol: path or "0" for path, leaf in leaves(tree).items()}


def tree_from_code(code: Code, weights: Weights | None = None) -> Node | None:
    """The tree of a prefix code; None for the empty code. Weights not given are 0.

    >>> tree_from_code({"A": "0", "B": "1"}, {"A": 1, "B": 2}).right
    Node(2, 'B')
    """
    check_prefix_free(code)
    known = {} if weights is None else positive_weights(weights)
    # levels[d] holds the nodes at depth d, by path. Parents are made from the bottom up.
    levels: list[dict[str, Node]] = [{} for _ in range(max(map(len, code.values()), default=0) + 1)]
    for symbol, word in code.items():
        levels[len(word)][word] = Node(known.get(symbol, 0), symbol)
    while len(levels) > 1:
        below = levels.pop()
        for path in {child[:-1] for child in below}:
            left, right = below.get(path + "0"), below.get(path + "1")
            weight = sum(child.weight for child in (left, right) if child)
            levels[-1][path] = Node(weight, None, left, right)
    return levels[0].get("")
