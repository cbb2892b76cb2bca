"""Marking one submission: the master's test cells run here, on stand-ins for the answers."""

import ast
import io
import random
import re
from contextlib import closing, redirect_stdout, suppress
from typing import Any, NamedTuple

from huffman_lib.course.masters import ID_NAME, Master, Question, defined_names, python_only
from huffman_lib.course.notebooks import parse_notebook
from huffman_lib.exercises.assessing import BORROWED
from huffman_lib.exercises.checker import Marking, marking
from huffman_lib.exercises.problems import same_id
from huffman_lib.exercises.verdict import Verdict
from huffman_lib.grading.downloads.layout import File
from huffman_lib.grading.marking.results import Mark, Result
from huffman_lib.grading.sandbox.confinement import Launch
from huffman_lib.grading.sandbox.student import Student

Cells = dict[int, str]  # code cells, by their number among all the notebook's cells


class Rules(NamedTuple):
    master: Master
    launch: Launch
    seed: int
    seconds: float  # of processor time for each cell


def code_cells(data: bytes, name: str, master: Master) -> Cells:
    """The notebook's code, or a ValueError that says why it cannot be graded."""
    numbered = enumerate(parse_notebook(data, name)["cells"], 1)
    cells = {
        n: cell["source"]
        for n, cell in numbered
        if cell["cell_type"] == "code" and cell["source"].strip()
    }
    words = set(re.findall(r"\w+", "\n".join(cells.values())))
    tested = set(re.findall(r"\w+", "\n".join(q.test or "" for q in master.questions)))
    wanted = tested & set(master.answers) - {ID_NAME}
    if wanted and not words & wanted:
        raise ValueError(
            f"{name} has none of the answers of {master.name}; is it the wrong homework?"
        )
    return cells


def _blank_forms(master: Master) -> set[str]:
    """The answer cells as handed out, reduced as `_essence` does."""
    region = r"(?ms)^[^\n]*BEGIN SOLUTION.*?END SOLUTION"
    sources = (
        cell["source"] for cell in master.notebook["cells"] if "BEGIN SOLUTION" in cell["source"]
    )
    return {_essence(re.sub(region, "", source)) for source in sources}


def _essence(source: str) -> str:
    return "".join(re.sub(r"(?m)^\s*(#.*|raise NotImplementedError\(\))$", "", source).split())


def _without_stale_blanks(cells: Cells, master: Master) -> tuple[Cells, list[str]]:
    """An untouched copy of an answer cell must not wipe out the answer in another."""
    blanks, notes = _blank_forms(master), []
    written = {n: source for n, source in cells.items() if _essence(source) not in blanks}
    answered = {name for source in written.values() for name in defined_names(source)}
    for name in master.answers:
        versions = {s for s in written.values() if re.search(rf"(?m)^def +{name}\b", s)}
        if len(versions) > 1:
            notes.append(f"{name} is defined in several cells; the last one counts")
    return {
        n: s for n, s in cells.items() if n in written or not defined_names(s) & answered
    }, notes


def _is_visible_check(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and ast.unparse(statement).startswith("hl.check(")


def _run_test(source: str, namespace: dict[str, Any]) -> Any:
    """Run a test cell. As in nbgrader, the value of its last line may give partial credit."""
    *body, last = ast.parse(python_only(source)).body or [ast.Pass(lineno=1, col_offset=0)]
    body = [statement for statement in body if not _is_visible_check(statement)]
    exec(compile(ast.Module(body, []), "<test>", "exec"), namespace)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), "<test>", "eval"), namespace)
    exec(compile(ast.Module([last], []), "<test>", "exec"), namespace)
    return None


def _from_verdicts(points: float, verdicts: list[Verdict]) -> Mark:
    faulty = [verdict for verdict in verdicts if not verdict.passed] or verdicts
    rows = [row for verdict in faulty for row in verdict.rows()]
    slips = [text.split(". ")[0] for name, text in rows if name in ("Likely slip", "Diagnosis")]
    headline = faulty[0].headline.replace(" yet.", ".")
    return Mark(round(points, 2), headline, rows, list(dict.fromkeys(slips)))


