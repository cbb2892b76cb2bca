"""Making submissions, and reading the marks that they get."""

import copy
import csv
import json
import zipfile
from functools import cache

from huffman_lib.course.masters import load_master, solved_version, student_version
from tests.helpers import course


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
    for i, source in enumerate(extra):
        added = copy.deepcopy(cells["imports"]) | {"source": source, "metadata": {}, "id": f"x{i}"}
        made["cells"].insert(3 + i, added)
    return made


def answer(question, homework="hw1", solved=True):
    [cell] = (c for c in _version(homework, solved)["cells"] if c["id"] == f"{question}-answer")
    return cell["source"]


def as_bytes(content):
    return content if isinstance(content, bytes) else json.dumps(content, indent=1).encode()


def hand_in(path, files):
    """Write files into a folder, or into a zip if the path ends in .zip."""
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, as_bytes(content))
        return path
    for name, content in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(as_bytes(content))
    return path


def table(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))


def grade(homework, submissions, out, *options):
    course("grade", homework, submissions, "--out", out, *options)
    return {row["student"]: row for row in table(out / "grades.csv")}
