"""Reading a by-hand answer in any form that can mean only one thing.

Each reader returns the usual form, or else what it was given, for the judge to refuse.
"""

import ast
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from huffman_lib.checking.comparing import exact, is_number
from huffman_lib.checking.plain_data import plain
from huffman_lib.checking.slips import Fault
from huffman_lib.files.numerals import readings

LONGEST = 5000  # characters of a text that is read as Python


def _unquoted(value: Any) -> Any:
    """A list or a dict that was typed inside quotes."""
    if isinstance(value, str) and len(value) < LONGEST and re.match(r"\s*[\[({]", value):
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, OverflowError):
            return plain(ast.literal_eval(value.strip()))
    return value


def as_number(value: Any, whole: bool = False) -> Any:
    """With `whole`, the answer is known to be a whole number, which settles what 1,200 means.

    >>> as_number("1,88 bits"), as_number("15/8"), as_number([3]), as_number("1,200", whole=True)
    (1.88, Fraction(15, 8), 3, 1200)
    """
    value = _unquoted(value)
    if isinstance(value, list | tuple | frozenset) and len(value) == 1:
        return as_number(next(iter(value)), whole)
    if isinstance(value, tuple) and len(value) == 2 and all(type(n) is int for n in value):
        raise Fault("Python reads a comma as two numbers. Write 1200 or 1.5, with no comma.")
    if not isinstance(value, str):
        return value
    text = re.sub(r"(?i)\s*(bit|byte|pattern)s?\b[a-z /]*$", "", value.strip())
    if re.fullmatch(r"(?i)0x[0-9a-f]{1,8}|0b[01]{1,32}", text):
        return int(text, 0)
    meanings = set(readings(text).values())
    if len(meanings) > 1 and whole:
        meanings = {number for number in meanings if number == int(number)}
    elif len(meanings) > 1 and "." in text:
        meanings = {float(text)}  # as Python reads it
    if len(meanings) > 1:
        raise Fault(f"{value!r} could be read in two ways. Write it with no quotes or commas.")
    return meanings.pop() if meanings else value


def as_whole_number(value: Any) -> Any:
    number = as_number(value, whole=True)
    return exact(number) if is_number(number) else number


def as_numbers(value: Any) -> Any:
    """A list of numbers.

    >>> as_numbers("2 2, 3"), as_numbers(b"\\x05"), as_numbers(("1", 2.0))
    ([2, 2, 3], [5], [1, 2])
    """
    value = _unquoted(value)
    if isinstance(value, str) and len(value) < LONGEST:
        value = re.findall(r"[^\s,;\[\]()]+", value)
    if not isinstance(value, list | tuple | bytes):
        return value
    numbers = (as_number(item) if isinstance(item, str) else item for item in value)
    return [exact(number) if is_number(number) else number for number in numbers]


def as_text(value: Any) -> Any:
    """A string, perhaps given letter by letter."""
    listed = _unquoted(value)
    is_letters = isinstance(listed, list | tuple) and all(isinstance(s, str) for s in listed)
    return "".join(listed) if is_letters else value


def as_capitals(value: Any) -> Any:
    """A message whose symbols are known to be capital letters."""
    text = as_text(value)
    return re.sub(r"[\s,]", "", text).upper() if isinstance(text, str) else text


def _as_dict(value: Any) -> Any:
    """A dict, from pairs or from text such as "A 0, B 10"."""
    value = _unquoted(value)
    if isinstance(value, str) and len(value) < LONGEST:
        pair = r"""['"]?([^\W\d_]\w*)['"]?(?:\s*(?:[:=→]|->)\s*|\s+)['"]?(\d[\d./]*)['"]?"""
        if re.fullmatch(r"[\s,;{}]*", re.sub(pair, "", value)):
            value = re.findall(pair, value) or value
    if isinstance(value, list | tuple | frozenset) and value:
        pairs = [(p[0], p[1]) for p in value if isinstance(p, list | tuple) and len(p) == 2]
        names = {name for name, _ in pairs if isinstance(name, str) and name.strip("01")}
        if len(names) == len(value):
            return dict(pairs)
    return value


def _tidy_keys(value: dict[Any, Any]) -> dict[Any, Any]:
    tidy = {k.strip().upper() if isinstance(k, str) else k: item for k, item in value.items()}
    return tidy if len(tidy) == len(value) else value


def _as_codeword(value: Any) -> Any:
    """A number will not do: Python has already made 0 of 00."""
    if isinstance(value, list | tuple) and all(bit in (0, 1, "0", "1") for bit in value):
        return "".join(str(int(bit)) for bit in value)
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    return "".join(value.split()).removeprefix("0b") if isinstance(value, str) else value


def as_code(value: Any) -> Any:
    """A code for capital letters.

    >>> as_code({"a": [1, 0]}), as_code("A=0, B=10"), as_code({"0": "A", "1": "B"})
    ({'A': '10'}, {'A': '0', 'B': '10'}, {'A': '0', 'B': '1'})
    """
    code = _as_dict(value)
    if not isinstance(code, dict):
        return code
    keys_are_bits = all(isinstance(key, str) and not key.strip("01") for key in code)
    symbols = {item for item in code.values() if isinstance(item, str) and item.isalpha()}
    if keys_are_bits and len(symbols) == len(code):
        code = {symbol: word for word, symbol in code.items()}
    return {symbol: _as_codeword(word) for symbol, word in _tidy_keys(code).items()}


def as_any_code(value: Any) -> Any:
    """A code whose symbols do not matter, so its codewords alone will do."""
    code = as_code(value)
    if isinstance(code, str):
        code = re.findall(r"[^\s,;]+", code)
    is_listed = isinstance(code, list | tuple | frozenset)
    return dict(enumerate(map(_as_codeword, code), 1)) if is_listed else code


def as_weights(value: Any) -> Any:
    """Weights whose symbols do not matter, so a list will do."""
    weights = _as_dict(value)
    if not isinstance(weights, dict):
        numbers = as_numbers(list(weights) if isinstance(weights, frozenset) else weights)
        return dict(enumerate(numbers, 1)) if isinstance(numbers, list) else weights
    return {s: as_number(w) if isinstance(w, str) else w for s, w in weights.items()}


def as_parts(value: Any, names: Sequence[str]) -> dict[str, Any]:
    """The parts of an answer, by their proper names."""
    value = _as_dict(value)
    if not isinstance(value, dict):
        raise Fault(f"The answer must be a dict with the keys {', '.join(map(repr, names))}.")
    tidy = {re.sub(r"[ -]", "_", str(key).strip().lower()): item for key, item in value.items()}
    return {name: value.get(name, tidy.get(name, ...)) for name in names}
