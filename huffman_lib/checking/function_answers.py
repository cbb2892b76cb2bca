"""Judging an answer that is a function."""

import ast
import inspect
import textwrap
from contextlib import suppress
from typing import Any

from huffman_lib.checking.counterexamples import counterexample
from huffman_lib.checking.definitions import FunctionExercise
from huffman_lib.checking.plain_data import is_blank, shown
from huffman_lib.checking.subjects import Local, Subject
from huffman_lib.checking.trials import BORROWED, Call, Trial, arguments, cases_of
from huffman_lib.checking.verdict import Verdict, refused, untouched


def _is_still(function: Any, source: str) -> bool:
    """Is this the function as it was handed out? That decides the wording, never the marks."""
    with suppress(OSError, TypeError, SyntaxError):
        written = ast.parse(textwrap.dedent(inspect.getsource(function)))
        return ast.dump(written) == ast.dump(ast.parse(source))
    return False


def _details(example: Call) -> tuple[tuple[str, str], ...]:
    assert example.fault
    details = [("Input", arguments(example.args))]
    if example.outcome.ending == "returned":
        details.append(("Your code gave", shown(example.outcome.value)))
    elif example.outcome.ending == "raised":
        details.append(("Your code raised", example.outcome.message))
    return (*details, ("Why that is wrong", example.fault.why))


def assess_function(
    exercise: FunctionExercise, answer: Any, seed: int | None, for_marks: bool
) -> Verdict:
    """With a seed, hidden cases are tried too. For marks, each group that passes earns a share."""
    if is_blank(answer) or (exercise.buggy and _is_still(answer, exercise.buggy)):
        return untouched(exercise.name)
    if not (callable(answer) or isinstance(answer, Subject)):
        why = "The answer must be a function. Pass its name, with no brackets after it."
        return refused(exercise.name, why)

    subject = answer if isinstance(answer, Subject) else Local(answer)
    trial = Trial(exercise, subject, exercise.library if for_marks else ())
    groups, visible = cases_of(exercise, seed), cases_of(exercise, None)
    failures = trial.failures(groups, every_group=for_marks)
    if not failures:
        if used := exercise.banned and set(exercise.banned) & set(subject.words().split()):
            why = f"Its results are right, but it uses `{min(used)}`, which the task rules out."
            return refused(exercise.name, why)
        return Verdict(exercise.name, 1, f"Correct on all {sum(map(len, groups.values()))} inputs.")

    group, first = next(iter(failures.items()))
    everything = [args for cases in visible.values() for args in cases]
    example = counterexample(trial, first, visible[group], everything)
    # The example may have shrunk into a group that had passed. That group is wrong after all.
    place = exercise.group_of(*example.args)
    failed = {*failures, group if place is None else list(groups)[place]} if for_marks else groups
    passed = [name for name in groups if name not in failed]
    if any(failure.slip == BORROWED for failure in failures.values()):
        passed = []
    wrong = "; ".join(name for name in groups if name in failed)
    headline = f"Right on {'; '.join(passed)}. Wrong on {wrong}." if passed else "Not right yet."
    trees = example.fault.trees if example.fault else None
    credit = len(passed) / len(groups)
    return Verdict(exercise.name, credit, headline, _details(example), example.slip, trees)
