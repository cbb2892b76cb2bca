"""The Huffman tables inside files made by others: gzip, zip, PNG and JPEG."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator

from huffman_lib.coding.codes import first_free_code
from huffman_lib.files.loading import Source, bytes_at, load, source_name
from huffman_lib.formats import deflate
from huffman_lib.formats.gunzip import end_of_header
from huffman_lib.formats.inflate import read_block_codes, read_stored_size, stream_of

Tables = dict[str, dict[int, str]]

GZIP, PNG, JPEG, ZIP = b"\x1f\x8b", b"\x89PNG\r\n\x1a\n", b"\xff\xd8", b"PK\x03\x04"
LONGEST_BLOCK_HEADER = 600  # bytes; the format allows a few less
EMPTY_FIXED_BLOCK = "0100000000"  # not the last; type 1; the end marker
_JPEG_MARKER = re.compile(b"\xff[^\x00\x01\xd0-\xd8\xff]")  # those left out start no segment


def read_codes(source: Source) -> Tables:
    """The Huffman codes in a file, by name. Takes a path, or the file's bytes.

    For gzip, zip and PNG these are the "literal/length" and "distance" codes of the first DEFLATE
    block that has any. For JPEG they are all of its tables: "DC 0", "AC 0" and so on.
    Only the bytes up to the tables are checked for damage.

    >>> import gzip
    >>> read_codes(gzip.compress(b"abracadabra"))["literal/length"][ord("a")]
    '10010001'
    """
    data, name = load(source), source_name(source)
    readers = {GZIP: _gzip_tables, ZIP: _zip_tables, PNG: _png_tables, JPEG: _jpeg_tables}
    for magic, read in readers.items():
        if data.startswith(magic):
            try:
                return read(data)
            except ValueError as error:
                raise ValueError(f"cannot read the Huffman tables of {name}: {error}") from None
    raise ValueError(f"{name} is not a gzip, zip, PNG or JPEG file")


def _first_codes(data: bytes, start: int) -> tuple[Tables, int]:
    """The first codes in the DEFLATE data at `start`; or none, and the byte after its end."""
    position, last = 8 * start, 0
    while not last:
        start, skipped = divmod(position, 8)
        reader = stream_of(data[start : start + 6])
        reader.take(skipped)
        if reader.bits.startswith(EMPTY_FIXED_BLOCK, skipped):
            position += len(EMPTY_FIXED_BLOCK)
            continue
        last, kind = reader.low_first(1), reader.low_first(2)
        if kind != deflate.STORED:
            reader.bits = stream_of(data[start : start + LONGEST_BLOCK_HEADER]).bits
            literals, distances = read_block_codes(reader, kind)
            return {"literal/length": literals, "distance": distances}, start
        size = read_stored_size(reader)
        position = 8 * (start + size) + reader.position
    return {}, position // 8


def _gzip_tables(data: bytes) -> Tables:
    tables, end = _first_codes(data, end_of_header(data))
    while not tables and data.startswith(GZIP, end + 8):  # another member, after the trailer
        tables, end = _first_codes(data, end_of_header(data, end + 8))
    return tables


def _zip_tables(data: bytes) -> Tables:
    """Each file's data follows a header of 30 bytes, its name, and an extra field."""
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, NotImplementedError):
        raise ValueError("its list of files is damaged or cut off") from None
    for member in members:
        if member.flag_bits & 1:
            raise ValueError("it is encrypted")
        if member.compress_type == zipfile.ZIP_DEFLATED and member.file_size:
            name, extra = struct.unpack("<HH", bytes_at(data, max(0, member.header_offset) + 26, 4))
            if tables := _first_codes(data, member.header_offset + 30 + name + extra)[0]:
                return tables
    return {}


def _png_image_data(data: bytes) -> Iterator[bytes]:
    """A PNG is chunks of (size, type, content, CRC). Its IDAT chunks form one zlib stream."""
    position = len(PNG)
    while True:
        size = int.from_bytes(bytes_at(data, position, 4))
        chunk, crc = bytes_at(data, position + 4, size + 4), bytes_at(data, position + size + 8, 4)
        if zlib.crc32(chunk) != int.from_bytes(crc):
            raise ValueError(f"the chunk at byte {position} is damaged (its CRC is wrong)")
        if chunk.startswith(b"IEND"):
            return
        if chunk.startswith(b"IDAT"):
            yield chunk[4:]
        position += size + 12


def _png_tables(data: bytes) -> Tables:
    stream, damage = bytearray(), None
    try:
        for piece in _png_image_data(data):
            stream += piece
    except ValueError as error:
        damage = error  # which matters only if it comes before the tables
    try:
        if len(stream) < 2 or stream[0] & 15 != 8 or int.from_bytes(stream[:2]) % 31:
            raise ValueError("its image data is missing or is not a zlib stream")
        return _first_codes(bytes(stream), 2)[0]
    except ValueError as error:
        raise damage or error from None


def _jpeg_table_segments(data: bytes) -> Iterator[bytes]:
    """Each segment is 0xFF, a marker, a two-byte size that counts itself, and its content.

    As viewers do, this passes over whatever lies between segments, and stops where the file does.
    """
    position = len(JPEG)
    while found := _JPEG_MARKER.search(data, position):
        if (marker := found[0][1]) == 0xD9:  # end of image
            return
        size = max(2, int.from_bytes(data[found.end() : found.end() + 2]))
        position = found.end() + size
        if marker == 0xC4:  # a table cut in half is no table
            yield bytes_at(data, found.end() + 2, max(1, size - 2))


def _jpeg_tables(data: bytes) -> Tables:
    """A table is a byte that names it, 16 counts of codewords by length, and the symbols."""
    tables: Tables = {}
    for content in _jpeg_table_segments(data):
        while content:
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
        raise ValueError(
            "it has none; it may be cut short, use arithmetic coding, or rely on agreed tables"
        )
    return tables
