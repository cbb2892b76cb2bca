"""The program that runs one student's statements, and calls their functions when the grader asks.

It holds no hidden case and reaches no verdict. Whatever the student's code does to this process,
all that it can send back is an answer.
"""

import __future__

import ast
import builtins
import linecache
import os
import random
import sys
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from types import ModuleType
from typing import Any

from huffman_lib.checking import tripwires
from huffman_lib.checking.guarded_runs import (
    CALL_SECONDS,
    Outcome,
    attempt,
    no_input,
)
from huffman_lib.checking.plain_data import is_blank, plain
from huffman_lib.checking.subjects import Local
from huffman_lib.checking.thread_guard import TICK, Allowance
from huffman_lib.grading.sandbox import library, limits, magics, wire

GRACE_SECONDS = 8


class Runner:
    def __init__(self) -> None:
        # Keep the pipes for ourselves, and let the student's code print into nothing.
        self.requests, self.replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        self.nothing = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(self.nothing, descriptor)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._let_go_of_pipes)
        self.process, self.lock = os.getpid(), threading.RLock()
        self.allowance: Allowance | None = None
        self.module = ModuleType("__main__")
        self.subjects: dict[str, Local] = {}
        self.for_good = ExitStack()
        self.flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT

    def _let_go_of_pipes(self) -> None:
        for pipe in (self.requests, self.replies):
            os.dup2(self.nothing, pipe.fileno())

    def send(self, *message: Any) -> None:
        with self.lock:
            self.replies.write(wire.dumps(message))
            self.replies.flush()

    def ask(self, *message: Any) -> Any:
        self.send(*message)
        reply = wire.loads(self.requests.readline())
        if isinstance(reply, str):
            raise ValueError(reply)
        return reply

    def _watch(self) -> None:
        """A job that overruns ends the process, and the grader starts another without that job."""
        while True:
            time.sleep(TICK)
            with self.lock:
                if self.allowance and (why := self.allowance.overrun()):
                    self.send("outcome", *Outcome("stopped", message=why))
                    os._exit(0)

    def guarded(self, job: Callable[[], Any], seconds: float) -> Outcome:
        limits.end_at(time.process_time() + seconds + GRACE_SECONDS)
        self.allowance = Allowance(threading.main_thread(), seconds)
        outcome = attempt(job)
        if os.getpid() != self.process:  # the job forked, and this is the copy
            os._exit(0)
        with self.lock:
            self.allowance = None
        return outcome

    def begin(self, cells: dict[int, str], files: dict[str, bytes], folder: str) -> Outcome:
        """Set things up as Jupyter would, in the notebook's `folder` among the student's files."""
        top = Path.cwd()
        for name, content in files.items():
            attempt(lambda: _write(top / name, content))  # noqa: B023
        attempt(lambda: (top / folder).mkdir(parents=True, exist_ok=True))
        attempt(lambda: os.chdir(folder))
        own = [path for path in sys.path if path.startswith(sys.base_prefix)]
        standard = [path for path in own if not path.endswith("-packages")]
        sys.path[:] = dict.fromkeys([*standard, "", str(top), *sys.path])
        for number, source in cells.items():
            name = f"<cell {number}>"
            linecache.cache[name] = len(source), None, source.splitlines(True), name

        shell = magics.LazyShell(self.module)
        extras = {"get_ipython": lambda: shell, "display": lambda *_, **__: None, "input": no_input}
        vars(builtins).update(extras)
        sys.modules["__main__"] = self.module
        magics.skip_installers()
        library.stand_in(self.ask)
        random.seed(0)
        return Outcome("returned")

    def arm(self) -> Outcome:
        """This comes before the student's code, which then cannot hold a packer with no wire."""
        self.for_good.enter_context(tripwires.armed())
        return Outcome("returned")

    def run(self, cell: int, line: int, source: str, seconds: float) -> Outcome:
        self.subjects.clear()  # the statement may change what any name stands for

        def job() -> None:
            text = "\n" * (line - 1) + source
            code = compile(text, f"<cell {cell}>", "exec", self.flags, dont_inherit=True)
            self.flags |= code.co_flags & __future__.annotations.compiler_flag
            if awaited := eval(code, vars(self.module)):
                import asyncio

                asyncio.run(awaited)

        return self.guarded(job, seconds)

    def get(self, name: str) -> Outcome:
        def described() -> tuple[str, Any]:
            if name not in vars(self.module):
                return "missing", None
            value = vars(self.module)[name]
            if is_blank(value):
                return "value", ...
            return ("function", None) if callable(value) else ("value", plain(value))

        return self.guarded(described, CALL_SECONDS)

    def _subject(self, name: str) -> Local:
        if name not in self.subjects:
            self.subjects[name] = Local(vars(self.module).get(name), self.guarded)
        return self.subjects[name]

    def call(self, name: str, args: Any, forbidden: Any) -> Outcome:
        """A call by the library's checker."""
        return self._subject(name).observe(args, forbidden)

    def convert(self, name: str, data: bytes, seconds: float) -> Outcome:
        return self._subject(name).convert(data, seconds)

    def inspect(self, name: str, method: str) -> Outcome:
        return self.guarded(getattr(self._subject(name), method), CALL_SECONDS)

    def apply(self, name: str, args: Any, kwargs: Any, seconds: float) -> Outcome:
        """A call by a teacher's own test, which may look at its arguments afterwards."""

        def job() -> tuple[Any, ...]:
            result, given = vars(self.module)[name](*args, **kwargs), [*args, *kwargs.values()]
            same = [result is argument for argument in given]
            return plain(result), type(result).__name__, [plain(each) for each in given], same

        return self.guarded(job, seconds)

    def serve(self, limited: list[str]) -> None:
        threading.Thread(target=self._watch, daemon=True).start()
        limits.impose(limited)
        self.send("ready")
        jobs: dict[str, Callable[..., Outcome]]
        jobs = {"begin": self.begin, "run": self.run, "get": self.get, "call": self.call}
        jobs |= {
            "apply": self.apply,
            "inspect": self.inspect,
            "arm": self.arm,
            "convert": self.convert,
        }
        while line := self.requests.readline():
            action, *details = wire.loads(line)
            self.send("outcome", *jobs[action](*details))


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def main() -> None:
    """Arguments: the user to become, or 0; then "try" or "serve", and that job's own arguments."""
    user, job, *details = sys.argv[1:]
    del sys.argv[1:]
    if int(user):
        limits.give_up_root(int(user))
    if job == "serve":
        Runner().serve(details)
    elif int(user) and not limits.can_read_python():
        sys.exit("Python's files can be read by root alone")
    else:
        print(*limits.in_force(confined=bool(details)), sep="\n", flush=True)
    os._exit(0)
