"""A student's notebook, running in a process of its own, as seen from the grader."""

import builtins
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from huffman_lib.checking.guarded_runs import CALL_SECONDS, Outcome
from huffman_lib.checking.problems import Problem
from huffman_lib.checking.subjects import Subject
from huffman_lib.course.statements import Statement
from huffman_lib.exercises.check import check, practice, problem
from huffman_lib.exercises.shared.project_files import sample_files
from huffman_lib.grading.sandbox.confinement import Launch
from huffman_lib.grading.sandbox.process import Process

MOST_LONG_WAITS = 6

_DIED = "it ended Python, or went past the limit on time or memory"
# Checks and help whose results are only displayed. They change nothing, so they are not run.
_DISPLAYS = ("check", "marks", "hint", "solution")
# A compressor's notebook is started a dozen times, and pictures would take most of that time.
_PICTURES = ("plot", "explore", "draw_tree")


class Desk(NamedTuple):
    """What a notebook has around it."""

    cells: Mapping[int, str]  # the code, by cell number, for error messages to quote
    files: Mapping[str, bytes] = {}  # by path
    folder: str = "."  # the notebook's own


@dataclass
class Log:
    """What has happened to the statements, over all the runs of one notebook."""

    raised: dict[Statement, str] = field(default_factory=dict)
    stopped: dict[Statement, str] = field(default_factory=dict)
    # The different answers that a statement gave to the check of an exercise.
    guesses: dict[tuple[Statement, str], set[int]] = field(default_factory=lambda: defaultdict(set))


class Student:
    """Runs statements in order. One that has to be stopped is dropped, and the rest run afresh."""

    def __init__(
        self, script: Sequence[Statement], desk: Desk, launch: Launch, seconds: float, log: Log
    ) -> None:
        self.script, self.desk, self.launch, self.seconds = script, desk, launch, seconds
        self.log = log
        self.process: Process | None = None
        self.done = self.goal = 0  # how many statements have run, and should have
        self.call_errors: list[Outcome] = []
        self.armed = False  # are ready-made packers noticed?

    def twin(self) -> "Student":
        """The notebook at the same moment, in a new process that has seen none of our calls."""
        twin = Student(self.script, self.desk, self.launch, self.seconds, self.log)
        twin.goal, twin.call_errors, twin.armed = self.goal, self.call_errors, True
        return twin

    def close(self) -> None:
        if self.process:
            self.process.close()
        self.process, self.done = None, 0

    def run_to(self, goal: int) -> None:
        """Bring the notebook to where its first `goal` statements have run."""
        if goal < self.done:
            self.close()
        self.goal = goal
        while not self.process or self.done < goal:
            if not self.process:
                self.process = Process(self.launch)
                setting = dict(self.desk.cells), dict(self.desk.files), self.desk.folder
                if self._ask(self.seconds, "begin", *setting).ending != "returned":
                    raise OSError("the submission's files could not be set out")
                if self.armed:
                    self._ask(self.seconds, "arm")
            else:
                self.done += 1
                self._run(self.script[self.done - 1])

    def _run(self, statement: Statement) -> None:
        displays = _DISPLAYS + _PICTURES * self.armed
        if statement in self.log.stopped or (
            statement.only_calls(*displays) and not statement.sets
        ):
            return
        # A notebook full of endless loops must not hold up the class.
        seconds = self.seconds if len(self.log.stopped) < MOST_LONG_WAITS else CALL_SECONDS
        outcome = self._ask(
            seconds, "run", statement.cell, statement.line, statement.source, seconds
        )
        if outcome.ending == "stopped":
            self.log.stopped[statement] = outcome.message
        elif outcome.ending == "raised":
            self.log.raised.setdefault(statement, outcome.message)

    def _ask(self, seconds: float, *request: Any) -> Outcome:
        assert self.process
        outcome = Outcome("stopped", message=_DIED)
        match self.process.converse(request, seconds, self._reply):
            case (str(ending), value, str(message), tuple(types), changed):
                if ending in ("returned", "raised", "stopped", "borrowed"):
                    outcome = Outcome(ending, value, message[:600], tuple(map(str, types)), changed)
        if outcome.ending == "stopped":
            self.close()
        return outcome

    def _reply(self, question: Any) -> Any:
        """Answer for the library. A string is the message of a ValueError."""
        try:
            match question:
                case ("pose", (str(kind), str(name), str(key))):
                    posed = _posed(kind, name, key)
                    return posed.name, dict(posed.given), posed.statement
                case ("files",):
                    return sample_files()
                case ("check", (str(kind), str(name), str(key)), answer):
                    self.log.guesses[self.script[self.done - 1], name].add(hash(repr(answer)))
                    verdict = check(name if kind == "name" else _posed(kind, name, key), answer)
                    return verdict.credit, verdict.headline
        except ValueError as error:
            return str(error)
        return "the library has no such function"

    def answers(self, names: Collection[str]) -> dict[str, Any]:
        """The value of each name that the notebook has set, or a stand-in for a function."""
        found: dict[str, Any] = {}
        for name in sorted(names):
            self.run_to(self.goal)
            match self._ask(CALL_SECONDS, "get", name).value:
                case ("function", _):
                    found[name] = StudentFunction(self, name)
                case ("value", value):
                    found[name] = value
        return found

    def call(self, seconds: float, *request: Any) -> Outcome:
        self.run_to(self.goal)
        outcome = self._ask(seconds, *request)
        if outcome.ending == "raised":
            self.call_errors.append(outcome)
        return outcome


