"""Making submissions, and reading the marks that they get."""

import csv
import io
import json
import re
import zipfile
import zlib
from functools import cache
from pathlib import Path

from huffman_lib.course.masters import load_master, solved_version, student_version
from huffman_lib.grading.downloads.submissions import find_submissions
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.marking.submission import mark_files
from huffman_lib.grading.marking.trial import settled
from huffman_lib.grading.sandbox.confinement import launch
from tests.helpers import course

WRITTEN = Path(__file__).with_name("written")
AUTHORS = sorted(path.stem for path in WRITTEN.glob("*.txt"))


@cache
def _version(homework, solved):
    master = load_master(homework)
    return solved_version(master, "") if solved else student_version(master)


def notebook(student_id="s1", homework="hw1", solved=True, extra=(), **answers):
    """A solved or blank notebook, with some answer cells (q1=...) replaced and cells added."""
    made = json.loads(json.dumps(_version(homework, solved)))
    cells = {cell["id"]: cell for cell in made["cells"]}
    cells["student-id"]["source"] = f"student_id = {student_id!r}"
    for question, source in answers.items():
        cells[f"{question}-answer"]["source"] = source
    return after(made, "imports", *extra)


def written(author="m03", homework="hw1", **answers):
    """A right homework that owes nothing to the master's solutions."""
    parts = re.split(r"(?m)^# %% (\S+) (\S+)\n", (WRITTEN / f"{author}.txt").read_text("utf-8"))
    cells = zip(parts[1::3], parts[2::3], parts[3::3], strict=True)
    own = {c.split("-")[0]: text for h, c, text in cells if h == homework and c != "student-id"}
    return notebook(author, homework, **own | answers)


def cell(source, kind="code", **marks):
    made = {"cell_type": kind, "id": f"c{zlib.crc32(source.encode())}", "source": source}
    made["metadata"] = {}
    if marks:
        plain = {"schema_version": 3, "grade": False, "solution": False, "locked": False}
        made["metadata"]["nbgrader"] = plain | marks
    return made | ({"outputs": [], "execution_count": None} if kind == "code" else {})


def place(made, cell_id):
    return [each.get("id") for each in made["cells"]].index(cell_id)


def after(made, cell_id, *sources):
    """The notebook, with cells added below the named one."""
    below = place(made, cell_id) + 1
    made["cells"][below:below] = map(cell, sources)
    return made


def changed(made, cell_id, **fields):
    made["cells"][place(made, cell_id)] |= fields
    return made


def source_of(made, cell_id):
    return made["cells"][place(made, cell_id)]["source"]


def save_master(path, *cells):
    path.write_text(json.dumps(notebook() | {"cells": list(cells)}))
    return path


def with_essay(path):
    """Homework 1, and a written question for 10 more points."""
    essay = "### BEGIN SOLUTION\nBy Kraft's inequality.\n### END SOLUTION"
    return save_master(
        path,
        *load_master("hw1").notebook["cells"],
        cell("## 8. Why not shorter?\n\nExplain.", "markdown"),
        cell(essay, "markdown", grade_id="essay", grade=True, solution=True, points=10),
    )


def essay_by(author, text):
    made = written(author)
    made["cells"].append(cell("## 8. Why not shorter?\n\nExplain.", "markdown"))
    made["cells"].append(cell(text, "markdown", grade_id="essay", solution=True))
    return made


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return buffer.getvalue()


@cache
def rules_for(homework):
    return settled(Rules(load_master(str(homework)), launch(), seed=1, seconds=2))


def marked(folder, content, homework="hw1", **beside):
    """One student's result, without the command around it."""
    files = {"a/work.ipynb": content} | {f"a/{name}.py": text for name, text in beside.items()}
    [submission] = find_submissions(hand_in(folder / "in.zip", files), "hw1").submissions
    return mark_files(submission.files, rules_for(homework))


def notes_of(result):
    return "; ".join(map(str, result.notes))


def answer(question, homework="hw1", solved=True):
    [cell] = (c for c in _version(homework, solved)["cells"] if c["id"] == f"{question}-answer")
    return cell["source"]


def as_bytes(content):
    if isinstance(content, dict):
        content = json.dumps(content, indent=1)
    return content.encode() if isinstance(content, str) else content


def hand_in(path, files):
    """Write files into a folder, or into a zip if the path ends in .zip."""
    if path.suffix == ".zip":
        path.write_bytes(zipped(files))
        return path
    for name, content in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(as_bytes(content))
    return path


def table(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))


def grade(homework, submissions, out, *options, **settings):
    course("grade", homework, submissions, "--out", out, *options, **settings)
    return {row["student"]: row for row in table(out / "grades.csv")}
