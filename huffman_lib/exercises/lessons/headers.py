"""Lesson 08."""

from collections.abc import Iterator
from random import Random
from typing import Any

from huffman_lib.checking.definitions import (
    MARKER,
    Args,
    Fault,
    FunctionExercise,
    Slip,
    ValueExercise,
)
from huffman_lib.coding.codes import canonical_code, first_free_code
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.messages import decode, encode
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.code_judges import best_cost, expect_code, expect_number
from huffman_lib.exercises.shared.inputs import lettered, random_code, random_message

NO_HEADER = Slip("The header is not counted", "The receiver needs the tree: 10n − 1 bits.")
NO_PADDING = Slip("The padding is not counted", "A file is a whole number of bytes, so round up.")
NO_START = Slip("The first 32 bits are not counted", "They give the header's kind and the length.")
EXTRA_BYTE = Slip("A byte of padding too many", "Bits that fill their last byte need no padding.")


def file_parts(message: str) -> tuple[int, int]:
    """The bits of the tree header, and of the payload."""
    counts = count_symbols(message)
    return 10 * len(counts) - 1, best_cost(counts)


def _bytes(bits: int) -> int:
    return -(-bits // 8)


def judge_file_size(value: Any, message: str, why: str = "") -> None:
    header, payload = file_parts(message)
    bits = 32 + header + payload
    slips: dict[Slip, Any] = {
        NO_HEADER: [_bytes(32 + payload), (32 + payload) // 8, _bytes(payload), payload],
        NO_PADDING: [bits / 8, bits // 8],
        NO_START: _bytes(header + payload),
        EXTRA_BYTE: bits // 8 + 1,
        Slip("Bits, not bytes", "Divide by 8, and round up."): [bits, 8 * _bytes(bits)],
    }
    why = why or "That is not the number of bytes that hold the 32 bits, the tree and the payload."
    expect_number(value, _bytes(bits), why, slips)


def _working(message: str) -> str:
    header, payload = file_parts(message)
    bits = 32 + header + payload
    parts = f"32 + {header} for the tree + {payload} of payload"
    return f"{parts} is {bits} bits, or {_bytes(bits)} bytes."


def new_message(rng: Random) -> dict[str, str]:
    """Five letters whose file needs some padding."""
    while True:
        message = random_message(rng, "AAAAABBBCCDE", 22)
        if len(set(message)) == 5 and sum(file_parts(message)) % 8:
            return {"message": message}


def _messages(rng: Random, size: int) -> Iterator[Args]:
    yield from [("AB",), ("ABBBB",), ("ABRACADABRA",)]
    for _ in range(size):
        yield ("AB" + random_message(rng, "AAABBCDEFG", rng.randint(0, 60)),)


def _lengths(rng: Random, size: int) -> Iterator[Args]:
    yield from ((lettered(n),) for n in ([1, 1], [1, 2, 2], [2, 1, 2], [1, 3], [1], [3, 3, 2, 4]))
    yield ({"B": 1, "A": 1},)
    for _ in range(size):
        items = [(symbol, len(word)) for symbol, word in random_code(rng, 12).items()]
        yield (dict(rng.sample(items, len(items))),)


def _judge_canonical(result: Any, lengths: dict[str, int]) -> None:
    code, right = expect_code(result, lengths), canonical_code(lengths)
    for symbol in sorted(right, key=right.__getitem__):
        if code[symbol] != right[symbol]:
            slip = None
            if code == first_free_code(lengths):
                slip = Slip("Ties are in input order", "Equal lengths go in alphabetical order.")
            elif all(int(code[s], 2) == int(right[s], 2) for s in right):
                slip = Slip("Leading zeros are lost", "Pad each number to its length.")
            raise Fault(f"The first free codeword for {symbol!r} is {right[symbol]}.", slip)


def _judge_mismatch(message: Any) -> None:
    if not isinstance(message, str) or not 0 < len(message) <= 10:
        raise Fault("The answer must be a string of 1 to 10 characters.")
    counts = count_symbols(message)
    bits = encode(message, huffman_code(counts, "oldest"))
    try:
        received = "".join(decode(bits, huffman_code(counts, "newest")))
    except ValueError:
        raise Fault(
            "The receiver is left with spare bits, so it knows that something is wrong."
        ) from None
    if received == message:
        raise Fault("It arrives intact: both tie rules build the same code for these counts.")


EXERCISES = [
    ValueExercise(
        name="silent_mismatch",
        judge=_judge_mismatch,
        hints=[
            "The rules differ only when a merged tree ties with another tree.",
            "The smallest such counts are 1, 1, 2.",
        ],
        solution='answer = "ABCC"',
        explanation="The sender has C 0, A 10, B 11, and the receiver A 00, B 01, C 1. The bits "
        "`101100` come out as CBCA, with no sign of trouble.",
    ),
    FunctionExercise(
        name="canonical_code",
        defines="canonical_code",
        cases={"lengths": _lengths},
        judge=_judge_canonical,
        valid=lambda n: n and min(n.values()) > 0 and sum(2.0**-x for x in n.values()) <= 1,
        marker=({MARKER: 1},),
        library=["canonical_code", "first_free_code"],
        hints=[
            "Visit the symbols sorted by `(length, symbol)`, "
            "keeping the next free codeword as a number.",
            "After each symbol add 1. When the length grows by k, multiply by 2 ** k.",
            '`format(number, f"0{length}b")` keeps the leading zeros.',
        ],
        solution="""
def canonical_code(lengths):
    code, number, previous = {}, 0, 0
    for length, symbol in sorted((length, symbol) for symbol, length in lengths.items()):
        number *= 2 ** (length - previous)
        code[symbol] = format(number, f"0{length}b")
        number, previous = number + 1, length
    return code
""",
        explanation="Adding 1 steps to the next node on the same level. Doubling steps down to "
        "its left child, which no earlier codeword can start.",
    ),
    ValueExercise(
        name="total_by_hand",
        judge=judge_file_size,
        given={"message": "MISSISSIPPI RIVER"},
        generate=new_message,
        statement="How many bytes does {message} take as a file?\nCount the first 32 bits, a tree "
        "header of 10n − 1 bits for n different symbols, the Huffman payload, and the padding.",
        worked=lambda message: (_bytes(32 + sum(file_parts(message))), _working(message)),
        hints=[
            "Count the symbols first. The payload is the sum of the weights made by the merges.",
            "Add 32, the header and the payload; then divide by 8 and round up.",
        ],
        solution="answer = 20",
        explanation="There are 8 different symbols, the space included. "
        + _working("MISSISSIPPI RIVER"),
    ),
    FunctionExercise(
        name="fix_file_size",
        defines="file_size",
        cases={"messages": _messages},
        judge=lambda result, message: judge_file_size(result, message, _working(message)),
        valid=lambda message: len(set(message)) > 1,
        library=["pack", "packed_fields"],
        buggy='''
def file_size(message):
    """The bytes that `hl.pack(message, "tree")` takes, worked out without packing."""
    counts = hl.count_symbols(message)
    bits = 32 + hl.total_bits(hl.huffman_code(counts), counts)
    return bits // 8
''',
        hints=[
            "There are two bugs. Go through the parts of the coloured map, one by one.",
            "`(bits + 7) // 8` rounds up.",
        ],
        solution="""
import huffman_lib as hl

def file_size(message):
    counts = hl.count_symbols(message)
    bits = 32 + 10 * len(counts) - 1 + hl.total_bits(hl.huffman_code(counts), counts)
    return (bits + 7) // 8
""",
        explanation="It left out the tree, and it rounded down. Both mistakes flatter the "
        "compressor, which is why a claimed size should be measured from a file that decodes.",
    ),
]
