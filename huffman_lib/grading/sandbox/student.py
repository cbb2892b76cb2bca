"""A student's notebook, running in a process of its own, as seen from the grader."""

import builtins
import queue
import subprocess
import tempfile
import threading
from collections.abc import Collection
from contextlib import ExitStack, suppress
from typing import IO, Any

from huffman_lib.course.parallel import end_with_children
from huffman_lib.exercises.checker import problem
from huffman_lib.exercises.running import CALL_SECONDS, Outcome, Remote
from huffman_lib.grading.sandbox import wire
from huffman_lib.grading.sandbox.confinement import Launch

# The runner stops slow code itself. This much waiting is for a runner that has been broken.
PATIENCE_SECONDS = 60
MOST_LOST_CELLS = 6
MOST_PROBLEMS = 200

_DIED = "it ended Python, or went past the limit on time or memory"


def _pass_lines(pipe: IO[bytes], lines: "queue.Queue[bytes]", stop: threading.Event) -> None:
    with suppress(OSError, ValueError), pipe:
        while not stop.is_set():
            line = pipe.readline(wire.LONGEST_LINE)
            while not stop.is_set():
                with suppress(queue.Full):
                    lines.put(line, timeout=0.1)
                    break
            if not line:
                return


class Student:
    """A cell that has to be stopped is dropped, and the others are run again in a new process."""

    def __init__(self, cells: dict[int, str], launch: Launch, seconds: float) -> None:
        self.cells, self.launch, self.seconds = cells, launch, seconds
        self.errors: dict[int, str] = {}  # by cell number: the exception that the cell raised
        self.lost: dict[int, str] = {}  # by cell number: why the cell was stopped
        self.alive = False
        self.cleanup = ExitStack()

    def close(self) -> None:
        self.alive = False
        self.cleanup.close()

    def _spawn(self) -> None:
        self.close()
        folder = self.cleanup.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        self.process = subprocess.Popen(
            self.launch.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=1 << 16,
            cwd=folder,
            env={"HOME": folder, "USERPROFILE": folder, **self.launch.environment},
        )
        self.lines: queue.Queue[bytes] = queue.Queue(maxsize=2)
        stop = threading.Event()
        reading = self.process.stdout, self.lines, stop
        threading.Thread(target=_pass_lines, args=reading, daemon=True).start()
        self.cleanup.callback(stop.set)
        self.cleanup.callback(self._end)
        try:
            self.alive = wire.loads(self.lines.get(timeout=PATIENCE_SECONDS)) == ("ready",)
        except (ValueError, queue.Empty):
            raise OSError("the process that runs submissions could not start") from None

    def _end(self) -> None:
        end_with_children(self.process.pid)
        with suppress(OSError):
            if self.process.stdin:
                self.process.stdin.close()
        self.process.wait()

    def _send(self, line: bytes, seconds: float) -> None:
        """Writing blocks if the other end has stopped reading, so a long line gets a deadline."""
        assert self.process.stdin
        deadline = threading.Timer(seconds, end_with_children, [self.process.pid])
        if len(line) > 300:
            deadline.start()
        try:
            self.process.stdin.write(line)
            self.process.stdin.flush()
        finally:
            deadline.cancel()

    def _ask(self, action: str, seconds: float, *details: Any) -> Outcome:
        line, patience = wire.dumps((action, seconds, *details)), 4 * seconds + PATIENCE_SECONDS
        outcome = Outcome("stopped", message=_DIED)
        with suppress(OSError, ValueError, TypeError, queue.Empty):
            for _ in range(MOST_PROBLEMS):
                self._send(line, patience)
                match wire.loads(self.lines.get(timeout=patience)):
                    case ("problem", str(name), str(student_id)):
                        line = wire.dumps(_given(name, student_id))
                        continue
                    case ("outcome", str(ending), value, str(message), tuple(types), changed):
                        if ending in ("returned", "raised", "stopped", "borrowed"):
                            kinds = tuple(map(str, types))
                            outcome = Outcome(ending, value, message[:600], kinds, changed)
                break
        self.alive = outcome.ending != "stopped"
        return outcome

    def _revive(self) -> None:
        while not self.alive:
            self._spawn()
            for number, source in self.cells.items():
                if number in self.lost:
                    continue
                # A notebook full of endless loops must not hold up the class.
                seconds = self.seconds if len(self.lost) < MOST_LOST_CELLS else CALL_SECONDS
                outcome = self._ask("run", seconds, source)
                if not self.alive:
                    self.lost[number] = outcome.message
                    break
                if outcome.ending == "raised":
                    self.errors[number] = outcome.message

    def request(self, action: str, *details: Any) -> Outcome:
        self._revive()
        return self._ask(action, CALL_SECONDS, *details)

    def answers(self, names: Collection[str]) -> dict[str, Any]:
        """The value of each name that the notebook defines, or a stand-in for a function."""
        found: dict[str, Any] = {}
        for name in names:
            match self.request("get", name).value:
                case ("function", _):
                    found[name] = StudentFunction(self, name)
                case ("value", value):
                    found[name] = value
        return found


def _given(name: str, student_id: str) -> Any:
    try:
        return dict(problem(name, student_id).given)
    except ValueError as error:
        return str(error)


class StudentFunction(Remote):
    def __init__(self, student: Student, name: str) -> None:
        self.student, self.name = student, name

    def observe(self, args: tuple[Any, ...], forbidden: Collection[str]) -> Outcome:
        return self.student.request("call", self.name, args, {}, list(forbidden))

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """For a teacher's own asserts: returns plain data, or raises as the student's code did."""
        outcome = self.student.request("call", self.name, args, kwargs, [])
        if outcome.ending == "returned":
            return outcome.value
        if outcome.ending == "stopped":
            raise TimeoutError(f"{self.name} was stopped, because {outcome.message}")
        for name in outcome.error_types:
            kind = getattr(builtins, name, None)
            if isinstance(kind, type) and issubclass(kind, Exception):
                with suppress(TypeError):  # a few exceptions need more than a message
                    error = kind(outcome.message.removeprefix(f"{name}: "))
                    break
        else:
            error = RuntimeError(outcome.message)
        raise error
