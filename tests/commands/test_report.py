import pytest

import huffman_lib as hl
from tests.helpers import course


def test_the_report_command(tmp_path):
    path = tmp_path / "mine"
    path.write_text("BCCABBDDAECCBBAEDDCC")
    rows = [line.split() for line in course("report", path).stdout.splitlines()]
    assert ["Huffman", "2.2500", "45"] in rows
    assert ["tree", "49", str(len(hl.pack(path.read_bytes()))), "80.0%"] in rows
    path.write_text("A;15\nB;7\nC;6\nD;6\nE;5\n")
    assert "2.1858" in course("report", path, "--weights").stdout
    table = tmp_path / "mine.csv"
    table.write_text(path.read_text())
    assert "--weights" in course("report", table).stdout
    path.write_text("")
    assert "empty" in course("report", path).stdout
    course("report", tmp_path, ok=False)


@pytest.mark.parametrize(
    "options",
    [
        "FILE --weights French",
        "--weights French FILE",
        "FILE --weights=3",
        "--symbols letter --weights 3 --decimal . FILE",
    ],
)
def test_weights_may_name_a_column(tmp_path, options):
    (path := tmp_path / "t.csv").write_text("letter,English,French\ne,120,5\nt,90,70\n")
    shown = course("report", *(path if o == "FILE" else o for o in options.split())).stdout
    assert ["t", "70", "1"] in [line.split() for line in shown.splitlines()]


def test_a_doubt_names_the_flag_and_huge_weights_get_a_report(tmp_path):
    (path := tmp_path / "t.csv").write_text("letter,English,French\ne,120,5\nt,90,70\n")
    assert "--weights 'French'" in course("report", "--weights", path, ok=False).stderr
    for size in ("1e308", "1e-320"):
        path.write_text(f"a,{size}\nb,{size}\n")
        assert "entropy of 1.0000" in course("report", path, "--weights").stdout
