"""Lesson 08: what a header costs, and why it is needed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from random import Random
from string import ascii_letters
from typing import Any

from huffman_lib.checking.comparing import expect_number
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.slips import Fault, Slip, like
from huffman_lib.checking.written_forms import as_text
from huffman_lib.coding.codes import fixed_length_code
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.messages import decode, encode
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.code_judges import best_cost
from huffman_lib.exercises.shared.inputs import (
    THIRTY_NINE,
    random_message,
)
from huffman_lib.exercises.shared.parts import example, number


def file_parts(message: str) -> tuple[int, int]:
    """The bits of the tree header, and of the payload."""
    counts = count_symbols(message)
    return 10 * len(counts) - 1, best_cost(counts)


def _bytes(bits: int) -> int:
    return -(-bits // 8)


def _size(
    message: str, start: int = 32, more: int = 0, whole: Callable[[int], float] = _bytes
) -> float:
    return whole(start + sum(file_parts(message)) + more)


def _with_header(header: Callable[[int], int], **how: Any) -> Callable[[str], float]:
    """The size, with a header of so many bits for n symbols."""

    def size(message: str) -> float:
        return _size(message, more=header(len(set(message))) - file_parts(message)[0], **how)

    return size


def _with_payload(payload: Callable[[str], int]) -> Callable[[str], float]:
    return lambda message: _size(message, more=payload(message) - file_parts(message)[1])


def _down(bits: int) -> int:
    return bits // 8


WRONG_PAYLOADS = [
    like("The payload is not coded", "Use Huffman's code, not 8 bits each.", lambda m: 8 * len(m)),
    like(
        "A fixed-length payload",
        "Use Huffman's code for these counts.",
        lambda message: len(encode(message, fixed_length_code(count_symbols(message)))),
    ),
]
_ROUNDS_UP_ALWAYS = r"8 // 1 \+|8 \+ 8 //"


_WRONG_SIZES = [
    like(
        "The header is not counted",
        "The receiver needs the tree: 10n − 1 bits.",
        *(_with_header(lambda _: 0, start=s, whole=w) for s in (32, 0) for w in (_bytes, _down)),
    ),
    like(
        "The padding is not counted",
        "A file is a whole number of bytes, so round up.",
        partial(_size, whole=_down),
        partial(_size, whole=lambda bits: bits / 8),
    ),
    like(
        "The first 32 bits are not counted",
        "They give the header's kind and the length.",
        partial(_size, start=0),
    ),
    like(
        "Bits, not bytes",
        "Divide by 8, and round up.",
        partial(_size, whole=int),
        partial(_size, whole=lambda bits: 8 * _bytes(bits)),
    ),
    like(
        "The header counts every letter",
        "In 10n − 1, n is the number of different symbols.",
        lambda message: _size(message, more=10 * (len(message) - len(set(message)))),
    ),
    *(replace(slip, versions=list(map(_with_payload, slip.versions))) for slip in WRONG_PAYLOADS),
]


# On one message these come within a byte of the truth, as any slip of the pen might.
_SLIGHTLY_WRONG_SIZES = [
    like(
        "A header with no shape",
        "The tree's shape takes 2n − 1 bits more.",
        _with_header(lambda n: 8 * n),
    ),
    like(
        "A header with no symbols",
        "Each leaf takes 8 bits more.",
        _with_header(lambda n: 2 * n - 1),
    ),
    like(
        "The padding is rounded to the nearest",
        "Even one spare bit needs a byte, so round up.",
        partial(_size, whole=lambda bits: round(bits / 8)),
    ),
    like(
        "Each part has its own padding",
        "Add up the bits, and round once.",
        lambda message: 4 + sum(map(_bytes, file_parts(message))),
    ),
    # These two give the very same sizes.
    like(
        "A byte of padding too many",
        "Bits that fill their last byte need no padding.",
        partial(_size, more=1),
        clue=_ROUNDS_UP_ALWAYS,
    ),
    like(
        "The header has a bit too many",
        "A tree of n leaves has 2n − 1 nodes, so it takes 10n − 1 bits.",
        partial(_size, more=1),
        clue=rf"^(?!.*({_ROUNDS_UP_ALWAYS})).*\b(10|2)\b",
    ),
]


FILE_SIZE_BY_HAND = number(
    _size,
    "That is not the number of bytes that hold the 32 bits, the tree and the payload.",
    *_WRONG_SIZES,
)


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
    yield from (("A" + "B" * n,) for n in range(1, 10))  # every amount of padding
    yield from ((text,) for text in ("ABRACADABRA", "aAbB" * 3, ascii_letters, "ABC" * 300))
    for times in (4, 7):  # Fano's code costs more than Huffman's on these
        yield ("".join(symbol * times * count for symbol, count in THIRTY_NINE.items()),)
    for _ in range(size):
        yield ("AB" + random_message(rng, "AAABBCDEFGabz", rng.randint(0, 60)),)


def _judge_mismatch(message: Any) -> None:
    if not isinstance(message, str) or not 0 < len(message) <= 10:
        raise Fault("The answer must be a string of 1 to 10 characters.")
    counts = count_symbols(message)
    bits = encode(message, huffman_code(counts, "oldest"))
    try:
        received = "".join(decode(bits, huffman_code(counts, "newest")))
    except ValueError:
        raise Fault(
            "The receiver is left with spare bits, so it knows that something is wrong.",
            Slip(
                "The mismatch is noticed",
                "Reorder the letters, so that the bits come out even.",
                general=True,
            ),
        ) from None
    if received == message:
        no_tie = Slip("No tie matters", "The rules differ only when a merged tree is in a tie.")
        agree = huffman_code(counts, "oldest") == huffman_code(counts, "newest")
        raise Fault("It arrives intact.", no_tie if agree else None)


EXERCISES = [
    ValueExercise(
        name="silent_mismatch",
        answer=example(as_text, _judge_mismatch),
        hints=[
            "The rules differ only when a merged tree ties with another tree.",
            "The smallest such counts are 1, 1, 2.",
        ],
        solution='answer = "ABCC"',
        explanation="The sender has C 0, A 10, B 11, and the receiver A 00, B 01, C 1. The bits "
        "`101100` come out as CBCA, with no sign of trouble.",
    ),
    ValueExercise(
        name="total_by_hand",
        answer=FILE_SIZE_BY_HAND,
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
        judge=lambda result, message: expect_number(result, _size(message), _working(message)),
        slips=[*_WRONG_SIZES, *_SLIGHTLY_WRONG_SIZES],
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
