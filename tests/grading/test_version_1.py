"""What the release of format version 1 made still works. That release is run from git's history."""

import json
import os

import pytest

from tests.grading.pile import AUTHORS, changed, grade, hand_in, table, with_essay, written
from tests.helpers import course, some


@pytest.fixture(scope="module")
def old(release):
    return lambda *args: course(*args, cwd=release, env=os.environ | {"PYTHONPATH": str(release)})


@pytest.mark.parametrize("homework", some(["hw2", "hw1", "hw3"], 1))
def test_its_masters_and_handouts_earn_the_same(tmp_path, old, homework):
    old("assign", homework, "--masters", "--out", tmp_path)
    old("assign", homework, "--out", tmp_path / "in" / "blank")
    old("assign", homework, "--solutions", "--out", tmp_path / "in" / "solved")
    for author in AUTHORS[:3]:
        made = json.loads((tmp_path / "in" / "blank" / f"{homework}.ipynb").read_text("utf-8"))
        for own in written(author, homework)["cells"]:
            if own["id"].endswith(("answer", "student-id")):
                changed(made, own["id"], source=own["source"])
        hand_in(tmp_path / "in", {f"{author}.ipynb": made})
    rows = grade(tmp_path / f"{homework}.ipynb", tmp_path / "in", tmp_path / "out")
    assert [row["total"] for row in rows.values()] == ["0", *["100"] * 4]


def test_its_grading_folder_is_carried_on(tmp_path, old):
    master, out, sheet = with_essay(tmp_path / "mine.ipynb"), tmp_path / "out", tmp_path / "in.csv"
    folder = hand_in(tmp_path / "in", {"Al_7_assignsubmission_file/a.ipynb": written()})
    sheet.write_text("Identifier,Full name,Grade,Maximum Grade\nParticipant 7,Al,,55.00\n")
    old("grade", master, folder, "--out", out, "--moodle", sheet)
    assert table(out / "moodle.csv")[0]["Grade"] == "50.00" and not (out / "work").exists()

    sheet.write_bytes((out / "moodle.csv").read_bytes())  # uploaded, and downloaded again
    (out / "review.csv").write_text("student,question,points,comment\nAl,essay,10,")
    assert grade(master, folder, out, "--moodle", sheet)["Al"]["total"] == "110"
    assert table(out / "moodle.csv")[0]["Grade"] == "55.00"
