"""The slides command."""

from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.terminal import Force, progress
from huffman_lib.files.course_files import lessons

app = typer.Typer()


@app.command(
    epilog="Example: huffman-course slides my-course/05_huffmans_algorithm.ipynb --out decks"
)
def slides(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the decks.")],
    notebooks: Annotated[
        list[Path] | None, typer.Argument(metavar="[NOTEBOOK]...", help="Default: all the lessons.")
    ] = None,
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also print each deck with Chromium or Chrome.")
    ] = False,
    force: Force = False,
) -> None:
    """Run notebooks, and make a self-contained deck of slides from each."""
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.publishing.slides.decks import build_decks

    paths = notebooks or lessons()
    with progress("Building slides", len(paths) * (1 + pdf)) as advance:

        def done(name: str) -> None:
            print(f"built {name}", flush=True)
            advance(1)

        build_decks(paths, OutputFolder(out, force), pdf, done)
    print(f"Open {out / 'index.html'}")
