"""Why marks were lost, when it was not simply a wrong answer. This finds notes, and never marks."""

import ast
import builtins
import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from huffman_lib.checking.compressors import READY_MADE, REMEMBERS
from huffman_lib.checking.subjects import Subject
from huffman_lib.checking.trials import BORROWED
from huffman_lib.course.masters import ID_NAME
from huffman_lib.course.statements import Statement, behind, names_in, split
from huffman_lib.grading.marking.hand_in import saved_text
from huffman_lib.grading.marking.results import Note, points_text
from huffman_lib.grading.marking.scheme import Test
from huffman_lib.grading.marking.scoring import score
from huffman_lib.grading.marking.sitting import (
    MOST_MOMENTS,
    Attempt,
    Script,
    Sitting,
    earliest_alike,
    end_of_cell,
)

NOTABLE_DROP = 3  # points; a compressor's sizes vary by less from one seed to another
# Errors that point to something absent, where the student's own computer may have had it.
_SOMETHING_ABSENT = {"NameError", "ImportError", "OSError", "EOFError"}
_BROKEN_RULES = {
    BORROWED.name: "calls the library's own solution",
    READY_MADE.name: "calls a ready-made compressor",
    REMEMBERS.name: "decompress needs something that compress kept outside the bytes",
}


class Reason(NamedTuple):
    text: str
    cell: int


def points_for_id(student_id: str, test: Test, attempt: Attempt, seed: int) -> float:
    """What a by-hand answer would earn on another id's numbers. Other answers earn as they did."""
    is_value = not any(isinstance(answer, Subject) for answer in attempt.answers.values())
    if ID_NAME not in test.inputs or not is_value or attempt.answers[ID_NAME] == student_id:
        return attempt.points
    return score(test, {**attempt.answers, ID_NAME: student_id}, seed).mark.points or 0


class _Inquiry:
    """Each method tries one explanation for one question's lost marks."""

    def __init__(self, sitting: Sitting, test: Test, attempt: Attempt) -> None:
        self.sitting, self.test, self.attempt = sitting, test, attempt
        self.script = sitting.hand_in.script
        self.cell = max(attempt.mark.cells, default=0)
        self.names = test.inputs | test.conceded
        self.sources = behind(self.names, self.script[: self._moment()])

    def _moment(self) -> int:
        past = self.attempt.past
        return end_of_cell(self.script, past[-1].cell) if past else 0

    def _gain(self, script: Script) -> str:
        """What a mended script would earn, if that is more."""
        points = self.sitting.best(script, [self.test])[self.test].points
        return f"would earn {points_text(points)}" if points > self.attempt.points else ""

    def failed_statements(self) -> Iterator[Reason]:
        cells = {statement.cell for statement in self.script if statement.sets & self.test.answers}
        for statement in self.script:
            # A trial call that raises shows a wrong answer. Anything else near it may be a cause.
            raised = statement.tree and statement not in self.sitting.log.stopped
            is_trial = raised and statement.reads & self.test.answers
            is_near = statement.cell in cells and not is_trial
            matters = statement in self.sources or is_near or "*" in statement.sets
            if matters and (failure := self.sitting.failure(statement)):
                yield Reason(f"cell {statement.cell} {failure}", statement.cell)

    def something_absent(self) -> Iterator[Reason]:
        for error in self.attempt.errors:
            kinds = set(error.error_types)
            if kinds & _SOMETHING_ABSENT and "UnboundLocalError" not in kinds:
                yield Reason(f"the answer in cell {self.cell} raised {error.message}", self.cell)
                return

    def code_in_a_text_cell(self) -> Iterator[Reason]:
        hand_in = self.sitting.hand_in
        wanted = self.names.union(*(statement.reads for statement in self.sources))
        found = 0
        for number, cell in hand_in.cells.items():
            if cell["cell_type"] == "code" or hand_in.is_teachers_text(number):
                continue
            code = split({number: re.sub(r"(?m)^```.*", "", cell["source"])})
            if names_in(code) & wanted and (found := found + 1) <= MOST_MOMENTS:
                gain = self._gain(sorted([*self.script, *code], key=lambda s: s.cell))
                fact = f"cell {number} holds code, but is a {cell['cell_type'][:20]} cell"
                if gain or names_in(code) & (self.test.answers - set(self.attempt.answers)):
                    yield Reason(fact + f"; as a code cell it {gain}" * bool(gain), number)

    def answered_under_another_name(self) -> Iterator[Reason]:
        if len(self.test.answers) != 1:
            return
        [name] = self.test.answers
        asked = {ast.dump(c.args[0]) for s in self.test.body for c in s.calls("check") if c.args}
        for place, statement in reversed(list(enumerate(self.script))):
            for call in statement.calls("check") if statement.only_calls("check") else []:
                if len(call.args) != 2 or ast.dump(call.args[0]) not in asked:
                    continue
                if (given := ast.unparse(call.args[1])) != name:
                    alias = split({statement.cell: f"{name} = {given}"})
                    if gain := self._gain([*self.script[:place], *alias]):
                        fact = f"cell {statement.cell} checks {given[:60]} in place of {name}"
                        yield Reason(f"{fact}, and that {gain}", statement.cell)
                    return

    def answered_under_a_like_name(self) -> Iterator[Reason]:
        def squeezed(name: str) -> str:
            return name.replace("_", "").casefold()

        blank = (name for name in self.test.answers if self.attempt.answers.get(name, ...) is ...)
        others = names_in(self.script) - names_in(self.sitting.rules.solutions)
        for name in sorted(blank):
            alike = {squeezed(other): other for other in sorted(others)}
            for close in get_close_matches(squeezed(name), alike, 1, cutoff=0.75):
                cell = max(s.cell for s in self.script if alike[close] in s.sets)
                alias = split({self.script[-1].cell: f"{name} = {alike[close]}"})
                if gain := self._gain([*self.script, *alias]):
                    yield Reason(
                        f"cell {cell} has {alike[close]} in place of {name}, and that {gain}", cell
                    )

    def builtin_replaced(self) -> Iterator[Reason]:
        if any("not callable" in error.message for error in self.attempt.errors):
            for statement in self.sources:
                for name in sorted(statement.sets & vars(builtins).keys()):
                    fact = f"cell {statement.cell} replaces Python's {name}, which the answer uses"
                    yield Reason(fact, statement.cell)

    def spoilt_before_its_check(self) -> Iterator[Reason]:
        places = [i for i, s in enumerate(self.script) if s.sets & self.test.answers]
        ends = (end_of_cell(self.script, self.script[place].cell) for place in places)
        # A first version that is replaced in its own cell counts too, but not a placeholder.
        replaced = (
            later for place, later in pairwise(places) if "..." not in self.script[place].source
        )
        moments = {earliest_alike(self.script, moment) for moment in (*ends, *replaced)}
        moments -= {*self.sitting.moments(self.test, self.script), len(self.attempt.past), 0}
        tried = self.sitting.judge(self.script, {self.test: sorted(moments)[-MOST_MOMENTS:]})
        if (best := tried.get(self.test)) and best.points > self.attempt.points:
            last: Statement = best.past[-1]
            fact = f"as it stood at cell {last.cell}, line {last.line}, the answer would earn"
            yield Reason(f"{fact} {points_text(best.points)}; later code changes it", last.cell)

    def worked_for_another_id(self) -> Iterator[Reason]:
        for other in {"": None, **self.sitting.ids}:
            points = points_for_id(other, self.test, self.attempt, self.sitting.rules.seed)
            if points > self.attempt.points:
                whose = f"the id {other!r}" if other else "a blank id"
                fact = f"the answer fits the numbers for {whose}, on which it would earn"
                yield Reason(f"{fact} {points_text(points)}", self.cell)

    def compressor_saved_as_better(self) -> Iterator[Reason]:
        saved = " ".join(map(saved_text, self.sitting.hand_in.cells.values()))
        for points, out_of in re.findall(r"compressor earns (\d+(?:\.5)?) of ([1-9]\d*)", saved)[
            -1:
        ]:
            expected = float(points) / float(out_of) * self.test.question.points
            if self.attempt.mark.sizes and expected > self.attempt.points + NOTABLE_DROP:
                fact = f"the check was saved saying {points} of {out_of}"
                yield Reason(f"{fact}, well above its mark on the grader's files", self.cell)

    def never_defined(self) -> Iterator[Reason]:
        if absent := sorted(self.test.answers - set(self.attempt.answers)):
            yield Reason(f"the notebook does not define {', '.join(absent)}", self.cell)

    def saved_as_correct(self) -> Iterator[Reason]:
        hand_in = self.sitting.hand_in
        for number, origin in hand_in.origins.items():
            if origin == self.test.question.cell and "✓ Correct" in saved_text(
                hand_in.cells[number]
            ):
                fact = f"the check in cell {number} was saved saying Correct"
                yield Reason(f"{fact}, but the answer fails when it is run afresh", number)


