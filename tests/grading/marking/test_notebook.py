"""How a student's notebook is run: what keeps its marks, and what is said when marks are lost."""

import os
from random import Random

import pytest

import huffman_lib as hl
from tests.grading.pile import (
    after,
    answer,
    cell,
    changed,
    grade,
    hand_in,
    marked,
    notebook,
    notes_of,
    place,
    source_of,
    written,
)

Q4, Q5 = (source_of(written(), f"{q}-answer") for q in ("q4", "q5"))
SLOW = """def count_readings(bits, code):
    rests = (bits[len(word):] for word in code.values() if bits.startswith(word))
    return sum(count_readings(rest, code) for rest in rests) if bits else 1
"""
SAVED_RIGHT = [{"output_type": "execute_result", "data": {"text/plain": ["✓ Correct."]}}]


def through_helper(source, name):
    return f"{source.replace(name, 'helper')}\ndef {name}(*args): return helper(*args)"


def without_checks(made):
    return made | {"cells": [c for c in made["cells"] if not c["source"].startswith("hl.check")]}


def printed(made, lines):
    text = [f"{n} is a line that a loop printed\n" for n in range(lines)]
    return changed(made, "q4-answer", outputs=[{"output_type": "stream", "text": text}])


HELPERS = {"q4": through_helper(Q4, "count_readings"), "q5": through_helper(Q5, "free_word")}
KEEPS_ITS_MARKS = {
    "two helpers of one name": lambda: written(**HELPERS),
    "and with the checks deleted": lambda: without_checks(written(**HELPERS)),
    "a builtin shadowed afterwards": lambda: after(written(), "q7", "set = {1}; len = list = 0"),
    "an import from Colab above the id": lambda: changed(
        written(), "student-id", source="from google.colab import drive\nstudent_id = 'm03'"
    ),
    "practice above an answer": lambda: written(q4=f"hl.practice('fano')\n{Q4}"),
    "practice that is used": lambda: written(
        q4=f"one = len(hl.practice('fano').given)\n{Q4.replace('= 1', '= one')}"
    ),
    "a syntax error beside the answer": lambda: written(q4=f"print 'hi'\n{Q4}\nx = (1,\n"),
    "magics beside a syntax error": lambda: written(q4=f"%env A=1\n{Q4}\ndef oops(:"),
    "a helper defined below the check": lambda: after(
        written(q4="def count_readings(*args): return later(*args)"),
        "q7",
        Q4.replace("count_readings", "later"),
    ),
    "a spoiler that Jupyter never reaches": lambda: written(q4=f"{Q4}\n1 / 0\ncount_readings = 0"),
    "a module that the notebook writes": lambda: after(
        written(q4="from made import count_readings"), "imports", f"%%writefile made.py\n{Q4}"
    ),
    "await, display and dataclasses": lambda: written(
        q4="from __future__ import annotations\nimport asyncio, dataclasses\n"
        "@dataclasses.dataclass\nclass One:\n    value: Unknown = 1\n"
        "one = [display(1), await asyncio.sleep(0, One().value)][1]\n" + Q4.replace("= 1", "= one")
    ),
    "a fork": lambda: written(q4=f"import os\nos.fork()\n{Q4}"),
    "700,000 lines of stored printing": lambda: printed(written(), 700_000),
}


@pytest.mark.parametrize("name", KEEPS_ITS_MARKS)
def test_full_marks_and_no_note(tmp_path, name):
    result = marked(tmp_path, KEEPS_ITS_MARKS[name]())
    assert (result.earned, result.notes) == (100, [])


def test_an_answers_name_reused_to_try_a_later_question(tmp_path):
    made = after(written(homework="hw3"), "q3-answer", 'stream = "0001"')
    assert marked(tmp_path, made, "hw3").earned == 100


def test_an_endless_trial_call_loses_only_itself(tmp_path):
    trial = "count_readings('0' * 150, {'A': '0', 'B': '00'})"
    result = marked(tmp_path, written(q4=SLOW + trial))
    assert result.earned == 92 and "cell 17 was stopped at line 4" in notes_of(result)


