"""The teacher's commands: assign and gradescope."""

import warnings
from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.terminal import Force, refuse_to_replace
from huffman_lib.files.course_files import HOMEWORK
from huffman_lib.files.saving import save

app = typer.Typer()

Homework = Annotated[
    str, typer.Argument(metavar="HOMEWORK", help="hw1 to hw4, or the path of a master.")
]
Seed = Annotated[int, typer.Option(help="Chooses the hidden cases.")]
Timeout = Annotated[
    float, typer.Option(min=1, max=3600, help="Seconds of processor time for each statement.")
]
SEED, TIMEOUT = 1, 10.0


@app.command(epilog="Example: huffman-course assign --out handouts")
def assign(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the notebooks.")],
    homework: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[HOMEWORK]...", help="hw1 to hw4, or paths of masters. Default: all four."
        ),
    ] = None,
    solutions: Annotated[
        bool,
        typer.Option("--solutions", help="Write them solved, as a student would hand them in."),
    ] = False,
    student_id: Annotated[
        str, typer.Option(help="The id to fill in with --solutions.")
    ] = "solutions",
    masters: Annotated[
        bool,
        typer.Option("--masters", help="Write the masters themselves, to edit or for nbgrader."),
    ] = False,
    force: Force = False,
) -> None:
    """Write the students' versions of the homework."""
    from huffman_lib.course.masters import (
        load_master,
        solved_version,
        stale_points,
        student_version,
    )
    from huffman_lib.course.notebooks import notebook_text

    if solutions and masters:
        raise ValueError("choose one of --solutions and --masters")
    files: dict[Path, bytes] = {}
    for name in homework or sorted(path.stem for path in HOMEWORK.glob("*.ipynb")):
        master = load_master(name)
        for warning in stale_points(master):
            warnings.warn(warning, stacklevel=1)
        notebook = master.notebook
        if not masters:
            notebook = solved_version(master, student_id) if solutions else student_version(master)
        path = out / f"{master.name}.ipynb"
        if path in files or (path.exists() and path.samefile(master.path)):
            raise ValueError(
                f"{path} would replace a master or another homework; choose other names"
            )
        files[path] = notebook_text(notebook).encode()
    changed = (
        path for path, data in files.items() if not path.is_file() or path.read_bytes() != data
    )
    refuse_to_replace(changed, force)
    out.mkdir(parents=True, exist_ok=True)
    for path, data in files.items():
        save(path, data)
        print(f"wrote {path}")


@app.command(epilog="Example: huffman-course gradescope hw1 --out hw1-autograder.zip")
def gradescope(
    homework: Homework,
    out: Annotated[Path, typer.Option(metavar="FILE.zip", help="The zip to upload.")],
    seed: Seed = SEED,
    timeout: Timeout = TIMEOUT,
    force: Force = False,
) -> None:
    """Build a Gradescope autograder on the same grader."""
    from huffman_lib.course.masters import load_master
    from huffman_lib.grading.gradescope import autograder_zip
    from huffman_lib.grading.marking.scheme import Rules
    from huffman_lib.grading.marking.trial import settled, try_master
    from huffman_lib.grading.sandbox.confinement import launch

    master = load_master(homework)
    refuse_to_replace([out], force)
    try_master(settled(Rules(master, launch(), seed, timeout)))
    out.parent.mkdir(parents=True, exist_ok=True)
    save(out, autograder_zip(master, seed, timeout))
    print(f"wrote {out}")
