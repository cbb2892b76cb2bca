"""Lesson 09."""

import re
import struct
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any

from huffman_lib.checking.comparing import expect_equal
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Imitation, Slip, like, mended, only_when
from huffman_lib.checking.written_forms import as_numbers
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.exercises.shared.parts import example, numbers
from huffman_lib.formats.deflate import to_bytes

HIGH_FIRST = Slip("Bytes are filled from the top", "DEFLATE's first bit is worth 1, not 128.")


def _packed(bits: str) -> list[int]:
    return list(to_bytes(bits))


def _eights(bits: str) -> list[str]:
    return [bits[i : i + 8] for i in range(0, len(bits), 8)]


WRONG_PACKING = [
    Imitation(
        HIGH_FIRST,
        [
            lambda bits: [int(byte.ljust(8, "0"), 2) for byte in _eights(bits)],
            lambda bits: [int(byte, 2) for byte in _eights(bits)],
        ],
    ),
    like(
        "Padding at the wrong end",
        "It follows the last bit of the stream.",
        lambda bits: _packed("".join(byte.zfill(8) for byte in _eights(bits))),
        lambda bits: _packed("0" * (-len(bits) % 8) + bits),
    ),
    like("Padded with 1s", "Pad with 0s.", lambda bits: _packed(bits + "1" * (-len(bits) % 8))),
    like(
        "The last byte is dropped", "Pad it with 0s.", lambda bits: _packed(bits)[: len(bits) // 8]
    ),
    like(
        "The bytes are in reverse order",
        "The first bits fill the first byte.",
        lambda bits: _packed(bits)[::-1],
    ),
]
WHY_NOT_PACKED = "Read from its lowest bit upward, each byte must give back its part of the stream."


def as_bytes(value: Any) -> Any:
    """A string of eight bits will not do, since their order is the very question."""
    listed = value if isinstance(value, list | tuple) else [value]
    if any(isinstance(item, str) and re.fullmatch("[01]{8}", item) for item in listed):
        raise Fault("Give each byte as a number from 0 to 255, not as its bits.")
    return as_numbers(value)


def _byte_strings(rng: Random, size: int) -> Iterator[Args]:
    small = b"a", b"\x01\x02", b"", b"\0", b"\xff", b"\0\x01\0", b"\x80\x7f", b"abracadabra"
    yield from ((data,) for data in (*small, bytes(range(256))))
    yield from ((rng.randbytes(rng.randint(1, 300)),) for _ in range(size))


def _spelt(each: Callable[[int], str]) -> Callable[[bytes], str]:
    return lambda data: "".join(map(each, data))


_high_first, _low_first = _spelt("{:08b}".format), _spelt(lambda byte: f"{byte:08b}"[::-1])


def _judge_unpacking(result: Any, data: bytes) -> None:
    expect_equal(
        result, _low_first(data), f"Lowest bit first, these bytes are {shown(_low_first(data))}."
    )


_WRONG_UNPACKING = [
    like("Bytes are read from the top", HIGH_FIRST.advice, _high_first),
    like(
        "The whole string is reversed",
        "Reverse each byte, and keep their order.",
        lambda data: _high_first(data)[::-1],
    ),
    like(
        "The bytes are reversed, not their bits",
        "Keep their order.",
        lambda data: _high_first(data[::-1]),
    ),
    like("Zeros are lost", "Every byte gives 8 bits.", _spelt(lambda byte: f"{byte:b}"[::-1])),
    like("Padded after reversing", "Make 8 bits first.", _spelt(lambda b: f"{b:b}"[::-1].zfill(8))),
    mended(
        "Not one string",
        'Join the pieces with `"".join`, with nothing between them.',
        lambda pieces: "".join(map(str, pieces)).replace(" ", ""),
    ),
    only_when("No bytes go wrong", 'They should give `""`.', lambda data: not data),
]


def _trailed(rng: Random, size: int) -> Iterator[Args]:
    yield from _byte_strings(rng, size)
    yield from [(b"a" * 66_051,), (b"ab" * 140_000,)]


def _judge_trailer(result: Any, data: bytes) -> None:
    if not isinstance(result, bytes) or len(result) != 8:
        raise Fault("The trailer is a `bytes` of length 8.")
    fields = zip(("CRC", "length"), struct.unpack("<II", result), _fields(data), strict=True)
    for name, found, wanted in fields:
        if found != wanted:
            raise Fault(f"gzip would read the {name} as {found}, but it is {wanted}.")


def _fields(data: bytes, check: Callable[[bytes], int] = zlib.crc32) -> tuple[int, int]:
    return check(data), len(data)


def _trailer(orders: str, step: int, data: bytes) -> bytes:
    pairs = zip(orders, _fields(data)[::step], strict=True)
    return b"".join(struct.pack(f"{order}I", field) for order, field in pairs)


_WRONG_TRAILERS = [
    like(
        "The fields are swapped",
        "The CRC comes first.",
        *(partial(_trailer, orders, -1) for orders in ("<<", ">>", "<>", "><")),
    ),
    like(
        "The bytes are in the wrong order",
        "gzip puts the lowest byte first, in both fields.",
        *(partial(_trailer, orders, 1) for orders in (">>", "<>", "><")),
    ),
    like(
        "Another checksum",
        "gzip uses CRC-32.",
        lambda d: struct.pack("<II", *_fields(d, zlib.adler32)),
    ),
    like(
        "The length is in bits",
        "It counts bytes.",
        lambda d: struct.pack("<II", zlib.crc32(d), 8 * len(d)),
    ),
    only_when("Empty data goes wrong", "It has a trailer like any other.", lambda data: not data),
]


def _as_counts(value: Any) -> Any:
    return as_numbers(list(value.values()) if isinstance(value, dict) else value)


def _judge_deep(counts: Any) -> None:
    if not isinstance(counts, list) or not all(type(n) is int and n > 0 for n in counts):
        raise Fault("Give a list of whole numbers above 0.")
    if sum(counts) > 6000:
        doubling = all(b >= 2 * a for a, b in pairwise(sorted(set(counts)))) and len(counts) > 9
        slip = Slip("The counts double", "A chain can grow more slowly than that.")
        raise Fault(
            f"These counts add up to {sum(counts):,}, above 6,000.", slip if doubling else None
        )
    if (longest := max(map(len, huffman_code(dict(enumerate(counts))).values()), default=0)) < 16:
        slip = Slip("Too few counts", "Even a chain of n leaves is only n − 1 deep.")
        if len(counts) > 16:
            slip = Slip(
                "The tree is too bushy",
                "In a chain, every merge takes the newest tree.",
                general=True,
            )
        raise Fault(f"The longest codeword has {longest} bits, which DEFLATE allows.", slip)


EXERCISES = [
    ValueExercise(
        name="too_deep",
        answer=example(_as_counts, _judge_deep),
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
        answer=numbers(_packed, WHY_NOT_PACKED, *WRONG_PACKING, form=as_bytes),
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
        slips=_WRONG_UNPACKING,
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
        cases={"bytes": _trailed},
        judge=_judge_trailer,
        slips=_WRONG_TRAILERS,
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
