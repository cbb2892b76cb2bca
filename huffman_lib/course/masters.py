"""A homework master, which is an nbgrader source notebook, and the versions made from it."""

import ast
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from huffman_lib.course.names import last_name
from huffman_lib.course.notebooks import Notebook, as_node, read_notebook
from huffman_lib.course.statements import Statement, as_python, names_in, split
from huffman_lib.files.course_files import HOMEWORK

ID_NAME = "student_id"
STUB = "# YOUR ANSWER HERE"
RESERVED = {"student", "status", "total", "max_total", "notes"}  # the other columns of grades.csv


class Question(NamedTuple):
    id: str
    title: str
    points: float
    test: str | None  # None for a question that is marked by hand
    cell: int  # counted from 1


class Master(NamedTuple):
    name: str
    path: Path
    notebook: Notebook
    questions: list[Question]
    setup: dict[int, str]  # the code cells that are neither answers nor tests, by number
    solutions: dict[int, str]  # the code cells that hold answers

    @property
    def out_of(self) -> float:
        return sum(question.points for question in self.questions)


def _question(cell: dict[str, Any], number: int, title: str, taken: set[str]) -> Question:
    marks = cell["metadata"]["nbgrader"]
    name, points = marks.get("grade_id"), marks.get("points")
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]*", name) or name in taken:
        raise ValueError(f"its grade_id {name!r} is missing, reserved or used twice")
    if not isinstance(points, int | float) or not 0 <= points < math.inf:
        raise ValueError(f"its points are {points!r}, not a number from 0 up")
    by_hand = marks.get("solution") or marks.get("task") or cell["cell_type"] != "code"
    if not by_hand:
        ast.parse(as_python(cell["source"]))
    return Question(name, title or name, points, None if by_hand else cell["source"], number)


def _heading(cell: dict[str, Any]) -> str:
    """A text cell's title. nbgrader's markers look like headings, as may a model answer's lines."""
    own_words = re.split(r"(?m)^.*BEGIN (?:SOLUTION|MARK SCHEME)", cell["source"])[0]
    found = re.match(r"\s*#+ +(.+)", own_words) if cell["cell_type"] == "markdown" else None
    return found[1] if found else ""


def load_master(homework: str) -> Master:
    """`homework` is hw1 to hw4, or the path of a master."""
    own = {path.stem: path for path in sorted(HOMEWORK.glob("*.ipynb"))}
    path = own.get(homework, Path(homework))
    if not path.is_file():
        raise ValueError(f"{homework} is neither one of {', '.join(own)} nor the path of a master")
    master, title = Master(path.stem, path, read_notebook(path), [], {}, {}), ""
    cells = master.notebook["cells"]
    for number, cell in enumerate(cells, 1):
        marks, title = cell["metadata"].get("nbgrader", {}), _heading(cell) or title
        if marks.get("grade") or marks.get("task"):
            taken = RESERVED | {question.id for question in master.questions}
            try:
                master.questions.append(_question(cell, number, title, taken))
            except (ValueError, SyntaxError) as error:
                raise ValueError(f"{path.name}, cell {number}: {error}") from None
        if cell["cell_type"] == "code" and marks.get("solution"):
            master.solutions[number] = cell["source"]
        elif cell["cell_type"] == "code" and not marks.get("grade"):
            master.setup[number] = cell["source"]
    if not master.questions:
        raise ValueError(f"{path.name} has no graded cell, so it is not an nbgrader master")
    if any(STUB in cell["source"] or "# YOUR CODE HERE" in cell["source"] for cell in cells):
        raise ValueError(f"{path.name} is a student's version, not a master")
    return master


def without_solution(source: str) -> str:
    """An answer cell's code as it is handed out. With no marked region, all of it is solution."""
    blank, regions = re.subn(
        r"(?ms)^([ \t]*)[^\n]*BEGIN SOLUTION.*?END SOLUTION", r"\1pass", source
    )
    return blank if regions else ""


def stale_points(master: Master) -> list[str]:
    """Warnings about test cells that would score differently under stock nbgrader."""
    stated = {q: stated_points(split({1: q.test or ""})) for q in master.questions}
    return [
        f"{master.name}, {question.id}: the cell is worth {question.points:g}, but its hidden test "
        f"says points={points:g}; stock nbgrader needs the two to agree"
        for question, points in stated.items()
        if points and not math.isclose(points, question.points)
    ]


def stated_points(test: Sequence[Statement]) -> float | None:
    """The most that a test can give, if its last line does nothing but add up `hl.marks`.

    >>> stated_points(split({1: "a = hl.marks('x', f, 2)\\na + hl.marks('y', g, points=3)"}))
    5
    """

    def most(value: ast.expr | None, above: Sequence[Statement]) -> float | None:
        match value:
            case ast.BinOp(left, ast.Add(), right):
                first, second = most(left, above), most(right, above)
                return first + second if first and second else None
            case ast.Name(name):
                places = [i for i, statement in enumerate(above) if name in statement.sets]
                if places and isinstance(tree := above[places[-1]].tree, ast.Assign):
                    return most(tree.value, above[: places[-1]])
            case ast.Call(function, args, keywords) if last_name(function) == "marks":
                match [*args[2:], *(word.value for word in keywords if word.arg == "points")]:
                    case [ast.Constant(int(points) | float(points))]:
                        return points
        return None

    last = test[-1].tree if test else None
    return most(last.value, test[:-1]) if isinstance(last, ast.Expr) else None


def _released(master: Master, clear_solutions: bool) -> Notebook:
    """The steps of `nbgrader generate_assignment` that need no database."""
    from nbgrader import preprocessors as steps

    notebook = as_node(master.notebook)
    for step in (
        steps.LockCells(),
        *([steps.ClearSolutions(code_stub={"python": STUB})] if clear_solutions else []),
        steps.ClearOutput(),
        steps.CheckCellMetadata(),
        steps.ClearHiddenTests(),
        steps.ClearMarkScheme(),
        steps.ComputeChecksums(),
    ):
        step.log.disabled = True  # nbgrader both logs and raises
        try:
            notebook, _ = step.preprocess(notebook, {})
        except Exception as error:
            reason = str(error.__context__ or error).splitlines()[0]
            raise ValueError(f"nbgrader rejects {master.name}: {reason}") from None
    return notebook


def student_version(master: Master) -> Notebook:
    """Visible checks stay; solutions and hidden tests go."""
    return _released(master, clear_solutions=True)


def with_solutions(notebook: Notebook, student_id: str) -> Notebook:
    """Remove the marks around each solution, in place, and fill in the id."""
    for cell in notebook["cells"]:
        if cell["metadata"].get("nbgrader", {}).get("solution"):
            cell["source"] = re.sub(
                r"(?m)^.*(BEGIN|END) SOLUTION.*\n?", "", cell["source"]
            ).rstrip()
            if names_in(split({1: cell["source"]})) == {ID_NAME}:
                cell["source"] = f"{ID_NAME} = {student_id!r}"
    return notebook


def solved_version(master: Master, student_id: str) -> Notebook:
    """The student's version as a perfect student would hand it in."""
    return with_solutions(_released(master, clear_solutions=False), student_id)
