"""Marks going back to Moodle and Canvas."""

import json
import zipfile
from random import Random

import nbformat
import pytest

from huffman_lib.grading.gradebooks.canvas import read_export
from huffman_lib.grading.gradebooks.moodle import read_worksheet
from huffman_lib.grading.gradebooks.spreadsheets import to_csv
from tests.grading.pile import cell, hand_in, notebook, save_master, table, written, zipped
from tests.helpers import course, some

HEADER = ["Identifier", "Full name", "Group", "Grade", "Maximum Grade", "Last modified (grade)"]
EXPORT = """Student,ID,SIS Login ID,Section,Homework 10 (54),Homework 1: Codes (55),Current Score
,,,,Manual Posting,,
    Points Possible,,,,10.00,20.00,(read only)
"Doe, Jane",101,m03,A,1.00,,50
"Roe, Al",102,m04,A,,EX,50
"Poe, Bo",103,m05,A,,,50
"Team, Cy",104,m06,A,,,50
"Student, Test",999,x,A,,,
"""


@pytest.fixture
def quick(tmp_path):
    """A master that gives each student the points that they ask for, out of 100."""
    wish = cell("wish = 100", grade_id="a", solution=True)
    return save_master(
        tmp_path / "hw1.ipynb", wish, cell("wish", grade_id="q", grade=True, points=100)
    )


def wishing(points):
    return notebook() | {"cells": [cell(f"wish = {points}")]}


def run(tmp_path, master, files, *options):
    download = hand_in(tmp_path / "in.zip", files)
    return course("grade", master, download, "--out", tmp_path / "out", *options).stderr


def worksheet(tmp_path, *people, header=HEADER):
    rows = [
        [f"Participant {n}", name, team, grade, "100.00", "-"] for n, name, team, grade in people
    ]
    (tmp_path / "sheet.csv").write_text(to_csv([header, *rows]), encoding="utf-8")
    return "--moodle", tmp_path / "sheet.csv"


def moodle_grades(tmp_path):
    return [list(row.values())[3] for row in table(tmp_path / "out" / "moodle.csv")]


@pytest.mark.parametrize("title", ["Group", "Gruppe", "Kelompok"])
def test_a_groups_mark_goes_to_its_members(tmp_path, quick, title):
    sheet = worksheet(
        tmp_path,
        *[(12, "Al Poe", "Team A", ""), (13, "Bo Roe", "Team B", ""), (14, "Cy Lo", "Team B", "")],
        *[(15, "Di Wu", "Default group", ""), (16, "Ed Ng", "R&D", ""), (17, "Fa Li", "C", "")],
        header=[title if name == "Group" else name for name in HEADER],
    )
    files = {
        "Team B_12_assignsubmission_file/hw1.ipynb": wishing(60),
        "Default group_assignsubmission_file/hw1.ipynb": wishing(70),
        "Ramp;D_3_assignsubmission_file/hw1.ipynb": wishing(80),
        "Team Z_17_assignsubmission_file/hw1.ipynb": wishing(90),
    }
    said = run(tmp_path, quick, files, *sheet)
    assert moodle_grades(tmp_path) == ["", "60.00", "60.00", "70.00", "80.00", ""]
    assert "Team Z, not in the Moodle worksheet" in said and "Al Poe; Fa Li" in said


def test_an_older_moodle_repeats_a_groups_file_and_that_is_no_copying(tmp_path):
    sheet = worksheet(tmp_path, (12, "Al Poe", "Team A", ""), (13, "Bo Roe", "Team A", ""))
    names = "Team A-Al Poe_12", "Team A-Bo Roe_13"
    run(tmp_path, "hw1", {f"{n}_assignsubmission_file_/a.ipynb": written() for n in names}, *sheet)
    assert moodle_grades(tmp_path) == ["100.00"] * 2
    assert [row["notes"] for row in table(tmp_path / "out" / "grades.csv")] == ["", ""]


def test_a_hand_in_that_came_by_mail_beside_the_zip(tmp_path, quick):
    sheet = worksheet(tmp_path, (1, "Al Poe", "", ""), (2, "Bo Roe", "", ""))
    download = zipped({"Al Poe_1_assignsubmission_file/a.ipynb": wishing(1)})
    run(tmp_path, quick, {"moodle.zip": download, "Roe, Bo.ipynb": wishing(2)}, *sheet)
    assert moodle_grades(tmp_path) == ["1.00", "2.00"]


