"""A master, read as a marking scheme: for each test, what it needs and whose each name is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from huffman_lib.course.masters import ID_NAME, Master, Question
from huffman_lib.course.statements import Statement, behind, names_in, needed_by, split
from huffman_lib.exercises.check import DEFAULT_SEED
from huffman_lib.grading.sandbox.confinement import Launch


@dataclass(frozen=True, eq=False)
class Test:
    question: Question
    preparation: Sequence[Statement]  # the teacher's code that runs first
    body: Sequence[Statement]
    inputs: frozenset[str]  # taken from the student before the preparation runs
    contested: frozenset[str]  # set both by the preparation and by an answer cell
    conceded: frozenset[str] = frozenset()  # contested, and yet the student's

    __test__ = False  # it is the teacher's, and not one for pytest

    @property
    def answers(self) -> frozenset[str]:
        """The names under which the student answers this question."""
        return (self.inputs - self.contested | self.conceded or self.inputs) - {ID_NAME}

    def is_full(self, points: float | None) -> bool:
        return points is not None and points >= round(self.question.points, 2)


def _test(question: Question, master: Master, solutions: Sequence[Statement]) -> Test:
    body = split({question.cell: question.test or ""})
    needed = needed_by(body)
    setup = split(master.setup) + [statement for statement in solutions if statement.is_import]
    other_tests = split({q.cell: q.test for q in master.questions if q.test and q != question})
    teachers = sorted([*setup, *other_tests], key=lambda statement: statement.cell)

    # As in a notebook, the code above counts. A name that only a later cell sets is found there.
    above = [statement for statement in teachers if statement.cell < question.cell]
    only_below = needed - names_in(above) - names_in(solutions)
    used = {*behind(needed, above), *behind(only_below, [s for s in teachers if s in setup])}
    preparation = [s for s in teachers if s in used or (s in setup and s in above)]

    relevant = [*(statement for statement in preparation if statement in used), *body]
    inputs = needed_by(relevant) & names_in(solutions)
    contested = (needed | needed_by(relevant)) & names_in(solutions) & names_in(preparation)
    return Test(question, preparation, body, frozenset(inputs), frozenset(contested - {ID_NAME}))


@dataclass(frozen=True)
class Rules:
    """Everything but the submission that decides a mark."""

    master: Master
    launch: Launch
    seed: int
    seconds: float  # of processor time for each statement
    conceded: Mapping[str, frozenset[str]] | None = None  # by question; see `trial.settled`

    @property
    def seed_is_public(self) -> bool:
        return self.seed == DEFAULT_SEED

    @cached_property
    def solutions(self) -> list[Statement]:
        return split(self.master.solutions)

    @cached_property
    def tests(self) -> list[Test]:
        automatic = (q for q in self.master.questions if q.test is not None)
        conceded = self.conceded or {}
        return [
            replace(_test(q, self.master, self.solutions), conceded=conceded.get(q.id, frozenset()))
            for q in automatic
        ]

    @cached_property
    def asks_for_id(self) -> bool:
        return ID_NAME in names_in(self.solutions)