def reasons(sitting: Sitting, test: Test, attempt: Attempt) -> list[Note]:
    """The notes on a question that is short of full marks. The student is told of them too."""
    inquiry = _Inquiry(sitting, test, attempt)
    for slip in attempt.mark.slips:
        if slip in _BROKEN_RULES:
            how = dict(attempt.mark.rows).get("What went wrong", "") * (slip == READY_MADE.name)
            fact = _BROKEN_RULES[slip] + f" ({how.replace('`', '').rstrip('.')})" * bool(how)
            return [Note(fact, test.question.id, inquiry.cell)]
    found = [
        *inquiry.compressor_saved_as_better(),
        *inquiry.code_in_a_text_cell(),
        *(list(inquiry.answered_under_another_name()) or inquiry.answered_under_a_like_name()),
        *inquiry.builtin_replaced(),
        *inquiry.spoilt_before_its_check(),
        *inquiry.worked_for_another_id(),
        *list(inquiry.failed_statements())[:3],
        *inquiry.something_absent(),
    ]
    found = found or [*inquiry.never_defined(), *inquiry.saved_as_correct()]
    return [Note(text, test.question.id, cell) for text, cell in found]


def blank_id_total(attempts: Mapping[Test, Attempt], seed: int) -> Iterator[Note]:
    """One note for the whole notebook, if several answers were worked before the id was typed."""
    short = [(test, each) for test, each in attempts.items() if not test.is_full(each.points)]
    gains = [points_for_id("", test, each, seed) - each.points for test, each in short]
    if len(gains := [gain for gain in gains if gain > 0]) > 1:
        total = sum(each.points for each in attempts.values()) + sum(gains)
        yield Note(
            f"{len(gains)} by-hand answers fit a blank id, as if the id was typed afterwards; they "
            f"would earn {points_text(sum(gains))} more, making {points_text(total)}"
        )
