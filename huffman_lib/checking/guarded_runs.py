"""Running a learner's code so that whatever it does, we get an outcome back.

The code runs in a thread that is watched and, if need be, interrupted. That needs no signals and
no fork, so it works the same on Linux, macOS and Windows.
"""

import builtins
import copy
import ctypes
import io
import linecache
import sys
import threading
import time
import traceback
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NamedTuple, TypeAlias

import psutil

from huffman_lib.checking.plain_data import plain

CALL_SECONDS = 1.0  # of processor time, so a busy machine changes no verdict
IMPORT_SECONDS = 20.0
MEMORY_GROWTH = 500_000_000
TICK = 0.01

_TOO_LARGE = "it kept taking more memory"
_PACKAGE = str(Path(__file__).parents[1])
_INSTALLED = (_PACKAGE, sys.prefix, sys.base_prefix, "<frozen")


class Outcome(NamedTuple):
    """How a run ended: returned, raised, stopped (by us), or borrowed (from the library)."""

    ending: str
    value: Any = None
    message: str = ""
    error_types: tuple[str, ...] = ()  # the exception's class and its bases
    changed: Any = None  # the arguments afterwards, if the call altered them


Guard: TypeAlias = Callable[[Callable[[], Any], float], Outcome]  # runs a job for so many seconds


def is_learners(code: CodeType) -> bool:
    return not code.co_filename.startswith(_INSTALLED)


class _Sink(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def no_input(_prompt: object = "") -> str:
    raise EOFError("input() cannot be used here, since nobody is there to type")


@contextmanager
def _unattended() -> Iterator[None]:
    asking, builtins.input = builtins.input, no_input
    try:
        with redirect_stdout(_Sink()), redirect_stderr(_Sink()):
            yield
    finally:
        builtins.input = asking


def describe(error: BaseException) -> str:
    """An exception, with the last line of the learner's own code that it passed through."""
    text = traceback.format_exception_only(error)[-1].strip()[:300]
    if isinstance(error, SyntaxError):
        return f"{text}, at line {error.lineno}: {(error.text or '').strip()[:120]}"
    frames = [(frame.f_code, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    own = [(code, line) for code, line in frames if is_learners(code)]
    if not own:
        return text
    code, line = own[-1]
    source = linecache.getline(code.co_filename, line).strip()[:120]
    inside = "" if code.co_name.startswith("<") else f" in {code.co_name}"
    return f"{text}, at line {line}{inside}" + (f": {source}" if source else "")


def _importing(thread: threading.Thread) -> bool:
    frame = sys._current_frames().get(thread.ident or 0)
    stack = traceback.walk_stack(frame) if frame else ()
    return any("importlib._bootstrap" in frame.f_code.co_filename for frame, _ in stack)


class Allowance:
    """The time and memory that one job may use. Ask `overrun` once every `TICK`."""

    def __init__(self, thread: threading.Thread, seconds: float) -> None:
        self.thread, self.seconds = thread, seconds
        self.used = self.waited = self.importing = 0.0
        self.clock, self.memory = time.process_time(), 0

    def overrun(self) -> str:
        """Why the job must be stopped, if it must."""
        spent, self.clock = time.process_time() - self.clock, time.process_time()
        if self.importing < IMPORT_SECONDS and _importing(self.thread):
            self.importing += max(spent, TICK)
            return ""
        self.used, self.waited = self.used + spent, self.waited + TICK
        held = psutil.Process().memory_info().rss
        self.memory = self.memory or held
        if held - self.memory > MEMORY_GROWTH:
            return _TOO_LARGE
        if self.used > self.seconds:
            return f"it was still running after {self.seconds:g} s"
        if self.waited > 2 * self.seconds:
            return "it was waiting for something that never came"
        return ""


def attempt(job: Callable[[], Any]) -> Outcome:
    """Run a job here and now, with no limit."""
    try:
        return Outcome("returned", job())
    except MemoryError:
        return Outcome("stopped", message=_TOO_LARGE)
    except BaseException as error:
        types = tuple(kind.__name__ for kind in type(error).__mro__)
        return Outcome("raised", None, describe(error), types)


def guarded(job: Callable[[], Any], seconds: float) -> Outcome:
    """Run a job silently, within limits on time and memory."""
    outcomes: list[Outcome] = []

    is_busy = True

    def run() -> None:
        nonlocal is_busy
        try:
            outcomes.append(attempt(job))
        except BaseException:  # our interruption may land in `attempt`'s own handlers
            return
        finally:
            is_busy = False  # from here on, an interruption would land in `threading` itself

    thread = threading.Thread(target=run, daemon=True)
    allowance, why = Allowance(thread, seconds), ""
    with _unattended():
        thread.start()
        try:
            thread.join(TICK)
            while thread.is_alive() and not (why := allowance.overrun()):
                thread.join(TICK)
        finally:
            _interrupt(thread, lambda: is_busy)
    return outcomes[0] if outcomes and not why else Outcome("stopped", message=why or "it failed")


def _interrupt(thread: threading.Thread, is_busy: Callable[[], bool]) -> None:
    """`except Exception` lets SystemExit through, but a bare `except:` needs several tries."""
    identity, error = ctypes.c_ulong(thread.ident or 0), ctypes.py_object(SystemExit)
    for _ in range(50):
        if not is_busy():
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, error)
        thread.join(0.005)


def observe(
    function: Any,
    args: tuple[Any, ...],
    forbidden: Collection[str] = (),
    guard: Guard = guarded,
) -> Outcome:
    """Call a function on its own copy of the arguments. It may not use the `forbidden` names."""
    given, borrowed = copy.deepcopy(args), list[str]()

    def notice(frame: FrameType, _event: str, _arg: object) -> None:
        """Called as each function starts. Returning None leaves its lines untraced."""
        code = frame.f_code
        if code.co_name in forbidden and code.co_filename.startswith(_PACKAGE):
            borrowed.append(code.co_name)

    def job() -> Any:
        sys.settrace(notice if forbidden else None)
        try:
            result = plain(function(*given))
        finally:
            sys.settrace(None)
        return result, None if given == args else plain(given)

    outcome = guard(job, CALL_SECONDS)
    if borrowed:
        return Outcome("borrowed", message=borrowed[0])
    if outcome.ending == "returned":
        return Outcome("returned", outcome.value[0], changed=outcome.value[1])
    return outcome
