"""The limits that the operating system puts on a student's process, and a trial of each."""

import os
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

MEMORY, FILE_SIZE, PROCESSES = 3_000_000_000, 50_000_000, 64

_SETTINGS = {
    "memory": ("RLIMIT_AS", MEMORY),
    "file size": ("RLIMIT_FSIZE", FILE_SIZE),
    "number of processes": ("RLIMIT_NPROC", PROCESSES),
}
PROCESSOR_TIME = "processor time inside C code"
ALL = (*_SETTINGS, PROCESSOR_TIME)


def _ask_for(name: str, amount: int, for_good: bool = True) -> bool:
    with suppress(ImportError, ValueError, OSError):
        import resource

        kind = getattr(resource, name)
        resource.setrlimit(kind, (amount, amount if for_good else resource.getrlimit(kind)[1]))
        return True
    return False


def impose(names: Iterable[str]) -> None:
    _ask_for("RLIMIT_CORE", 0)
    for name in set(names) & set(_SETTINGS):
        _ask_for(*_SETTINGS[name])


def end_at(processor_seconds: float) -> bool:
    """Have the system end this process at that time, which stops even a loop inside C code."""
    return _ask_for("RLIMIT_CPU", int(processor_seconds), for_good=False)


def give_up_root(user: int) -> None:
    """Root is exempt from the limit on processes, so become a user who owns nothing."""
    os.setgroups([])
    os.setgid(user)
    os.setuid(user)


def _refused(job: Callable[[], object]) -> bool:
    try:
        job()
    except (OSError, MemoryError, RuntimeError):
        return True
    return False


def _map_too_much() -> None:
    import mmap

    mmap.mmap(-1, MEMORY + 1).close()


def _write_too_far() -> None:
    with Path("trial").open("wb", buffering=0) as file:
        file.seek(FILE_SIZE)
        file.write(b"x")


def _start_threads(count: int) -> None:
    """Threads count against the limit as processes do."""
    threading.stack_size(1 << 18)
    for _ in range(count):
        threading.Thread(target=threading.Event().wait, daemon=True).start()


def in_force(confined: bool) -> list[str]:
    """Impose every limit on this process, and list those that turn out to hold."""
    trials = {"memory": _map_too_much, "file size": _write_too_far}
    held = [
        name for name, trial in trials.items() if _ask_for(*_SETTINGS[name]) and _refused(trial)
    ]
    # Outside a sandbox, or on an old Linux, the teacher's own processes would use up the allowance.
    impose(["number of processes"] * confined)
    half = PROCESSES // 2
    if not _refused(lambda: _start_threads(half)) and _refused(lambda: _start_threads(half + 1)):
        held.append("number of processes")
    return held + [PROCESSOR_TIME] * end_at(3600)


def can_read_python() -> bool:
    return all(os.access(folder, os.R_OK | os.X_OK) for folder in sys.path if Path(folder).exists())
