"""The start command."""

import socket
from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.formats.saving import save

app = typer.Typer()

DEFAULT_FOLDER = Path("my-course")


@app.command(epilog="Example: huffman-course start ~/huffman --port 8890")
def start(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="Where your copy lives.")
    ] = DEFAULT_FOLDER,
    browser: Annotated[bool, typer.Option(help="Open a browser window.")] = True,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Default: the first free from 8888.")
    ] = None,
) -> None:
    """Copy the course to DIR, and open JupyterLab on lesson 00.

    Run again, it keeps your edits and adds only the files that are missing.
    """
    from huffman_lib.course.workspace import fill, open_lab

    if port:
        try:
            socket.create_server(("127.0.0.1", port)).close()
        except OSError:
            raise ValueError(f"port {port} is not free; choose another with --port") from None
    fresh = not folder.exists()
    added = fill(folder)
    if fresh and folder == DEFAULT_FOLDER:
        save(folder / ".gitignore", "*\n")
    print(f"Your copy of the course is in {folder.resolve()} ({len(added)} notebooks added).")
    print("Starting JupyterLab. Press Ctrl-C twice here to stop it.", flush=True)
    open_lab(folder, browser, port)
