"""Hints and solutions, shown only when asked for."""

from dataclasses import dataclass
from html import escape

from huffman_lib.checking.definitions import Exercise, ValueExercise
from huffman_lib.checking.problems import Problem
from huffman_lib.checking.verdict import CALM, panel, typeset
from huffman_lib.exercises.catalogue import find


@dataclass(frozen=True, repr=False)
class Help:
    text: str
    code: str = ""

    def __repr__(self) -> str:
        return f"{self.code}\n\n{self.text}".strip()

    def _repr_html_(self) -> str:
        code = (
            f'<pre style="background-color:transparent;margin:4px 0 10px">{escape(self.code)}</pre>'
        )
        lines = (f"<div>{typeset(line)}</div>" for line in self.text.splitlines())
        return panel(CALM, [code * bool(self.code), *lines])


def _with_help(exercise: str | Problem) -> Exercise:
    found = find(exercise.name if isinstance(exercise, Problem) else exercise)
    if not found.solution:
        raise ValueError(f"{found.name!r} is homework, so it has no hints or solution")
    return found


def hint(exercise: str | Problem, stage: int = 1) -> Help:
    """The hints up to a stage. Each gives away more than the one before.

    >>> print(hint("decode").text.splitlines()[-1])
    For the next one, run `hl.hint("decode", 2)`.
    """
    hints = _with_help(exercise).hints
    stage = max(1, min(int(stage), len(hints)))
    name = "problem" if isinstance(exercise, Problem) else f'"{exercise}"'
    lines = [f"Hint {i} of {len(hints)}. {text}" for i, text in enumerate(hints[:stage], 1)]
    if stage < len(hints):
        return Help("\n".join([*lines, f"For the next one, run `hl.hint({name}, {stage + 1})`."]))
    return Help("\n".join([*lines, f"That was the last. `hl.solution({name})` shows an answer."]))


def solution(exercise: str | Problem) -> Help:
    """An answer, with the reasoning behind it.

    >>> solution("fixed_length_by_hand").code
    'answer = 200 * 6'
    """
    found = _with_help(exercise)
    if isinstance(exercise, Problem) and isinstance(found, ValueExercise) and found.worked:
        answer, reasoning = found.worked(**exercise.given)
        return Help(reasoning, f"answer = {answer!r}")
    return Help(found.explanation, found.solution.strip())