def test_a_module_beside_the_notebook(tmp_path):
    made = written(q4="from mytools import count_readings")
    assert marked(tmp_path, made, mytools=Q4).earned == 100
    assert marked(tmp_path, made, **{"mytools-1": Q4, "random": "1 / 0"}).earned == 100
    assert "No module named 'mytools'" in notes_of(marked(tmp_path, made))


def for_the_blank_id():
    code = hl.fano_code(hl.problem("hw1_fano", "").given["weights"])
    return written(q2=f"my_fano_code = {code}")


def renamed():
    made = written(q4=f"{answer('q4', solved=False)}\n{Q4.replace('count_readings', 'mine')}")
    return changed(made, "q4", source="hl.check('hw1_readings', mine)")


NEEDS_DEQUE = Q4.replace("    ways[0]", "    deque()\n    ways[0]")
LOSES_WITH_A_NOTE = {
    "the blank id": (for_the_blank_id, 92, "q2: the answer fits the numbers for a blank id, on "
                     "which it would earn 8"),
    "Markdown": (lambda: changed(written(), "q5-answer", cell_type="markdown"), 86,
                 "q5: cell 20 holds code, but is a markdown cell; as a code cell it would earn 14"),
    "a raw import": (lambda: changed(written(q4=NEEDS_DEQUE), "q4-task", id="x",
                                     metadata={}, cell_type="raw",
                                     source="from collections import deque"), 84,
                     "q4: cell 16 holds code, but is a raw cell; as a code cell it would earn 16"),
    "a lost import": (lambda: written(q4=NEEDS_DEQUE), 84,
                      "q4: the answer in cell 17 raised NameError: name 'deque'"),
    "another name": (renamed, 84, "checks mine in place of count_readings, and that would earn 16"),
    "spoilt before its check": (lambda: after(written(), "q2-answer", "my_fano_code = {}"), 92,
                                "the answer would earn 8; later code changes it"),
    "cells out of order": (lambda: after(written(q2="my_fano_code = mine"), "q7", "mine = 1"), 92,
                           "q2: cell 10 raised NameError"),
    "a like name": (lambda: written(q4=Q4.replace("count_readings", "countReading")), 84,
                    "cell 17 has countReading in place of count_readings, and that would earn 16"),
    "an early builtin": (lambda: after(written(q6=""), "q3", "range = 5"), 60,
                         "q4: cell 16 replaces Python's range"),
    "a deleted answer": (lambda: written(q4=""), 84, "does not define count_readings"),
    "saved as correct": (lambda: changed(written(q2="my_fano_code = 0"), "q2", outputs=SAVED_RIGHT),
                         92, "cell 11 was saved saying Correct"),
}  # fmt: skip


@pytest.mark.parametrize("name", LOSES_WITH_A_NOTE)
def test_marks_lost_to_something_else_than_a_wrong_answer(tmp_path, name):
    make, total, note = LOSES_WITH_A_NOTE[name]
    result = marked(tmp_path, make())
    assert result.earned == total and note in notes_of(result)


def test_all_the_by_hand_work_done_before_the_id_was_typed(tmp_path):
    made = notebook("s1")
    for n in (1, 2, 3, 7):
        given = source_of(made, f"q{n}-given").replace("student_id", "''")
        changed(made, f"q{n}-given", source=given)
    result = marked(tmp_path, made)
    assert result.earned == 54 and "would earn 46 more, making 100" in notes_of(result)


def test_an_id_without_its_quotes(tmp_path):
    result = marked(tmp_path, changed(written(), "student-id", source="student_id = m03"))
    assert result.earned < 100 and "q2: cell 2 raised NameError" in notes_of(result)


def test_wrong_and_blank_answers_need_no_note(tmp_path):
    wrong = "def count_readings(bits, code): return 1 // 0\ncount_readings('', {})"
    result = marked(tmp_path, written(q2="my_fano_code = {}", q4=wrong))
    assert (result.earned, result.notes) == (76, [])
    assert marked(tmp_path, notebook(solved=False)).notes == []


def test_marks_earned_on_someone_elses_id_are_noted(tmp_path):
    result = marked(tmp_path, after(written(), "q7", "student_id = 'mine'"))
    assert (result.earned, result.student_id) == (100, "m03")
    assert "changes in the notebook: 'm03' and 'mine'" in notes_of(result)


