"""A homework master, which is an nbgrader source notebook, and the versions made from it."""

import ast
import math
import re
from pathlib import Path
from typing import Any, NamedTuple

from huffman_lib.course.notebooks import Notebook, as_node, read_notebook
from huffman_lib.formats.course_files import HOMEWORK

ID_NAME = "student_id"
STUB = "# YOUR ANSWER HERE"
RESERVED = {"student", "status", "total", "max_total", "notes"}  # the other columns of grades.csv


class Question(NamedTuple):
    id: str
    title: str
    points: float
    test: str | None  # None for a question that is marked by hand


class Master(NamedTuple):
    name: str
    path: Path
    notebook: Notebook
    questions: list[Question]
    setup: list[str]  # the code cells that are neither answers nor tests
    answers: list[str]  # the names that the answer cells define


def python_only(source: str) -> str:
    """A cell without its lines of IPython magic."""
    return re.sub(r"(?m)^(\s*)(%{1,2}|!)[A-Za-z].*$", r"\1pass", source)


def defined_names(source: str) -> set[str]:
    """The functions and variables that a cell defines at its top level, even if it is broken."""
    names = set(re.findall(r"(?m)^def +(\w+)", source))
    for targets in re.findall(r"(?m)^(\w+(?:, *\w+)*) *(?::[^=\n]+)?=(?!=)", source):
        names.update(re.findall(r"\w+", targets))
    return names


def _question(marks: dict[str, Any], cell: dict[str, Any], title: str, taken: set[str]) -> Question:
    name, points = marks.get("grade_id"), marks.get("points")
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]*", name) or name in taken:
        raise ValueError(f"its grade_id {name!r} is missing, reserved or used twice")
    if not isinstance(points, int | float) or not 0 <= points < math.inf:
        raise ValueError(f"its points are {points!r}, not a number from 0 up")
    by_hand = marks.get("solution") or marks.get("task") or cell["cell_type"] != "code"
    if not by_hand:
        ast.parse(python_only(cell["source"]))
    return Question(name, title or name, points, None if by_hand else cell["source"])


def load_master(homework: str) -> Master:
    """`homework` is hw1, hw2, hw3, or the path of a master."""
    own = {path.stem: path for path in sorted(HOMEWORK.glob("*.ipynb"))}
    path = own.get(homework, Path(homework))
    if not path.is_file():
        raise ValueError(f"{homework} is neither one of {', '.join(own)} nor the path of a master")
    notebook = read_notebook(path)
    questions: list[Question] = []
    setup, answers, title = [], set[str](), ""
    for number, cell in enumerate(notebook["cells"], 1):
        marks = cell["metadata"].get("nbgrader", {})
        if cell["cell_type"] == "markdown" and (heading := re.match(r"#+ +(.+)", cell["source"])):
            title = heading[1]
        try:
            if marks.get("grade") or marks.get("task"):
                questions.append(
                    _question(marks, cell, title, RESERVED | {q.id for q in questions})
                )
            if cell["cell_type"] == "code" and marks.get("solution"):
                answers |= defined_names(cell["source"])
            elif cell["cell_type"] == "code" and not marks.get("grade"):
                setup.append(cell["source"])
        except (ValueError, SyntaxError) as error:
            raise ValueError(f"{path.name}, cell {number}: {error}") from None
    if not questions:
        raise ValueError(f"{path.name} has no graded cell, so it is not an nbgrader master")
    if any(
        STUB in cell["source"] or "# YOUR CODE HERE" in cell["source"] for cell in notebook["cells"]
    ):
        raise ValueError(f"{path.name} is a student's version, not a master")
    return Master(path.stem, path, notebook, questions, setup, sorted(answers))


def stale_points(master: Master) -> list[str]:
    """Warnings about test cells that would score differently under stock nbgrader."""
    return [
        f"{master.name}, {question.id}: the cell is worth {question.points:g}, but its hidden test "
        f"says points={stated}; stock nbgrader needs the two to agree"
        for question in master.questions
        for stated in re.findall(r"marks\(.*points=([\d.]+)", question.test or "", re.S)
        if float(stated) != question.points
    ]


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
            if defined_names(cell["source"]) == {ID_NAME}:
                cell["source"] = f"{ID_NAME} = {student_id!r}"
    return notebook


def solved_version(master: Master, student_id: str) -> Notebook:
    """The student's version as a perfect student would hand it in."""
    return with_solutions(_released(master, clear_solutions=False), student_id)
