"""Judgements of codes and weights. Each raises a Fault, or lets a right answer through."""

from collections import Counter
from itertools import permutations
from typing import Any

from huffman_lib.checking.comparing import exact, is_number
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Slip
from huffman_lib.coding.codes import find_clash, kraft_sum, total_bits
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.labels import number, plural

MISSING = Slip(
    "A symbol is missing",
    "Every symbol needs a codeword, whichever character it is.",
)
EMPTY_WORD = Slip(
    "A lone symbol with the empty codeword",
    'A tree that is a single leaf has no edges. Treat that case apart, and give the symbol "0".',
)
NUMBERS = Slip(
    "Codewords are numbers", "A number forgets its leading zeros. Write each one as a string."
)
MISPLACED = Slip(
    "Not optimal, as a heavier symbol lies deeper",
    "Check which symbol is at which leaf: a swap of two would save bits.",
    general=True,
)
LENGTHS = Slip("Lengths, not codewords", "Give each symbol a string of bits of that length.")
SHARED = Slip(
    "Not prefix-free, as a codeword is shared", "Each symbol needs a leaf of its own.", general=True
)
UNUSED_BRANCH = Slip(
    "Not optimal, as a branch is unused",
    "Some codeword could lose a bit. In a best tree, every inner node has two children.",
    general=True,
)
NOT_PREFIX_FREE = Slip(
    "Not prefix-free", "In a code tree, symbols sit only at leaves, each at its own.", general=True
)
NOT_OPTIMAL = Slip(
    "Decodable but not optimal",
    "Which of your symbols could trade places, or move up if another moved down?",
    general=True,
)


def lone_symbol_crash(_message: str, weights: Weights) -> Slip | None:
    advice = 'With one symbol there is nothing to merge or cut. Treat that case apart: it gets "0".'
    return Slip("A crash on a lone symbol", advice) if len(weights) == 1 else None


def best_cost(weights: Weights) -> Any:
    return total_bits(huffman_code(weights), weights)


def _is_prefix_code(code: Any, digits: str) -> bool:
    words = code.values() if isinstance(code, dict) else [None]
    is_spelt = all(isinstance(word, str) and not word.strip(digits) for word in words)
    return is_spelt and not find_clash(code)


def same_depths(code: Any, other: Any, weights: Weights, *_: Any) -> bool:
    """Is a prefix code like another, but for left and right, and the order of equal weights?"""

    def depths(each: Any) -> Any:
        return Counter((weights.get(symbol), len(word)) for symbol, word in each.items())

    return _is_prefix_code(code, "01") and depths(code) == depths(other)


def same_tree(code: Any, other: Any, weights: Weights, *_: Any) -> bool:
    """On a single problem, many methods give the same depths. Fewer group the same symbols."""

    def groups(each: Any) -> Any:
        paths = {word[:i] for word in each.values() for i in range(len(word))}
        return {frozenset(s for s, word in each.items() if word.startswith(p)) for p in paths}

    # A method that leaves branches unused sets the lengths alone.
    return same_depths(code, other, weights) and (
        kraft_sum(other) < 1 or groups(code) == groups(other)
    )


def expect_weights(value: Any, fewest: int = 2, most: int = 12) -> dict[Any, Any]:
    """Returns them as exact numbers."""
    if not isinstance(value, dict) or not all(is_number(w) and w > 0 for w in value.values()):
        raise Fault("Weights are a dict from symbols to numbers above 0, such as {'A': 3, 'B': 1}.")
    if not fewest <= len(value) <= most:
        wanted = f"exactly {most}" if fewest == most else f"from {fewest} to {most}"
        raise Fault(f"Use {wanted} symbols; this has {len(value)}.")
    return {symbol: exact(weight) for symbol, weight in value.items()}


def _numbers_slip(code: dict[Any, Any]) -> Slip | None:
    numbers = [word for word in code.values() if type(word) is int]
    if len(numbers) < len(code):
        return None
    if all(not str(number).strip("01") for number in numbers):
        return NUMBERS
    could_be_lengths = all(0 < n < 200 for n in numbers) and sum(2.0**-n for n in numbers) <= 1
    return LENGTHS if could_be_lengths else None


def expect_code(code: Any, symbols: Any = None, digits: str = "01") -> dict[Any, str]:
    """A dict from exactly these symbols to strings of these digits."""
    if not isinstance(code, dict):
        raise Fault("A code is a dict from symbols to codewords, such as {'A': '0', 'B': '1'}.")
    symbols = code if symbols is None else symbols
    if symbols and not set(code) & set(symbols) and set(symbols) == set(map(str, code.values())):
        raise Fault("The symbols must be the keys, and the codewords the values.")
    for symbol in symbols:
        if symbol not in code:
            raise Fault(f"{symbol!r} has no codeword, so it could not be sent.", MISSING)
    for symbol, word in code.items():
        if symbol not in symbols:
            raise Fault(f"{shown(symbol, 40)} has a codeword, but is not one of the symbols.")
        if word == "":
            why = f"With no bits for {symbol!r}, one copy of it looks the same as a hundred."
            raise Fault(why, EMPTY_WORD if len(code) == 1 else None)
        if not isinstance(word, str) or word.strip(digits) or len(word) > 200:
            raise Fault(
                f"The codeword of {symbol!r} is {shown(word, 40)}; it must be a string of the "
                f"digits {', '.join(digits[:-1])} and {digits[-1]}.",
                _numbers_slip(code),
            )
    return code


def expect_prefix_code(code: Any, symbols: Any = None, digits: str = "01") -> dict[Any, str]:
    words = expect_code(code, symbols, digits)
    if clash := find_clash(words):
        first, second = clash
        relation = (
            "is also" if words[first] == words[second] else f"is the start of {words[second]},"
        )
        why = (
            f"{words[first]}, the codeword of {first!r}, {relation} the codeword of {second!r}. "
            f"A decoder that has read {words[first]} cannot tell which is meant."
        )
        raise Fault(why, SHARED if words[first] == words[second] else NOT_PREFIX_FREE)
    return words


def expect_optimal(code: Any, weights: Weights, *, show_best: bool = False) -> None:
    """A best code is shown only where it is not itself the answer."""
    words = expect_prefix_code(code, weights)
    cost, best = total_bits(words, weights), best_cost(weights)
    if cost == best:
        return
    slip = UNUSED_BRANCH if kraft_sum(words) < 1 and len(words) > 1 else NOT_OPTIMAL
    pairs = permutations(words, 2)
    if not show_best and any(
        weights[a] > weights[b] and len(words[a]) > len(words[b]) for a, b in pairs
    ):
        slip = MISPLACED
    if not show_best:
        raise Fault(
            f"It is a prefix code, at {plural(cost, 'bit')}, but a cheaper one exists.", slip
        )
    cheaper = f"`{shown(huffman_code(weights))}` costs {number(best)}"
    why = f"It is a prefix code, but it costs {plural(cost, 'bit')}, and {cheaper}."
    raise Fault(why, slip, (words, weights))


def cost_in_digits(code: dict[str, str], weights: dict[str, int]) -> int:
    return sum(weights[symbol] * len(word) for symbol, word in code.items())


def has_cost(result: Any, cost: Any, weights: dict[str, int]) -> bool:
    """Is this a prefix code with the cost that a wrong method has?"""
    is_code = _is_prefix_code(result, "012") and result.keys() == weights.keys()
    return is_code and cost_in_digits(result, weights) == cost
