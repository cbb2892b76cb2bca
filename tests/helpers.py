"""What tests of several parts share."""

import os
import subprocess
import sys
import tracemalloc
from functools import cache
from pathlib import Path

import pytest
from hypothesis import strategies as st

from huffman_lib.course.notebooks import read_notebook
from huffman_lib.exercises.shared.inputs import lettered
from huffman_lib.files.course_files import lessons

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-c", "from huffman_lib.cli import main; main()"]
# As after activating this Python's environment. nbgrader looks for alembic on the PATH.
ACTIVATED = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
THOROUGH = bool(os.environ.get("HUFFMAN_THOROUGH"))
slow = pytest.mark.skipif(not THOROUGH, reason="it is slow, so only make thorough runs it")

SIX = lettered([45, 16, 13, 12, 9, 5])
FIVE = lettered([0.13, 0.27, 0.35, 0.17, 0.08])
THIRTY_NINE = lettered([15, 7, 6, 6, 5])


def weight_tables(min_size=2, max_size=30):
    counts = st.integers(1, 6) | st.integers(1, 10**6)
    return st.lists(counts, min_size=min_size, max_size=max_size).map(lettered)


@cache
def lesson_names(number, until=None):
    """What a lesson's cells define, up to a heading if one is given."""
    [path] = (path for path in lessons() if path.name.startswith(number))
    names = {}
    for cell in read_notebook(path)["cells"]:
        if until and until in cell["source"]:
            break
        if cell["cell_type"] == "code":
            exec(cell["source"], names)
    return names


def some(cases, count):
    """The first few of a slow test's cases; all of them under `make thorough`."""
    return list(cases) if THOROUGH else list(cases)[:count]


def missing(reason):
    """Skip for want of something optional; in CI, where it must be there, fail."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def course(*args, ok=True, **options):
    """Run huffman-course. A failure must be one line, with no traceback."""
    done = subprocess.run(
        [*COMMAND, *map(str, args)],
        capture_output=True,
        encoding="utf-8",
        stdin=subprocess.DEVNULL,
        **options,
    )
    assert (done.returncode == 0) == ok, done.stdout + done.stderr
    assert ok or len(done.stderr.splitlines()) == 1, done.stderr
    return done


def contents(folder):
    """Every file under a folder, to tell later whether any has changed."""
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def with_peak_memory(function, *args):
    """A call's result, and the most bytes that it held at once."""
    tracemalloc.start()
    try:
        return function(*args), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
