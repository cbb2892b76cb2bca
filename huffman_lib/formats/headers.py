"""Lesson 08's file format, with four ways to tell the receiver the code.

A file is 2 bits that name the header, 30 bits that count the message's bytes, the header, the
payload, and 0s up to a whole byte. Numbers go highest bit first. An empty message has no header.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from huffman_lib.coding.codes import canonical_code, total_bits
from huffman_lib.coding.huffman import huffman_code, huffman_tree
from huffman_lib.coding.messages import encode, first_symbols
from huffman_lib.coding.trees import walk
from huffman_lib.coding.weights import count_symbols
from huffman_lib.formats.bits import BitReader, Field, binary, bits_of, bytes_of, joined

Counts: TypeAlias = dict[int, int]
ByteCode: TypeAlias = dict[int, str]

KIND_BITS, LENGTH_BITS = 2, 30
# A string spends a byte on each bit, so only so many bytes are spelt out at a time.
PIECE = 1 << 14


# Code table: the number of symbols less one; then each one's byte, codeword length and codeword.
def _write_codes(counts: Counts) -> Iterator[str]:
    yield binary(len(counts) - 1, 8)
    for byte, word in huffman_code(counts).items():
        yield binary(byte, 8) + binary(len(word), 8) + word


def _read_codes(reader: BitReader) -> ByteCode:
    return {reader.number(8): reader.take(reader.number(8)) for _ in range(reader.number(8) + 1)}


# Count table: the number of symbols less one, the width of a count; then each byte and its count.
# The receiver runs Huffman's algorithm on the rows in this order, with ties="oldest".
def _write_counts(counts: Counts) -> Iterator[str]:
    width = max(counts.values()).bit_length()
    yield binary(len(counts) - 1, 8) + binary(width, 5)
    for byte, count in counts.items():
        yield binary(byte, 8) + binary(count, width)


def _read_counts(reader: BitReader) -> ByteCode:
    size, width = reader.number(8) + 1, reader.number(5)
    return huffman_code({reader.number(8): reader.number(width) for _ in range(size)})


# Tree: in preorder, 0 for an inner node, and 1 followed by its byte for a leaf.
def _write_tree(counts: Counts) -> Iterator[str]:
    for _, node in walk(huffman_tree(counts)):
        yield "1" + binary(node.symbol, 8) if node.is_leaf else "0"


def _read_tree(reader: BitReader) -> ByteCode:
    code, unread = {}, [""]
    while unread:
        path = unread.pop()
        if len(path) > 255:
            raise ValueError("its tree is deeper than 256 symbols allow")
        if reader.number(1):
            code[reader.number(8)] = path or "0"
        else:
            unread += [path + "1", path + "0"]
    return code


# Canonical lengths: the width of a length; then for each of the 256 bytes, 0 if it is unused,
# or 1 followed by the length of its codeword.
def _lengths(counts: Counts) -> Counts:
    return {byte: len(word) for byte, word in huffman_code(counts).items()}


def _write_lengths(counts: Counts) -> Iterator[str]:
    lengths = _lengths(counts)
    width = max(lengths.values()).bit_length()
    yield binary(width, 3)
    for byte in range(256):
        yield "1" + binary(lengths[byte], width) if byte in lengths else "0"


def _read_lengths(reader: BitReader) -> ByteCode:
    width = reader.number(3)
    return canonical_code({byte: reader.number(width) for byte in range(256) if reader.number(1)})


class _Header(NamedTuple):
    write: Callable[[Counts], Iterator[str]]
    read: Callable[[BitReader], ByteCode]


# A header's place in this table is its number in the file.
HEADERS = {
    "codes": _Header(_write_codes, _read_codes),
    "counts": _Header(_write_counts, _read_counts),
    "tree": _Header(_write_tree, _read_tree),
    "lengths": _Header(_write_lengths, _read_lengths),
}


def _preamble(counts: Counts, header: str) -> tuple[list[Field], ByteCode]:
    """The fields before the payload, and the code that a receiver gets from them."""
    if header not in HEADERS:
        raise ValueError(f"there is no header {header!r}; choose from {', '.join(HEADERS)}")
    length = sum(counts.values())
    table = "".join(HEADERS[header].write(counts)) if counts else ""
    fields = [
        Field("kind", header, binary(list(HEADERS).index(header), KIND_BITS)),
        Field("length", f"{length} bytes", binary(length, LENGTH_BITS)),
        Field("header", f"{len(counts)} symbols", table),
    ]
    return fields, HEADERS[header].read(BitReader(table)) if counts else {}


def part_sizes(counts: Counts, header: str) -> dict[str, int]:
    """The bits in each part of the file for a message with these byte counts."""
    fields, code = _preamble(counts, header)
    sizes = {field.part: len(field.bits) for field in fields}
    sizes["payload"] = int(total_bits(code, counts))
    return sizes | {"padding": -sum(sizes.values()) % 8}


def _as_bytes(message: bytes | str) -> bytes:
    data = message.encode() if isinstance(message, str) else message
    if memoryview(data).nbytes >= 2**LENGTH_BITS:
        raise ValueError(f"the format has room for at most {2**LENGTH_BITS - 1:,} bytes")
    return bytes(data)


def packed_fields(message: bytes | str, header: str = "tree") -> list[Field]:
    """The file that `pack` writes, as fields with a `part`, a `meaning` and `bits`.

    >>> [(field.part, len(field.bits)) for field in packed_fields(b"ABRACADABRA")]
    [('kind', 2), ('length', 30), ('header', 49), ('payload', 23), ('padding', 0)]
    """
    data = _as_bytes(message)
    fields, code = _preamble(count_symbols(data), header)
    fields.append(Field("payload", "the message", encode(data, code)))
    return [*fields, Field("padding", "to a whole byte", "0" * (-len(joined(fields)) % 8))]


def pack(message: bytes | str, header: str = "tree") -> bytes:
    """Compress bytes, or text as UTF-8. The header is "codes", "counts", "tree" or "lengths".

    >>> len(pack(b"ABRACADABRA" * 10))
    39
    """
    data = _as_bytes(message)
    fields, code = _preamble(count_symbols(data), header)
    packed, bits = bytearray(), joined(fields)
    for start in range(0, len(data), PIECE):
        bits += encode(data[start : start + PIECE], code)
        whole = len(bits) // 8 * 8
        packed += bytes_of(bits[:whole])
        bits = bits[whole:]
    return bytes(packed + bytes_of(bits + "0" * (-len(bits) % 8)))


def _bits_from(packed: bytes, position: int) -> str:
    start, skipped = divmod(position, 8)
    return bits_of(packed[start : start + PIECE])[skipped:]


def _read_payload(packed: bytes, position: int, code: ByteCode, length: int) -> tuple[bytes, int]:
    """So many symbols, and the bit position after them."""
    sizes = bytes(len(code.get(byte, "")) for byte in range(256))
    message = bytearray()
    while len(message) < length:
        bits, wanted = _bits_from(packed, position), length - len(message)
        if position + len(bits) < 8 * len(packed):  # the piece may stop in mid-codeword
            wanted = min(wanted, len(bits) // max(1, *sizes))
        symbols = bytes(first_symbols(bits, code, wanted))
        message += symbols
        position += sum(symbols.translate(sizes))
        if len(symbols) < wanted:
            raise ValueError(f"it ends after {len(message)} of its {length} symbols")
    return bytes(message), position


def unpack(packed: bytes) -> bytes:
    """The message inside a file made by `pack`. There is no checksum: a flipped bit may pass.

    >>> unpack(pack(b"ABRACADABRA", "lengths"))
    b'ABRACADABRA'
    """
    packed = packed if type(packed) is bytes else memoryview(packed).tobytes()
    reader = BitReader(_bits_from(packed, 0))  # the longest header fits in one piece
    try:
        header = list(HEADERS.values())[reader.number(KIND_BITS)]
        length = reader.number(LENGTH_BITS)
        code = header.read(reader) if length else {}
        message, end = _read_payload(packed, reader.position, code, length)
        if 8 * len(packed) - end >= 8 or "1" in _bits_from(packed, end):
            raise ValueError(f"more than padding follows bit position {end}")
    except ValueError as error:
        raise ValueError(f"this is not a whole packed message: {error}") from None
    return message
