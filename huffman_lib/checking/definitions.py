"""What an exercise is. Lesson checks, practice, homework checks and the grader all use these."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple, TypeAlias

from huffman_lib.coding.codes import Code
from huffman_lib.coding.weights import Weights

Args: TypeAlias = tuple[Any, ...]
Cases: TypeAlias = Callable[[Random, int], Iterable[Args]]


class Slip(NamedTuple):
    """A mistake that has a name, and what to do about it."""

    name: str
    advice: str
    general: bool = False  # a symptom, which gives way to its cause if that is found

    def row(self) -> tuple[str, str]:
        return "Diagnosis" if self.general else "Likely slip", f"{self.name}. {self.advice}"


class Fault(Exception):
    """Raised by a judge: why an answer cannot be right and, only if it is evident, the slip."""

    def __init__(
        self, why: str, slip: Slip | None = None, trees: tuple[Code, Weights] | None = None
    ) -> None:
        super().__init__(why)
        self.why, self.slip, self.trees = why, slip, trees


class Imitation(NamedTuple):
    """A slip, and wrong solutions that make it. An answer that behaves like one is diagnosed."""

    slip: Slip
    versions: Sequence[Callable[..., Any]]


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """The task's text is in the notebook that sets it. Homework has no hints or solution here."""

    name: str
    hints: Sequence[str] = ()
    solution: str = ""  # Python that leaves the answer in a variable or function called `defines`
    defines: str = "answer"
    explanation: str = ""


@dataclass(frozen=True, kw_only=True)
class FunctionExercise(Exercise):
    """The answer is a function. `judge(result, *args)` raises a Fault if the result is wrong."""

    cases: Mapping[str, Cases]  # by group; each group that passes earns an equal share
    judge: Callable[..., None]
    valid: Callable[..., object]  # may the task be asked of these arguments?
    refuses: Callable[..., str] = lambda *_: ""  # why these arguments call for a ValueError
    crashes: Callable[..., Slip | None] = lambda *_: None  # from (message, *args)
    probes: Sequence[Args] = ()  # inputs on which the imitations tell slips apart
    imitations: Sequence[Imitation] = ()
    likeness: Callable[[Any], Any] = lambda result: result  # what must match an imitation's
    marker: Args | None = None  # an input with the symbol MARKER, to reveal leftover state
    library: Sequence[str] = ()  # library functions that would do the work for a student
    buggy: str = ""  # the code that a find-the-bug exercise starts from


@dataclass(frozen=True, kw_only=True)
class ValueExercise(Exercise):
    """The answer is a value. `judge(value, **given)` raises a Fault if it is wrong.

    With a judge for each of several parts, the answer is a dict of those parts.
    """

    judge: Callable[..., None] | Mapping[str, Callable[..., None]]
    given: Mapping[str, Any] = field(default_factory=dict)
    generate: Callable[[Random], Mapping[str, Any]] | None = None  # fresh numbers to be given
    statement: str = ""  # for generated problems; {name} stands for a given value
    worked: Callable[..., tuple[Any, str]] | None = None  # for practice: an answer, and how


MARKER = "§"
