"""Downloads from learning platforms, and the grades that go back."""

import zipfile

import pytest

from huffman_lib.grading.downloads import Layout
from huffman_lib.grading.downloads import files as downloads
from huffman_lib.grading.downloads.submissions import find_submissions
from tests.grading.pile import hand_in, notebook, source_of, table, written, zipped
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
    found = {
        s.student: s.files[0].read().decode() for s in find_submissions(download, "hw1").submissions
    }
    assert found == {student: files[0] for student, files in students.items()}


def test_paths_that_leave_the_download_are_refused(tmp_path):
    archive = hand_in(tmp_path / "in.zip", {"../a.ipynb": b"", "/b.ipynb": b"", "c.ipynb": b"ok"})
    folder = hand_in(tmp_path / "in", {"c.ipynb": b"ok"})
    (folder / "link.ipynb").symlink_to(archive)
    for download, refused in ((archive, 2), (folder, 1)):
        files = {s.student: s.files[0] for s in find_submissions(download, "hw1").submissions}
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
    (tmp_path / "x.csv").write_text("a,b\nc,d")
    zipfile.ZipFile(tmp_path / "empty.zip", "w").close()
    for args, message in [
        (["hw9", folder, "--out", out], "neither one of hw1, hw2, hw3"),
        ([folder / "a.ipynb", folder, "--out", out], "student's version"),
        (["hw1", tmp_path / "absent", "--out", out], "does not exist"),
        (["hw1", tmp_path / "cut.zip", "--out", out], "whole zip"),
        (["hw1", tmp_path / "empty.zip", "--out", out], "no submissions"),
        (["hw1", folder, "--out", folder / "marks"], "outside"),
        (["hw1", folder, "--out", out, "--moodle", tmp_path / "x.csv"], "not a Moodle"),
        (["hw1", folder, "--out", out, "--canvas", tmp_path / "x.csv"], "not a Canvas"),
        (["hw1", folder, "--out", out, "--roster", tmp_path / "cut.zip"], "save it as CSV"),
    ]:
        assert message in course("grade", *args, ok=False).stderr
    assert not out.exists()


def people(tmp_path, files, **options):
    """Each student's files, where a bare name stands for a file that holds nothing of interest."""
    files = files if isinstance(files, dict) else dict.fromkeys(files, b"x")
    found = find_submissions(hand_in(tmp_path / "in.zip", files), "hw1", **options)
    accounted = {f.parts for s in found.submissions for f in s.files} | dict(found.set_aside).keys()
    assert accounted == {file.parts for file in downloads.files_in(tmp_path / "in.zip")}
    return {s.student: [file.path for file in s.files] for s in found.submissions}


