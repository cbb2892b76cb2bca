"""Building every deck, beside stock nbconvert on the same notebooks."""

import sys
import tempfile

from huffman_lib.files.course_files import lessons
from tests.benchmarks.timing import run_measured, show
from tests.helpers import COMMAND

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        ours, _ = run_measured(*COMMAND, "slides", "--out", f"{folder}/ours")
        nbconvert = sys.executable, "-m", "nbconvert", "--execute", "--to", "slides"
        stock, _ = run_measured(*nbconvert, "--output-dir", f"{folder}/stock", *lessons())
    show("all decks: our time / nbconvert --execute --to slides", ours / stock)
