"""Lesson 08: writing a tree header, and reading it back."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any

from huffman_lib.checking.comparing import expect_equal
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import like, mended, only_when
from huffman_lib.coding.codes import Code, is_prefix_free, kraft_sum
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.shared.inputs import chain_code, codes_of, random_message, shuffled

ASCII = [chr(number) for number in range(128)]


def _header(
    code: Code,
    path: str = "",
    inner: str = "0{0}{1}",
    leaf: Callable[[str], str] = lambda symbol: f"1{ord(symbol):08b}",
) -> str:
    for symbol, word in code.items():
        if word == path:
            return leaf(symbol)
    return inner.format(*(_header(code, path + bit, inner, leaf) for bit in "01"))


def _read(bits: Iterator[str], path: str = "", sides: str = "01") -> dict[str, str]:
    if next(bits) == "1":
        return {chr(int("".join([next(bits) for _ in range(8)]), 2)): path}
    return _read(bits, path + sides[0], sides) | _read(bits, path + sides[1], sides)


def _is_full(code: Code) -> bool:
    return len(code) > 1 and is_prefix_free(code) and kraft_sum(code) == 1


def _starts_with_header(bits: str) -> bool:
    try:
        code = _read(iter(bits))
    except (StopIteration, RecursionError):
        return False
    return _is_full(code) and all(symbol.isascii() for symbol in code)


def _codes(rng: Random, size: int) -> Iterator[Args]:
    small = codes_of("0 1", "1 0", "0 10 11", "1 00 01", "11 0 10", "00 01 10 11", "1 00 010 011")
    yield from ((code,) for code in small)
    yield from [({"0": "1", "1": "0"},), ({" ": "0", "\n": "10", "\0": "110", "\x7f": "111"},)]
    yield from [(chain_code(24),), (chain_code(24, "10"),)]
    for count in (128, *(rng.randint(2, 12) for _ in range(size))):
        weights = {symbol: rng.randint(1, 40) for symbol in rng.sample(ASCII, count)}
        yield (shuffled(rng, huffman_code(weights)),)


def _headers(rng: Random, size: int) -> Iterator[Args]:
    for (code,) in _codes(rng, size):
        yield from ((_header(code) + rest,) for rest in ("", random_message(rng, "01", 21)))
    yield from ((_header({"A": "0", "B": "1"}) + rest,) for rest in ("0", "1", "0" * 40, "1" * 40))


def _judge_header(result: Any, code: Code) -> None:
    expect_equal(result, _header(code), f"In preorder this tree is {shown(_header(code), 90)}.")


def _judge_code(result: Any, bits: str) -> None:
    right = _read(iter(bits))
    expect_equal(result, right, f"These bits start with the tree of {shown(right, 90)}.")


def _with_leaves(pattern: str) -> Callable[[Code], str]:
    return partial(_header, leaf=lambda symbol: pattern.format(ord(symbol)))


def _level_by_level(code: Code) -> str:
    symbols = {word: symbol for symbol, word in code.items()}
    paths = {word[:end] for word in symbols for end in range(len(word) + 1)}
    in_order = sorted(paths, key=lambda path: (len(path), path))
    return "".join(f"1{ord(symbols[path]):08b}" if path in symbols else "0" for path in in_order)


_WRONG_HEADERS = [
    like("Right before left", "The 0 side is written first.", partial(_header, inner="0{1}{0}")),
    like("Inner nodes are left out", "Each is a `0`.", partial(_header, inner="{0}{1}")),
    like(
        "Not preorder",
        "A node's own `0` comes before both of its subtrees.",
        *(partial(_header, inner=inner) for inner in ("{0}{1}0", "{0}0{1}")),
    ),
    like("The root is left out", "It is an inner node too.", lambda code: _header(code)[1:]),
    like(
        "The tree is written level by level",
        "Finish the whole of the 0 side before you start on the 1 side.",
        _level_by_level,
    ),
    like("A leaf has no mark", "A `1` comes before its byte.", _with_leaves("{:08b}")),
    like("A byte is short", "Pad it to 8 bits.", *map(_with_leaves, ("1{:b}", "1{:07b}"))),
    like(
        "The marks are swapped",
        "An inner node is `0`, and a leaf is `1`.",
        partial(_header, inner="1{0}{1}", leaf=lambda symbol: f"0{ord(symbol):08b}"),
    ),
    only_when(
        "The dict's order is relied on",
        "Follow the codewords, not the order in which they are listed.",
        lambda code: list(code.values()) != sorted(code.values()),
    ),
]
_WRONG_READINGS = [
    like(
        "Right before left",
        "The first subtree is the 0 side.",
        lambda bits: _read(iter(bits), sides="10"),
    ),
    mended(
        "The symbols are numbers",
        "`chr` makes a character of a byte.",
        lambda code: {chr(byte): word for byte, word in code.items()},
    ),
    mended(
        "The dict is inside out",
        "A code maps each symbol to its codeword.",
        lambda code: {symbol: word for word, symbol in code.items()},
    ),
    mended(
        "Codewords are backwards",
        "Add each bit to the end of the path.",
        lambda code: {symbol: word[::-1] for symbol, word in code.items()},
    ),
    only_when(
        "The payload is read as header",
        "Stop when the tree has no branch left open.",
        lambda bits: len(bits) > 10 * len(_read(iter(bits))) - 1,
    ),
]

EXERCISES = [
    FunctionExercise(
        name="write_header",
        defines="write_header",
        cases={"codes": _codes},
        judge=_judge_header,
        slips=_WRONG_HEADERS,
        valid=_is_full,
        library=["pack", "packed_fields"],
        hints=[
            "You need no tree. A path is a leaf if it is a codeword, and an inner node if not.",
            'Write a helper that takes a path, and calls itself on `path + "0"` and `path + "1"`.',
        ],
        solution="""
def write_header(code):
    symbols = {word: symbol for symbol, word in code.items()}

    def write(path):
        if path in symbols:
            return "1" + format(ord(symbols[path]), "08b")
        return "0" + write(path + "0") + write(path + "1")

    return write("")
""",
        explanation="The codewords are never written. The shape of the tree implies them.",
    ),
    FunctionExercise(
        name="read_header",
        defines="read_header",
        cases={"headers": _headers},
        judge=_judge_code,
        slips=_WRONG_READINGS,
        valid=_starts_with_header,
        hints=[
            "With `stream = iter(bits)`, each `next(stream)` takes one bit, whichever call asks.",
            "Mirror the writer: on a `1` take eight more bits, and on a `0` read two subtrees.",
        ],
        solution="""
def read_header(bits):
    stream = iter(bits)

    def read(path):
        if next(stream) == "1":
            byte = "".join(next(stream) for _ in range(8))
            return {chr(int(byte, 2)): path}
        return read(path + "0") | read(path + "1")

    return read("")
""",
        explanation="The header needs no length: the reading ends when no branch is left open, and "
        "what remains of the stream is the payload.",
    ),
]
