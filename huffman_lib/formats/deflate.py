"""DEFLATE blocks (RFC 1951) that use Huffman coding alone, written plainly as bit strings.

Bits are in the order that a decoder reads them. Codewords go as they are, numbers go lowest bit
first, and the first bit of the stream is the lowest bit of the first byte.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from huffman_lib.coding.codes import canonical_code
from huffman_lib.coding.limited import limited_lengths
from huffman_lib.coding.messages import encode
from huffman_lib.coding.weights import count_symbols
from huffman_lib.formats.bits import binary

END_OF_BLOCK = 256
STORED, FIXED, DYNAMIC = 0, 1, 2
MAX_LENGTH = 15
MAX_STORED = 65535

# Section 3.2.6: the code that sender and receiver have agreed on.
FIXED_LENGTHS = dict(enumerate([8] * 144 + [9] * 112 + [7] * 24 + [8] * 8))

# Section 3.2.7: the codeword lengths are themselves coded. Symbols 0 to 15 are lengths; 16 repeats
# the last length, and 17 and 18 repeat zero. Each repeat has a (shortest run, width of the rest).
REPEATS = {16: (3, 2), 17: (3, 3), 18: (11, 7)}
LENGTH_ORDER = (16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15)


@lru_cache(maxsize=1024)
def number(value: int, width: int) -> str:
    """A number as DEFLATE writes it.

    >>> number(6, 4)
    '0110'
    >>> number(1, 3)
    '100'
    """
    return binary(value, width)[::-1]


def to_bytes(bits: str) -> bytes:
    """Fill each byte from its lowest bit, and the rest of the last byte with 0s.

    >>> list(to_bytes("100000001"))
    [1, 1]
    """
    return bytes(int(bits[i : i + 8][::-1], 2) for i in range(0, len(bits), 8))


def _runs(lengths: list[int]) -> Iterator[tuple[int, str]]:
    """Run-length code the lengths, as (symbol, extra bits)."""
    for length, run in groupby(lengths):
        left = len(list(run))
        if length:
            yield length, ""
            left -= 1
        while left >= 3:
            symbol = 16 if length else 17 if left < 11 else 18
            shortest, width = REPEATS[symbol]
            taken = min(left, shortest + 2**width - 1)
            yield symbol, number(taken - shortest, width)
            left -= taken
        for _ in range(left):
            yield length, ""


def code_header(lengths: Mapping[int, int]) -> str:
    """The bits by which a dynamic block describes its code."""
    # 257 literal lengths, then one distance length of 0: this block has no back-references.
    runs = list(_runs([lengths.get(symbol, 0) for symbol in range(258)]))
    inner_lengths = limited_lengths(count_symbols([symbol for symbol, _ in runs]), 7)
    inner_code = canonical_code(inner_lengths)
    listed = [inner_lengths.get(symbol, 0) for symbol in LENGTH_ORDER]
    while listed[-1] == 0:
        listed.pop()
    return (
        number(0, 5)
        + number(0, 5)
        + number(len(listed) - 4, 4)
        + "".join(number(length, 3) for length in listed)
        + "".join(inner_code[symbol] + extra for symbol, extra in runs)
    )


class Plan(NamedTuple):
    """How to write some bytes: the block type, its code, the code's header, and the total bits."""

    kind: int
    lengths: Mapping[int, int]
    header: str
    cost: int


def cheapest_plan(counts: Mapping[int, int]) -> Plan:
    """The cheapest of the three block types for bytes with these counts.

    >>> cheapest_plan({65: 3}).kind == FIXED, cheapest_plan({65: 300}).kind == DYNAMIC
    (True, True)
    """
    weights = {**counts, END_OF_BLOCK: 1}
    size = sum(counts.values())

    def coded(kind: int, lengths: Mapping[int, int], header: str) -> Plan:
        payload = sum(weight * lengths[symbol] for symbol, weight in weights.items())
        return Plan(kind, lengths, header, 3 + len(header) + payload)

    plans = [coded(FIXED, FIXED_LENGTHS, "")]
    if size:
        lengths = limited_lengths(weights, MAX_LENGTH)
        plans.append(coded(DYNAMIC, lengths, code_header(lengths)))
        # Each stored block takes 3 bits, up to 7 of padding, and its length twice.
        plans.append(Plan(STORED, {}, "", 8 * size + 42 * -(-size // MAX_STORED)))
    return min(plans, key=lambda plan: plan.cost)


class PlainWriter:
    """Collects a stream as a string of bits. `FastWriter` gives the same bytes much sooner."""

    def __init__(self) -> None:
        self.pending = ""

    def write(self, bits: str) -> None:
        self.pending += bits

    def write_coded(self, data: memoryview, lengths: Mapping[int, int]) -> None:
        """The bytes and an end of block, in the canonical code with these lengths."""
        self.write(encode([*data, END_OF_BLOCK], canonical_code(lengths)))

    def write_raw(self, data: bytes) -> None:
        """Pad to a whole byte, then copy the bytes."""
        self.write("0" * (-len(self.pending) % 8) + "".join(number(byte, 8) for byte in data))

    def drain(self) -> bytes:
        """Hand over the whole bytes written so far."""
        whole = len(self.pending) // 8 * 8
        done, self.pending = self.pending[:whole], self.pending[whole:]
        return to_bytes(done)


def write_block(writer: PlainWriter, data: memoryview, plan: Plan, last: bool) -> None:
    """Each block opens with 1 bit that says whether it is the last, and 2 for its type."""
    if plan.kind != STORED:
        writer.write(number(last, 1) + number(plan.kind, 2) + plan.header)
        writer.write_coded(data, plan.lengths)
        return
    for start in range(0, len(data), MAX_STORED):
        piece = data[start : start + MAX_STORED]
        writer.write(number(last and start + MAX_STORED >= len(data), 1) + number(STORED, 2))
        sizes = len(piece).to_bytes(2, "little") + (len(piece) ^ 0xFFFF).to_bytes(2, "little")
        writer.write_raw(sizes + piece)
