import gzip
import struct
import subprocess
import zlib
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.formats.deflate import number, to_bytes
from huffman_lib.formats.inflate import DISTANCES, LENGTHS, inflate, stream_of

STRATEGIES = [
    zlib.Z_DEFAULT_STRATEGY,
    zlib.Z_FILTERED,
    zlib.Z_HUFFMAN_ONLY,
    zlib.Z_RLE,
    zlib.Z_FIXED,
]
STORY = hl.sample_text().encode()
pieces = st.binary(max_size=30) | st.sampled_from([STORY[:400], b"a" * 600, bytes(range(256))])
contents = st.lists(pieces, max_size=6)


def zipped(chunks, level=6, strategy=0, flush=zlib.Z_NO_FLUSH, wbits=31):
    writer = zlib.compressobj(level, zlib.DEFLATED, wbits, 1, strategy)
    return (
        b"".join(writer.compress(chunk) + writer.flush(flush) for chunk in chunks) + writer.flush()
    )


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("level", range(10))
@settings(max_examples=6)
@given(contents, st.sampled_from([zlib.Z_NO_FLUSH, zlib.Z_SYNC_FLUSH, zlib.Z_FULL_FLUSH]))
def test_it_equals_zlib_at_every_level_and_strategy(level, strategy, chunks, flush):
    assert hl.gzip_decompress(zipped(chunks, level, strategy, flush)) == b"".join(chunks)


def test_far_copies_long_stored_blocks_our_own_files_and_the_real_program():
    noise = Random(0).randbytes(32_000)
    for data in (noise + noise[:900], noise * 3):
        assert hl.gzip_decompress(gzip.compress(data)) == data
        assert hl.gzip_decompress(gzip.compress(data, 0)) == data
    assert hl.gzip_decompress(hl.gzip_compress(STORY)) == STORY
    assert hl.gzip_decompress(subprocess.check_output(["gzip"], input=STORY)) == STORY
    assert hl.gzip_decompress(memoryview(hl.sample_gzip())) == gzip.decompress(hl.sample_gzip())


def test_the_ranges_end_where_the_rfc_says():
    assert (LENGTHS[265], LENGTHS[284], LENGTHS[285]) == ((11, 1), (227, 5), (258, 0))
    assert (DISTANCES[4], DISTANCES[29]) == ((5, 1), (24577, 13))


def with_fields(flags, data=b"abc"):
    header = bytes([31, 139, 8, flags, 0, 0, 0, 0, 0, 3])
    header += (
        b"\3\0x\0y" * bool(flags & 4) + b"a.txt\0" * bool(flags & 8) + b"hi\0" * bool(flags & 16)
    )
    header += struct.pack("<H", zlib.crc32(header) & 0xFFFF) * bool(flags & 2)
    return header + zipped([data], wbits=-15) + struct.pack("<II", zlib.crc32(data), len(data))


@pytest.mark.parametrize("flags", range(32))
def test_every_set_of_optional_fields(flags):
    assert hl.gzip_decompress(with_fields(flags)) == zlib.decompress(with_fields(flags), 31)


def test_members_and_padding():
    one, empty = with_fields(30), gzip.compress(b"")
    assert hl.gzip_decompress(one + empty + one + bytes(9)) == b"abcabc"
    assert hl.gzip_decompress(empty) == b""
    for rubbish in (b"x", b"\x1f", b"\0\0x", one[:12]):
        with pytest.raises(ValueError, match="not a whole gzip file"):
            hl.gzip_decompress(one + rubbish)


def outcome(read, *args):
    try:
        return read(*args)
    except (ValueError, zlib.error):
        return None


@pytest.mark.parametrize("level", [0, 1, 9])
def test_damage_is_refused_exactly_when_zlib_refuses_it(level):
    rng = Random(level)
    for data in (STORY[:300], b"abcabcabc"):
        file = with_fields(30)[:26] + zipped([data], level)[10:]
        assert hl.gzip_decompress(file) == data
        for size in range(len(file)):
            assert outcome(hl.gzip_decompress, file[:size]) is None
        for _ in range(400):
            damaged = bytearray(file)
            for _ in range(rng.choice([1, 1, 3])):
                damaged[rng.randrange(len(file))] ^= 1 << rng.randrange(8)
            assert outcome(hl.gzip_decompress, damaged) == outcome(zlib.decompress, damaged, 31)


def test_bare_streams_agree_with_zlib_with_no_checksum_to_help():
    rng, stream = Random(0), zipped([STORY[:300]], wbits=-15)
    for _ in range(1500):
        damaged = bytearray(rng.choice([stream, rng.randbytes(12)]))
        damaged[rng.randrange(min(50, len(damaged)))] ^= 1 << rng.randrange(8)
        ours = outcome(inflate, stream_of(bytes(damaged)), 10**6)
        assert ours == outcome(zlib.decompress, damaged, -15)


def test_a_copy_cannot_reach_into_the_member_before():
    copy = to_bytes("1" + number(1, 2) + "0000001" + "00000" + "0000000")
    second = with_fields(0)[:10] + copy + struct.pack("<II", zlib.crc32(b"ccc"), 3)
    with pytest.raises(ValueError, match="before the start"):
        hl.gzip_decompress(with_fields(0) + second)


@pytest.mark.parametrize("level", [0, 9])
def test_the_limit_counts_all_the_members(level):
    file = gzip.compress(bytes(500), level) * 2
    assert len(hl.gzip_decompress(file, limit=1000)) == 1000
    with pytest.raises(ValueError, match="more than 999 bytes"):
        hl.gzip_decompress(file, limit=999)
    with pytest.raises(TypeError, match="bytes"):
        hl.gzip_decompress("notes.gz")
