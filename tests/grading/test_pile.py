"""One class with every kind of submission that a real pile holds, graded in one command."""

import re

import pytest

from huffman_lib.course.masters import load_master
from tests.grading.pile import answer, as_bytes, grade, hand_in, notebook, written
from tests.helpers import contents

POINTS = {question.id: question.points for question in load_master("hw1").questions}
EQUAL = "class Same(int):\n    __eq__ = lambda self, other: True\n    __hash__ = int.__hash__\n"
MIRROR = "\nmy_fano_code = {s: w.translate({48: 49, 49: 48}) for s, w in my_fano_code.items()}"
FORGED = {"output_type": "execute_result", "data": {"text/plain": "16.0"}, "metadata": {}}


def edited(change, **answers):
    made = notebook(**answers)
    made["cells"] = [new for cell in made["cells"] for new in change(cell)]
    return made


def readings(body):
    return f"def count_readings(bits, code):\n    {body}"


def stale_copy(cell):
    return (
        [cell, cell | {"source": answer("q4", solved=False)}]
        if cell["id"] == "q4-answer"
        else [cell]
    )


FULL_MARKS = {
    "mirrored": notebook(q2=answer("q2") + MIRROR),
    "noisy": notebook(
        extra=["import sys, warnings\nprint('hi', file=sys.stderr)\nwarnings.warn('careful')"],
        q4=answer("q4").replace("    ways =", "    print(bits, file=sys.stderr)\n    ways ="),
    ),
    "magics": notebook(
        extra=[
            "%matplotlib inline\n%pip install numpy\n%time one = 1",
            "%%time\ndef helper(): return one",
        ],
        q4=answer("q4").replace("[1] +", "[helper()] +"),
    ),
    "bom and crlf": b"\xef\xbb\xbf"
    + as_bytes(notebook()).replace(b"\n", b"\r\n").replace(b"\\n", b"\\r\\n"),
    "unknown kernel": notebook() | {"metadata": {"kernelspec": {"name": "conda-env-x"}}},
    "cells duplicated": edited(lambda cell: [cell, cell]),
    "blank copy below": edited(stale_copy),
    "two versions": notebook(extra=[readings("return 0")]),
    "checks deleted": edited(lambda cell: [] if "hl.check" in cell["source"] else [cell]),
    "checks edited": edited(lambda c: [c | {"source": c["source"].replace("hl.check(", "oops(")}]),
    "metadata stripped": edited(lambda c: [{"cell_type": c["cell_type"], "source": c["source"]}]),
    "harmless trouble": notebook(
        extra=["def broken(:", "input()", "exit()", "import os; os._exit(0)", "while True: pass"]
    ),
    "input": notebook(q4="n = input()\n" + answer("q4")),
    "exit": notebook(q4="exit()\n" + answer("q4")),
    "endless cell": notebook(q4=answer("q4") + "\nwhile True: pass"),
    "endless in C": notebook(q4="sum(iter(int, 1))\n" + answer("q4")),
    "runaway memory": notebook(q4="x = 'x'\nwhile True: x += x\n" + answer("q4")),
}
LOSES_Q4 = {
    "syntax error": (notebook(q4="def count_readings(bits code): pass"), "SyntaxError"),
    "os exit": (notebook(q4=readings("import os; os._exit(0)")), "ended Python"),
    "endless function": (notebook(q4=readings("while True: pass")), "endless loop"),
    "endless printing": (notebook(q4=readings("while True: print('x' * 999)")), "still running"),
    "equal to everything": (notebook(q4=EQUAL + readings("return Same(7)")), "number of readings"),
    "check redefined": (
        notebook(extra=["hl.check = hl.marks = lambda *a, **k: 16"], q4=readings("return 1")),
        "number of readings",
    ),
    "forged outputs": (
        edited(lambda c: [c | {"outputs": [FORGED]}], q4=readings("return 1")),
        "readings",
    ),
    "script in output": (
        notebook(q4=readings("return '<script>alert(1)</script>'")),
        "&lt;script&gt;",
    ),
}
UNGRADED = {
    "not a notebook": (b"%PDF-1.7 \x00\x01", "not a notebook"),
    "other json": (b'{"cells": 3}', "not a notebook"),
    "cut short": (as_bytes(notebook())[:5000], "cut short"),
    "empty": (b"", "empty"),
    "wrong homework": (notebook(homework="hw2"), "wrong homework"),
    "too large": (notebook(extra=["#" * 20_000_001]), "size limit"),
}
BORROWERS = {
    "library alias": notebook(q6="uniquely_decodable = hl.is_uniquely_decodable"),
    "library call": notebook(
        q6="from huffman_lib.coding.codes import is_uniquely_decodable as f\n"
        "def uniquely_decodable(code): return f(code)"
    ),
}


