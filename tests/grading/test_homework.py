"""The masters of homework 1 to 3: solved, blank, with seeded mistakes, and under stock nbgrader."""

import subprocess
import sys
from hashlib import sha256

import pytest

import huffman_lib as hl
from huffman_lib.checking.definitions import ValueExercise
from huffman_lib.course.masters import load_master, stale_points
from huffman_lib.course.notebooks import as_node, read_notebook, run_notebook
from huffman_lib.exercises.catalogue import exercises, find
from huffman_lib.exercises.homework.hw2_ternary import _reference_ternary
from tests.grading.pile import answer, grade, hand_in, notebook, table
from tests.helpers import ACTIVATED, THOROUGH, course, lettered

HOMEWORK = ["hw1", "hw2", "hw3"]

# (question, right text, wrong text, points left)
MISTAKES = {
    "hw1": [
        ("q1", "hl.entropy(counts)", "hl.entropy(counts) * 0.693147", 8),
        ("q2", "hl.fano_code", "hl.shannon_code", 0),
        ("q3", '"decodable": backwards', '"decodable": forwards', 10),
        ("q4", "return ways[-1]", "return min(ways[-1], 10**6)", 8),
        ("q5", "return path", "return path + '0'", 0),
        ("q6", "len(words) < len(code)", "False", 16),
        ("q7", "1001", "1000", 0),
    ],
    "hw2": [
        ("q1", '"bits": sum(made)', '"bits": made[-1]', 10),
        ("q2", "root.right.weight)", "root.right.weight) + 1", 0),
        ("q3", "= other_code[z], other_code[y]", "= other_code[y], other_code[z]", 0),
        ("q4", "forest.append((0, {}))", "pass", 13),
        ("q5", "return -1", "return 0", 9.5),
        ("q6", "cut = min(", "cut = max(", 0),
    ],
    "hw3": [
        ("q1", "payload + 7", "payload", 8),
        ("q2", "[::-1]", ".ljust(8, '0')", 6),
        ("q3", "raise ValueError", "raise IndexError", 20),
        ("q4", "recent = letter + ", "_ = letter + ", 0),
        ("q5", "return header + ", "return ", 0),
        ("q6", "letters * 8", "'A' * 32", 6),
    ],
}


@pytest.mark.parametrize("homework", HOMEWORK)
def test_solved_blank_and_seeded_mistakes(tmp_path, homework):
    master = load_master(homework)
    points = {question.id: question.points for question in master.questions}
    assert sum(points.values()) == 100 and 6 <= len(points) <= 8 and not stale_points(master)

    course("assign", homework, "--solutions", "--out", tmp_path / "in" / "as written")
    files = {f"solved {i}.ipynb": notebook(i, homework) for i in (" Ab-12 ", 20261234, "é")}
    files |= {f"blank {i}.ipynb": notebook(i, homework, solved=False) for i in ("", "x9")}
    for question, right, wrong, _ in MISTAKES[homework]:
        assert right in answer(question, homework)
        mistake = {question: answer(question, homework).replace(right, wrong)}
        files[f"{question}.ipynb"] = notebook(question, homework, **mistake)
    rows = grade(homework, hand_in(tmp_path / "in", files), tmp_path / "out")

    for name, row in rows.items():
        if not name.startswith("q"):
            assert row["total"] == ("0" if name.startswith("blank") else "100"), name
    for question, _, _, left in MISTAKES[homework]:
        assert {q: float(rows[question][q]) for q in points} == points | {question: left}


@pytest.mark.parametrize("homework", HOMEWORK)
def test_by_hand_questions_for_many_ids(homework):
    master = load_master(homework)
    by_hand = [q for q in master.questions if "hl.problem" in q.test]
    given = {cell["id"]: cell["source"] for cell in master.notebook["cells"]}
    for number in range(150):
        for question in by_hand:
            for solved in (True, False):
                names = {"hl": hl, "student_id": f"u{number}"}
                exec(
                    given[f"{question.id}-given"] + "\n" + answer(question.id, homework, solved),
                    names,
                )
                earned = eval(question.test.splitlines()[-2], names)
                assert earned == question.points * solved, (question.id, number)


def test_neighbours_get_different_numbers():
    for name, exercise in exercises("homework").items():
        if isinstance(exercise, ValueExercise):
            problems = {str(hl.problem(name, 1000 + n).given) for n in range(30)}
            assert len(problems) >= (5 if name == "hw1_gap" else 25), name


def test_the_published_ternary_example():
    assert _reference_ternary(lettered([25, 25, 20, 15, 15])) == 150
    assert not find("hw2_ternary").solution


def test_the_student_version_runs_to_its_end_and_hides_what_it_should(tmp_path):
    course("assign", "--out", tmp_path)
    for homework in HOMEWORK:
        text = (tmp_path / f"{homework}.ipynb").read_text("utf-8")
        assert not any(
            secret in text for secret in ("SOLUTION", "HIDDEN", "hl.marks", "    return")
        )
    blank = as_node(read_notebook(tmp_path / "hw1.ipynb"))
    run_notebook(blank, tmp_path)
    shown = [
        output.data["text/plain"] for cell in blank.cells for output in cell.get("outputs", [])
    ]
    assert shown.count("○ Not attempted yet.") == 7

    (tmp_path / "hw2.ipynb").write_text("my work")
    assert "--force" in course("assign", "--out", tmp_path, ok=False).stderr
    assert (tmp_path / "hw2.ipynb").read_text() == "my work"


def nbgrader(folder, *args):
    subprocess.run(
        [sys.executable, "-m", "nbgrader", *args],
        cwd=folder,
        env=ACTIVATED,
        check=True,
        capture_output=True,
    )


def test_stock_nbgrader_releases_and_autogrades_the_masters(tmp_path):
    course("assign", "--masters", "--out", tmp_path / "source" / "all")
    nbgrader(tmp_path, "generate_assignment", "all")
    files = {f"solved/all/{name}.ipynb": notebook("s1", name) for name in HOMEWORK}
    if THOROUGH:
        files["solved/all/hw4.ipynb"] = notebook("s1", "hw4")
    files["blank/all/hw1.ipynb"] = (tmp_path / "release" / "all" / "hw1.ipynb").read_bytes()
    half_right = answer("q4", "hw2").replace("forest.append((0, {}))", "pass")
    files["partial/all/hw2.ipynb"] = notebook("s2", "hw2", q4=half_right)
    hand_in(tmp_path / "submitted", files)
    nbgrader(tmp_path, "autograde", "all")
    nbgrader(tmp_path, "export")
    scores = {row["student_id"]: float(row["score"]) for row in table(tmp_path / "grades.csv")}
    assert scores == {"solved": 380 if THOROUGH else 300, "blank": 0, "partial": 87}


def test_an_id_keeps_its_numbers_in_every_release():
    """Work already handed in was done on these numbers, so this digest must never change."""
    names = [
        "hw1_costs",
        "hw1_fano",
        "hw1_gap",
        "hw1_kinds",
        "hw2_huffman",
        "hw2_threshold",
        "hw2_unreachable",
        "hw3_pairs",
        "hw3_stream",
        "hw3_total",
    ]
    numbers = ascii([hl.problem(name, f"s{i}").given for name in names for i in range(50)])
    assert sha256(numbers.encode()).hexdigest().startswith("fcdcdf5b3e6a65a6")
