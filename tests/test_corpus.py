"""Checks on other people's files, read in place from HUFFMAN_CORPUS."""

import gzip
import subprocess

import pytest

import huffman_lib as hl

CANTERBURY = {
    "alice29.txt": (4.5677, 701_502),
    "asyoulik.txt": (4.8081, 606_448),
    "cp.html": (5.2291, 129_588),
    "fields.c": (5.0077, 56_206),
    "grammar.lsp": (4.6323, 17_356),
    "kennedy.xls": (3.5735, 3_700_256),
    "lcet10.txt": (4.6691, 2_004_513),
    "plrabn12.txt": (4.5314, 2_204_678),
    "ptt5": (1.2102, 852_407),
    "sum": (5.3290, 205_159),
    "xargs.1": (4.8984, 20_813),
}


@pytest.mark.parametrize("name", CANTERBURY)
def test_entropy_and_huffman_bits(corpus, name):
    counts = hl.count_symbols((corpus / "canterbury" / name).read_bytes())
    found = round(hl.entropy(counts), 4), hl.total_bits(hl.huffman_code(counts), counts)
    assert found == CANTERBURY[name]


def test_the_count_tables_come_from_the_corpus(corpus):
    genome = (corpus / "genome" / "lambda_virus.fa").read_text().splitlines()[1:]
    sources = {
        "alice": (corpus / "canterbury" / "alice29.txt").read_bytes(),
        "dna": "".join(genome),
    }
    for name, tag in {
        "english": "eng",
        "french": "fra",
        "russian": "rus",
        "chinese": "cmn_hans",
    }.items():
        sources[name] = hl.read_text(corpus / "udhr" / f"udhr_{tag}.txt")
    for name, source in sources.items():
        assert hl.load_counts(name) == hl.count_symbols(source)


def test_standard_tools_open_our_gzip_of_every_file(corpus):
    paths = sorted(corpus.glob("*/*"))
    assert len(paths) >= 20
    for path in paths:
        packed = hl.gzip_compress(path.read_bytes())
        subprocess.run(["gzip", "-t"], input=packed, check=True)
        assert subprocess.check_output(["gzip", "-dc"], input=packed) == path.read_bytes()
        assert gzip.decompress(packed) == path.read_bytes()


@pytest.mark.parametrize(
    ("tag", "encoding"),
    [
        ("fra", "cp1252"),
        ("rus", "cp1251"),
        ("rus", "koi8_r"),
        ("cmn_hans", "gb18030"),
        ("rus", "utf-16-le"),
        ("cmn_hans", "utf-16-be"),
    ],
)
def test_unmarked_encodings_are_guessed(corpus, tag, encoding):
    data = hl.read_text(corpus / "udhr" / f"udhr_{tag}.txt").encode(encoding, errors="replace")
    with pytest.warns(UnicodeWarning, match="guess"):
        assert hl.read_text(data) == data.decode(encoding)


def test_binary_files_are_analysed_as_bytes(corpus):
    for name in ("kennedy.xls", "ptt5", "sum"):
        text = str(hl.report(corpus / "canterbury" / name))
        assert "analysed as bytes" in text
        assert f"{CANTERBURY[name][1]:,}" in text
