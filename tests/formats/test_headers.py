import mmap
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.formats.bits import bytes_of, joined
from huffman_lib.formats.headers import HEADERS, part_sizes
from tests.helpers import with_peak_memory

header_names = st.sampled_from(list(HEADERS))


@given(
    st.binary(max_size=300) | st.sampled_from([b"", b"a", b"a" * 99, bytes(range(256))]),
    header_names,
)
def test_the_bytes_alone_give_the_message_back(message, header):
    packed = hl.pack(message, header)
    assert hl.unpack(packed) == message
    assert sum(part_sizes(hl.count_symbols(message), header).values()) == 8 * len(packed)


@given(st.binary(min_size=1))
def test_a_tree_takes_ten_bits_a_symbol_less_one(message):
    assert len(hl.packed_fields(message, "tree")[2].bits) == 10 * len(set(message)) - 1


@pytest.mark.parametrize(
    ("header", "stored"),
    [
        ("codes", "0000000b0441012101e5203e86071100eb7456e0"),
        ("counts", "4000000b041a0d424a490ca216e8adc0"),
        ("tree", "8000000b504a1d1142a937456e"),
        (
            "lengths",
            "c000000b40000000000000000bff0007000000000000000000000000000000000000000000027564e0",
        ),
    ],
)
def test_the_stored_format_does_not_change(header, stored):
    assert hl.unpack(bytes.fromhex(stored)) == b"ABRACADABRA"
    assert hl.pack("ABRACADABRA", header).hex() == stored


@pytest.mark.parametrize("header", HEADERS)
def test_a_cut_or_lengthened_file_is_refused(header):
    packed = hl.pack("ABRACADABRA", header)
    for damaged in [packed[:n] for n in range(len(packed))] + [packed + b"\0"]:
        with pytest.raises(ValueError, match="not a whole packed message"):
            hl.unpack(damaged)


def test_an_unknown_header_lists_the_known():
    with pytest.raises(ValueError, match="codes, counts, tree, lengths"):
        hl.pack("A", "zip")


@pytest.mark.parametrize("header", ["codes", "counts", "tree", "lengths"])
def test_a_long_message_is_packed_piece_by_piece(header):
    data = bytes(Random(0).choices(range(40), [0.7**n for n in range(40)], k=1_000_000))
    packed, packing = with_peak_memory(hl.pack, data, header)
    back, unpacking = with_peak_memory(hl.unpack, packed)
    assert packed == bytes_of(joined(hl.packed_fields(data, header))) and back == data
    assert max(packing, unpacking) < 3 * len(data)
    for damaged in (packed[:-20_000], packed + bytes(20_000)):
        with pytest.raises(ValueError, match="not a whole packed message"):
            hl.unpack(damaged)


def test_the_limit_of_the_format_is_stated():
    with mmap.mmap(-1, 2**30) as huge, pytest.raises(ValueError, match="1,073,741,823 bytes"):
        hl.pack(huge)