def test_a_grade_already_entered_is_kept_unless_we_wrote_it(tmp_path, quick):
    def attempt(points, al, bo):
        names = "Al_1_assignsubmission_file/a.ipynb", "Bo_2_assignsubmission_file/a.ipynb"
        sheet = worksheet(tmp_path, (1, "Al", "", al), (2, "Bo", "", bo))
        return run(tmp_path, quick, dict.fromkeys(names, wishing(points)), *sheet)

    assert "Bo (has 55.00, earned 60)" in attempt(60, "", "55.00")
    assert moodle_grades(tmp_path) == ["60.00", "55.00"]
    assert "Bo (has 60.00, earned 70)" in attempt(70, "60.00", "60.00")
    assert moodle_grades(tmp_path) == ["70.00", "60.00"]


@pytest.mark.parametrize(
    "text",
    [
        "Identifier,Grade,Maximum Grade\nParticipant 7,,20.00\nParticipant 8,,20.00",
        "Week 3, marks\n\nIdentifier,Grade,Maximum Grade\nParticipant 7,,20\nParticipant 8,,20",
        "Identifier,Grade,Maximum Grade\n,,(points)\nParticipant 7,,20\nParticipant 8,,20",
        "sep=;\nIdentifier;Grade;Maximum Grade\nParticipant 7;;20,00\nParticipant 8;;20,00",
        "Maximum grade,ID number,Feedback comments,Identifier,Grade\n20,s1,,Participant 7,",
        "Identifier,Grade,Maximum Grade\nParticipant 7,20.00,20.00\nParticipant 8,20.00,20.00",
        "Bestwertung\tKommentar\tID\tGrade\tGeändert (Grade)\n20,00\t\tTeilnehmer/in7\t\t-",
    ],
)
def test_a_worksheet_as_people_save_it(tmp_path, text):
    (tmp_path / "sheet.csv").write_text(text, encoding="utf-16")
    sheet = read_worksheet(tmp_path / "sheet.csv")
    assert (sheet.header[sheet.grade], sheet.out_of) == ("Grade", 20)
    assert sheet.grade != sheet.maximum and sheet.label(sheet.rows[0]).id == "7"


def test_no_row_of_a_worksheet_is_taken_for_its_title(tmp_path):
    _, path = worksheet(tmp_path, (7, "Al", "", ""), (7, "Al", "", ""), (8, "Bo", "", ""))
    with pytest.raises(ValueError, match="repeated"):
        read_worksheet(path)


def test_a_localised_worksheet_and_the_teachers_own_cells(tmp_path):
    sheet = tmp_path / "Bewertungen.csv"
    sheet.write_text(
        "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert,Feedback\n"
        'Teilnehmer/in77,Zoë Roe,Abgegeben,,"20,00",-,- see me\n'
        'Teilnehmer/in177,Al Poe,Keine Abgabe,"5,00", "20,00",-,=1\n  \n',
        encoding="utf-8-sig",
    )
    files = {"Zoë Roe_77_assignsubmission_file_/hw1.ipynb": notebook(q2="")}
    run(tmp_path, "hw1", files, "--moodle", sheet)
    before = table(sheet, skipinitialspace=True)
    assert table(tmp_path / "out" / "moodle.csv") == [before[0] | {"Bewertung": "18,40"}, before[1]]
    with zipfile.ZipFile(tmp_path / "out" / "moodle-feedback.zip") as returned:
        assert b"<b>92</b>" in returned.read("Zoë Roe_77_assignsubmission_file_feedback.html")


def test_canvas_without_an_export_leaves_out_what_would_clear_a_grade(tmp_path):
    files = {"doejane_LATE_101_9001_hw1-1.ipynb": written(), "roe_102_9002_hw1.pdf": b"%PDF"}
    said = run(tmp_path, "hw1", files | {"late.ipynb": written("m04")}, "--title", "HW 1 (55)")
    assert table(tmp_path / "out" / "grades.csv")[0]["notes"] == "late"
    assert (tmp_path / "out" / "canvas.csv").read_text().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,HW 1 (55)",
        "doejane,101,,,,100",
    ]
    assert "grade to roe, until" in said and "grade to late, whom it cannot identify" in said
    with zipfile.ZipFile(tmp_path / "out" / "canvas-feedback.zip") as returned:
        [name] = returned.namelist()
        feedback = json.loads(returned.read(name))
    nbformat.validate(feedback)
    assert name in files and "<b>100</b>" in feedback["cells"][0]["outputs"][0]["data"]["text/html"]


