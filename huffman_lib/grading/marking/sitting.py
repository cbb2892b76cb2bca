"""Judging a notebook's answers as they stand at chosen moments of its run.

A moment is a number of statements that have run.
"""

import ast
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from huffman_lib.checking.guarded_runs import Outcome
from huffman_lib.checking.problems import same_id
from huffman_lib.course.masters import ID_NAME
from huffman_lib.course.statements import Statement
from huffman_lib.grading.marking.hand_in import HandIn
from huffman_lib.grading.marking.results import Mark
from huffman_lib.grading.marking.scheme import Rules, Test
from huffman_lib.grading.marking.scoring import NOT_ATTEMPTED, score
from huffman_lib.grading.sandbox.student import Desk, Log, Student

MOST_MOMENTS = 5  # for each question

Script = Sequence[Statement]


class Attempt(NamedTuple):
    """One question, judged at one moment."""

    mark: Mark
    doubt: str
    where: str
    past: Script  # the statements that had run
    answers: Mapping[str, Any]
    errors: Sequence[Outcome]  # that the student's functions raised

    @property
    def points(self) -> float:
        return self.mark.points or 0


def better(first: Attempt | None, second: Attempt) -> Attempt:
    """On equal points, the feedback on a real try is worth more than that on a blank."""

    def merit(attempt: Attempt) -> tuple[float, bool]:
        is_there = bool(set(attempt.answers) - {ID_NAME})
        return attempt.points, is_there and attempt.mark.headline != NOT_ATTEMPTED

    return second if first is None else max(first, second, key=merit)


def earliest_alike(script: Script, moment: int) -> int:
    """Checks change nothing, so the moment after one is as good as the moment before it."""
    while moment and script[moment - 1].only_calls("check", "marks"):
        moment -= 1
    return moment


def end_of_cell(script: Script, cell: int) -> int:
    return sum(statement.cell <= cell for statement in script)


def _same_code(statement: Statement, others: Iterable[Statement]) -> bool:
    trees = [other.tree for other in others if other.tree and other.reads == statement.reads]
    return statement.tree is not None and ast.dump(statement.tree) in map(ast.dump, trees)


class Sitting:
    """One notebook's turn with the grader, however many times it has to be run."""

    def __init__(self, hand_in: HandIn, desk: Desk, rules: Rules) -> None:
        self.hand_in, self.desk, self.rules = hand_in, desk, rules
        self.log = Log()
        self.ids: dict[str, None] = {}  # each id that the notebook has held, in order

    def _checks(self, test: Test, script: Script) -> list[int]:
        """Where the student saw this answer checked: by their own lines, then by the handout's."""
        others = [s for other in self.rules.tests if other is not test for s in other.body]
        about = [(i, s) for i, s in enumerate(script) if s.reads & test.answers]
        handed_out = [i for i, s in about if _same_code(s, test.body)]
        added = [i for i, s in about if s.calls("check", "marks") and not _same_code(s, others)]
        cells = [n for n, origin in self.hand_in.origins.items() if origin == test.question.cell]
        return [*added, *handed_out, *(end_of_cell(script, cell - 1) for cell in cells)]

    def moments(self, test: Test, script: Script) -> list[int]:
        """An answer's own checks; if they were deleted, the places where they would have been."""
        cells = [statement.cell for statement in script if statement.sets & test.answers]
        found = self._checks(test, script) or [end_of_cell(script, cell) for cell in cells]
        distinct = dict.fromkeys(earliest_alike(script, moment) for moment in reversed(found))
        return sorted(list(distinct)[:MOST_MOMENTS])

    def _answers(self, student: Student, names: Iterable[str]) -> dict[str, Any]:
        answers = student.answers({*names, *[ID_NAME] * self.rules.asks_for_id})
        if self.rules.asks_for_id:
            answers[ID_NAME] = same_id(answers.get(ID_NAME))
            self.ids[answers[ID_NAME]] = None
        return answers

    def judge(
        self, script: Script, moments: Mapping[Test, Iterable[int]], to_the_end: bool = False
    ) -> dict[Test, Attempt]:
        """Run the script once, in a new process. Returns each test's best attempt."""
        stops = sorted(((m, test) for test in moments for m in moments[test]), key=lambda s: s[0])
        best: dict[Test, Attempt] = {}
        student = Student(script, self.desk, self.rules.launch, self.rules.seconds, self.log)
        with closing(student):
            for moment, test in stops:
                if test in best and test.is_full(best[test].points):
                    continue
                student.run_to(moment)
                answers = self._answers(student, test.inputs | test.conceded)
                errors = student.call_errors = []
                attempt = Attempt(
                    *score(test, answers, self.rules.seed), script[:moment], answers, errors
                )
                best[test] = better(best.get(test), attempt)
            if to_the_end:
                student.run_to(len(script))
                self._answers(student, [])
        return best

    def best(
        self, script: Script, tests: Sequence[Test], whole: bool = False
    ) -> dict[Test, Attempt]:
        """Each answer at its own checks, and at the end, whichever is better."""
        best = self.judge(script, {test: self.moments(test, script) for test in tests}, whole)
        # The end gets a process of its own, which our calls at the checks cannot have disturbed.
        end = earliest_alike(script, len(script))
        short = [t for t in tests if t not in best or not t.is_full(best[t].points)]
        late = {test: [end] for test in short if test not in best or len(best[test].past) < end}
        for test, attempt in self.judge(script, late).items():
            best[test] = better(best.get(test), attempt)
        return best

    def failure(self, statement: Statement) -> str:
        """What went wrong with a statement, as the end of a sentence; "" if nothing did."""
        if why := self.log.stopped.get(statement):
            return f"was stopped at line {statement.line}, because {why}"
        return f"raised {why}" if (why := self.log.raised.get(statement)) else ""

    def as_in_jupyter(self, script: Script) -> Script:
        """The script without the lines that Jupyter would never have reached."""
        unparsed = {s.cell for s in script if s.tree is None and s in self.log.raised}
        broken = unparsed | {statement.cell for statement in self.log.stopped}
        reached = []
        for statement in script:
            if statement.cell not in broken:
                reached.append(statement)
            if statement in self.log.raised:
                broken.add(statement.cell)
        return reached
