"""Spreading jobs over the cores, in processes that never outlive the command."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import suppress
from typing import TypeVar

import psutil

T = TypeVar("T")
R = TypeVar("R")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def end_with_children(pid: int) -> None:
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(pid)
        for member in [*process.children(recursive=True), process]:
            with suppress(psutil.NoSuchProcess):
                member.kill()


def _follow_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            end_with_children(os.getpid())

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=watch, daemon=True).start()


def in_parallel(job: Callable[[T], R], items: list[T]) -> Iterator[tuple[T, R]]:
    """Yield each item with its result, as they finish."""
    if not items:
        return
    before = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(min(cores(), len(items), 60), context, _follow_parent) as pool:
        try:
            futures = {pool.submit(job, item): item for item in items}
            for future in as_completed(futures):
                yield futures.pop(future), future.result()
        except BaseException:
            for worker in set(multiprocessing.active_children()) - before:
                if worker.pid:
                    end_with_children(worker.pid)
            raise
