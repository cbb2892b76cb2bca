"""The two different methods that are both called Shannon-Fano coding."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate

from huffman_lib.coding.codes import bits_for, first_free_code
from huffman_lib.coding.weights import S, Weight, exact_weights, probabilities


def heaviest_first(weights: Mapping[S, Weight]) -> dict[S, int | Fraction]:
    """The exact weights in falling order; equal weights keep their input order."""
    return dict(sorted(exact_weights(weights).items(), key=lambda item: -item[1]))


def shannon_length(p: Fraction) -> int:
    """The ceiling of log2(1/p), found without rounding, and at least 1.

    >>> shannon_length(Fraction(1, 8)), shannon_length(Fraction(1, 9))
    (3, 4)
    """
    return bits_for(math.ceil(1 / p))


def shannon_code(weights: Mapping[S, Weight], cumulative: bool = False) -> dict[S, str]:
    """Shannon's code: a symbol of probability p gets log2(1/p) bits, rounded up.

    Heaviest first, each symbol gets the first free codeword of its length or, with
    `cumulative`, the first binary digits of the total probability of the symbols before it.

    >>> shannon_code({"A": 3, "B": 2, "C": 1})
    {'A': '0', 'B': '10', 'C': '110'}
    """
    shares = probabilities(heaviest_first(weights))
    lengths = {symbol: shannon_length(p) for symbol, p in shares.items()}
    if cumulative:
        before = accumulate(shares.values(), initial=Fraction(0))
        code = {
            symbol: f"{math.floor(start * 2**length):0{length}b}"
            for (symbol, length), start in zip(lengths.items(), before, strict=False)
        }
    else:
        code = first_free_code(lengths)
    return {symbol: code[symbol] for symbol, _ in weights.items() if symbol in code}


def splits(weights: Sequence[int | Fraction]) -> Iterator[tuple[str, int, int, int]]:
    """Yield each of Fano's splits of falling weights as (path, start, cut, stop).

    The group weights[start:stop], reached by `path`, is cut before position `cut`.

    >>> list(splits([2, 2, 1]))
    [('', 0, 1, 3), ('1', 1, 2, 3)]
    """
    before = [0, *accumulate(weights)]
    groups = [("", 0, len(weights))]
    while groups:
        path, start, stop = groups.pop()
        if stop - start < 2:
            continue
        # The best cut is the first at or past the middle, or else the one before it.
        ends = before[start] + before[stop]
        cut = bisect_left(before, Fraction(ends, 2), start + 1, stop - 1)
        if cut > start + 1 and ends - 2 * before[cut - 1] <= 2 * before[cut] - ends:
            cut -= 1
        yield path, start, cut, stop
        groups += [(path + "1", cut, stop), (path + "0", start, cut)]


def fano_code(weights: Mapping[S, Weight]) -> dict[S, str]:
    """Fano's code: sort by falling weight, then keep cutting each group as evenly as possible.

    Of two equally even cuts the earlier is taken.

    >>> fano_code({"A": 15, "B": 7, "C": 6, "D": 6, "E": 5})
    {'A': '00', 'B': '01', 'C': '10', 'D': '110', 'E': '111'}
    """
    ranked = heaviest_first(weights)
    # words[i] is the path of the latest group that starts at position i.
    words = ["0"] * len(ranked)
    for path, start, cut, _ in splits(list(ranked.values())):
        words[start], words[cut] = path + "0", path + "1"
    code = dict(zip(ranked, words, strict=True))
    return {symbol: code[symbol] for symbol, _ in weights.items() if symbol in code}
