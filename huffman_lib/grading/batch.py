"""Grading a whole class on all cores, keeping each result so that a rerun skips it."""

import copy
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from huffman_lib.course.masters import with_solutions
from huffman_lib.course.parallel import in_parallel
from huffman_lib.formats.saving import save
from huffman_lib.grading.downloads.layout import Submission
from huffman_lib.grading.marking.notebook import Rules, mark_cells, mark_files
from huffman_lib.grading.marking.results import Result
from huffman_lib.grading.sandbox.confinement import PACKAGE

GRADER_FAULT = "the grader failed on this submission"


class Graded(NamedTuple):
    submission: Submission
    result: Result
    notes: list[str]  # the result's own, and those that take the whole class to see


def _rules_key(rules: Rules) -> bytes:
    """Everything but the submission that a result depends on, this package's code included."""
    master = rules.master
    sources = [cell["source"] for cell in master.notebook["cells"]]
    settings = (
        master.name,
        sources,
        master.questions,
        rules.seed,
        rules.seconds,
        rules.launch.confined,
    )
    digest = sha256(ascii(settings).encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.digest()


def _key(submission: Submission, rules_key: bytes) -> str:
    digest = sha256(rules_key)
    for file in submission.files:
        digest.update(ascii((file.name, file.size, file.escapes)).encode())
        with suppress(ValueError):
            digest.update(file.read())
    return digest.hexdigest()


def try_master(rules: Rules) -> None:
    """A master whose own solutions fail would cost every student marks, so refuse it."""
    solved = with_solutions(copy.deepcopy(rules.master.notebook), "trial")
    tests = {question.test for question in rules.master.questions}
    numbered = enumerate(solved["cells"], 1)
    cells = {
        n: c["source"] for n, c in numbered if c["cell_type"] == "code" and c["source"] not in tests
    }
    result = mark_cells(cells, rules)
    for question in rules.master.questions:
        mark = result.marks[question.id]
        if mark.points is not None and mark.points < round(question.points, 2):
            reasons = " ".join([mark.headline, *(f"{name}: {text}" for name, text in mark.rows)])
            raise ValueError(f"the master's own solution fails {question.id}. {reasons}")


def _job(item: tuple[str, Submission | None], rules: Rules) -> Result:
    _, submission = item
    if submission is None:
        try_master(rules)
        return Result()
    try:
        return mark_files(submission.files, rules)
    except Exception as error:
        return Result(notes=[GRADER_FAULT, f"{type(error).__name__}: {error}"[:200]])


def _kept(path: Path) -> Result | None:
    try:
        return Result.from_json(path.read_text(encoding="utf-8"))
    except (OSError, ValueError, TypeError, KeyError):
        return None


def _id_notes(results: list[Result], submissions: list[Submission]) -> Iterator[list[str]]:
    owners = defaultdict(list)
    for submission, result in zip(submissions, results, strict=True):
        owners[result.student_id].append(submission.student)
    for submission, result in zip(submissions, results, strict=True):
        others = [name for name in owners[result.student_id][:4] if name != submission.student]
        if result.student_id == "":
            yield ["the student id is blank"]
        elif result.student_id and others:
            more = " and others" if len(owners[result.student_id]) > 4 else ""
            yield [f"the student id is shared with {', '.join(others)}{more}"]
        else:
            yield []


def grade_class(
    submissions: list[Submission], rules: Rules, store: Path, advance: Callable[[float], None]
) -> tuple[list[Graded], int]:
    """Every submission's result, and how many had to be run. Results are kept in `store`."""
    rules_key = _rules_key(rules)
    keys = [_key(submission, rules_key) for submission in submissions]
    jobs: dict[str, Submission | None] = {rules_key.hex(): None}
    jobs |= dict(zip(keys, submissions, strict=True))
    results = {key: result for key in jobs if (result := _kept(store / f"{key}.json"))}
    to_run = sum(key not in results for key in keys)
    advance(len(keys) - to_run)

    store.mkdir(parents=True, exist_ok=True)
    waiting = [(key, submission) for key, submission in jobs.items() if key not in results]
    for (key, _), result in in_parallel(partial(_job, rules=rules), waiting):
        results[key] = result
        if GRADER_FAULT not in result.notes:
            save(store / f"{key}.json", result.to_json())
        advance(keys.count(key))

    in_order = [results[key] for key in keys]
    rows = zip(submissions, in_order, _id_notes(in_order, submissions), strict=True)
    return [Graded(s, result, [*s.notes, *result.notes, *more]) for s, result, more in rows], to_run
