"""Turning a message into bits, and back."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice

from huffman_lib.coding.codes import check_codewords, check_prefix_free
from huffman_lib.coding.trees import Node, tree_from_code
from huffman_lib.coding.weights import S


def encode(message: Iterable[S], code: Mapping[S, str]) -> str:
    """Write the codewords one after another. Any code will do, even one that is ambiguous.

    >>> encode("ABCAB", {"A": "10", "B": "000", "C": "001"})
    '1000000110000'
    """
    check_codewords(code)
    try:
        return "".join(map(dict(code).__getitem__, message))
    except KeyError as missing:
        raise ValueError(f"the symbol {missing.args[0]!r} has no codeword") from None


def decoder_steps(bits: str, code: Mapping[S, str]) -> Iterator[tuple[int, int, Node]]:
    """Walk the tree, yielding (start, stop, node) for each bit: bits[start:stop] leads to node.

    At a leaf the symbol is known, and the walk starts again from the root.
    """
    root = tree_from_code(code) or Node(0)
    node, start = root, 0
    for position, bit in enumerate(bits):
        if bit not in ("0", "1"):
            raise ValueError(f"the character at bit position {position} is {bit!r}, not 0 or 1")
        child = node.left if bit == "0" else node.right
        if child is None:
            path = bits[start : position + 1]
            raise ValueError(f"no codeword starts with {path}, read from bit position {start}")
        node = child
        yield start, position + 1, node
        if node.is_leaf:
            node, start = root, position + 1
    if node is not root:
        raise ValueError(
            f"the bits stop in the middle of a codeword: {bits[start:]} is left over "
            f"from bit position {start}"
        )


def decode(bits: str, code: Mapping[S, str]) -> list[S]:
    """Read a bit string with a prefix code. Errors give bit positions, counted from 0.

    >>> decode("1000000110000", {"A": "10", "B": "000", "C": "001"})
    ['A', 'B', 'C', 'A', 'B']
    """
    if not isinstance(bits, str):
        raise TypeError(f"bits are a string of 0s and 1s, but this is a {type(bits).__name__}")
    return first_symbols(bits, code, None)


def first_symbols(bits: str, code: Mapping[S, str], count: int | None) -> list[S]:
    """Decode up to `count` symbols, or all of them."""
    check_prefix_free(code)
    # bitarray makes the same walk in C. If it is missing or gives up, our own walk takes over.
    with suppress(ImportError, ValueError):
        from bitarray import bitarray, decodetree

        packed = bitarray(bits)
        if len(packed) == len(bits):  # bitarray skips spaces and underscores
            tree = decodetree({symbol: bitarray(word) for symbol, word in code.items()})
            return list(islice(packed.decode(tree), count))
    symbols = (node.symbol for _, _, node in decoder_steps(bits, code) if node.is_leaf)
    return list(islice(symbols, count))
