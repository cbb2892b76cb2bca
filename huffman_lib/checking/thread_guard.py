"""The usual guard: a job runs in a thread that is watched and, if need be, interrupted.

That needs no signals and no fork, so it works the same on Linux, macOS and Windows.
"""

import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

import psutil

from huffman_lib.checking.guarded_runs import TOO_LARGE, Outcome, attempt, unattended

IMPORT_SECONDS = 20.0
MEMORY_GROWTH = 500_000_000
TICK = 0.01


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
            return TOO_LARGE
        if self.used > self.seconds:
            return f"it was still running after {self.seconds:g} s"
        if self.waited > 2 * self.seconds:
            return "it was waiting for something that never came"
        return ""


def in_a_thread(job: Callable[[], Any], seconds: float) -> Outcome:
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
    with unattended():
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