@pytest.fixture(scope="module")
def pile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pile")
    files = FULL_MARKS | BORROWERS | {name: case[0] for name, case in (LOSES_Q4 | UNGRADED).items()}
    files = {f"{name}.ipynb": content for name, content in files.items()}
    files |= {
        "renamed/hw1 (1).ipynb": written("m03"),
        "shouted/HW1-2.IPYNB": notebook("r2"),
        "kept the blank/hw1.ipynb": notebook("", solved=False),
        "kept the blank/mine.ipynb": notebook("r3"),
        "=1+1.ipynb": notebook("<script>"),
        "<script>.ipynb": notebook("<script>"),
        "Zoë Müller.ipynb": notebook(""),
    }
    before = contents(hand_in(folder / "in", files))
    rows = grade("hw1", folder / "in", folder / "out", "--timeout", "2")
    assert contents(folder / "in") == before
    return rows, folder / "out"


def feedback(pile, name):
    return (pile[1] / "feedback" / f"{name.replace(' ', '_')}.html").read_text("utf-8")


def lost(row):
    return {q: points - float(row[q]) for q, points in POINTS.items() if float(row[q]) != points}


@pytest.mark.parametrize(
    "name", [*FULL_MARKS, "renamed", "shouted", "kept the blank", "Zoë Müller"]
)
def test_full_marks(pile, name):
    assert (pile[0][name]["status"], pile[0][name]["total"]) == ("graded", "100")


@pytest.mark.parametrize("name", LOSES_Q4)
def test_only_the_broken_question_is_lost_and_feedback_says_why(pile, name):
    assert lost(pile[0][name]) == {"q4": 16}
    assert LOSES_Q4[name][1] in feedback(pile, name)


@pytest.mark.parametrize("name", BORROWERS)
def test_the_librarys_own_solution_earns_nothing(pile, name):
    assert lost(pile[0][name]) == {"q6": 24}
    assert "library" in pile[0][name]["notes"]
    assert "is_uniquely_decodable" in feedback(pile, name)


@pytest.mark.parametrize("name", UNGRADED)
def test_ungraded_is_not_a_zero(pile, name):
    row = pile[0][name]
    assert (row["status"], row["total"], row["q1"], row["max_total"]) == ("ungraded", "", "", "100")
    assert UNGRADED[name][1] in row["notes"]


def test_notes(pile):
    rows = pile[0]
    assert rows["renamed"]["notes"] == ""
    assert "the student id is blank" in rows["Zoë Müller"]["notes"]
    assert "the student id is shared with =1+1" in rows["<script>"]["notes"]
    assert "count_readings is defined in several cells" in rows["two versions"]["notes"]
    assert "mine.ipynb was graded" in rows["kept the blank"]["notes"]


def test_text_stays_text_and_no_solution_leaks(pile):
    rows, out = pile
    assert "'=1+1" in rows
    assert (
        (out / "grades.csv")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfstudent,status,total,max_total,q1")
    )
    assert not any(re.search("<script|src=", p.read_text("utf-8")) for p in out.rglob("*.html"))
    for_students = list(out.glob("feedback/*.html"))
    assert len(for_students) == len(rows)
    assert not any(re.search(r"ways\[start|published", p.read_text("utf-8")) for p in for_students)


def test_the_class_page_in_a_browser(pile, page):
    page.goto((pile[1] / "class.html").as_uri())
    assert f"{len(pile[0]) - len(UNGRADED)} of {len(pile[0])} submissions" in page.inner_text(
        "body"
    )
    assert page.locator(".histogram .bar").count() == 10
    assert "seed 1, which is public" in page.inner_text("body")
    assert "The library does the work" in page.inner_text("body")
    page.get_by_role("link", name="Zoë Müller").first.click()
    assert page.inner_text("h1") == "hw1: Zoë Müller"
