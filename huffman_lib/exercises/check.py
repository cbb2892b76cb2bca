"""What a notebook calls: `check`, `practice`, and for homework `problem` and `marks`."""

import copy
import os
import secrets
import sys
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cache
from random import Random
from typing import Any

from huffman_lib.checking.compressors import CompressorExercise, assess_compressor
from huffman_lib.checking.definitions import FunctionExercise, Part, ValueExercise
from huffman_lib.checking.function_answers import assess_function
from huffman_lib.checking.problems import Problem, same_id
from huffman_lib.checking.value_answers import assess_value, slips_caught
from huffman_lib.checking.verdict import Verdict
from huffman_lib.exercises.catalogue import find

DEFAULT_SEED = 1
SAMPLED_PROBLEMS = 300

PRACTICE = {
    "decode": "decode_by_hand",
    "kraft": "kraft_by_hand",
    "entropy": "entropy_by_hand",
    "shannon": "shannon_by_hand",
    "fano": "fano_by_hand",
    "huffman": "huffman_by_hand",
    "canonical": "canonical_by_hand",
    "total": "total_by_hand",
}


@dataclass
class Marking:
    """Set by the grader around a test cell: the seed to use, and the verdicts reached."""

    seed: int
    verdicts: list[Verdict] = field(default_factory=list)


marking: ContextVar[Marking | None] = ContextVar("marking", default=None)


def _verdict(exercise: str | Problem, answer: Any, seed: int | None) -> Verdict:
    """Judge on the visible cases or, given a seed, on the hidden ones."""
    found = find(exercise.name if isinstance(exercise, Problem) else exercise)
    if isinstance(found, FunctionExercise):
        return assess_function(found, answer, seed, seed is not None or not found.solution)
    if isinstance(found, CompressorExercise):
        return assess_compressor(found, answer, seed)
    assert isinstance(found, ValueExercise)
    if isinstance(exercise, Problem):
        verdict = assess_value(found, answer, exercise.given)
        if seed is None or verdict.passed or not verdict.attempted:
            return verdict
        # Feedback is read away from the notebook, so it repeats the student's own numbers.
        asked = "Problem", exercise.statement.splitlines()[0]
        return replace(verdict, details=(asked, *verdict.details))
    if found.generate and not found.given:
        raise ValueError(f"pass hl.problem({found.name!r}, student_id), since its numbers vary")
    return assess_value(found, answer, found.given)


def check(exercise: str | Problem, answer: Any) -> Verdict:
    """Judge an answer to a named exercise, or to a problem. It never raises.

    >>> check("fixed_length_by_hand", 1200)
    ✓ Correct.
    >>> check("fixed_length_by_hand", ...).passed
    False
    """
    if grading := marking.get():
        grading.verdicts.append(_verdict(exercise, answer, grading.seed))
        return grading.verdicts[-1]
    try:
        verdict = _verdict(exercise, answer, None)
    except Exception as error:
        return Verdict(str(exercise), 0, f"This could not be checked: {error}")
    if not verdict.passed and os.environ.get("NBGRADER_VALIDATING"):
        print(verdict, file=sys.stderr)  # which `nbgrader validate` takes for a failed test
    if verdict.passed or not find(verdict.exercise).hints:
        return verdict
    name = "problem" if isinstance(exercise, Problem) else f'"{exercise}"'
    return replace(verdict, footer=f"For help, run `hl.hint({name})` or `hl.solution({name})`.")


def marks(exercise: str | Problem, answer: Any, points: float) -> float:
    """For a master's hidden tests: the points earned on more cases than `check` tries.

    >>> marks("fixed_length_by_hand", 1200, points=5)
    5.0
    """
    verdict = check(exercise, answer) if marking.get() else _verdict(exercise, answer, DEFAULT_SEED)
    return float(points if verdict.passed else round(points * verdict.credit, 2))


def _pose(name: str, seed: str, footnote: str) -> Problem:
    found = find(name)
    if not isinstance(found, ValueExercise) or not found.generate:
        raise ValueError(f"{name!r} is the same for everyone; pass its name straight to hl.check")
    given = found.generate(Random(f"{name} {seed}"))
    statement = found.statement.format_map({key: f"`{value!r}`" for key, value in given.items()})
    return Problem(name, copy.deepcopy(given), f"{statement}\n{footnote}".strip())


def _caught(name: str, seed: int) -> int:
    found = find(name)
    assert isinstance(found, ValueExercise) and isinstance(found.answer, Part)
    return slips_caught(found.answer, _pose(name, str(seed), "").given)


@cache
def _most_caught(name: str) -> int:
    """Not always every wrong method: a kind of problem may never have the numbers for one."""
    return max(_caught(name, seed) for seed in range(SAMPLED_PROBLEMS))


def _telling_seed(name: str) -> int:
    """A random problem's number, drawn again until as many wrong methods fail on it as can."""
    while _caught(name, seed := secrets.randbelow(10**6)) < _most_caught(name):
        pass
    return seed


def practice(kind: str = "huffman", seed: int | None = None) -> Problem:
    """A fresh problem to do by hand.

    The kinds are decode, kraft, entropy, shannon, fano, huffman, canonical and total.

    >>> one = practice("huffman", seed=1)
    >>> from huffman_lib import huffman_code
    >>> check(one, huffman_code(one.given["weights"]))
    ✓ Correct.
    """
    if kind not in PRACTICE:
        raise ValueError(
            f"there is no practice of kind {kind!r}; choose from {', '.join(PRACTICE)}"
        )
    seed = _telling_seed(PRACTICE[kind]) if seed is None else seed
    return _pose(PRACTICE[kind], str(seed), f"This is problem number {seed}.")


def problem(name: str, student_id: object) -> Problem:
    """A by-hand homework problem whose numbers come from the student's id.

    >>> problem("hw1_fano", "AB123").given == problem("hw1_fano", " ab123").given
    True
    """
    whose = same_id(student_id)
    warning = "" if whose else "Type your student id in the first cell: these numbers will change."
    return _pose(name, whose, warning)
