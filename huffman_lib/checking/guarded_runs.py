"""Running a learner's code so that whatever it does, we get an outcome back."""

import builtins
import copy
import io
import linecache
import sys
import traceback
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from contextvars import ContextVar
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NamedTuple, TypeAlias

from huffman_lib.checking.plain_data import plain

CALL_SECONDS = 1.0  # of processor time, so a busy machine changes no verdict

TOO_LARGE = "it kept taking more memory"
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
own_guard: ContextVar[Guard | None] = ContextVar("own_guard", default=None)  # for want of threads


def is_learners(code: CodeType) -> bool:
    return not code.co_filename.startswith(_INSTALLED)


class _Sink(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def no_input(_prompt: object = "") -> str:
    raise EOFError("input() cannot be used here, since nobody is there to type")


@contextmanager
def unattended() -> Iterator[None]:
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


def attempt(job: Callable[[], Any]) -> Outcome:
    """Run a job here and now, with no limit."""
    try:
        return Outcome("returned", job())
    except MemoryError:
        return Outcome("stopped", message=TOO_LARGE)
    except BaseException as error:
        types = tuple(kind.__name__ for kind in type(error).__mro__)
        return Outcome("raised", None, describe(error), types)


def guarded(job: Callable[[], Any], seconds: float) -> Outcome:
    """Run a job silently, within limits on time and memory."""
    if guard := own_guard.get():
        return guard(job, seconds)
    from huffman_lib.checking.thread_guard import in_a_thread  # which a browser cannot import

    return in_a_thread(job, seconds)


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
