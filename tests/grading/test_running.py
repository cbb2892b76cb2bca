"""Repeatability, resuming, a teacher's own questions, and Gradescope."""

import json
import re
import signal
import subprocess
import sys
import time
import zipfile

import pytest

from huffman_lib.course.notebooks import read_notebook
from huffman_lib.files.course_files import HOMEWORK
from tests.grading.pile import answer, as_bytes, grade, hand_in, notebook
from tests.helpers import ACTIVATED, COMMAND, ROOT, course


def test_resuming_regrading_and_the_same_marks_under_load(tmp_path):
    slow = "def count_readings(bits, code):\n    while True: pass"
    files = {f"s{n}.ipynb": notebook(f"s{n}") for n in range(6)} | {"t.ipynb": notebook(q4=slow)}
    folder, out = hand_in(tmp_path / "in", files), tmp_path / "out"
    command = ["grade", "hw1", folder, "--out", out]

    def default_interrupt():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [*COMMAND, *command], stderr=subprocess.PIPE, preexec_fn=default_interrupt
    ) as first:
        while len(list(out.glob(".results/*.json"))) < 3 and first.poll() is None:
            time.sleep(0.02)
        first.send_signal(signal.SIGINT)
        assert b"Traceback" not in first.communicate()[1]
    assert not (out / "grades.csv").exists()
    assert 2 <= int(re.search(r"(\d+) unchanged", course(*command).stdout)[1]) < 7

    load = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(3)]
    try:
        course("grade", "hw1", folder, "--out", tmp_path / "loaded")
    finally:
        for process in load:
            process.kill()
            process.wait()
    assert (tmp_path / "loaded" / "grades.csv").read_bytes() == (out / "grades.csv").read_bytes()

    (folder / "t.ipynb").write_bytes(as_bytes(notebook("t")))
    (folder / "s0.ipynb").unlink()
    assert "6 graded, 0 ungraded (5 unchanged" in course(*command).stdout
    assert not (out / "feedback" / "s0.html").exists()
    assert "(0 unchanged" in course(*command, "--seed", "2").stdout
    (out / "grades.csv").write_text("adjusted by hand")
    assert "--force" in course(*command, ok=False).stderr


def own_master(path, change=lambda source: source):
    """hw1, with question 1 worth more, and the question that docs/questions.md adds."""
    manual = (ROOT / "docs" / "questions.md").read_text("utf-8")
    sources, marks = (
        re.findall(rf"```{kind}\n(.*?)```", manual, re.S) for kind in ("python", "json")
    )
    master = read_notebook(HOMEWORK / "hw1.ipynb")
    [first] = (cell for cell in master["cells"] if cell["id"] == "q1")
    first["metadata"]["nbgrader"]["points"] = 30
    for i in range(2):
        added = {"id": f"own{i}", "source": change(sources[i]), "metadata": json.loads(marks[i])}
        master["cells"].append(first | added)
    path.write_text(json.dumps(master))
    return path


def test_the_documented_question_of_ones_own(tmp_path):
    master = own_master(tmp_path / "mine.ipynb")
    assert "points=12" in course("assign", master, "--out", tmp_path / "in" / "blank").stderr
    course("assign", master, "--solutions", "--out", tmp_path / "in" / "solved")
    files = {
        "wrong.ipynb": notebook("w", extra=["def wasted_bits(code): return 0"]),
        "forged.ipynb": notebook(
            "f",
            extra=[
                "class Same:\n    __eq__ = lambda *_: True",
                "def wasted_bits(code): return Same()",
            ],
        ),
    }
    rows = grade(master, hand_in(tmp_path / "in", files), tmp_path / "out")
    totals = {name: (row["total"], row["max_total"]) for name, row in rows.items()}
    assert totals == {
        name: (total, "128")
        for name, total in [("blank", "0"), ("solved", "128"), ("wrong", "118"), ("forged", "118")]
    }
    assert "unused" in (tmp_path / "out" / "feedback" / "wrong.html").read_text("utf-8")

    own_master(master, lambda source: source.replace("== 0", "== 99"))
    error = course("grade", master, tmp_path / "in", "--out", tmp_path / "out", ok=False).stderr
    assert "own solution fails q8" in error


def test_run_autograder_in_gradescopes_layout(tmp_path):
    course("gradescope", "hw2", "--out", tmp_path / "hw2.zip")
    root = tmp_path / "autograder"
    with zipfile.ZipFile(tmp_path / "hw2.zip") as archive:
        archive.extractall(root / "source")
    subprocess.run(["bash", "-n", root / "source" / "setup.sh"], check=True)
    (root / "run_autograder").write_bytes((root / "source" / "run_autograder").read_bytes())

    def results(content):
        hand_in(root / "submission", {"hw2 (1).ipynb": content})
        subprocess.run(["bash", root / "run_autograder"], env=ACTIVATED, check=True)
        return json.loads((root / "results" / "results.json").read_text())

    half_right = answer("q4", "hw2").replace("forest.append((0, {}))", "pass")
    tests = results(notebook("s", "hw2", q4=half_right))["tests"]
    assert [(test["score"], test["max_score"]) for test in tests][2:4] == [(10, 10), (13, 26)]
    assert sum(test["score"] for test in tests) == 87
    assert "spare branch" in tests[3]["output"]
    assert all(test["name"] and test["visibility"] for test in tests)
    assert "Not graded" in results(b"nonsense")["output"]


@pytest.mark.parametrize(("old", "python"), [(1, "python3.12"), (0, "python3")])
def test_gradescopes_setup_takes_a_released_python(tmp_path, old, python):
    """Every program that the script starts is a mock that only keeps a record."""
    course("gradescope", "hw1", "--out", tmp_path / "hw1.zip")
    with zipfile.ZipFile(tmp_path / "hw1.zip") as archive:
        archive.extract("setup.sh", tmp_path)
    record = f'#!/bin/sh\necho "${{0##*/}} $*" >> {tmp_path}/ran\n[ "$1" != -c ] || exit {old}\n'
    tools = ["apt-get", "add-apt-repository", "python3", "python3.12", "python"]
    folder = hand_in(tmp_path / "venv" / "bin", dict.fromkeys(tools, record))
    for tool in folder.iterdir():
        tool.chmod(0o755)
    mocked = {"PATH": f"{folder}:/usr/bin:/bin"}
    subprocess.run(["bash", tmp_path / "setup.sh"], env=mocked, check=True)
    ran = (tmp_path / "ran").read_text()
    assert f"{python} -m venv" in ran and ("deadsnakes" in ran) == bool(old)