@pytest.mark.parametrize(
    ("names", "students"),
    [
        ("downloads/hw1_ann.ipynb downloads/hw1_bob.ipynb", "hw1_ann hw1_bob"),
        ("a/b/hw1-1001.ipynb a/b/hw1-1002.ipynb", "hw1-1001 hw1-1002"),
        ("a/hw1_1.ipynb a/hw1_2.ipynb", "hw1_1 hw1_2"),
        ("a/hw1-1.ipynb a/hw1-2.ipynb a/hw1-3.ipynb", "hw1-1 hw1-2 hw1-3"),
        ("README.md all/ann.ipynb all/bob.ipynb", "README ann bob"),
        ("submitted/ann/hw1/hw1.ipynb submitted/bob/hw1/hw1.ipynb", "ann bob"),
        ("hw1_2026_10_ann.ipynb hw1_2026_10_joe.ipynb", "hw1_2026_10_ann hw1_2026_10_joe"),
        ("w3_2026_10_ann.ipynb w3_2026_11_joe.ipynb", "w3_2026_10_ann w3_2026_11_joe"),
        ("cs_101_4471_ann.ipynb cs_101_5120_joe.ipynb", "cs_101_4471_ann cs_101_5120_joe"),
        ("ann_555_9001_a.ipynb joe_555_9002_a.ipynb", "ann_555_9001_a joe_555_9002_a"),
        ("ann_20261001_930_a.ipynb", "ann_20261001_930_a"),
        ("ann/hw1.ipynb ann/hw1-Copy1.ipynb ann/draft.ipynb", "ann"),
        ("ann/03_entropy.ipynb ann/04_shannon_and_fano.ipynb ann/homework/hw1.ipynb", "ann"),
        ("ann/bob_101_9001_hw1.ipynb cy/hw1.ipynb", "ann cy"),
        ("ann/hw1.ipynb late/cy/hw1.ipynb late/di/scan.pdf", "ann cy di"),
        ("Mon/ann.ipynb Mon/bob.ipynb Tue/cy.ipynb Tue/di.pdf", "ann bob cy di"),
        ("ann/huffman.ipynb ann/report.pdf bob/hw1.ipynb late/cy.ipynb", "ann bob cy"),
        ("ann.ipynb ann.pdf bob.pdf", "ann bob"),
        ("ann/hw1.ipynb bob/.ipynb_checkpoints/hw1-checkpoint.ipynb cy/", "ann bob cy"),
        ("doe_101_9001_hw1.ipynb roe_102_text.html late.ipynb", "doe late roe"),
    ],
)
def test_the_whole_download_decides(tmp_path, names, students):
    one_person = len(students.split()) == 1
    contents = {name: notebook("s" if one_person else name) for name in names.split()}
    assert list(people(tmp_path, contents)) == students.split()


def test_folders_of_several_students_are_told_by_their_ids(tmp_path):
    names = ["A/ann", "A/bob", "B/ann", "B/cy", "di/di_hw1", "di/di_try", "ed/hw1", "ed/hw1 (1)"]
    found = people(tmp_path, {f"{name}.ipynb": notebook(name) for name in names})
    assert list(found) == ["ann (A)", "ann (B)", "bob", "cy", "di", "ed"]


def test_a_doubtful_folder_is_mentioned(tmp_path):
    files = {f"{name}.ipynb": notebook("s") for name in ("x/cy", "x/di", "ann/hw1", "bob/hw1")}
    [said] = find_submissions(hand_in(tmp_path / "in", files), "hw1").assumptions
    assert "x is taken for one student's" in said and "--layout files" in said


def test_a_damaged_last_attempt_does_not_hide_the_one_before(tmp_path):
    name = "T_jo_attempt_2026-10-0{0}-09-30-00_{0}.ipynb".format
    assert people(tmp_path, {name(1): notebook(), name(2): b"{"}) == {"jo": ["1.ipynb"]}


def test_the_teacher_can_overrule_the_decision(tmp_path):
    names = ["all/ann.ipynb", "all/bob.ipynb"]
    assert list(people(tmp_path, names, layout=Layout.FOLDERS)) == ["all"]
    assert len(people(tmp_path, ["a/hw1.ipynb", "a/final.ipynb"], layout=Layout.FILES)) == 2
    assert list(people(tmp_path, ["ann_7_12_hw1.ipynb"], layout=Layout.CANVAS)) == ["ann"]


def test_canvas_names_with_underscores_and_digits(tmp_path):
    names = ["team_a_104_9004_hw1", "team_1_105_9005_hw1", "roe_7_9006_2026_x", "al_LATE_8_9007_x"]
    download = hand_in(tmp_path / "in.zip", {f"{name}.ipynb": b"" for name in names})
    found = {s.student: s.label.id for s in find_submissions(download, "hw1").submissions}
    assert found == {"team_a": "104", "team_1": "105", "roe": "7", "al": "8"}


