"""A teacher's own master: whose each name is, and what a test's last line means."""

import subprocess
import sys

import pytest

import huffman_lib as hl
from huffman_lib.course.masters import load_master, student_version
from huffman_lib.grading.marking.trial import try_master, unreachable
from tests.grading.pile import (
    cell,
    hand_in,
    marked,
    notebook,
    notes_of,
    rules_for,
    save_master,
    with_essay,
    written,
)
from tests.helpers import ACTIVATED


def master_with(tmp_path, given, solution, *tests):
    tested = (cell(t, grade_id=f"q{n}", grade=True, points=10) for n, t in enumerate(tests, 1))
    return save_master(
        tmp_path / "mine.ipynb",
        cell(f"import huffman_lib as hl\n{given}", grade_id="given", locked=True),
        cell(f"### BEGIN SOLUTION\n{solution}\n### END SOLUTION", grade_id="a", solution=True),
        *tested,
    )


def result_of(tmp_path, master, source):
    try_master(rules_for(master))
    made = student_version(load_master(str(master)))
    made["cells"][1]["source"] = source
    return marked(tmp_path, made, master)


MARKS = "hl.marks('fixed_length_by_hand', {}, points={})".format


@pytest.mark.parametrize(
    ("test", "right", "wrong"),
    [
        (f"ok = x == 1\n{MARKS(1200, 2)} + (8 if ok else 0)", 10, 2),
        ("import numpy as np\n10 * np.mean([x == 1])", 10, 0),
        ("import numpy as np\nnp.int64(10 if x == 1 else 3)", 10, 3),
        ("from fractions import Fraction\nFraction(10, x)", 10, 5),
        (f"{MARKS(1200, 3)} + {MARKS('1200 * x', 7)}", 10, 3),
        (f"first = {MARKS(1200, 1)}\nfirst + {MARKS('1200 * x', 4)}", 10, 2),  # points out of date
        (f"{MARKS('1200 * x', 10)}\nprint('done')", 10, 0),
        ("hl.check('fixed_length_by_hand', 1200 * x)", 10, 0),
        ("assert x == 1\n0;", 10, 0),
        ("import pytest\nwith pytest.raises(ZeroDivisionError):\n    1 / (x - 1)", 10, 0),
        ("%%time\nassert x == 1\n'some words'", 10, 0),
    ],
)
def test_the_last_line(tmp_path, test, right, wrong):
    master = master_with(tmp_path, "", "x = 1", test)
    results = [result_of(tmp_path, master, f"x = {x}") for x in (1, 2)]
    assert [(result.earned, result.notes) for result in results] == [(right, []), (wrong, [])]


@pytest.mark.parametrize(
    ("test", "points", "note"),
    [("x == 1", 10, "gave False"), ("30 - 20 * x", 0, "gave -10"), ("10 * x", 10, "gave 20")],
)
def test_a_last_line_that_cannot_be_meant_is_noted(tmp_path, test, points, note):
    result = result_of(tmp_path, master_with(tmp_path, "", "x = 1", test), "x = 2")
    assert result.earned == points and note in notes_of(result)


@pytest.mark.parametrize(
    ("given", "solution", "test", "right", "wrong"),
    [
        ("weights = [1, 2]", "weights = list(weights)\ntotal = 3", "assert total == sum(weights)",
         "weights = [9]\ntotal = 3", "weights = [9]\ntotal = 9"),
        ("w = [1, 2]\ndef ok(t): return t == sum(w)", "w = w[:]\ntotal = 3", "assert ok(total)",
         "w = 0\ntotal = 3", "w = [9]\ntotal = 9"),
        ("total = None", "total = 3", "assert total == 3", "total = 3", "total = 4"),
        ("w = [3]\ntotal = 0", "w = w[:]\ntotal = 3", "assert total == sum(w)",
         "w = [1]\ntotal = 3", "w = [1]\ntotal = 1"),
        ("", "import math\nx = 2", "assert x == math.sqrt(4)", "x = 2", "math = 0\nx = 1"),
    ],
)  # fmt: skip
def test_a_test_sees_the_teachers_own_values(tmp_path, given, solution, test, right, wrong):
    master = master_with(tmp_path, given, solution, test)
    assert [result_of(tmp_path, master, source).earned for source in (right, wrong)] == [10, 0]


