"""A runner's process, and the exchange of messages with it. Nothing that it does can hang us."""

import math
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from huffman_lib.course.parallel import end_with_children
from huffman_lib.grading.sandbox import wire
from huffman_lib.grading.sandbox.confinement import Launch

# The runner stops slow code itself. This much waiting is for a runner that has been broken.
PATIENCE_SECONDS = 60


class Process:
    def __init__(self, launch: Launch) -> None:
        self.folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.runner = subprocess.Popen(
            launch.command("serve", *launch.limits),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=self.folder.name,
            env=launch.environment(self.folder.name),
        )
        self.deadline, self.closed = time.monotonic() + PATIENCE_SECONDS, threading.Event()
        threading.Thread(target=self._end_when_overdue, daemon=True).start()
        with suppress(ValueError):
            if self._receive() == ("ready",):
                return
        self.close()
        raise OSError("the process that runs submissions could not start")

    def _end_when_overdue(self) -> None:
        while not self.closed.wait(1):
            if time.monotonic() > self.deadline:
                end_with_children(self.runner.pid)

    def _receive(self) -> Any:
        assert self.runner.stdout
        return wire.loads(self.runner.stdout.readline(wire.LONGEST_LINE))

    def converse(self, request: Any, seconds: float, reply: Callable[[Any], Any]) -> Any:
        """Send a request, `reply` to any questions, and return the outcome; None if none comes."""
        assert self.runner.stdin
        line = wire.dumps(request)
        self.deadline = time.monotonic() + 4 * seconds + PATIENCE_SECONDS
        try:
            while True:
                self.runner.stdin.write(line)
                self.runner.stdin.flush()
                match self._receive():
                    case ("outcome", *outcome):
                        return outcome
                    case question:
                        line = wire.dumps(reply(question))
        except (OSError, ValueError, TypeError):
            return None
        finally:
            self.deadline = math.inf

    def close(self) -> None:
        self.closed.set()
        end_with_children(self.runner.pid)
        with suppress(OSError), self.runner:  # leaving the block closes its pipes, and waits
            pass
        self.folder.cleanup()
