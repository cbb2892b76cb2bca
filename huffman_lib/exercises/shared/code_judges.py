"""Judgements that many exercises share. Each raises a Fault, or lets a right answer through."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from huffman_lib.checking.definitions import Fault, Slip
from huffman_lib.checking.plain_data import shown
from huffman_lib.coding.codes import find_clash, total_bits
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.labels import number, plural

MISSING = Slip(
    "A symbol is missing",
    "Every symbol needs a codeword. One is easily lost when weights are equal, or at the end.",
)
EMPTY_WORD = Slip(
    "A lone symbol with the empty codeword",
    'A tree that is a single leaf has no edges. Treat that case apart, and give the symbol "0".',
)
REVERSED = Slip(
    "Codewords not reversed",
    "Read backwards, your codewords form a prefix code. Merging finds a codeword's last bit "
    "first, so put each new bit in front, or reverse at the end.",
)
NOT_PREFIX_FREE = Slip(
    "Not prefix-free", "In a code tree, symbols sit only at leaves, each at its own.", general=True
)
NOT_OPTIMAL = Slip(
    "Decodable but not optimal",
    "Compare it with the best code: which symbols have longer codewords in yours?",
    general=True,
)


def lone_symbol_crash(_message: str, weights: Weights) -> Slip | None:
    advice = 'With one symbol there is nothing to merge or cut. Treat that case apart: it gets "0".'
    return Slip("A crash on a lone symbol", advice) if len(weights) == 1 else None


def is_number(value: Any) -> bool:
    return type(value) in (int, float, Fraction) and abs(value) < 1e300


def best_cost(weights: Weights) -> Any:
    return total_bits(huffman_code(weights), weights)


def lengths_of(code: Any) -> Any:
    """What stays the same when left and right are swapped."""
    if isinstance(code, dict) and all(isinstance(word, str) for word in code.values()):
        return {symbol: len(word) for symbol, word in code.items()}
    return None


def expect_number(
    value: Any, right: Any, why: str, slips: Mapping[Slip, Any] | None = None, within: float = 0
) -> None:
    """`slips` gives the number, or the list of numbers, that each known mistake leads to."""
    if not is_number(value):
        tips = {"str": " Leave out the quotes.", "tuple": " Write a number without commas."}
        tip = tips.get(type(value).__name__, "")
        raise Fault(f"The answer must be a number, and {shown(value, 60)} is not.{tip}")

    def near(target: Any) -> bool:
        return math.isclose(value, target, rel_tol=1e-9, abs_tol=within + 1e-9)

    if not near(right):
        targets = {s: t if isinstance(t, list) else [t] for s, t in (slips or {}).items()}
        fitting = [slip for slip, numbers in targets.items() if any(map(near, numbers))]
        raise Fault(why, fitting[0] if len(fitting) == 1 else None)


def expect_equal(value: Any, right: Any, why: str, slips: Mapping[Slip, Any] | None = None) -> None:
    """Lists and tuples count as the same thing."""
    if _listed(value) != _listed(right):
        fitting = [
            slip for slip, wrong in (slips or {}).items() if _listed(value) == _listed(wrong)
        ]
        raise Fault(why, fitting[0] if len(fitting) == 1 else None)


def _listed(value: Any) -> Any:
    return [_listed(item) for item in value] if isinstance(value, list | tuple) else value


def expect_weights(value: Any, fewest: int = 2, most: int = 12) -> dict[Any, Any]:
    if not isinstance(value, dict) or not all(is_number(w) and w > 0 for w in value.values()):
        raise Fault("Weights are a dict from symbols to numbers above 0, such as {'A': 3, 'B': 1}.")
    if not fewest <= len(value) <= most:
        wanted = f"exactly {most}" if fewest == most else f"from {fewest} to {most}"
        raise Fault(f"Use {wanted} symbols; this has {len(value)}.")
    return value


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
                f"The codeword of {symbol!r} is {shown(word, 40)}; it must be a string made of "
                f"{' and '.join(digits)}, in quotes."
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
        backwards = {symbol: word[::-1] for symbol, word in words.items()}
        # Some codes are prefix-free backwards by chance. Those with no unused branch seldom are.
        full = sum(Fraction(1, len(digits) ** len(word)) for word in words.values()) == 1
        raise Fault(why, REVERSED if full and not find_clash(backwards) else NOT_PREFIX_FREE)
    return words


def expect_optimal(code: Any, weights: Weights, *, show_best: bool = True) -> None:
    words = expect_prefix_code(code, weights)
    cost, best = total_bits(words, weights), best_cost(weights)
    if cost > best and not show_best:
        raise Fault(f"It is a prefix code, at {plural(cost, 'bit')}, but a cheaper one exists.")
    if cost > best:
        why = (
            f"It is a prefix code, but it costs {plural(cost, 'bit')}, and "
            f"`{shown(huffman_code(weights))}` costs {number(best)}."
        )
        raise Fault(why, NOT_OPTIMAL, (words, weights))


def expect_bool(value: Any, right: bool, why: str) -> None:
    if value not in (True, False):
        raise Fault("The result must be True or False.")
    if value != right:
        raise Fault(why)