@pytest.mark.parametrize(
    ("test", "right", "wrong"),
    [
        (
            "a = [2, 1]\nassert f(a) == [1, 2] and a == [2, 1]",
            "return sorted(x)",
            "x.sort(); return x",
        ),
        ("a = {}\nf(x=a)\nassert a == {1: 2}", "x[1] = 2", "return {1: 2}"),
        ("a = [1]\nassert f(a) == a and f(a) is not a", "return x[:]", "return x"),
        ("assert isinstance(f(1), set)", "return {x}", "return [x]"),
    ],
)
def test_a_call_in_a_test_behaves_as_a_call(tmp_path, test, right, wrong):
    master = master_with(tmp_path, "", f"def f(x): {right}", test)
    assert [result_of(tmp_path, master, f"def f(x): {b}").earned for b in (right, wrong)] == [10, 0]


def test_what_the_two_processes_hide_is_said(tmp_path):
    master = master_with(tmp_path, "", "def f(n): return [0]", "assert isinstance(f(1), list)")
    assert "range as a list" in notes_of(result_of(tmp_path, master, "def f(n): return range(n)"))
    assert "--timeout" in notes_of(result_of(tmp_path, master, "def f(n):\n    while n: pass"))

    (other := tmp_path / "other").mkdir()
    master = master_with(other, "x = open('absent').read()", "y = 1", "patch = 1\nassert x == y")
    assert "patches" in unreachable(load_master(str(master)))[0]
    with pytest.raises(ValueError, match=r"Cell 1 raised FileNotFound.*cell 3, line 2: assert x"):
        try_master(rules_for(master))


def test_a_test_may_use_what_an_earlier_one_set_up(tmp_path):
    first, second = "cases = [1]\ncases.append(2)\nassert f(0) == 0", "assert f(cases.pop()) == 4"
    master = master_with(tmp_path, "", "def f(x): return 2 * x", first, second)
    result = result_of(tmp_path, master, "def f(x): return x + 2")
    assert [mark.points for mark in result.marks.values()] == [0, 10]


def test_each_test_sees_the_read_only_values_above_it(tmp_path):
    def question(n):
        yield cell(f"size = {n}")
        yield cell(f"x{n} = {n}", grade_id=f"a{n}", solution=True)
        yield cell(f"assert x{n} == size", grade_id=f"q{n}", grade=True, points=1)

    master = save_master(tmp_path / "mine.ipynb", *question(1), *question(2))
    assert marked(tmp_path, notebook() | {"cells": [cell("x1, x2 = 1, 2")]}, master).earned == 2


def test_a_written_question_has_its_title_and_no_points(tmp_path):
    master = with_essay(tmp_path / "mine.ipynb")
    assert load_master(str(master)).questions[-1].title == "8. Why not shorter?"
    made = student_version(load_master(str(master)))
    assert "no answer was found" in notes_of(marked(tmp_path, made, master))
    made["cells"] += [cell("My answer.", "markdown"), cell("2 ** -3")]
    bare = [{"cell_type": c["cell_type"], "source": c["source"]} for c in made["cells"]]
    for cells in (made["cells"], bare):
        mark = marked(tmp_path, made | {"cells": cells}, master).marks["essay"]
        assert (mark.points, mark.cells) == (None, [len(cells) - 1, len(cells)])


def test_nbgrader_validate_tells_a_blank_from_a_right_homework(tmp_path):
    files = {"blank.ipynb": notebook(solved=False), "right.ipynb": written()}
    hand_in(tmp_path, files)
    command = [sys.executable, "-m", "nbgrader", "validate"]
    blank, right = (
        subprocess.check_output([*command, name], cwd=tmp_path, env=ACTIVATED, text=True)
        for name in files
    )
    assert "VALIDATION FAILED ON 7 CELL" in blank and "Success" in right


def test_a_proof_to_assemble_is_marked_on_the_students_own_letters(tmp_path):
    def order(student):
        return hl.solution(hl.problem("kraft_proof", student)).code

    posed = 'hl.problem("kraft_proof", student_id)'
    test = f"hl.marks({posed}, answer, points=10)"
    master = master_with(tmp_path, "", f'student_id = "t"\n{order("t")}', test)
    for letters, points in [("s1", 10), ("s2", 0)]:
        source = f'student_id = "s1"\nhl.steps({posed})\n{order(letters)}'
        result = result_of(tmp_path, master, source)
        assert result.earned == points