def test_brightspace_takes_the_latest_notebook_and_the_modules_of_any_attempt(tmp_path):
    found = people(
        tmp_path,
        [
            "index.html",
            "123-456 - Jane Doe - Oct 1, 2026 930 AM/first.ipynb",
            "123-456 - Jane Doe - Oct 1, 2026 1205 AM/tools.py",
            "123-456 - Jane Doe - Oct 1, 2026 105 PM/last.ipynb",
            "123-456 - Jane Doe - Sep 30, 2026 1159 PM/old.ipynb",
            "124-456 - Jane Doe - 02 October 2026 612 PM - flat.ipynb",
            "125-456 - Al Poe - Smith - 1 okt. 2026 0930/a.ipynb",
            "125-456 - Al Poe - Smith - 2 okt. 2026 0930/b.ipynb",
        ],
    )
    assert found == {
        "Al Poe - Smith": ["a.ipynb", "b.ipynb"],
        "Jane Doe (123)": ["last.ipynb", "tools.py"],
        "Jane Doe (124)": ["flat.ipynb"],
    }


def test_zips_within_zips(tmp_path):
    own = zipped({"work/hw1.ipynb": b"x", "work/t.py": b"x", "__MACOSX/work/._hw1.ipynb": b""})
    assert people(tmp_path, {"ann.zip": own, "bob/a.zip": zipped({"b.zip": own})}) == {
        "ann": ["work/hw1.ipynb", "work/t.py"],
        "bob": ["a.zip/b.zip/work/hw1.ipynb", "a.zip/b.zip/work/t.py"],
    }
    sections = {
        f"{n}.zip": zipped({f"s{i}_10{i}_900{i}_hw1.ipynb": b"" for i in (n, n + 1)})
        for n in (1, 3)
    }
    assert list(people(tmp_path, sections)) == ["s1", "s2", "s3", "s4"]


def test_a_bad_zip_spoils_only_its_own_hand_in(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "ARCHIVE_LIMIT", 5000)
    deep = b"x"
    for _ in range(5):
        deep = zipped({"z.zip": deep})
    files = {"bomb.zip": zipped({"a.ipynb": bytes(5001)}), "cut.zip": b"PK", "deep.zip": deep}
    found = find_submissions(hand_in(tmp_path / "in.zip", files | {"ok.ipynb": b"x"}), "hw1")
    *bad, good = (submission.files[0] for submission in found.submissions)
    assert good.read() == b"x"
    for file, why in zip(bad, ["past the limit", "whole zip", "more than 3 zips"], strict=True):
        with pytest.raises(ValueError, match=why):
            file.read()


def test_a_messy_download_is_graded_and_accounted_for(tmp_path):
    with_tools = written("m05", q4="from mytools import count_readings")
    files = {
        "ann/hw1.ipynb": written("m01"),
        "ann/hw1-Copy1.ipynb": written("m01", q4=""),
        "al/hw1.ipynb": written("m06", q4=""),
        "al/hw1-Copy1.ipynb": written("m06"),
        "bob.zip": zipped({"hw1.ipynb": written("m03")}),
        "cy.ipynb": written("m04"),
        "cy-Copy1.ipynb": written("m04", q5=""),
        "di.ipynb": with_tools,
        "mytools.py": source_of(written("m05"), "q4-answer"),
        "T_ed_attempt_2026-10-01-09-30-00.txt": "No files were attached to this submission.",
        ".DS_Store": b"",
    }
    done = course("grade", "hw1", hand_in(tmp_path / "in.zip", files), "--out", tmp_path / "out")
    assert "Found 6 students (plain names: 5, Blackboard: 1)" in done.stdout
    assert "9 in their hand-ins, 2 set aside" in done.stdout and "mytools.py" in done.stdout
    rows = {row["student"]: row for row in table(tmp_path / "out" / "grades.csv")}
    totals = {student: row["total"] for student, row in rows.items()}
    assert totals == dict.fromkeys(["al", "ann", "bob", "cy", "di"], "100") | {"ed": ""}
    assert "hw1.ipynb was graded, not hw1-Copy1.ipynb (84)" in rows["ann"]["notes"]
    assert rows["ed"]["status"] == "ungraded" and "no file was handed in" in rows["ed"]["notes"]
    assert all(name in (tmp_path / "out" / "class.html").read_text("utf-8") for name in files)
