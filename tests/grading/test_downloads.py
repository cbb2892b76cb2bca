"""Downloads from learning platforms, and the grades that go back."""

import zipfile

import pytest

from huffman_lib.grading.downloads import layout as downloads
from huffman_lib.grading.downloads.layout import find_submissions
from tests.grading.pile import grade, hand_in, notebook, table
from tests.helpers import course

CLUTTER = ["__MACOSX/._a.ipynb", ".DS_Store", ".ipynb_checkpoints/a-checkpoint.ipynb"]


@pytest.mark.parametrize("container", ["in", "in.zip"])
@pytest.mark.parametrize("wrapper", ["", "Week 3/"])
@pytest.mark.parametrize(
    "students",
    [
        {"a": ["a.ipynb"], "b.c": ["b.c/work/x.ipynb", "b.c/notes.pdf"]},
        {
            "doejane": ["doejane_LATE_101_9002_hw1-1.ipynb", "doejane_101_9001_hw1.ipynb"],
            "roe (102)": ["roe_102_9003_hw1.ipynb"],
            "roe (103)": ["roe_103_9004_my_1_2_hw.ipynb"],
        },
        {"anon_x7Kq": ["LATE_anon_x7Kq_9001_hw1.ipynb"], "anon_55": ["anon_55_9002_hw1.ipynb"]},
        {
            "Jane Doe": ["Jane Doe_77_assignsubmission_file_/hw1.ipynb"],
            "Zoë Roe": ["Zoë Roe_78_assignsubmission_file/hw1.ipynb"],
            "Al Poe": ["Al Poe_79_assignsubmission_file_hw1.ipynb"],
        },
        {
            "jdoe": [
                "HW_1_jdoe_attempt_2026-10-02-08-00-00_hw1.ipynb",
                "HW_1_jdoe_attempt_2026-10-01-09-30-00_hw1.ipynb",
                "HW_1_jdoe_attempt_2026-10-02-08-00-00.txt",
            ],
            "a_roe": ["HW_1_a_roe_attempt_2026-10-01-09-30-00_hw1.ipynb"],
        },
    ],
    ids=["plain", "canvas", "anonymous", "moodle", "blackboard"],
)
def test_who_handed_in_what(tmp_path, students, wrapper, container):
    names = [*CLUTTER, *(name for files in students.values() for name in files)]
    download = hand_in(tmp_path / container, {wrapper + name: name.encode() for name in names})
    found = {s.student: s.files[0].read().decode() for s in find_submissions(download, "hw1")}
    assert found == {student: files[0] for student, files in students.items()}


def test_paths_that_leave_the_download_are_refused(tmp_path):
    archive = hand_in(tmp_path / "in.zip", {"../a.ipynb": b"", "/b.ipynb": b"", "c.ipynb": b"ok"})
    folder = hand_in(tmp_path / "in", {"c.ipynb": b"ok"})
    (folder / "link.ipynb").symlink_to(archive)
    for download, refused in ((archive, 2), (folder, 1)):
        files = {s.student: s.files[0] for s in find_submissions(download, "hw1")}
        assert files.pop("c").read() == b"ok"
        assert len(files) == refused
        for file in files.values():
            with pytest.raises(ValueError, match="leads out"):
                file.read()


def test_an_archive_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "ARCHIVE_LIMIT", 1000)
    with pytest.raises(ValueError, match="past the limit"):
        find_submissions(hand_in(tmp_path / "in.zip", {"a.ipynb": bytes(1001)}), "hw1")


def test_a_teachers_mistakes_are_one_line_each(tmp_path):
    folder, out = hand_in(tmp_path / "in", {"a.ipynb": notebook(solved=False)}), tmp_path / "out"
    (tmp_path / "cut.zip").write_bytes(b"PK\x03\x04")
    zipfile.ZipFile(tmp_path / "empty.zip", "w").close()
    for args, message in [
        (["hw9", folder, "--out", out], "neither one of hw1, hw2, hw3"),
        ([folder / "a.ipynb", folder, "--out", out], "student's version"),
        (["hw1", tmp_path / "absent", "--out", out], "does not exist"),
        (["hw1", tmp_path / "cut.zip", "--out", out], "whole zip"),
        (["hw1", tmp_path / "empty.zip", "--out", out], "no submissions"),
        (["hw1", folder, "--out", folder / "marks"], "outside"),
        (["hw1", folder, "--out", out, "--moodle", folder / "a.ipynb"], "not a Moodle"),
    ]:
        assert message in course("grade", *args, ok=False).stderr
    assert not out.exists()


def test_the_canvas_import_file(tmp_path):
    files = {"doejane_LATE_101_9001_hw1-1.ipynb": notebook(), "roe_102_9002_hw1.pdf": b"%PDF"}
    rows = grade(
        "hw1", hand_in(tmp_path / "in.zip", files), tmp_path / "out", "--title", "HW 1 (55)"
    )
    assert rows["doejane"]["notes"] == "late"
    assert (tmp_path / "out" / "canvas.csv").read_text().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,HW 1 (55)",
        "doejane,101,,,,100",
        "roe,102,,,,",
    ]


def test_a_localised_moodle_worksheet(tmp_path):
    sheet = tmp_path / "Bewertungen.csv"
    sheet.write_text(
        "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert\n"
        'Teilnehmer/in77,Zoë Roe,Abgegeben,,"20,00",-\n'
        'Teilnehmer/in177,Al Poe,Keine Abgabe,"5,00", "20,00",-\n  \n',
        encoding="utf-8-sig",
    )
    files = {"Zoë Roe_77_assignsubmission_file_/hw1.ipynb": notebook(q2="")}
    grade("hw1", hand_in(tmp_path / "in.zip", files), tmp_path / "out", "--moodle", sheet)
    before = table(sheet, skipinitialspace=True)
    assert table(tmp_path / "out" / "moodle.csv") == [before[0] | {"Bewertung": "18,40"}, before[1]]
