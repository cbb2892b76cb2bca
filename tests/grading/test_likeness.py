"""Notes on copies, tried on model-written homeworks that are not copies."""

import ast
import builtins

import pytest

from huffman_lib.course.masters import load_master, student_version
from tests.grading.pile import (
    AUTHORS,
    cell,
    grade,
    hand_in,
    notebook,
    rules_for,
    save_master,
    source_of,
    written,
)
from tests.helpers import course, some


def disguised(made, homework):
    """With every name of the author's changed, and the layout, comments and docstrings too."""
    fixed = {name for test in rules_for(homework).tests for name in test.answers}
    cells = [c for c in made["cells"] if c["id"].endswith("answer")]
    trees = [ast.parse(c["source"]) for c in cells]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    own |= {getattr(n, "name", "") for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)}
    own |= {n.arg for n in nodes if isinstance(n, ast.arg)}
    own -= fixed | {n.arg for n in nodes if isinstance(n, ast.keyword)} | set(dir(builtins))
    own -= {n.attr for n in nodes if isinstance(n, ast.Attribute)} | set(dir(object))
    new = {name: f"v{number}" for number, name in enumerate(sorted(own, reverse=True))}
    for node in nodes:
        for field in {"id", "name", "arg"} & set(node._fields):
            setattr(node, field, new.get(getattr(node, field), getattr(node, field)))
        if isinstance(node, ast.Nonlocal | ast.Global):
            node.names = [new.get(name, name) for name in node.names]
        if isinstance(node, ast.FunctionDef):
            node.body[: bool(ast.get_docstring(node))] = ast.parse("'Mine.'").body
    for each, tree in zip(cells, trees, strict=True):
        each["source"] = "# all my own work\n\n" + ast.unparse(tree).replace("    ", "\t")
    return made


@pytest.mark.parametrize("homework", some(["hw1", "hw2", "hw3"], 1))
def test_own_work_gets_no_note_and_every_disguised_copy_does(tmp_path, homework):
    assert len(AUTHORS) >= 15
    files = {f"{author}.ipynb": written(author, homework) for author in AUTHORS}
    rows = grade(homework, hand_in(tmp_path / "in", files), tmp_path / "out")
    assert {(row["total"], row["notes"]) for row in rows.values()} == {("100", "")}

    copies = {f"c{a}.ipynb": disguised(written(a, homework), homework) for a in AUTHORS}
    copies["key.ipynb"] = disguised(notebook("k", homework), homework)
    course("assign", homework, "--solutions", "--out", tmp_path / "in" / "pasted")
    rows = grade(homework, hand_in(tmp_path / "in", copies), tmp_path / "out")
    assert {row["total"] for row in rows.values()} == {"100"}
    for author in AUTHORS:
        assert rows[f"c{author}"]["notes"].endswith(f"matches that of {author}")
        assert rows[author]["notes"].endswith(f"matches that of c{author}")
    for name in ("key", "pasted"):
        assert rows[name]["notes"].endswith("matches the published solution")


def test_a_copy_kept_in_a_module_is_noticed_and_blanks_are_not(tmp_path):
    code = "\n".join(source_of(written(), f"q{n}-answer") for n in (4, 5, 6))
    files = {
        "ann.ipynb": written(),
        "bob/hw1.ipynb": written("m04", q4="from tools import *", q5="", q6=""),
        "bob/tools.py": code,
        "cy.ipynb": notebook("c", solved=False),
        "di.ipynb": notebook("d", solved=False),
    }
    rows = grade("hw1", hand_in(tmp_path / "in", files), tmp_path / "out")
    assert rows["bob"]["notes"].endswith("the code for q4, q5, q6 matches that of ann")
    assert rows["cy"]["notes"] == rows["di"]["notes"] == ""


def test_code_that_the_teacher_handed_out_does_not_count(tmp_path):
    given = source_of(written(homework="hw3"), "q3-answer")
    solution = (
        "def f(bits):\n    ### BEGIN SOLUTION\n    return read_file(bits)\n    ### END SOLUTION"
    )
    master = save_master(
        tmp_path / "mine.ipynb",
        cell(given),
        cell(solution, grade_id="a", solution=True),
        cell("assert f('0' * 12) == ''", grade_id="q", grade=True, points=1),
    )
    made = student_version(load_master(str(master)))
    made["cells"][1]["source"] = solution
    rows = grade(
        master, hand_in(tmp_path / "in", {"a.ipynb": made, "b.ipynb": made}), tmp_path / "o"
    )
    assert {(row["total"], row["notes"]) for row in rows.values()} == {("1", "")}
