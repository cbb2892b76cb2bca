"""The teacher's commands: assign, grade and gradescope."""

import sys
import warnings
from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.terminal import Force, progress, refuse_to_replace
from huffman_lib.formats.course_files import HOMEWORK
from huffman_lib.formats.saving import save

app = typer.Typer()

Homework = Annotated[
    str, typer.Argument(metavar="HOMEWORK", help="hw1, hw2, hw3 or the path of a master.")
]
Seed = Annotated[int, typer.Option(help="Chooses the hidden cases.")]
Timeout = Annotated[
    float, typer.Option(min=1, max=3600, help="Seconds of processor time for each cell.")
]
SEED, TIMEOUT = 1, 10.0


@app.command(epilog="Example: huffman-course assign --out handouts")
def assign(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the notebooks.")],
    homework: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[HOMEWORK]...", help="hw1, hw2, hw3 or paths of masters. Default: all three."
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


@app.command(epilog="Example: huffman-course grade hw1 submissions.zip --out marks --seed 2718")
def grade(
    homework: Homework,
    submissions: Annotated[Path, typer.Argument(metavar="SUBMISSIONS", help="A folder or a zip.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for marks and feedback.")],
    seed: Seed = SEED,
    timeout: Timeout = TIMEOUT,
    moodle: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Moodle's grading worksheet, to fill in.")
    ] = None,
    title: Annotated[
        str | None,
        typer.Option(help="The assignment's column in Canvas. Default: the homework's name."),
    ] = None,
    force: Force = False,
) -> None:
    """Grade a class: marks, a feedback page for each student, and a page for the class.

    Run again, it resumes, and regrades only what has changed.
    """
    from huffman_lib.course.masters import load_master
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.grading import pages
    from huffman_lib.grading.batch import grade_class
    from huffman_lib.grading.downloads.layout import find_submissions
    from huffman_lib.grading.gradebooks import moodle as gradebooks
    from huffman_lib.grading.marking.notebook import Rules
    from huffman_lib.grading.sandbox.confinement import UNCONFINED, launch

    master, folder = load_master(homework), OutputFolder(out, force)
    if out.resolve().is_relative_to(submissions.resolve()):
        raise ValueError(f"--out must lie outside {submissions}, which is never changed")
    sheet = gradebooks.read_worksheet(moodle) if moodle else None
    found = find_submissions(
        submissions, master.name, ignore=[master.path, *filter(None, [moodle])]
    )
    names = pages.page_names(found)
    folder.check(
        ["grades.csv", "class.html", "canvas.csv", *["moodle.csv"] * bool(sheet), *names.values()]
    )
    rules = Rules(master, launch([master.path, submissions, out]), seed, timeout)
    if not rules.launch.confined:
        print(f"Warning: {UNCONFINED}", file=sys.stderr, flush=True)
        if sys.stdin.isatty():
            typer.confirm("Run them anyway?", abort=True)

    print(f"Grading {len(found)} submissions of {master.name}.", flush=True)
    with progress("Grading", len(found)) as advance:
        graded, ran = grade_class(found, rules, out / ".results", advance)

    files = {"grades.csv": gradebooks.grades_csv(graded, master)}
    files["class.html"] = pages.class_page(graded, master, seed, rules.launch.confined)
    if canvas := gradebooks.canvas_csv(graded, title or master.name):
        files["canvas.csv"] = canvas
    if sheet:
        files["moodle.csv"], unlisted = gradebooks.moodle_csv(graded, master, sheet)
        if unlisted:
            warnings.warn(f"not in the Moodle worksheet: {', '.join(unlisted)}", stacklevel=1)
    elif any(submission.platform == "moodle" for submission in found):
        warnings.warn("to fill in Moodle's grading worksheet, add --moodle CSV", stacklevel=1)
    for name, content in files.items():
        folder.write(name, content)
    for entry in graded:
        folder.write(names[entry.submission.student], pages.feedback_page(entry, master))
    folder.remove_all_but([*files, *names.values()], ("feedback/", "canvas.csv", "moodle.csv"))

    done = sum(bool(entry.result.marks) for entry in graded)
    print(
        f"{done} graded, {len(graded) - done} ungraded ({len(graded) - ran} unchanged since the "
        "last run)."
    )
    print(f"Wrote {', '.join(files)} and feedback/ in {out}. Start with class.html.")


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
    from huffman_lib.grading.batch import try_master
    from huffman_lib.grading.gradescope import autograder_zip
    from huffman_lib.grading.marking.notebook import Rules
    from huffman_lib.grading.sandbox.confinement import launch

    master = load_master(homework)
    refuse_to_replace([out], force)
    try_master(Rules(master, launch(), seed, timeout))
    out.parent.mkdir(parents=True, exist_ok=True)
    save(out, autograder_zip(master, seed, timeout))
    print(f"wrote {out}")
