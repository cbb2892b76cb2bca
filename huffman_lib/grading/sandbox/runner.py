"""The program that runs one student's cells, and calls their functions when the grader asks.

It holds no hidden case and reaches no verdict. Whatever the student's code does to this process,
all that it can send back is an answer.
"""

import os
import random
import time
from contextlib import suppress
from functools import partial
from types import SimpleNamespace
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import huffman_lib
from huffman_lib.exercises.assessing import is_blank
from huffman_lib.exercises.plain import plain
from huffman_lib.exercises.problems import Problem, same_id
from huffman_lib.exercises.running import CALL_SECONDS, Outcome, guarded, observe
from huffman_lib.grading.sandbox import wire

MEMORY, FILE_SIZE = 3_000_000_000, 50_000_000
GRACE_SECONDS = 8


def _limit(name: str, amount: int) -> None:
    """Ask the system for a limit, where it has one. This stops even a loop inside C code."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        kind = getattr(resource, name)
        hard = resource.getrlimit(kind)[1] if name == "RLIMIT_CPU" else amount
        resource.setrlimit(kind, (amount, hard))


class _Shell(InteractiveShell):
    """IPython, for its magics, with nothing to draw on and nothing to install."""

    def enable_gui(self, gui: object = None) -> None:
        return

    def ask_exit(self) -> None:
        raise SystemExit

    def _showtraceback(self, *_args: object) -> None:
        return

    def showtraceback(self, *_args: object, **_kwargs: object) -> None:
        return


class Runner:
    def __init__(self) -> None:
        # Keep the pipes for ourselves, and let the student's code print into nothing.
        self.requests, self.replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        nothing = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(nothing, descriptor)
        config = Config({"HistoryManager": {"enabled": False}})
        self.shell: InteractiveShell = _Shell.instance(config=config, ast_node_interactivity="none")
        for magic in ("pip", "conda", "matplotlib"):
            self.shell.register_magic_function(lambda _line: None, "line", magic)
        # The student's own checks count for nothing, so they are not run.
        passed = SimpleNamespace(passed=True, credit=1)
        for name in ("check", "marks", "hint", "solution"):
            setattr(huffman_lib, name, lambda *_args, **_kwargs: passed)
        huffman_lib.problem = self.problem
        random.seed(0)

    def send(self, *message: Any) -> None:
        self.replies.write(wire.dumps(message))
        self.replies.flush()

    def problem(self, name: str, student_id: object) -> Problem:
        """The grader makes the numbers, since the homework's definitions are out of reach here."""
        self.send("problem", str(name), same_id(student_id))
        given = wire.loads(self.requests.readline())
        if isinstance(given, str):
            raise ValueError(given)
        return Problem(name, given, "")

    def run(self, source: str, seconds: float) -> Outcome:
        return guarded(lambda: self.shell.run_cell(source).raise_error(), seconds)

    def get(self, name: str) -> Outcome:
        def described() -> tuple[str, Any]:
            if name not in self.shell.user_ns:
                return "missing", None
            value = self.shell.user_ns[name]
            if is_blank(value):
                return "value", ...
            return ("function", None) if callable(value) else ("value", plain(value))

        return guarded(described, CALL_SECONDS)

    def call(self, name: str, args: Any, kwargs: Any, forbidden: Any) -> Outcome:
        return observe(lambda *given: self.shell.user_ns[name](*given, **kwargs), args, forbidden)

    def serve(self) -> None:
        self.send("ready")
        while line := self.requests.readline():
            action, seconds, *details = wire.loads(line)
            _limit("RLIMIT_CPU", int(time.process_time() + seconds + GRACE_SECONDS))
            jobs = {"run": partial(self.run, seconds=seconds), "get": self.get, "call": self.call}
            self.send("outcome", *jobs[action](*details))  # type: ignore[operator]


if __name__ == "__main__":
    for limit in (("RLIMIT_AS", MEMORY), ("RLIMIT_FSIZE", FILE_SIZE), ("RLIMIT_CORE", 0)):
        _limit(*limit)
    Runner().serve()
    os._exit(0)
