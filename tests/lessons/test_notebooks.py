"""How the lessons are stored, and that the checks on them can fail."""

import json
import re
import shutil
import subprocess
import symtable
import sys

import pytest

from huffman_lib.course.editions import STAMP, fingerprint
from huffman_lib.course.notebooks import read_notebook
from huffman_lib.exercises.catalogue import exercises
from huffman_lib.files.course_files import NOTEBOOKS, lessons
from tests.helpers import ROOT, slow

ONLY_IN_EARLIER_COPIES = ["fix_file_size"]
ONLY_FOR_PRACTICE = ["canonical_by_hand", "kraft_by_hand"]
every_lesson = pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)


def code_cells(path):
    return [cell for cell in read_notebook(path)["cells"] if cell["cell_type"] == "code"]


def is_exercise(cell):
    return "exercise" in cell["metadata"].get("tags", [])


@every_lesson
def test_stored_whole_and_readable_without_running(path):
    cells = code_cells(path)
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    assert max(cell["source"].count("\n") for cell in cells) < 25
    assert not re.search(r"(?i)nbval|widget-view|\"stderr\"|\"error\"", path.read_text("utf-8"))
    notebook = read_notebook(path)
    assert notebook["metadata"][STAMP] == fingerprint(notebook), "run make refresh"
    assert all("slideshow" in cell["metadata"] for cell in read_notebook(path)["cells"])
    bundles = [output.get("data", {}) for cell in cells for output in cell["outputs"]]
    assert any(
        "image/png" in data and "Explorer" in "".join(data["text/plain"]) for data in bundles
    )
    for target in re.findall(r"\]\(([^)]+\.ipynb)\)", path.read_text("utf-8")):
        assert (NOTEBOOKS / target).exists()


@every_lesson
def test_exercises_start_calm_and_no_cell_depends_on_one(path):
    cells = code_cells(path)
    tasks = [cell for cell in cells if is_exercise(cell)]
    assert len(tasks) >= (1 if path.name.startswith("00") else 3)
    answers = set()
    for cell in tasks:
        assert "Not attempted yet" in "".join(cell["outputs"][0]["data"]["text/plain"])
        assert "raises-exception" in cell["metadata"]["tags"]  # or a slip would stop Run All Cells
        answers.add(re.search(r"hl\.check\(.*, (\w+)\)", cell["source"])[1])
    others = "\n".join(cell["source"] for cell in cells if not is_exercise(cell))
    scopes = [symtable.symtable(others, path.name, "exec")]
    for scope in scopes:
        scopes += scope.get_children()
        assert not answers & {name.get_name() for name in scope.get_symbols() if name.is_global()}


def test_every_exercise_is_set_once():
    sources = "\n".join(cell["source"] for path in lessons() for cell in code_cells(path))
    named = re.findall(r'hl\.check\("(\w+)"', sources)
    assert sorted([*named, *ONLY_IN_EARLIER_COPIES, *ONLY_FOR_PRACTICE]) == sorted(
        exercises("lessons")
    )


def nbval(folder, name):
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", name]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@slow
def test_nbval_fails_when_the_tie_rule_changes(tmp_path):
    """The kernel starts in the notebook's folder, so it imports the altered copy there."""
    lesson = shutil.copy(lessons()[0], tmp_path)
    shutil.copytree(ROOT / "huffman_lib", tmp_path / "huffman_lib")
    assert nbval(tmp_path, lesson).returncode == 0
    source = tmp_path / "huffman_lib" / "coding" / "huffman.py"
    source.write_text(source.read_text().replace('Ties = "oldest"', 'Ties = "newest"'))
    assert "Cell outputs differ" in nbval(tmp_path, lesson).stdout


def test_nbval_fails_when_a_table_value_changes(tmp_path):
    notebook = read_notebook(lessons()[3])
    [table] = (c for c in notebook["cells"] if "five = " in c["source"])
    data = table["outputs"][0]["data"]
    data["text/html"] = "".join(data["text/html"]).replace("0.383", "0.384")
    (tmp_path / "changed.ipynb").write_text(json.dumps(notebook))
    report = nbval(tmp_path, "changed.ipynb").stdout
    assert "Cell outputs differ" in report
    assert " 1 failed" in report


def test_refreshing_mends_a_stale_output_and_otherwise_changes_nothing(tmp_path):
    original = lessons()[0].read_bytes()
    same, stale = tmp_path / "same.ipynb", tmp_path / "stale.ipynb"
    same.write_bytes(original)
    stale.write_bytes(original.replace(b"a is 1110", b"a is 0"))
    assert stale.read_bytes() != original
    written = same.stat().st_mtime_ns
    subprocess.run([sys.executable, ROOT / "tools" / "refresh.py", same, stale], check=True)
    assert (stale.read_bytes(), same.stat().st_mtime_ns) == (original, written)