def _posed(kind: str, name: str, key: str) -> Problem:
    return practice(name, int(key)) if kind == "practice" else problem(name, key)


def _as_exception(outcome: Outcome) -> Exception:
    """The nearest built-in kind, so that a test can catch it."""
    for name in outcome.error_types:
        kind = getattr(builtins, name, None)
        if isinstance(kind, type) and issubclass(kind, Exception):
            with suppress(TypeError):  # a few exceptions need more than a message
                return kind(outcome.message.removeprefix(f"{name}: "))
    return RuntimeError(outcome.message)


def _copy_changes(original: Any, afterwards: Any) -> None:
    if original == afterwards:
        return
    if isinstance(original, list) and isinstance(afterwards, list):
        original[:] = afterwards
    elif isinstance(original, dict) and isinstance(afterwards, dict):
        original.clear()
        dict.update(original, afterwards)


class StudentFunction(Subject):
    def __init__(self, student: Student, name: str) -> None:
        self.student, self.__name__ = student, name
        self.converted = ""  # a type that it returned, and that a test saw as a list

    def observe(self, args: tuple[Any, ...], forbidden: Collection[str]) -> Outcome:
        return self.student.call(CALL_SECONDS, "call", self.__name__, args, list(forbidden))

    def forget(self) -> list[str]:
        kept = self.student.call(CALL_SECONDS, "inspect", self.__name__, "forget").value
        return [str(name)[:60] for name in kept[:5]] if isinstance(kept, list) else []

    def words(self) -> str:
        return str(self.student.call(CALL_SECONDS, "inspect", self.__name__, "words").value)

    @contextmanager
    def apart(self, partner: Self) -> Iterator[tuple[Self, Self]]:
        with closing(self.student.twin()) as twin:
            yield type(self)(twin, self.__name__), type(self)(twin, partner.__name__)

    def convert(self, data: bytes, seconds: float) -> Outcome:
        return self.student.call(seconds, "convert", self.__name__, data, seconds)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """For a teacher's own asserts: returns, raises and alters arguments as the code did."""
        seconds = max(CALL_SECONDS, self.student.seconds / 10)
        outcome = self.student.call(seconds, "apply", self.__name__, args, kwargs, seconds)
        if outcome.ending == "stopped":
            raise TimeoutError(f"{self.__name__} was stopped, because {outcome.message}")
        if outcome.ending != "returned":
            raise _as_exception(outcome)
        result, kind, afterwards, same = outcome.value
        given = [*args, *kwargs.values()]
        for original, changed in zip(given, afterwards, strict=True):
            _copy_changes(original, changed)
        if any(same):
            return given[same.index(True)]
        if isinstance(result, list) and kind != "list":
            self.converted = str(kind)[:40]
        return set(result) if kind == "set" else result
