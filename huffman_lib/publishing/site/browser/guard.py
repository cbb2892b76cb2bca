"""Stopping a learner's code where there are no threads.

The worker sends a signal when the time is up. If the code is deaf to it, inside C, the page ends
the worker.
"""

import signal
from collections.abc import Callable
from typing import Any

from huffman_lib.checking.guarded_runs import Outcome, attempt

SLOWER = 4  # how much more time a job gets here, as a phone's Python is slower than a laptop's


class TimeIsUp(BaseException):
    pass


class AlarmGuard:
    """`alarm(seconds)` asks for SIGINT from then on, and `alarm(0)` calls that off."""

    def __init__(self, alarm: Callable[[float], None]) -> None:
        self.alarm, self.is_running, self.rang = alarm, False, False
        self.missing: list[str] = []  # the modules that some job could not import

    def _ring(self, *_: object) -> None:
        if self.is_running:
            self.rang = True
            raise TimeIsUp

    def __call__(self, job: Callable[[], Any], seconds: float) -> Outcome:
        def timed() -> Any:
            self.is_running = True
            try:
                return job()
            except ModuleNotFoundError as error:
                self.missing.append((error.name or "that module").partition(".")[0])
                error.__notes__ = []  # Pyodide's advice to install it does not hold here
                raise
            finally:
                self.is_running = False

        signal.signal(signal.SIGINT, self._ring)
        self.rang = False
        self.alarm(SLOWER * seconds)
        outcome = attempt(timed)
        self.is_running = False  # the signal may have cut `timed` short of saying so
        self.alarm(0)
        if self.rang:
            return Outcome("stopped", message=f"it was still running after {SLOWER * seconds:g} s")
        return outcome
