"""Codes: what they cost, whether they can be decoded, and how to make one from lengths."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from numbers import Integral
from typing import Any, TypeAlias

from huffman_lib.coding.weights import S, Weight, Weights, positive_weights, probabilities

Code: TypeAlias = Mapping[Any, str]


def check_codewords(code: Code) -> None:
    """Raise ValueError unless every codeword is one or more of the characters 0 and 1."""
    for symbol, word in code.items():
        if not isinstance(word, str) or not word or word.strip("01"):
            raise ValueError(
                f"the codeword of {symbol!r} is {word!r}; it must be a string of one or more "
                "0s and 1s"
            )


def codeword(code: Code, symbol: Hashable) -> str:
    """Look a symbol up, with a ValueError if the code leaves it out."""
    if symbol not in code:
        raise ValueError(f"the symbol {symbol!r} has no codeword")
    return code[symbol]


def total_bits(code: Code, weights: Weights) -> Weight:
    """The cost of a code: the sum of weight times codeword length.

    >>> total_bits({"A": "0", "B": "10", "C": "11"}, {"A": 5, "B": 2, "C": 1})
    11
    """
    check_codewords(code)
    return sum(w * len(codeword(code, s)) for s, w in positive_weights(weights).items())


def average_length(code: Code, weights: Weights) -> float:
    """The cost of a code in bits a symbol.

    >>> average_length({"A": "0", "B": "10", "C": "11"}, {"A": 5, "B": 2, "C": 1})
    1.375
    """
    return float(total_bits(code, probabilities(weights)))


def kraft_sum(code: Code) -> Fraction:
    """The sum of 2 ** -length over the codewords; at most 1 for a prefix code.

    >>> kraft_sum({"A": "10", "B": "000", "C": "001"})
    Fraction(1, 2)
    """
    check_codewords(code)
    return sum((Fraction(1, 2 ** len(word)) for word in code.values()), Fraction(0))


def find_clash(code: Mapping[S, str]) -> tuple[S, S] | None:
    """Two symbols such that the first one's codeword starts the second one's, if any.

    >>> find_clash({"A": "001", "B": "1", "C": "00"})
    ('C', 'A')
    """
    # In dictionary order, a codeword is directly followed by those that start with it.
    for first, second in pairwise(sorted(code, key=code.__getitem__)):
        if code[second].startswith(code[first]):
            return first, second
    return None


def is_prefix_free(code: Code) -> bool:
    """Is no codeword the start of another, or equal to another?

    >>> is_prefix_free({"A": "0", "B": "10"}), is_prefix_free({"A": "00", "B": "001"})
    (True, False)
    """
    check_codewords({symbol: word for symbol, word in code.items() if word != ""})
    return "" not in code.values() and find_clash(code) is None


def check_prefix_free(code: Code) -> None:
    """Raise ValueError, naming two symbols that clash, unless the code is prefix-free."""
    check_codewords(code)
    if clash := find_clash(code):
        first, second = clash
        raise ValueError(
            f"the code is not prefix-free: {code[first]} (for {first!r}) "
            f"starts {code[second]} (for {second!r})"
        )


def is_uniquely_decodable(code: Code) -> bool:
    """Does every bit string have at most one reading? (The Sardinas-Patterson test.)

    >>> is_uniquely_decodable({"A": "10", "B": "00", "C": "11", "D": "110"})
    True
    >>> is_uniquely_decodable({"A": "0", "B": "1", "C": "01"})
    False
    """
    if is_prefix_free(code):
        return True
    words = set(code.values())
    if len(words) < len(code) or "" in words:
        return False
    # Follow two rival readings. A tail is the bits by which one of them is ahead;
    # if a tail is a codeword, the other reading can draw level.
    seen: set[str] = set()
    tails = _tails(words, words)
    while tails:
        if tails & words:
            return False
        seen |= tails
        tails = (_tails(words, tails) | _tails(tails, words)) - seen
    return True


def _tails(starts: set[str], wholes: Iterable[str]) -> set[str]:
    return {word[i:] for word in wholes for i in range(1, len(word)) if word[:i] in starts}


def bits_for(count: int) -> int:
    """The fewest bits that give `count` patterns, and at least 1.

    >>> bits_for(1), bits_for(8), bits_for(9)
    (1, 3, 4)
    """
    return max(1, (count - 1).bit_length())


def fixed_length_code(weights: Mapping[S, Weight]) -> dict[S, str]:
    """Number the symbols in binary, in input order, with as few bits as will do.

    >>> fixed_length_code({"A": 5, "B": 2, "C": 1})
    {'A': '00', 'B': '01', 'C': '10'}
    """
    symbols = positive_weights(weights)
    width = bits_for(len(symbols))
    return {symbol: f"{number:0{width}b}" for number, symbol in enumerate(symbols)}


def first_free_code(lengths: Mapping[S, int]) -> dict[S, str]:
    """Give each symbol the first free codeword of its length: short ones first, then as listed.

    >>> first_free_code({"C": 2, "B": 2, "A": 1})
    {'C': '10', 'B': '11', 'A': '0'}
    """
    for symbol, length in lengths.items():
        if not isinstance(length, Integral) or length < 0:
            raise ValueError(f"the length of {symbol!r} is {length!r}, not a whole number >= 0")
    used = {symbol: int(length) for symbol, length in lengths.items() if length}
    code, number, previous = {}, 0, 0
    for symbol in sorted(used, key=used.__getitem__):
        length = used[symbol]
        number <<= length - previous
        if number >> length:
            raise ValueError(
                f"these lengths are impossible: no codeword of length {length} is left "
                f"for {symbol!r} (their Kraft sum is above 1)"
            )
        code[symbol] = f"{number:0{length}b}"
        number, previous = number + 1, length
    return {symbol: code[symbol] for symbol in used}


def canonical_code(lengths: Mapping[S, int]) -> dict[S, str]:
    """The one code that RFC 1951, section 3.2.2, makes from these lengths.

    Equal lengths go in symbol order, or as listed if the symbols have no order.
    Length 0 means that the symbol is not used.

    >>> canonical_code({"C": 2, "B": 2, "A": 1})
    {'C': '11', 'B': '10', 'A': '0'}
    """
    symbols: list[Any] = list(lengths)
    try:
        in_order = sorted(symbols)
    except TypeError:
        in_order = symbols
    code = first_free_code({symbol: lengths[symbol] for symbol in in_order})
    return {symbol: code[symbol] for symbol in symbols if symbol in code}
