"""The start command."""

import socket
from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.files.saving import save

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

    Run again, it keeps your edits, adds the files that are missing, and brings the lessons that
    you have not edited up to date.
    """
    from huffman_lib.course.lab import open_lab
    from huffman_lib.course.workspace import fill

    if port:
        try:
            socket.create_server(("127.0.0.1", port)).close()
        except OSError:
            raise ValueError(f"port {port} is not free; choose another with --port") from None
    fresh = not folder.exists()
    changes = fill(folder)
    if fresh and folder == DEFAULT_FOLDER:
        save(folder / ".gitignore", "*\n")
    print(f"Your copy of the course is in {folder.resolve()}")
    if changes.added and not fresh:
        print(f"Added: {_names(changes.added)}.")
    if changes.updated:
        print(f"Brought up to date: {_names(changes.updated)}.")
    if changes.outdated:
        print(
            f"Kept with your edits: {_names(changes.outdated)}. To get a lesson's newer version, "
            "rename your copy and start the course again."
        )
    open_lab(folder, browser, port, _announce)


def _names(paths: list[Path]) -> str:
    return ", ".join(path.name for path in paths)


def _announce(address: str) -> None:
    print(f"JupyterLab is at {address}")
    print("To stop it, save your work and press Ctrl-C here.", flush=True)
