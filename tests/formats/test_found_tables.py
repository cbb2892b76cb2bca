import gzip
import io
import zlib
from random import Random

import pytest
from bitarray import bitarray
from PIL import Image

import huffman_lib as hl

STORY = hl.sample_text().encode()


def image(kind, **options):
    file = io.BytesIO()
    Image.frombytes("L", (64, 64), STORY[:4096]).save(file, kind, **options)
    return file.getvalue()


def test_the_code_found_is_the_one_that_zlib_wrote_with():
    writer = zlib.compressobj(9, zlib.DEFLATED, 31, 9, zlib.Z_HUFFMAN_ONLY)
    packed = writer.compress(STORY) + writer.flush()
    code = hl.read_codes(packed)["literal/length"]
    assert hl.encode([*STORY, 256], code) in bitarray(buffer=packed, endian="little").to01()


def test_a_gzip_with_a_file_name(tmp_path):
    with gzip.open(tmp_path / "story.gz", "wb") as file:
        file.write(STORY)
    assert hl.read_codes(tmp_path / "story.gz") == hl.read_codes(gzip.compress(STORY))


def test_a_stored_block_has_no_codes():
    assert hl.read_codes(gzip.compress(STORY, compresslevel=0)) == {}


def test_png():
    assert [hl.kraft_sum(code) for code in hl.read_codes(image("png")).values()] == [1, 1]


def test_jpeg_gives_the_standard_tables():
    tables = hl.read_codes(image("jpeg"))
    assert [tables["DC 0"][size] for size in (0, 1, 6, 11)] == ["00", "010", "1110", "111111110"]
    assert (len(tables["AC 0"]), tables["AC 0"][0]) == (162, "1010")
    assert "AC 0 (2)" in hl.read_codes(image("jpeg", progressive=True))


@pytest.mark.parametrize(
    "data",
    [gzip.compress(STORY, mtime=0), image("png"), image("jpeg")],
    ids=["gzip", "png", "jpeg"],
)
def test_damage_gets_a_clear_error(data):
    for size in (3, 9, 14, 30):
        with pytest.raises(ValueError, match="the data"):
            hl.read_codes(data[:size])
    rng, refused = Random(0), 0
    for _ in range(200):
        damaged = bytearray(data)
        damaged[rng.randrange(150)] ^= rng.randrange(1, 256)
        try:
            hl.read_codes(damaged)
        except ValueError:
            refused += 1
    assert refused > 20


def test_other_files_are_refused():
    with pytest.raises(ValueError, match="not a gzip, PNG or JPEG"):
        hl.read_codes(STORY)
