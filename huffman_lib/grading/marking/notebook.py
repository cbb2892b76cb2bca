"""Marking one notebook."""

from collections.abc import Iterator
from dataclasses import replace

from huffman_lib.checking.subjects import Subject
from huffman_lib.course.masters import ID_NAME, Question
from huffman_lib.grading.marking import lost_marks, shortcuts
from huffman_lib.grading.marking.hand_in import HandIn
from huffman_lib.grading.marking.outlines import outline
from huffman_lib.grading.marking.results import Mark, Note, Result
from huffman_lib.grading.marking.scheme import Rules, Test
from huffman_lib.grading.marking.sitting import Attempt, Sitting, better
from huffman_lib.grading.sandbox.student import Desk


def _best_attempts(sitting: Sitting) -> dict[Test, Attempt]:
    script = sitting.hand_in.script
    best = sitting.best(script, sitting.rules.tests, whole=True)
    # Going on after a failing line must never cost marks, by reaching a line that spoils an answer.
    reached = sitting.as_in_jupyter(script)
    if any(s not in reached and not sitting.failure(s) for s in script):
        short = [test for test, attempt in best.items() if not test.is_full(attempt.points)]
        for test, attempt in sitting.best(reached, short).items():
            best[test] = better(best[test], attempt)
    return best


def _answer_cells(test: Test, attempt: Attempt) -> list[int]:
    return [statement.cell for statement in attempt.past if statement.sets & test.answers][-1:]


def _several_versions(sitting: Sitting, test: Test, mark: Mark) -> Iterator[Note]:
    for name in sorted(test.answers):
        versions = [s for s in sitting.hand_in.script if s.is_definition and name in s.sets]
        differ = len({s.source for s in versions}) > 1 and len({s.cell for s in versions}) > 1
        if differ and mark.cells:
            fact = f"{name} is defined in several cells; the one in cell {mark.cells[0]} was marked"
            yield Note(fact, test.question.id, mark.cells[0])


def _add_automatic(result: Result, sitting: Sitting, test: Test, attempt: Attempt) -> None:
    question = test.question.id
    mark = result.marks[question] = replace(attempt.mark, cells=_answer_cells(test, attempt))
    if attempt.doubt:
        result.notes.append(Note(attempt.doubt, question, min(mark.cells, default=0), True))
    if not test.is_full(mark.points):
        reasons = lost_marks.reasons(sitting, test, attempt._replace(mark=mark))
        told = [text for name, text in mark.rows if name == "Your code raised"]
        news = (note.text for note in reasons if not note.text.endswith(tuple(told)))
        mark.rows += [("Note", f"{text[0].upper()}{text[1:]}.") for text in news]
        result.notes += reasons
    result.notes += _several_versions(sitting, test, mark)
    result.notes += shortcuts.notes(sitting, test, attempt)
    if any(isinstance(answer, Subject) for answer in attempt.answers.values()):
        result.outlines[question] = outline(test.answers, attempt.past, sitting.desk.files)


def _add_written(result: Result, hand_in: HandIn, question: Question) -> None:
    cells = hand_in.written_answer(question)
    if not question.points:
        result.marks[question.id] = Mark(0, "This carries no points.", cells=cells)
        return
    result.marks[question.id] = Mark(None, "To be marked by hand.", cells=cells)
    fact = "to be marked by hand" + "; no answer was found" * (not cells)
    result.notes.append(Note(fact, question.id, min(cells, default=0)))


def _add_id(result: Result, sitting: Sitting, attempts: dict[Test, Attempt]) -> None:
    """The id that earned the marks is the one on record."""
    earning = [a.answers[ID_NAME] for t, a in attempts.items() if ID_NAME in t.inputs and a.points]
    ids = list(dict.fromkeys([*earning, *filter(None, sitting.ids)]))
    result.student_id = next(filter(None, ids), "")[:200]
    if len(ids) > 1:
        cell = max((s.cell for s in sitting.hand_in.script if ID_NAME in s.sets), default=0)
        listed = " and ".join(repr(each[:40]) for each in ids[:4])
        result.notes.append(Note(f"the student id changes in the notebook: {listed}", cell=cell))


def mark_notebook(hand_in: HandIn, desk: Desk, rules: Rules) -> Result:
    """Each answer earns the better of its marks at its own check, and at the end."""
    sitting, result = Sitting(hand_in, desk, rules), Result()
    attempts = _best_attempts(sitting)
    failed = (statement for statement in hand_in.script if sitting.failure(statement))
    result.troubles = [f"Cell {s.cell} {sitting.failure(s)}" for s in failed][:30]
    if rules.asks_for_id:
        _add_id(result, sitting, attempts)
        result.notes += lost_marks.blank_id_total(attempts, rules.seed)
    tests = {test.question: test for test in rules.tests}
    for question in rules.master.questions:
        if test := tests.get(question):
            _add_automatic(result, sitting, test, attempts[test])
        else:
            _add_written(result, hand_in, question)
    return result
