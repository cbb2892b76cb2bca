"""Running one of the teacher's tests, here in the grader, on stand-ins for a student's answers."""

import ast
import copy
import io
import math
import numbers
import random
from collections.abc import Mapping
from contextlib import redirect_stderr, redirect_stdout
from decimal import Decimal
from typing import Any, NamedTuple

from huffman_lib.checking.subjects import Subject
from huffman_lib.checking.verdict import Verdict
from huffman_lib.course.masters import ID_NAME, stated_points
from huffman_lib.course.statements import Statement
from huffman_lib.exercises.check import Marking, marking
from huffman_lib.grading.marking.results import Mark, points_text
from huffman_lib.grading.marking.scheme import Test
from huffman_lib.grading.sandbox.student import StudentFunction

NOT_ATTEMPTED = "Not attempted."


class Score(NamedTuple):
    mark: Mark
    doubt: str = ""  # for the teacher, when the test's result is not what its author can have meant
    where: str = ""  # for the teacher: the test's line that failed


class _Idle:
    """Stands for IPython, so that the teacher's magics and displays do nothing."""

    def __call__(self, *_args: Any, **_options: Any) -> "_Idle":
        return self

    def __getattr__(self, _name: str) -> "_Idle":
        return self


def _run(statement: Statement, names: dict[str, Any]) -> Any:
    mode = "eval" if isinstance(statement.tree, ast.Expr) else "exec"
    return eval(compile(statement.source, "<test>", mode), names)


def _prepared(test: Test, answers: Mapping[str, Any], trail: list[str]) -> dict[str, Any]:
    """The names that a test sees. They are made afresh, so no test can disturb another."""
    own = {n: a if isinstance(a, Subject) else copy.deepcopy(a) for n, a in answers.items()}
    names = {"__name__": "__main__", "get_ipython": _Idle(), "display": _Idle()}
    names |= {name: value for name, value in own.items() if name in {*test.inputs, ID_NAME}}
    for statement in test.preparation:
        try:
            _run(statement, names)
        except Exception as error:  # a line that shows off another answer lacks that answer
            if any(statement.sets & line.reads for line in test.body):
                trail.append(f"Cell {statement.cell} raised {type(error).__name__}: {error}.")
    for name in test.conceded:
        names.pop(name, None)
    return names | {name: value for name, value in own.items() if name in test.conceded}


def _last_value(test: Test, names: dict[str, Any], trail: list[str]) -> Any:
    """Run the test. A visible check above the hidden tests is for the student alone."""
    ends_in_check = any(statement.only_calls("check") for statement in test.body[-1:])
    value: Any = None
    trail.append("")
    for statement in test.body:
        if ends_in_check or not statement.only_calls("check"):
            trail[-1] = f"See cell {statement.cell}, line {statement.line}: {statement.source[:80]}"
            value = _run(statement, names)
    if test.body and f"{test.body[-1].source};" in (test.question.test or ""):
        return None  # a semicolon hides the value, from nbgrader too
    is_numpy_scalar = type(value).__module__ == "numpy" and getattr(value, "ndim", None) == 0
    return value.item() if is_numpy_scalar else value


def _explained(points: float, full: bool, verdicts: list[Verdict]) -> Mark:
    """Feedback from the library's verdicts, as far as they account for the points."""
    faulty = [verdict for verdict in verdicts if not verdict.passed]
    if full:
        return Mark(points, verdicts[0].headline if verdicts and not faulty else "Correct.")
    if not faulty:
        return Mark(points, "Partly right." if points else "Not right.")
    rows = [row for verdict in faulty for row in verdict.rows()]
    slips = [text.split(". ")[0] for name, text in rows if name in ("Likely slip", "Diagnosis")]
    return Mark(
        points,
        faulty[0].headline.replace(" yet.", ".").replace(" yet:", ":"),
        rows,
        list(dict.fromkeys(slips)),
    )


def _points(test: Test, value: Any, verdicts: list[Verdict]) -> tuple[float, str]:
    """What a last line is worth, and any doubt about it. As in nbgrader, a number is the points."""
    most, stated = test.question.points, stated_points(test.body)
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        points = float(value) * (most / stated if stated else 1)
        if -0.005 < points < most + 0.005:
            return max(0, min(points, most)), ""
        doubt = f"the test's last line gave {points:g}, outside 0 to {points_text(most)}"
        return most if points > most and not math.isnan(points) else 0, doubt
    unheeded = any(statement.only_calls("marks") for statement in test.body)
    if verdicts and (isinstance(value, Verdict) or unheeded):
        return most * sum(verdict.credit for verdict in verdicts) / len(verdicts), ""
    if value is False:
        return most, "the test's last line gave False, which nbgrader counts as a pass; use assert"
    return most, ""


def _failure(test: Test, error: BaseException, verdicts: list[Verdict]) -> Mark:
    if isinstance(error, NameError) and error.name in test.answers:
        return Mark(0, f"Your notebook does not define `{error.name}`.")
    if not all(verdicts):
        return _explained(0, False, verdicts)
    reason = str(error)[:600] or "A test of this question failed."
    kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
    return Mark(0, "Not right.", [("Why", kind + reason)])


def _unseen_type(test: Test, answers: Mapping[str, Any]) -> str:
    kinds = [
        a.converted for a in answers.values() if isinstance(a, StudentFunction) and a.converted
    ]
    if kinds and any(statement.calls("isinstance", "type") for statement in test.body):
        return f"the test checks a type, but saw the answer's {kinds[0]} as a list"
    return ""


def score(test: Test, answers: Mapping[str, Any], seed: int) -> Score:
    if test.answers and all(answers.get(name) is ... for name in test.answers):
        return Score(Mark(0, NOT_ATTEMPTED))
    session, trail = Marking(seed), list[str]()
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        random.seed(seed)
        names = _prepared(test, answers, trail)
        token = marking.set(session)
        try:
            value = _last_value(test, names, trail)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # pytest's failures are not Exceptions
            slow = f"{error}; a longer --timeout allows more" * isinstance(error, TimeoutError)
            return Score(_failure(test, error, session.verdicts), slow, " ".join(trail))
        finally:
            marking.reset(token)
    points, doubt = _points(test, value, session.verdicts)
    points = round(points, 2)
    mark = _explained(points, test.is_full(points), session.verdicts)
    for verdict in session.verdicts:
        mark.tables, mark.sizes = [*mark.tables, *verdict.tables], verdict.sizes or mark.sizes
    doubts = [doubt, _unseen_type(test, answers), *(verdict.doubt for verdict in session.verdicts)]
    return Score(mark, next(filter(None, doubts), ""), " ".join(trail))
