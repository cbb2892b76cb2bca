"""The Huffman tables inside files made by others: gzip, PNG and JPEG."""

import zlib
from collections.abc import Iterator
from fractions import Fraction

from huffman_lib.coding.codes import canonical_code, first_free_code, kraft_sum
from huffman_lib.formats import deflate
from huffman_lib.formats.bits import BitReader, bits_of
from huffman_lib.formats.loading import Source, load, source_name

Tables = dict[str, dict[int, str]]

GZIP, PNG, JPEG = b"\x1f\x8b", b"\x89PNG\r\n\x1a\n", b"\xff\xd8"
LONGEST_BLOCK_HEADER = 1024  # bytes; the format allows under 600


def read_codes(source: Source) -> Tables:
    """The Huffman codes in a file, by name. Takes a path, or the file's bytes.

    For gzip and PNG these are the first DEFLATE block's "literal/length" and "distance" codes;
    a stored block has none. For JPEG they are all of its tables: "DC 0", "AC 0" and so on.
    Only the bytes up to the tables are checked for damage.

    >>> import gzip
    >>> read_codes(gzip.compress(b"abracadabra"))["literal/length"][ord("a")]
    '10010001'
    """
    data, name = load(source), source_name(source)
    if not data.startswith((GZIP, PNG, JPEG)):
        raise ValueError(f"{name} is not a gzip, PNG or JPEG file")
    try:
        if data.startswith(JPEG):
            return _jpeg_tables(data)
        return _first_block(_gzip_body(data) if data.startswith(GZIP) else _png_body(data))
    except ValueError as error:
        raise ValueError(f"cannot read the Huffman tables of {name}: {error}") from None


def _at(data: bytes, start: int, size: int) -> bytes:
    if start + size > len(data):
        raise ValueError("the file is cut short")
    return data[start : start + size]


def _gzip_body(data: bytes) -> bytes:
    """RFC 1952: ten bytes, then optional fields that the flags announce."""
    method, flags = _at(data, 2, 2)
    if method != 8 or flags >> 5:
        raise ValueError("its gzip header is damaged")
    position = 10
    if flags & 4:  # extra data, with its size
        position += 2 + int.from_bytes(_at(data, position, 2), "little")
    for flag in (8, 16):  # a name and a comment, each ended by a zero byte
        if flags & flag:
            position = data.find(0, position) + 1 or len(data)
    if flags & 2:  # a checksum of the header
        position += 2
    return data[position : position + LONGEST_BLOCK_HEADER]


def _png_body(data: bytes) -> bytes:
    """A PNG is chunks of (size, type, content, CRC). Its IDAT chunks form one zlib stream."""
    stream, position = b"", len(PNG)
    while len(stream) < LONGEST_BLOCK_HEADER:
        size = int.from_bytes(_at(data, position, 4))
        chunk, crc = _at(data, position + 4, size + 4), _at(data, position + size + 8, 4)
        if zlib.crc32(chunk) != int.from_bytes(crc):
            raise ValueError(f"the chunk at byte {position} is damaged (its CRC is wrong)")
        if chunk.startswith(b"IEND"):
            break
        if chunk.startswith(b"IDAT"):
            stream += chunk[4:]
        position += size + 12
    if len(stream) < 2 or stream[0] & 15 != 8 or int.from_bytes(stream[:2]) % 31:
        raise ValueError("its image data is missing or is not a zlib stream")
    return stream[2 : 2 + LONGEST_BLOCK_HEADER]


def _first_block(body: bytes) -> Tables:
    reader = BitReader(bits_of(body[::-1])[::-1])  # each byte lowest bit first
    reader.take(1)
    kind = reader.low_first(2)
    if kind == deflate.STORED:
        reader.take(5)
        if reader.low_first(16) != reader.low_first(16) ^ 0xFFFF:
            raise ValueError("the length of its stored block is damaged")
        return {}
    if kind == deflate.FIXED:
        literals, distances = list(deflate.FIXED_LENGTHS.values()), [5] * 32
    elif kind == deflate.DYNAMIC:
        literals, distances = _dynamic_lengths(reader)
    else:
        raise ValueError("its first block has the type 3, which does not exist")
    return {"literal/length": _complete_code(literals), "distance": _complete_code(distances)}


def _complete_code(lengths: list[int]) -> dict[int, str]:
    code = canonical_code(dict(enumerate(lengths)))
    if max(lengths) > 1 and kraft_sum(code) != Fraction(1):
        raise ValueError("a code in its first block is damaged (it has unused branches)")
    return code


def _dynamic_lengths(reader: BitReader) -> tuple[list[int], list[int]]:
    """RFC 1951, section 3.2.7."""
    literals, distances = reader.low_first(5) + 257, reader.low_first(5) + 1
    inner = [0] * len(deflate.LENGTH_ORDER)
    for symbol in deflate.LENGTH_ORDER[: reader.low_first(4) + 4]:
        inner[symbol] = reader.low_first(3)
    symbols = {word: symbol for symbol, word in _complete_code(inner).items()}
    lengths: list[int] = []
    while len(lengths) < literals + distances:
        symbol = reader.symbol(symbols)
        if symbol not in deflate.REPEATS:
            lengths.append(symbol)
            continue
        if symbol == 16 and not lengths:
            raise ValueError("its first block repeats a length before giving one")
        shortest, width = deflate.REPEATS[symbol]
        lengths += [lengths[-1] if symbol == 16 else 0] * (shortest + reader.low_first(width))
    if len(lengths) > literals + distances or literals > 286 or not lengths[deflate.END_OF_BLOCK]:
        raise ValueError("the codeword lengths of its first block are damaged")
    return lengths[:literals], lengths[literals:]


def _jpeg_segments(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each segment is 0xFF, a marker, a two-byte size that counts itself, and its content."""
    position, in_scan = len(JPEG), False
    while True:
        if in_scan and (position := data.find(0xFF, position)) < 0:
            raise ValueError("the file is cut short")
        lead, marker = _at(data, position, 2)
        if lead != 0xFF:
            raise ValueError(f"no marker stands at byte {position}, where one should")
        if marker == 0xD9:  # end of image
            return
        if marker in (0x00, 0x01, 0xFF) or 0xD0 <= marker <= 0xD7:  # these have no content
            position += 1 if marker == 0xFF else 2
            continue
        size = max(2, int.from_bytes(_at(data, position + 2, 2)))
        yield marker, _at(data, position + 4, size - 2)
        position, in_scan = position + 2 + size, marker == 0xDA


def _jpeg_tables(data: bytes) -> Tables:
    """A table is a byte that names it, 16 counts of codewords by length, and the symbols."""
    tables: Tables = {}
    for marker, content in _jpeg_segments(data):
        while marker == 0xC4 and content:
            kind, slot = divmod(content[0], 16)
            lengths = [n for n, count in enumerate(_at(content, 1, 16), 1) for _ in range(count)]
            symbols = _at(content, 17, len(lengths))
            if kind > 1 or slot > 3 or len(set(symbols)) < len(symbols):
                raise ValueError("one of its tables is damaged")
            name = f"{('DC', 'AC')[kind]} {slot}"
            # A progressive JPEG defines its tables again for each scan.
            if repeats := sum(known.startswith(name) for known in tables):
                name += f" ({repeats + 1})"
            tables[name] = first_free_code(dict(zip(symbols, lengths, strict=True)))
            content = content[17 + len(lengths) :]
    if not tables:
        raise ValueError("it has none; it may use arithmetic coding or rely on agreed tables")
    return tables
