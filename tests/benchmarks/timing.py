"""What the benchmarks share. Each is a program: python -m tests.benchmarks.NAME."""

import subprocess
import time
from contextlib import suppress

import psutil

from tests.helpers import ACTIVATED


def best_time(job, repeats=5):
    """The shortest of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def show(what, ratio, *, at_least=None, at_most=None):
    """Print a ratio beside its target, if it has one."""
    verdict = ""
    if at_least is not None:
        verdict = f"target >= {at_least:.4g}: {'met' if ratio >= at_least else 'MISSED'}"
    if at_most is not None:
        verdict = f"target <= {at_most:.4g}: {'met' if ratio <= at_most else 'MISSED'}"
    print(f"{what:<68} {ratio:8.3f}  {verdict}", flush=True)


def run_measured(*command, cwd=None):
    """Run a program. Returns its seconds, and the peak memory of it and its children together."""
    start, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen(list(map(str, command)), cwd=cwd, env=ACTIVATED, **quiet)
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.05)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - start, peak