def _mark(question: Question, namespace: dict[str, Any], rules: Rules) -> Mark:
    if question.test is None:
        return Mark(None, "To be marked by hand.")
    used = set(re.findall(r"\w+", question.test)) & set(rules.master.answers) - {ID_NAME}
    if used and all(namespace.get(name) is ... for name in used):
        return Mark(0, "Not attempted.")
    session = Marking(rules.seed)
    token = marking.set(session)
    random.seed(rules.seed)
    try:
        value = _run_test(question.test, namespace)
    except Exception as error:
        if isinstance(error, NameError) and error.name in used:
            return Mark(0, f"Your notebook does not define `{error.name}`.")
        if not all(session.verdicts):
            return _from_verdicts(0, session.verdicts)
        reason = str(error)[:600] or "A test of this question failed."
        kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
        return Mark(0, "Not right.", [("Why", kind + reason)])
    finally:
        marking.reset(token)
    if session.verdicts:
        credit = sum(verdict.credit for verdict in session.verdicts) / len(session.verdicts)
        return _from_verdicts(question.points * credit, session.verdicts)
    if type(value) in (int, float) and not value >= question.points:
        return Mark(round(max(0, value), 2), "Partly right." if value > 0 else "Not right.")
    return Mark(question.points, "Correct.")


def mark_cells(cells: Cells, rules: Rules) -> Result:
    master = rules.master
    cells, notes = _without_stale_blanks(cells, master)
    with (
        closing(Student(cells, rules.launch, rules.seconds)) as student,
        redirect_stdout(io.StringIO()),
    ):
        answers = student.answers(master.answers)
        result = Result(notes=notes)
        if ID_NAME in master.answers:
            result.student_id = answers[ID_NAME] = same_id(answers.get(ID_NAME))
        namespace: dict[str, Any] = {ID_NAME: result.student_id}
        for source in master.setup:
            with suppress(Exception):  # a cell that only shows off an answer needs that answer
                exec(python_only(source), namespace)
        namespace |= answers
        result.marks = {q.id: _mark(q, namespace, rules) for q in master.questions}

    troubles = {n: f"Cell {n} raised {why}" for n, why in student.errors.items()}
    # A check that fails for want of its answer only repeats the trouble in the cell above.
    troubles = {n: text for n, text in troubles.items() if not cells[n].startswith("hl.check(")}
    troubles |= {n: f"Cell {n} was stopped, because {why}." for n, why in student.lost.items()}
    result.troubles = [troubles[n] for n in sorted(troubles)]
    for question in master.questions:
        mark, used = result.marks[question.id], set(re.findall(r"\w+", question.test or ""))
        causes = [
            n for n in sorted(troubles) if defined_names(cells[n]) & used & set(master.answers)
        ]
        if mark.points is None:
            result.notes.append(f"{question.id} is to be marked by hand")
        elif mark.points < question.points and causes:
            mark.rows += [("Cause", troubles[n]) for n in causes]
            result.notes.append(f"{question.id}: cell {causes[0]} did not finish")
        if BORROWED.name in mark.slips:
            result.notes.append(f"{question.id}: calls the library's own solution")
    return result


def mark_files(files: list[File], rules: Rules) -> Result:
    """Grade the first file that is this homework and has been worked on."""
    usable, refusals = [], []
    for file in files:
        try:
            usable.append((file, code_cells(file.read(), file.name, rules.master)))
        except ValueError as error:
            refusals.append(str(error))
    if not usable:
        return Result(notes=refusals[:1])
    blanks = _blank_forms(rules.master)

    def untouched(cells: Cells) -> bool:
        """Is every answer as it was handed out? Typing an id is not yet work."""
        left = blanks - set(map(_essence, cells.values()))
        return bool(blanks) and all(form.startswith(ID_NAME) for form in left)

    file, cells = min(usable, key=lambda entry: untouched(entry[1]))
    result = mark_cells(cells, rules)
    if sum(other.name.lower().endswith(".ipynb") for other in files) > 1:
        result.notes.append(f"several notebooks; {file.name} was graded")
    return result
