"""Reading a gzip file (RFC 1952). Each of its members is a header, DEFLATE data and a trailer."""

import zlib

from huffman_lib.files.loading import FILE_LIMIT, bytes_at
from huffman_lib.formats.bits import BitReader
from huffman_lib.formats.inflate import TooLarge, inflate, stream_of

MAGIC, DEFLATE = b"\x1f\x8b", 8
HEADER_CRC, EXTRA, NAME, COMMENT, RESERVED = 2, 4, 8, 16, 0b11100000


def end_of_header(data: bytes, start: int = 0) -> int:
    """Ten bytes, and then the optional fields that the flags announce."""
    if not data.startswith(MAGIC, start):
        raise ValueError(f"no gzip header stands at byte {start}")
    method, flags = bytes_at(data, start, 10)[2:4]
    if method != DEFLATE or flags & RESERVED:
        raise ValueError("its gzip header is damaged")
    position = start + 10
    if flags & EXTRA:  # its size comes first
        position += 2 + int.from_bytes(bytes_at(data, position, 2), "little")
    for field in (NAME, COMMENT):  # each is ended by a zero byte
        if flags & field:
            position = data.find(0, position) + 1 or len(data)
    if flags & HEADER_CRC:  # the low half of the CRC of all that came before
        stored = int.from_bytes(bytes_at(data, position, 2), "little")
        if stored != zlib.crc32(data[start:position]) & 0xFFFF:
            raise ValueError("its gzip header is damaged (its CRC is wrong)")
        position += 2
    return position


def _check_trailer(reader: BitReader, contents: bytes) -> None:
    """From the next whole byte, the CRC of the contents, and their length modulo 2 ** 32."""
    reader.take(-reader.position % 8)
    if reader.low_first(32) != zlib.crc32(contents):
        raise ValueError("its contents do not match their CRC")
    if reader.low_first(32) != len(contents) % 2**32:
        raise ValueError("its contents do not have the length that it states")


def _members(data: bytes, limit: int) -> bytes:
    reader, output = stream_of(data), bytearray()
    end = len(data.rstrip(b"\0"))  # tape drives pad a file with zeros, and gzip allows it
    while True:
        reader.position = 8 * end_of_header(data, reader.position // 8)
        contents = inflate(reader, limit - len(output))
        _check_trailer(reader, contents)
        output += contents
        if reader.position // 8 >= end:
            return bytes(output)


def gzip_decompress(data: bytes, limit: int = FILE_LIMIT) -> bytes:
    """The contents of any gzip file. Damage, or more than `limit` bytes of output, is a ValueError.

    >>> import gzip
    >>> gzip_decompress(gzip.compress(b"abra") + gzip.compress(b"cadabra"))
    b'abracadabra'
    """
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(f"gzip_decompress takes a file's bytes, not {type(data).__name__}")
    try:
        return _members(bytes(data), limit)
    except TooLarge:
        raise ValueError(
            f"this gzip file holds more than {limit:,} bytes; pass a larger limit to open it"
        ) from None
    except ValueError as error:
        raise ValueError(f"this is not a whole gzip file: {error}") from None
