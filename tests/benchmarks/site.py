"""What a visitor downloads, gzipped, and how long the first verdict takes beside bare Pyodide."""

import gzip
import statistics
import tempfile
import time
from functools import cache
from pathlib import Path

from playwright.sync_api import sync_playwright

import huffman_lib as hl
from huffman_lib.files.course_files import lessons
from huffman_lib.publishing.pdf import find_browser
from tests.helpers import course
from tests.publishing.visiting import PlainHost, Visit, served

RUNS = 7
BARE_WORKER = """
const {loadPyodide} = await import("./pyodide.js");
const createPyodideModule = (await import("./pyodide.asm.js")).default;
postMessage((await loadPyodide({indexURL: "./", createPyodideModule})).runPython("1"));
"""
BARE_PAGE = """<script>new Worker("FOLDER/bare.js", {type: "module"}).onmessage =
  () => document.body.append("started")</script><body>"""
asked = []


@cache
def gzipped(path):
    return gzip.compress(Path(path).read_bytes(), 6)


class GzipHost(PlainHost):
    def do_GET(self):
        path = self.translate_path(self.path)
        asked.append(path)
        self.send_response(200)
        kind = "application/wasm" if path.endswith(".wasm") else self.guess_type(path)
        for header in (("Content-Type", kind), ("Content-Encoding", "gzip")):
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(gzipped(path))


def first_visit(browser, address, job):
    """With an empty cache: the seconds that a job takes, and the files that it asks for."""
    visit = Visit(browser, address)
    asked.clear()
    start = time.perf_counter()
    job(visit)
    seconds = time.perf_counter() - start
    visit.context.close()
    return seconds, set(asked)


def verdict(visit):
    visit.open(lessons()[5].stem)
    assert "✓" in visit.check("huffman_code", hl.solution("huffman_code").code)


def bare(visit):
    visit.open("bare").wait_for_function("document.body.innerText === 'started'")


def size(paths):
    return sum(len(gzipped(path)) for path in paths)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        course("site", "--out", folder)
        [pyodide] = Path(folder).glob("pyodide-*")
        (pyodide / "bare.js").write_text(BARE_WORKER)
        (Path(folder) / "bare.html").write_text(BARE_PAGE.replace("FOLDER", pyodide.name))
        for file in filter(Path.is_file, Path(folder).rglob("*")):
            gzipped(str(file))
        browser = playwright.chromium.launch(executable_path=find_browser())
        with served(folder, GzipHost) as address:
            reading = []
            for lesson in lessons():
                _, files = first_visit(
                    browser,
                    address,
                    lambda v, n=lesson.stem: v.open(n).wait_for_selector("#python:not(:empty)"),
                )
                reading.append(size(f for f in files if "pyodide-" not in f and ".zip" not in f))
            pairs = [
                [first_visit(browser, address, job) for job in (verdict, bare)] for _ in range(RUNS)
            ]
    ours, theirs = (statistics.median(pair[i][0] for pair in pairs) for i in (0, 1))
    print(
        f"A lesson with its scripts and frames: {min(reading) / 1e3:.0f} to "
        f"{max(reading) / 1e3:.0f} kB"
    )
    print(f"Up to the first verdict: {size(pairs[0][0][1]) / 1e6:.1f} MB")
    print(f"The first verdict's time / bare Pyodide's: {ours / theirs:.2f} ({ours:.1f} s)")
