"""Homework 4: model-written compressors, in the grader and in the notebook's own check."""

import json
import re
from pathlib import Path

import pytest

import huffman_lib as hl
from huffman_lib.checking import compressors
from huffman_lib.checking.compressors import NOT_BYTES, PADDING, READY_MADE, REMEMBERS, TOO_SLOW
from huffman_lib.course.masters import load_master, stale_points
from huffman_lib.exercises.homework.hw4_compressor import MODEL_GOALS, landmarks
from huffman_lib.exercises.shared.project_files import project_files
from tests.grading.pile import answer, changed, grade, hand_in, notebook
from tests.helpers import course, some


def _projects():
    text = (Path(__file__).with_name("projects") / "projects.txt").read_text("utf-8")
    parts, found = re.split(r"(?m)^# %% (\w+)(?: after (\w+))?\n", text), {None: ""}
    for name, base, source in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        found[name] = found[base] + source
    del found[None]
    return found | {"solution": answer("q1", "hw4")}


PROJECTS = _projects()
RISING = [
    "unchanged",
    "fixed_length",
    "json_header",
    "canonical",
    "differences",
    "contexts",
    "solution",
]
KEEPERS = [name for name in PROJECTS if name.startswith("keeps_")]
WRAPPERS = [name for name in PROJECTS if name.startswith(("wraps_", "is_"))]
NOT_GRADED = set(WRAPPERS) - set(some(WRAPPERS, 2))  # these meet only the notebook's check


def defined(source):
    names = {"hl": hl, "__name__": "__main__"}
    exec(compile(source, "<cell>", "exec"), names)
    return names["compress"], names["decompress"]


def checked(source):
    return hl.check("hw4_compressor", defined(source))


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    made = {
        name: notebook(name, "hw4", q1=source)
        for name, source in PROJECTS.items()
        if name not in NOT_GRADED
    }
    seen = {"text/plain": str(checked(PROJECTS["stores_the_samples"]))}
    saved = [{"output_type": "display_data", "metadata": {}, "data": seen}]
    changed(made["stores_the_samples"], "q1", outputs=saved)
    made["blank"] = notebook("blank", "hw4", solved=False)
    hand_in(folder / "in", {f"{name}.ipynb": each for name, each in made.items()})
    return grade("hw4", folder / "in", folder / "out", "--seed", 2718), folder


def feedback(folder, name):
    return (folder / "out" / "feedback" / f"{name}.html").read_text("utf-8")


def test_the_master():
    master = load_master("hw4")
    assert [question.points for question in master.questions] == [70, 10, 10, 10]
    assert not stale_points(master)
    course("assign", "hw4", "--out", ".")
    handout = json.dumps(json.loads(Path("hw4.ipynb").read_text("utf-8")))
    assert not re.search("Marking guide|huffman_pack|SOLUTION|openings|hl.marks", handout)


def test_better_projects_get_more_and_the_check_foretells_it(graded):
    marks = [float(graded[0][name]["q1"]) for name in ["blank", *RISING]]
    assert marks == sorted(set(marks)) and (marks[0], marks[1], marks[-1]) == (0, 14, 70)
    assert float(graded[0]["canonical"]["q1"]) == float(graded[0]["checksum"]["q1"]) == 44
    for name in [*RISING, "checksum"]:
        assert abs(70 * checked(PROJECTS[name]).credit - float(graded[0][name]["q1"])) <= 2, name


@pytest.mark.parametrize("name", [*KEEPERS, *WRAPPERS, "padding"])
def test_these_earn_nothing_and_are_told_why(graded, name):
    slip = REMEMBERS if name in KEEPERS else READY_MADE if name in WRAPPERS else PADDING
    rows, folder = graded
    if name not in NOT_GRADED:
        assert (rows[name]["q1"], rows[name]["q2"]) == ("0", "10")
        assert slip.name in feedback(folder, name)
        assert ("q1: " in rows[name]["notes"]) == (name != "padding")
    functions = defined(PROJECTS[name])
    for _ in range(2):  # the second check must not profit from the first
        verdict = hl.check("hw4_compressor", functions)
        assert (verdict.credit, verdict.slip) == (0, slip)


