"""The gzip wrapper (RFC 1952) around our own DEFLATE blocks."""

import struct
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from huffman_lib.formats.blocks import WINDOW, plan_blocks
from huffman_lib.formats.deflate import PlainWriter, write_block
from huffman_lib.formats.fast_bits import FastWriter

# The magic number, method 8 (DEFLATE), no flags, no time, no hint of effort, system unknown.
# With no name or time in it, the same input always gives the same file.
GZIP_HEADER = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"


def gzip_stream(windows: Iterable[memoryview], writer: PlainWriter) -> Iterator[bytes]:
    """Yield a gzip file piece by piece. The data comes in windows of up to WINDOW bytes."""
    yield GZIP_HEADER
    crc = length = 0
    rest, empty = iter(windows), memoryview(b"")
    for window, following in pairwise(chain([next(rest, empty)], rest, [empty])):
        crc, length = zlib.crc32(window, crc), length + len(window)
        stop = 0
        for size, plan in plan_blocks(window):
            start, stop = stop, stop + size
            write_block(writer, window[start:stop], plan, stop == len(window) and not following)
        yield writer.drain()
    writer.write_raw(struct.pack("<II", crc, length % 2**32))
    yield writer.drain()


def windows_of(data: bytes) -> Iterator[memoryview]:
    return (memoryview(data)[start : start + WINDOW] for start in range(0, len(data), WINDOW))


def gzip_compress(data: bytes) -> bytes:
    """A standard gzip file that holds the data, compressed by Huffman coding alone.

    >>> import gzip
    >>> gzip.decompress(gzip_compress(b"abracadabra"))
    b'abracadabra'
    """
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(
            f"gzip_compress takes bytes, not {type(data).__name__}; for text, pass text.encode()"
        )
    return b"".join(gzip_stream(windows_of(bytes(data)), FastWriter()))