def test_canvas_with_an_export(tmp_path, quick):
    (tmp_path / "export.csv").write_text(EXPORT)
    names = "doejane_101_9001_a", "roeal_102_9002_a", "team_a_104_9004_a", "new_105_9005_a"
    files = {f"{name}.ipynb": wishing(92) for name in names}
    said = run(tmp_path, quick, files, "--canvas", tmp_path / "export.csv")
    assert (tmp_path / "out" / "canvas.csv").read_text().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 1: Codes (55)",
        '"Doe, Jane",101,,m03,A,18.4',
        '"Team, Cy",104,,m06,A,18.4',
    ]
    assert all(text in said for text in ("roeal (has EX", "grade to new,", "grade to Poe, Bo,"))


def test_the_canvas_column_is_never_guessed(tmp_path):
    (tmp_path / "export.csv").write_text(EXPORT)
    assert read_export(tmp_path / "export.csv", "mine", "homework 10").out_of == 10
    for homework, title in (("hw2", None), ("hw1", "Homework"), ("hw1", "Quiz")):
        with pytest.raises(ValueError, match=r"--title.*Homework 10 \(54\)"):
            read_export(tmp_path / "export.csv", homework, title)
    (tmp_path / "export.csv").write_text(EXPORT.replace(": Codes", " resubmission"))
    with pytest.raises(ValueError, match="--title"):
        read_export(tmp_path / "export.csv", "hw1", None)


NAMES = ["Jane Doe", "Zoë O'Neil", "李 明", "Al Poe-Smith", "Łuk Żak", "Jo Ng 2", "Bo de Wu"]
LAYOUTS = {
    "plain": "{login}.ipynb",
    "folders": "class/{login}/work/hw1.ipynb",
    "zips": "{login}.zip",
    "canvas": "{squashed}{late}_{number}_{file}_hw1_{small}_2.ipynb",
    "moodle": "{name}_{number}_assignsubmission_file/hw1.ipynb",
    "moodle groups": "Team {small}_{number}_assignsubmission_file_hw1.ipynb",
    "blackboard": "HW_1_{login}_attempt_2026-10-0{day}-09-30-00_hw1.ipynb",
    "brightspace": "{number}-77 - {name} - Oct {day}, 2026 930 AM/hw1.ipynb",
}


@pytest.mark.parametrize("seed", some(range(2), 1))
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_person_gets_their_own_mark_exactly_once(tmp_path, quick, layout, seed):
    rng = Random(f"{layout} {seed}")
    size = rng.randint(2, 9)
    marks, numbers = rng.sample(range(1, 101), size), rng.sample(range(100, 100 + 3 * size), size)
    names = rng.choices(NAMES, k=size)  # some are namesakes
    files, rows, expected, keys = {".DS_Store": b""}, [], [], {}
    for small, (name, mark, number) in enumerate(zip(names, marks, numbers, strict=True), 1):
        keys[mark] = login = f"{rng.choice(['u', 'a_b', 'x.y'])}{number}"
        fields = {"name": name.replace("'", ""), "squashed": "".join(filter(str.isalnum, name))}
        fields |= {"login": login, "number": number, "small": small, "file": 90000 + 7 * number}
        fields["late"] = rng.choice(["", "_LATE"])
        for day, points in ((1, 0), (2, mark)):  # where there are dates, an earlier attempt stays
            content = zipped({"a.ipynb": wishing(points)}) if layout == "zips" else wishing(points)
            files[LAYOUTS[layout].format(day=day, **fields)] = content
        # In a group download, participants have the numbers of other groups.
        for member in [numbers[small - 2], 900 + small] if "groups" in layout else [number]:
            rows.append((member, name, f"Team {small}" * ("groups" in layout), ""))
            expected.append(f"{mark}.00")
    wrapper = rng.choice(["", "Week 3/"])
    files = {wrapper + name: content for name, content in files.items()}
    run(tmp_path, quick, files, *(worksheet(tmp_path, *rows) if "moodle" in layout else ()))

    found = {int(row["total"]): row["student"] for row in table(tmp_path / "out" / "grades.csv")}
    assert sorted(found) == sorted(marks) and len(table(tmp_path / "out" / "grades.csv")) == size
    if "moodle" in layout:
        assert moodle_grades(tmp_path) == expected
    elif layout == "canvas":
        sent = [(int(r["hw1"]), int(r["ID"])) for r in table(tmp_path / "out" / "canvas.csv")]
        assert sorted(sent) == sorted(zip(marks, numbers, strict=True))
    elif layout == "brightspace":
        for mark, name, number in zip(marks, names, numbers, strict=True):
            assert found[mark] in (plain := name.replace("'", ""), f"{plain} ({number})")
    else:
        assert all(keys[mark].endswith(found[mark]) for mark in marks)
