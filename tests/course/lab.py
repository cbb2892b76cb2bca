"""Real JupyterLab, started as a learner starts it."""

import os
import re
import socket
import subprocess
import time
from contextlib import contextmanager

from huffman_lib.course.parallel import end_with_children
from tests.helpers import COMMAND


@contextmanager
def running_lab(folder, command=COMMAND, **environment):
    """Yields the address that the terminal shows, token included."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    private = {
        f"JUPYTER{name}_DIR": str(folder / name) for name in ("_CONFIG", "_DATA", "_RUNTIME")
    }
    log = folder / "log"
    with log.open("w") as file:
        process = subprocess.Popen(
            [*command, "start", "--no-browser", "--port", str(port)],
            cwd=folder,
            env=os.environ | private | environment,
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=file,
        )
    try:
        deadline = time.monotonic() + 120
        while not (found := re.search(r"http://127\S+token=\w+(?=\s)", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield found[0]
    finally:
        end_with_children(process.pid)
        process.wait()


def run_all(page):
    page.get_by_text(re.compile(r"Python 3.*\| Idle")).wait_for(timeout=90_000)
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()


def open_lesson(page, address, name):
    """In a window tall enough that JupyterLab renders every cell."""
    page.set_viewport_size({"width": 1280, "height": 16_000})
    page.goto(re.sub(r"/lab[^?]*\?", f"/lab/tree/{name}?reset&", address))
    page.get_by_role("heading", name="Recap").wait_for(timeout=90_000)


def save(page, path):
    before = path.read_bytes()
    page.get_by_role("menuitem", name="File", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Save Notebook", exact=True).click()
    deadline = time.monotonic() + 60
    while path.read_bytes() in (before, b""):
        assert time.monotonic() < deadline
        page.wait_for_timeout(200)
    page.get_by_text("Saving completed").wait_for()
