"""Optimal codeword lengths under a limit: Larmore and Hirschberg's package-merge."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from operator import add

from huffman_lib.coding.codes import bits_for
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import S, Weight, positive_weights


def limited_lengths(weights: Mapping[S, Weight], max_length: int) -> dict[S, int]:
    """The lengths of a cheapest prefix code with no codeword above `max_length` bits.

    >>> limited_lengths({"A": 1, "B": 1, "C": 2, "D": 4, "E": 8}, 3)
    {'A': 3, 'B': 3, 'C': 3, 'D': 3, 'E': 1}
    """
    kept = positive_weights(weights)
    if not isinstance(max_length, int) or max_length < 1:
        raise ValueError(f"max_length is {max_length!r}; it must be a whole number, 1 or more")
    if max_length < (needed := bits_for(len(kept))):
        raise ValueError(f"{len(kept)} symbols need a max_length of {needed}, not {max_length}")
    lengths = {symbol: len(word) for symbol, word in huffman_code(kept).items()}
    if max(lengths.values(), default=0) <= max_length:
        return lengths

    # Each row holds every symbol's weight, and the row before it packaged in pairs.
    lightest_first = sorted(kept, key=kept.__getitem__)
    singles = [kept[symbol] for symbol in lightest_first]
    rows = [singles]
    for _ in range(max_length - 1):
        packages = map(add, rows[-1][::2], rows[-1][1::2])
        rows.append(sorted([*singles, *packages]))

    # Take the 2n - 2 lightest items of the last row and open the packages among them.
    # A symbol gets one bit for each row in which it is taken.
    lengths = dict.fromkeys(kept, 0)
    taken = 2 * len(kept) - 2
    while taken:
        row = rows.pop()
        # Among items as heavy as the last one taken, symbols go before packages.
        heaviest = row[taken - 1]
        lighter_packages = bisect_left(row, heaviest) - bisect_left(singles, heaviest)
        symbols_taken = min(bisect_right(singles, heaviest), taken - lighter_packages)
        for symbol in lightest_first[:symbols_taken]:
            lengths[symbol] += 1
        taken = 2 * (taken - symbols_taken)
    return lengths
