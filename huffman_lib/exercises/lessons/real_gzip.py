"""Lesson 09."""

import struct
import zlib
from collections.abc import Iterator
from random import Random
from typing import Any

from huffman_lib.checking.definitions import Args, Fault, FunctionExercise, Slip, ValueExercise
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.shared.code_judges import expect_equal
from huffman_lib.formats.deflate import to_bytes

HIGH_FIRST = Slip("Bytes are filled from the top", "DEFLATE's first bit is worth 1, not 128.")


def judge_packing(value: Any, bits: str) -> None:
    padded = bits + "0" * (-len(bits) % 8)
    slips = {
        HIGH_FIRST: [int(padded[i : i + 8], 2) for i in range(0, len(padded), 8)],
        Slip("Padding at the wrong end", "It follows the last bit of the stream."): list(
            to_bytes(bits[: len(padded) - 8] + bits[len(padded) - 8 :].zfill(8))
        ),
        Slip("The last byte is dropped", "Pad it with 0s."): list(to_bytes(bits))[: len(bits) // 8],
    }
    why = "Read from its lowest bit upward, each byte must give back its eight bits of the stream."
    expect_equal(
        list(value) if isinstance(value, bytes) else value, list(to_bytes(bits)), why, slips
    )


def _byte_strings(rng: Random, size: int) -> Iterator[Args]:
    yield from ((data,) for data in (b"a", b"\x01\x02", b"", b"abracadabra"))
    yield from ((rng.randbytes(rng.randint(1, 300)),) for _ in range(size))


def _judge_unpacking(result: Any, data: bytes) -> None:
    slips = {
        HIGH_FIRST: "".join(f"{byte:08b}" for byte in data),
        Slip("The whole string is reversed", "Reverse each byte, and keep their order."): "".join(
            f"{byte:08b}" for byte in data
        )[::-1],
        Slip("Zeros are lost", "Every byte gives 8 bits."): "".join(f"{b:b}"[::-1] for b in data),
    }
    right = "".join(f"{byte:08b}"[::-1] for byte in data)
    expect_equal(result, right, f"Lowest bit first, these bytes are {right!r}.", slips)


def _judge_trailer(result: Any, data: bytes) -> None:
    if not isinstance(result, bytes) or len(result) != 8:
        raise Fault("The trailer is a `bytes` of length 8.")
    right = zlib.crc32(data), len(data)
    if data and right[::-1] in (struct.unpack("<II", result), struct.unpack(">II", result)):
        slip = Slip("The fields are swapped", "The CRC comes first.")
        raise Fault("gzip would take the length for the CRC.", slip)
    for name, found, wanted in zip(
        ("CRC", "length"), struct.unpack("<II", result), right, strict=True
    ):
        if found != wanted:
            flipped = int.from_bytes(found.to_bytes(4), "little") == wanted
            slip = Slip("The bytes are in the wrong order", "gzip puts the lowest byte first.")
            why = f"gzip would read the {name} as {found}, but it is {wanted}."
            raise Fault(why, slip if flipped else None)


def _judge_deep(counts: Any) -> None:
    if not isinstance(counts, list | tuple) or not all(type(n) is int and n > 0 for n in counts):
        raise Fault("Give a list of whole numbers above 0.")
    if sum(counts) > 6000:
        raise Fault(f"These counts add up to {sum(counts):,}, above 6,000.")
    if (longest := max(map(len, huffman_code(dict(enumerate(counts))).values()), default=0)) < 16:
        raise Fault(f"The longest codeword has {longest} bits, which DEFLATE allows.")


EXERCISES = [
    ValueExercise(
        name="too_deep",
        judge=_judge_deep,
        hints=[
            "The tree must be a chain of 17 leaves. Doubling the counts does that, "
            "but costs too much.",
            "Each new count need only exceed the tree made two merges earlier. Try making each "
            "count the sum of the two before it.",
        ],
        solution="""
answer = [1, 1]
while len(answer) < 17:
    answer.append(answer[-1] + answer[-2])
""",
        explanation="The first 17 Fibonacci numbers add up to 4,180. So even a file of a few "
        "kilobytes can break the limit, and a compressor has to be ready for it.",
    ),
    ValueExercise(
        name="bytes_by_hand",
        judge=judge_packing,
        given={"bits": "10100000011"},
        hints=[
            "Cut the stream after eight bits, and fill up the second byte with 0s at the end.",
            "Within each byte, the bits are worth 1, 2, 4, 8, ... from the left.",
        ],
        solution="answer = [1 + 4, 2 + 4]",
        explanation="`10100000` is 1 + 4, and `011` with its padding is 2 + 4.",
    ),
    FunctionExercise(
        name="stream_bits",
        defines="from_bytes",
        cases={"bytes": _byte_strings},
        judge=_judge_unpacking,
        valid=lambda _data: True,
        hints=[
            "Looping over `bytes` gives numbers from 0 to 255.",
            '`format(byte, "08b")` has the highest bit first.',
        ],
        solution="""
def from_bytes(data):
    return "".join(format(byte, "08b")[::-1] for byte in data)
""",
        explanation="Each byte is reversed on its own; the bytes stay in order. This is the first "
        "thing that any DEFLATE decoder does.",
    ),
    FunctionExercise(
        name="fix_trailer",
        defines="trailer",
        cases={"bytes": _byte_strings},
        judge=_judge_trailer,
        valid=lambda _data: True,
        buggy='''
def trailer(data):
    """The last eight bytes of a gzip file that holds `data`."""
    return len(data).to_bytes(4) + zlib.crc32(data).to_bytes(4)
''',
        hints=[
            "There are two bugs. Compare its result with `gzip.compress(b'a')[-8:]`.",
            "Which field comes first? And which byte order does Python's `int.to_bytes` use "
            "unless told?",
        ],
        solution="""
import zlib

def trailer(data):
    return zlib.crc32(data).to_bytes(4, "little") + len(data).to_bytes(4, "little")
""",
        explanation="The CRC comes before the length, and both go lowest byte first.",
    ),
]
