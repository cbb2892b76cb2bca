"""What an exercise is. Lesson checks, practice, homework checks and the grader all use these."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, TypeAlias

from huffman_lib.checking.comparing import alike
from huffman_lib.checking.slips import Evidence, Slip

Args: TypeAlias = tuple[Any, ...]
Cases: TypeAlias = Callable[[Random, int], Iterable[Args]]  # fixed cases, and so many random ones


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """The task's text is in the notebook that sets it. Homework has no hints or solution here."""

    name: str
    hints: Sequence[str] = ()
    solution: str = ""  # Python that leaves the answer in a variable or function called `defines`
    defines: str = "answer"
    explanation: str = ""


@dataclass(frozen=True, kw_only=True)
class Judging:
    """How to tell a right result, and how to name a wrong one."""

    judge: Callable[..., None]  # from (result, *args); raises a Fault if the result is wrong
    slips: Sequence[Evidence] = ()
    same: Callable[..., bool] = lambda result, other, *_: alike(result, other)  # for imitations


@dataclass(frozen=True, kw_only=True)
class FunctionExercise(Exercise, Judging):
    """The answer is a function."""

    cases: Mapping[str, Cases]  # by group; each group that passes earns an equal share
    valid: Callable[..., object]  # may the task be asked of these arguments?
    # The place of the first group whose name covers these arguments, if the names overlap.
    group_of: Callable[..., int | None] = lambda *_: None
    refuses: Callable[..., str] = lambda *_: ""  # why these arguments call for a ValueError
    crashes: Callable[..., Slip | None] = lambda *_: None  # from (message, *args)
    probes: Sequence[Args] = ()  # where to compare with imitations, if not on the cases
    library: Sequence[str] = ()  # library functions that would do the work for a student
    banned: Sequence[str] = ()  # functions that the task rules out
    buggy: str = ""  # the code that a find-the-bug exercise starts from


@dataclass(frozen=True, kw_only=True)
class Part(Judging):
    """One value to be given. Its `args` are the problem's given values, in order."""

    form: Callable[[Any], Any]  # reads it, however it was written
    follows: bool = False  # is it worked out from the parts before it?


@dataclass(frozen=True, kw_only=True)
class ValueExercise(Exercise):
    """The answer is a value or, if there are several parts, a dict of them."""

    answer: Part | Mapping[str, Part]
    given: Mapping[str, Any] = field(default_factory=dict)
    generate: Callable[[Random], Mapping[str, Any]] | None = None  # fresh numbers to be given
    statement: str = ""  # for generated problems; {name} stands for a given value
    worked: Callable[..., tuple[Any, str]] | None = None  # for practice: an answer, and how
