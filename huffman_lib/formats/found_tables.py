"""The Huffman tables inside files made by others: gzip, PNG and JPEG."""

import zlib
from collections.abc import Iterator

from huffman_lib.coding.codes import first_free_code
from huffman_lib.files.loading import Source, bytes_at, load, source_name
from huffman_lib.formats import deflate
from huffman_lib.formats.gunzip import end_of_header
from huffman_lib.formats.inflate import read_block_codes, read_stored_size, stream_of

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


def _gzip_body(data: bytes) -> bytes:
    start = end_of_header(data)
    return data[start : start + LONGEST_BLOCK_HEADER]


def _png_body(data: bytes) -> bytes:
    """A PNG is chunks of (size, type, content, CRC). Its IDAT chunks form one zlib stream."""
    stream, position = b"", len(PNG)
    while len(stream) < LONGEST_BLOCK_HEADER:
        size = int.from_bytes(bytes_at(data, position, 4))
        chunk, crc = bytes_at(data, position + 4, size + 4), bytes_at(data, position + size + 8, 4)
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
    reader = stream_of(body)
    _last, kind = reader.low_first(1), reader.low_first(2)
    if kind == deflate.STORED:
        read_stored_size(reader)
        return {}
    literals, distances = read_block_codes(reader, kind)
    return {"literal/length": literals, "distance": distances}


def _jpeg_segments(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each segment is 0xFF, a marker, a two-byte size that counts itself, and its content."""
    position, in_scan = len(JPEG), False
    while True:
        if in_scan and (position := data.find(0xFF, position)) < 0:
            raise ValueError("the file is cut short")
        lead, marker = bytes_at(data, position, 2)
        if lead != 0xFF:
            raise ValueError(f"no marker stands at byte {position}, where one should")
        if marker == 0xD9:  # end of image
            return
        if marker in (0x00, 0x01, 0xFF) or 0xD0 <= marker <= 0xD7:  # these have no content
            position += 1 if marker == 0xFF else 2
            continue
        size = max(2, int.from_bytes(bytes_at(data, position + 2, 2)))
        yield marker, bytes_at(data, position + 4, size - 2)
        position, in_scan = position + 2 + size, marker == 0xDA


def _jpeg_tables(data: bytes) -> Tables:
    """A table is a byte that names it, 16 counts of codewords by length, and the symbols."""
    tables: Tables = {}
    for marker, content in _jpeg_segments(data):
        while marker == 0xC4 and content:
            kind, slot = divmod(content[0], 16)
            lengths = [
                n for n, count in enumerate(bytes_at(content, 1, 16), 1) for _ in range(count)
            ]
            symbols = bytes_at(content, 17, len(lengths))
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
