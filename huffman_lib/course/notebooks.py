"""Reading a notebook as people really save it, and running one."""

import json
import os
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from huffman_lib.files.text import decode_text

if TYPE_CHECKING:
    from nbformat import NotebookNode

# nbformat takes seconds to import, longer than grading a submission, so reading does without it.
Notebook: TypeAlias = dict[str, Any]
LECTURER = "lecturer"  # the key, in a cell's metadata, of a speaker note that learners do not see
WEB = "web"  # and of the Markdown that stands for the cell on the site


def parse_notebook(data: bytes, name: str) -> Notebook:
    """A version 4 notebook with each source as one string. ValueError says what else it is."""
    found = decode_text(data, name)
    if not data.strip():
        raise ValueError(f"{name} is empty")
    if found is None or not found.text.lstrip().startswith("{"):
        raise ValueError(f"{name} is not a notebook")
    try:
        raw: Notebook = json.loads(found.text)
        raw.setdefault("metadata", {})
        for cell in raw["cells"]:
            cell["source"] = "".join(cell.get("source", "")).replace("\r\n", "\n")
            cell["cell_type"] = str(cell["cell_type"])
            cell["metadata"] = dict(cell.get("metadata") or {})
    except json.JSONDecodeError as error:
        raise ValueError(f"{name} is cut short or damaged (line {error.lineno})") from None
    except (KeyError, TypeError, AttributeError, ValueError, RecursionError):
        raise ValueError(f"{name} is not a notebook") from None
    return raw


def read_notebook(path: Path) -> Notebook:
    return parse_notebook(path.read_bytes(), path.name)


def as_node(notebook: Notebook) -> "NotebookNode":
    """A copy in the form that nbformat's tools take."""
    import nbformat

    node: NotebookNode = nbformat.from_dict(notebook)
    return node


def notebook_text(notebook: Notebook) -> str:
    import nbformat

    return str(nbformat.writes(as_node(notebook))) + "\n"


def run_notebook(notebook: "NotebookNode", folder: Path, **options: Any) -> None:
    """Run the cells in place, with this Python whichever kernel the notebook names."""
    from jupyter_client.kernelspec import KernelSpecManager
    from nbclient import NotebookClient

    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(folder)}},
        **options,
    )
    manager = client.create_kernel_manager()
    manager.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
    with tempfile.TemporaryDirectory() as sockets:
        if os.name == "posix":  # private sockets, where the default is unencrypted TCP
            manager.transport, manager.ip = "ipc", str(Path(sockets, "kernel"))
        client.execute(cleanup_kc=True)
