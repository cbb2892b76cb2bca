"""Reading and running the notebooks that are to be published."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from huffman_lib.course.notebooks import as_node, read_notebook, run_notebook


def refuse_clashes(paths: Sequence[Path], taken: Sequence[str]) -> None:
    """Each must be a notebook, and give a page a name of its own."""
    stems = list(taken)
    for path in paths:
        read_notebook(path)
        if path.stem.casefold() in stems:
            raise ValueError(
                f"{path} would replace another page called {path.stem}.html; rename it"
            )
        stems.append(path.stem.casefold())


def run_with_capture(path: Path, capture: str) -> Any:
    """The notebook, run without its exercises, after the module `capture` has been installed."""
    import nbformat
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    notebook, running = as_node(read_notebook(path)), 0

    def started(cell: Any, cell_index: int) -> None:
        nonlocal running
        running = cell_index  # the added first cell makes this the author's own count

    opening = f"__import__({capture!r}, fromlist=['']).install(get_ipython())"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(opening))
    try:
        run_notebook(notebook, path.parent, skip_cells_with_tag="exercise", on_cell_start=started)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        reason = (
            "the kernel died" if isinstance(error, DeadKernelError) else "it ran for ten minutes"
        )
        if isinstance(error, CellExecutionError):
            reason = f"{error.ename}: {error.evalue}".splitlines()[0]
        start = notebook.cells[running].source.strip().splitlines()[0][:50]
        raise ValueError(f"{path.name}, cell {running} ({start}): {reason}") from None
    del notebook.cells[0]
    return notebook
