"""Huffman's algorithm: merge the two lightest trees until one is left."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, TypeAlias

from huffman_lib.coding.trees import Node
from huffman_lib.coding.weights import S, Weight, Weights, positive_weights

Ties: TypeAlias = Literal["oldest", "newest"]


def merges(weights: Sequence[Weight], ties: Ties = "oldest") -> Iterator[tuple[int, int]]:
    """Yield each merge as (left, right). Trees are numbered: the leaves, then each new one.

    Merged trees are made in order of weight, so two queues do the work of a heap.

    >>> list(merges([5, 1, 2]))
    [(1, 2), (3, 0)]
    """
    if ties not in ("oldest", "newest"):
        raise ValueError(f'ties is {ties!r}; it must be "oldest" or "newest"')
    weight = list(weights)
    singles = deque(sorted(range(len(weight)), key=weight.__getitem__))
    merged: deque[int] = deque()

    def take_oldest() -> int:
        if singles and (not merged or weight[singles[0]] <= weight[merged[0]]):
            return singles.popleft()
        return merged.popleft()

    tied: list[int] = []  # the lightest merged trees, the newest on top

    def take_newest() -> int:
        while merged and (not tied or weight[merged[0]] == weight[tied[-1]]):
            tied.append(merged.popleft())
        if singles and (not tied or weight[singles[0]] < weight[tied[-1]]):
            return singles.popleft()
        return tied.pop()

    take = take_oldest if ties == "oldest" else take_newest
    for number in range(len(weights), 2 * len(weights) - 1):
        left, right = take(), take()
        weight.append(weight[left] + weight[right])
        merged.append(number)
        yield left, right


def huffman_nodes(weights: Weights, ties: Ties = "oldest") -> list[Node]:
    """Every tree that the algorithm handles, numbered as in `merges`. The root comes last."""
    nodes = [Node(weight, symbol) for symbol, weight in positive_weights(weights).items()]
    for i, j in merges([leaf.weight for leaf in nodes], ties):
        nodes.append(Node(nodes[i].weight + nodes[j].weight, None, nodes[i], nodes[j]))
    return nodes


def huffman_tree(weights: Weights, ties: Ties = "oldest") -> Node | None:
    """The root of Huffman's tree, or None if there are no symbols.

    The first tree taken goes left. Among equal weights, "oldest" takes leaves in input order and
    then merged trees in the order made; "newest" takes the latest merged tree first.

    >>> huffman_tree({"A": 5, "B": 1, "C": 2}).right
    Node(5, 'A')
    """
    nodes = huffman_nodes(weights, ties)
    return nodes[-1] if nodes else None


def huffman_code(weights: Mapping[S, Weight], ties: Ties = "oldest") -> dict[S, str]:
    """An optimal prefix code: the code of `huffman_tree`, with the symbols in input order.

    >>> huffman_code({"A": 5, "B": 1, "C": 2})
    {'A': '1', 'B': '00', 'C': '01'}
    """
    kept = positive_weights(weights)
    children = [child for pair in merges(list(kept.values()), ties) for child in pair]
    if not children:
        return dict.fromkeys(kept, "0")
    # Undo the merges from the root down: each child's path is its parent's and one more bit.
    paths = [""] * (2 * len(kept) - 1)
    while children:
        parent = paths.pop()
        paths[children.pop()] = parent + "1"
        paths[children.pop()] = parent + "0"
    return dict(zip(kept, paths, strict=True))
