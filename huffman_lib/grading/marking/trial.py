"""Trying a master on its own solutions, before it is used on anyone else's."""

import copy
import re
from dataclasses import replace
from itertools import combinations

from huffman_lib.course.masters import Master, with_solutions, without_solution
from huffman_lib.grading.marking.hand_in import HandIn
from huffman_lib.grading.marking.scheme import Rules, Test
from huffman_lib.grading.marking.sitting import Attempt, Sitting
from huffman_lib.grading.sandbox.student import Desk

MOST_CONTESTED = 6


def own_copy(rules: Rules, solved: bool = True) -> HandIn:
    """The master as a perfect student would hand it in, or else as it is handed out."""
    notebook = copy.deepcopy(rules.master.notebook)
    for number, source in rules.master.solutions.items():
        notebook["cells"][number - 1]["source"] = source if solved else without_solution(source)
    for question in rules.master.questions:
        if question.test is not None:
            notebook["cells"][question.cell - 1]["source"] = ""
    return HandIn(with_solutions(notebook, "trial")["cells"], rules.master)


def _attempts(rules: Rules, tests: list[Test], solved: bool = True) -> dict[Test, Attempt]:
    hand_in = own_copy(rules, solved)
    return Sitting(hand_in, Desk(hand_in.code), rules).best(hand_in.script, tests)


def _to_concede(test: Test, rules: Rules) -> frozenset[str]:
    """The fewest contested names that the test must take from the student to be of any use."""
    names = sorted(test.contested)[:MOST_CONTESTED]
    choices = [frozenset(c) for size in range(len(names) + 1) for c in combinations(names, size)]
    versions = [replace(test, conceded=choice) for choice in choices]
    solved, blank = _attempts(rules, versions), _attempts(rules, versions, solved=False)
    passing = [version for version in versions if test.is_full(solved[version].points)]
    telling = [version for version in passing if not test.is_full(blank[version].points)]
    return (telling or passing[-1:] or versions)[0].conceded


def settled(rules: Rules) -> Rules:
    """Decide whose a name is when a read-only cell and an answer cell both set it.

    It is the teacher's, as with given data, unless the test could then not tell the master's
    solution from a blank, as when the read-only cell only holds a placeholder.
    """
    contested = [test for test in rules.tests if test.contested]
    return replace(rules, conceded={t.question.id: _to_concede(t, rules) for t in contested})


def try_master(rules: Rules) -> None:
    """A master whose own solutions fail would cost every student marks, so refuse it."""
    for test, attempt in _attempts(rules, rules.tests).items():
        if not test.is_full(attempt.points):
            rows = (f"{name}: {text}" for name, text in attempt.mark.rows)
            reasons = " ".join([attempt.mark.headline, *rows, attempt.doubt, attempt.where])
            raise ValueError(
                f"the master's own solution fails {test.question.id}. {' '.join(reasons.split())} "
                "(A test gets only plain data from an answer, and a number on its last line is "
                "taken for the points.)"
            )


def unreachable(master: Master) -> list[str]:
    """Warnings about tests that cannot fail here, since answers run in another process."""
    patching = (q for q in master.questions if re.search(r"\b(monkey)?patch\b", q.test or ""))
    return [f"The test of {q.id} patches something, which no answer will notice." for q in patching]
