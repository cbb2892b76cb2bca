"""Grading solved copies of homework 1, each with its own id, beside nbgrader autograde."""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import run_measured, show
from tests.grading.pile import hand_in, notebook, table
from tests.helpers import COMMAND, course


def grade(folder, size):
    files = {f"s{n}/hw1/hw1.ipynb": notebook(f"s{n}") for n in range(size)}
    submitted, out = hand_in(folder / "submitted", files), folder / "out"
    measured = run_measured(*COMMAND, "grade", "hw1", submitted, "--out", out)
    assert [row["total"] for row in table(out / "grades.csv")] == ["100"] * size
    return measured


def main(root):
    small, large = grade(root / "40", 40), grade(root / "400", 400)
    course("assign", "hw1", "--masters", "--out", root / "40" / "source" / "hw1")
    nbgrader = sys.executable, "-m", "nbgrader"
    run_measured(*nbgrader, "generate_assignment", "hw1", cwd=root / "40")
    stock, _ = run_measured(*nbgrader, "autograde", "hw1", cwd=root / "40")
    show("40 submissions: our throughput / nbgrader's", stock / small[0], at_least=8)
    show("400 submissions / 40: time", large[0] / small[0], at_most=11)
    show("400 submissions / 40: peak memory", large[1] / small[1])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
