import gzip
import io
import zipfile
import zlib
from pathlib import Path
from random import Random

import pytest
from bitarray import bitarray
from matplotlib.cbook import get_sample_data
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
    with pytest.raises(ValueError, match="not a gzip, zip, PNG or JPEG"):
        hl.read_codes(STORY)


def test_a_jpeg_needs_only_its_tables():
    photo = Path(get_sample_data("grace_hopper.jpg", asfileobj=False)).read_bytes()
    tables, scan, first = hl.read_codes(photo), photo.rindex(b"\xff\xda"), photo.index(b"\xff\xc4")
    assert len(tables) == 4
    for changed in (photo[:scan], photo[: scan + 500], photo[:first] + b"\0ab" + photo[first:]):
        assert hl.read_codes(changed) == tables


def test_the_first_block_that_has_codes():
    text = hl.sample_text().encode()
    whole = gzip.compress(text)
    tables, empty_stored = hl.read_codes(whole), bytes.fromhex("00 0000 ffff")
    for opening in (
        empty_stored,
        empty_stored * 3,
        b"\0\2\0\xfd\xffab",
        bytes.fromhex("0208208000"),
    ):
        assert hl.read_codes(whole[:10] + opening + whole[10:]) == tables
    assert hl.read_codes(gzip.compress(text * 20, 0) + whole) == tables
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as files:
        files.writestr("empty", b"", zipfile.ZIP_DEFLATED)
        files.writestr("stored", text)
        files.writestr("story", text, zipfile.ZIP_DEFLATED, 9)
    assert hl.read_codes(archive.getvalue()) == tables
    with pytest.raises(ValueError, match="cut off"):
        hl.read_codes(archive.getvalue()[:-30])
