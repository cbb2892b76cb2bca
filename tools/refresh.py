"""Run lessons and store their outputs: python tools/refresh.py [--pictures] [NOTEBOOK...].

A cell whose text outputs are unchanged keeps its stored pictures, since their bytes differ between
machines. After a change to how things are drawn, --pictures stores them all afresh.
"""

import sys
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from huffman_lib.course.editions import STAMP, fingerprint
from huffman_lib.course.notebooks import notebook_text, run_notebook
from huffman_lib.course.parallel import in_parallel
from huffman_lib.course.stills import drop_widgets
from huffman_lib.files.course_files import lessons
from huffman_lib.files.saving import save


def without_pictures(outputs: list[Any]) -> list[Any]:
    return [{**output, "data": {**output.get("data", {}), "image/png": None}} for output in outputs]


def refresh(path: Path, pictures: bool) -> str:
    stored, notebook = nbformat.read(path, 4), nbformat.read(path, 4)
    run_notebook(notebook, path.parent)
    notebook.metadata = {**stored.metadata, STAMP: fingerprint(notebook)}
    drop_widgets(notebook)
    for old, new in zip(stored.cells, notebook.cells, strict=True):
        if new.cell_type != "code":
            continue
        if not pictures and without_pictures(old.outputs) == without_pictures(new.outputs):
            new.outputs = old.outputs
    if notebook == stored:
        return f"unchanged  {path.name}"
    save(path, notebook_text(notebook))
    return f"refreshed  {path.name}"


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:] if name != "--pictures"] or lessons()
    for _, line in in_parallel(partial(refresh, pictures="--pictures" in sys.argv), paths):
        print(line)