def test_storing_the_samples_does_not_win_and_the_teacher_hears_of_a_surprise(graded):
    stores, knows = graded[0]["stores_the_samples"], graded[0]["knows_only_the_samples"]
    assert "line 4: return zlib.compress(data, 9)" in graded[0]["wraps_zlib"]["notes"]
    assert stores["q1"] == "14" and "saved saying 70 of 70" in stores["notes"]
    assert knows["q1"] == "0" and "earns 70 of 70 on the files of the visible" in knows["notes"]


def test_the_ranking_and_its_twin_with_no_names(graded):
    out = graded[1] / "out"
    named = (out / "class.html").read_text("utf-8").split("The compressors</h2>")[1]
    order = re.findall(r"feedback/(\w+)\.html|<td>(gzip|Huffman)</td>", named.split("</table>")[0])
    order = [each for each in map("".join, order) if each in (*RISING, "Huffman", "padding")]
    assert order == [*RISING[:3:-1], "Huffman", *RISING[3::-1]]
    nameless = (out / "ranking.html").read_text("utf-8")
    assert nameless.count("<tr") == named.split("</table>")[0].count("<tr")
    assert not any(name in nameless for name in RISING) and "href" not in nameless
    size = re.search(
        r"Yours</th>.*?skewed(?:</td><td[^>]*>([\d,]+)){5}",
        feedback(graded[1], "solution").split("Bytes")[1],
    )[1]
    assert size in nameless


def test_there_is_a_total_once_the_written_answers_are_marked(graded):
    rows, folder = graded
    assert rows["solution"]["status"] == "needs review"
    assert "Marking guide" in (folder / "out" / "answers" / "q4.html").read_text("utf-8")
    review = "student,question,points,comment\nsolution,q3,9,\nsolution,q4,10,\n"
    (folder / "out" / "review.csv").write_text(review)
    assert grade("hw4", folder / "in", folder / "out", "--seed", 2718)["solution"]["total"] == "99"


def test_unconfined_a_file_anywhere_is_no_memory(tmp_path):
    source = PROJECTS["keeps_a_file"].replace("Path(", f"Path({str(tmp_path)!r}, ")
    hand_in(tmp_path / "in", {"a.ipynb": notebook("a", "hw4", q1=source)})
    rows = grade("hw4", tmp_path / "in", tmp_path / "out", env={"PATH": ""})
    assert "UNCONFINED" in (tmp_path / "out" / "class.html").read_text("utf-8")
    assert rows["a"]["q1"] == "0" and "outside the bytes" in rows["a"]["notes"]


def test_the_solution_has_room_to_spare_under_any_seed():
    compress, _ = defined(PROJECTS["solution"])
    for seed in range(6):
        for name, goal in MODEL_GOALS.items():
            data = project_files(seed).measured[name]
            assert len(compress(data)) < (goal - 0.04) * landmarks(data)["Huffman"]
    assert project_files(1).measured["long text"] != project_files(2).measured["long text"]


def test_other_slips_and_that_the_packers_are_put_back(monkeypatch):
    import zlib

    before, same = zlib.compress, "\ndef decompress(packed): return packed"
    monkeypatch.setattr(compressors, "SECONDS", 0.2)
    assert checked("def compress(data): return data.hex()" + same).slip == NOT_BYTES
    slow = checked("def compress(data):\n while True: pass" + same)
    assert slow.slip == TOO_SLOW and "too slow" in slow.doubt
    partly = checked("def compress(data): return bytes([data[0]]) + data[1:]" + same)
    assert round(70 * partly.credit) == 12 and "IndexError" in str(partly)
    assert "as the pair" in str(hl.check("hw4_compressor", len))
    assert zlib.compress is before