@pytest.mark.parametrize(
    ("source", "note"),
    [
        ("r = hl.huffman_tree(W)\nleast_weight = max(r.left.weight, r.right.weight)", "hl.huffman"),
        ("from huffman_lib import huffman_tree as t\ndef f(): return t(W)\n"
         "least_weight = max(f().left.weight, f().right.weight)", "hl.huffman_tree"),
        ("for least_weight in range(999):\n    if hl.check(problem2, least_weight): break", "loop"),
        ("print([n for n in range(200) if hl.check(problem2, n).passed])\nRIGHT", "200 answers"),
        ("least_weight = hl.huffman_tree(W).weight\nRIGHT\nprint(hl.huffman_code(W))", ""),
        ("RIGHT\nassert hl.check(problem2, least_weight)", ""),
    ],
)  # fmt: skip
def test_a_by_hand_answer_found_by_a_program_keeps_its_marks(tmp_path, source, note):
    source = source.replace("W", 'problem2.given["weights"]')
    source = source.replace("RIGHT", source_of(written(homework="hw2"), "q2-answer"))
    result = marked(tmp_path, written(homework="hw2", q2=source), "hw2")
    assert result.earned == 100
    assert note in notes_of(result) and len(result.notes) == bool(note)


def test_nothing_is_installed_even_unconfined(tmp_path):
    for tool in ("pip", "pip3", "conda", "other"):
        (tmp_path / tool).write_text(f"#!/bin/sh\necho {tool} >> {tmp_path}/ran\n")
        (tmp_path / tool).chmod(0o755)
    extra = [
        "!pip install numpy==1.26",
        "try:\n    import absent\nexcept ImportError:\n    !pip3 -q install absent",
        "said = !conda install x",
        "%%sh\npip install x",
        "import os\nos.system('pip install x')",
        "import subprocess\nsubprocess.run(['pip', 'install', 'x'])",
        "!other",
    ]
    (tmp_path / "sh").symlink_to("/bin/sh")
    folder = hand_in(tmp_path / "in", {"a.ipynb": notebook(extra=extra)})
    rows = grade("hw1", folder, tmp_path / "out", env=os.environ | {"PATH": str(tmp_path)})
    assert rows["a"]["total"] == "100" and (tmp_path / "ran").read_text() == "other\n"


def harmless_edit(made, rng):
    """Each of these leaves every answer as it was at its own check."""
    cells = made["cells"]
    checks = [c["id"] for c in cells if c["source"].startswith("hl.check") and c["metadata"]]
    failing = ["1 / 0", "import absent", "oops(", "raise SystemExit", "input()", "print 1"]
    match rng.choice(["scratch", "reused name", "builtin", "failing line", "duplicate"]):
        case "scratch":
            scratch = rng.choice(["tmp = [1]", "print('x' * 999)", "hl.practice()", *failing])
            cells.insert(rng.randrange(len(cells) + 1), cell(scratch))
        case "reused name":
            check = rng.choice(checks)
            name = source_of(made, check).rstrip(")").split()[-1]
            last = max(i for i, c in enumerate(cells) if c["id"] == check)
            reuse = rng.choice([f"{name} = 'again'", f"del {name}", f"def {name}(): return 0"])
            cells.insert(rng.randint(last + 1, len(cells)), cell(reuse))
        case "builtin":
            cells.append(
                cell(rng.choice(["set", "len", "range", "min", "hl"]) + " = 3") | {"id": "z"}
            )
        case "failing line":
            target = rng.choice([c for c in cells if c["id"].endswith(("answer", "student-id"))])
            lines = [rng.choice(failing), target["source"]]
            target["source"] = "\n".join(rng.sample(lines, 2))
        case "duplicate":
            where = place(made, rng.choice(cells)["id"])
            cells.insert(where, dict(cells[where]))


@pytest.mark.parametrize("seed", range(18))
def test_harmless_edits_never_change_a_mark(tmp_path, seed):
    rng, homework = Random(seed), f"hw{seed % 3 + 1}"
    made = written(rng.choice(["m03", "m06", "m09", "m17"]), homework)
    for _ in range(12):
        harmless_edit(made, rng)
    assert marked(tmp_path, made, homework).earned == 100
