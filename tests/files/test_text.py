import sys
from random import Random

import pytest

import huffman_lib as hl
from tests.helpers import with_peak_memory

TEXT = "Déjà vu : l’été où Zoë a goûté la crème brûlée.\nÇa coûte 5 €, à peu près.\n"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_marked_text_needs_no_guess(encoding, line_end):
    assert hl.read_text(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le", "utf-16-be"])
def test_a_guess_is_announced(encoding):
    with pytest.warns(UnicodeWarning, match=f"{encoding} is a guess"):
        assert hl.read_text(TEXT.encode(encoding)) == TEXT


def test_a_stated_encoding():
    assert hl.read_text("Łódź".encode("cp1250"), "cp1250") == "Łódź"
    with pytest.raises(ValueError, match="not valid ascii at byte 1"):
        hl.read_text(TEXT.encode(), "ascii")


@pytest.mark.parametrize(
    "data", [Random(0).randbytes(5000), bytes(100), TEXT.encode() + b"\xff"], ids=len
)
def test_binary_or_damaged_text_is_refused_but_reported_as_bytes(data):
    with pytest.raises(ValueError, match=r"not plain text.*line \d"):
        hl.read_text(data)
    assert "analysed as bytes" in str(hl.report(data))


@pytest.mark.parametrize(
    ("read", "limit"), [(hl.read_text, 100), (hl.report, 100), (hl.read_weights, 10)]
)
def test_size_limits(tmp_path, read, limit):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(limit * 10**6 + 1)
    with pytest.raises(ValueError, match=f"limit of {limit} MB"):
        read(tmp_path / "big")


def test_reading_takes_little_more_memory_than_the_text(tmp_path):
    (tmp_path / "text").write_bytes("😀".encode() + b"a short line\r\n" * 300_000)
    text, peak = with_peak_memory(hl.read_text, tmp_path / "text")
    assert text == "😀" + "a short line\n" * 300_000 and peak < 2 * sys.getsizeof(text)
