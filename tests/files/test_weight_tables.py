from fractions import Fraction
from random import Random

import pytest

import huffman_lib as hl
from tests.helpers import course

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


@pytest.mark.parametrize(
    "table",
    [
        "A,1234.5\nB,16\n",
        "\ufeffsymbol,weight\r\nA,1234.5\r\nB,16",
        "A\t1234.5\rB\t16\r",
        "Zeichen;Menge\nA;1.234,5\nB;16\n",
        "A;1 234,5\nB;16\n",
        "A;1\u202f234,50\nB;16,00\n",
        "A;1'234.5\nB;16\n",
        '"A","1,234.5"\n"B","16"\n',
        'A,"1234,5"\nB,16\n',
        "sep=;\nA;1234,5\nB;16\n",
        "Letters of my novel\n\nletter,count\nA,1234.5\n\n,\nB,16\n\n",
        "Letters of my novel,\nA,1234.5\nB,16\n",
        "Letter counts, 2024\nletter,count\nA,1234.5\nB,16\n",
        "Letters, spaces, and so on\nletter;count\nA;1234,5\nB;16\n",
        " A , 1234.5 \n B , +16 \n",
        "A,1.2345e3,,\nB,16,,\n",
        ",A,1234.5\n,B,16\n",
        ",count\nA,1234.5\nB,16\n",
        "weight,symbol\n1234.5,A\n16,B\n",
    ],
)
def test_ordinary_forms_of_one_table(table):
    assert hl.read_weights(table.encode()) == {"A": 1234.5, "B": 16}


@pytest.mark.parametrize(
    ("table", "weights"),
    [
        ("NA,1\n0,2\n01,3\nnull,4\n", {"NA": 1, "0": 2, "01": 3, "null": 4}),
        ('",",1\n" ",2\n"""",3\n"\n",4\n" a",5\n', {",": 1, " ": 2, '"': 3, "\n": 4, " a": 5}),
        (',,1\n ,2\n",3\n;,4\n#,5\n', {",": 1, " ": 2, '"': 3, ";": 4, "#": 5}),
        (",;0,5\n;;0,25\n", {",": 0.5, ";": 0.25}),
        ("A,1/3\nB,1 1/2\nC,12.702%\nD,0\n", {"A": Fraction(1, 3), "B": 1.5, "C": 0.12702, "D": 0}),
        ("A;1,234\nB;0,5\n", {"A": 1.234, "B": 0.5}),
        ("A;1.234\nB;1.000.000\n", {"A": 1234, "B": 10**6}),
        ('A,"1,234"\nB,1.234\n', {"A": 1234, "B": 1.234}),
        ("the,7\nend of file,1\n", {"the": 7, "end of file": 1}),
    ],
)
def test_symbols_and_numbers_stay_what_they_are(table, weights):
    assert hl.read_weights(table.encode()) == weights


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("A,1\nB,2\n\nA,3\n", "line 4: 'A' is repeated from line 1"),
        ("A,\nB,2\n", "line 1: the weight of 'A' is missing"),
        ("s,w\nA\nB,2\n", "line 2: the weight of 'A' is missing"),
        ("A,1\nB,-2\n", "line 2: .*negative"),
        ("A,many\nB,2\n", "line 1: .*not a number"),
        ("NA,n/a\nBB,2\n", "line 1: .*not a number"),
        ("symbol,weight\nAB,about 12\nCD,2\n", "line 2: .*not a number"),
        ("symbol,weight\nAB,many\nCD,2\n", "line 2: .*not a number"),
        ("A,1\nB,1/0\n", "line 2: .*not a number"),
        ("A,1\nB,1e999\n", "line 2: .*not a number"),
        ("A;7\nB;1,234\n", "line 2: '1,234' is ambiguous"),
        ("A\t1.234\nB\t7\n", "line 1: '1.234' is ambiguous"),
        ("A,1\nB,0,5\n", "line 2: it has 3 cells"),
        ("1,A\n2,B\n", "line 1: .*the symbol comes first"),
        ("A 1\nB 2\n", "line 1: no comma"),
        ("symbol,weight\n", "no rows"),
        ("", "no rows"),
    ],
)
def test_a_bad_line_is_named(table, message):
    with pytest.raises(ValueError, match=message):
        hl.read_weights(table.encode())


def test_the_decimal_sign_can_be_given():
    assert [hl.read_weights(b"A;1,234", decimal=sign)["A"] for sign in ".,"] == [1234, 1.234]


def test_a_total_row_is_left_out_with_a_warning():
    with pytest.warns(UserWarning, match="line 3"):
        assert hl.read_weights(b"A,1\nB,2\nTotal,3\n") == {"A": 1, "B": 2}


def test_the_report_command(tmp_path):
    path = tmp_path / "mine"
    path.write_text("BCCABBDDAECCBBAEDDCC")
    rows = [line.split() for line in course("report", path).stdout.splitlines()]
    assert ["Huffman", "2.2500", "45"] in rows
    assert ["tree", "49", str(len(hl.pack(path.read_bytes()))), "80.0%"] in rows
    path.write_text("A;15\nB;7\nC;6\nD;6\nE;5\n")
    assert "2.1858" in course("report", path, "--weights").stdout
    path.write_text("")
    assert "empty" in course("report", path).stdout
    course("report", tmp_path, ok=False)
