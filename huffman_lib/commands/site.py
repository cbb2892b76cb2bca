"""The site command."""

from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.terminal import Force, progress
from huffman_lib.files.course_files import lessons

app = typer.Typer()


@app.command(epilog="Example: huffman-course site --out site")
def site(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the site.")],
    notebooks: Annotated[
        list[Path] | None, typer.Argument(metavar="[NOTEBOOK]...", help="Default: all the lessons.")
    ] = None,
    packages: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="A folder that holds Pyodide and the editor, in place of npm."
        ),
    ] = None,
    force: Force = False,
) -> None:
    """Run notebooks, and make a static site on which learners need nothing installed."""
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.publishing.site.building import build_site

    paths = notebooks or lessons()
    with progress("Building the site", len(paths)) as advance:

        def done(name: str) -> None:
            print(f"built {name}", flush=True)
            advance(1)

        build_site(paths, OutputFolder(out, force), packages, done)
    print(f"To try it: python -m http.server --bind 127.0.0.1 --directory {out}")
