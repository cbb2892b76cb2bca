"""The grade command."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.homework import SEED, TIMEOUT, Homework, Seed, Timeout
from huffman_lib.commands.terminal import Force, progress
from huffman_lib.grading.downloads import Layout

app = typer.Typer()


def _table(help_: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="CSV", help=help_)
    return option


@app.command(epilog="Example: huffman-course grade hw1 submissions.zip --out marks --seed 2718")
def grade(
    homework: Homework,
    submissions: Annotated[Path, typer.Argument(metavar="SUBMISSIONS", help="A folder or a zip.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for marks and feedback.")],
    seed: Seed = SEED,
    timeout: Timeout = TIMEOUT,
    roster: Annotated[Path | None, _table("The class's names and ids, to check against.")] = None,
    moodle: Annotated[Path | None, _table("Moodle's grading worksheet, to fill in.")] = None,
    canvas: Annotated[Path | None, _table("Canvas's gradebook export, to match.")] = None,
    title: Annotated[
        str | None,
        typer.Option(help="The assignment's column in Canvas. Default: the homework's name."),
    ] = None,
    layout: Annotated[
        Layout,
        typer.Option(help="Say who is a student: each notebook (files), each top folder, ..."),
    ] = Layout.AUTO,
    force: Force = False,
) -> None:
    """Grade a class: marks, a feedback page for each student, and a page for the class.

    Type your own marks in DIR/review.csv, and run it again. It regrades only what has changed.
    """
    from huffman_lib.course.masters import load_master
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.grading.batch import grade_class
    from huffman_lib.grading.downloads.submissions import find_submissions
    from huffman_lib.grading.gradebooks.canvas import read_export
    from huffman_lib.grading.gradebooks.moodle import read_worksheet
    from huffman_lib.grading.gradebooks.roster import read_roster
    from huffman_lib.grading.history import History
    from huffman_lib.grading.marking.scheme import Rules
    from huffman_lib.grading.marking.trial import settled, unreachable
    from huffman_lib.grading.reporting import Lists, Report, write_report
    from huffman_lib.grading.sandbox.confinement import launch

    master, folder = load_master(homework), OutputFolder(out, force)
    if out.resolve().is_relative_to(submissions.resolve()):
        raise ValueError(f"--out must lie outside {submissions}, which is never changed")
    own = [master.path, *filter(None, [moodle, canvas, roster])]
    download = find_submissions(submissions, master.name, own, layout)
    names = [submission.label.name for submission in download.submissions]
    lists = Lists(
        read_worksheet(moodle, names) if moodle else None,
        read_export(canvas, master.name, title) if canvas else None,
        read_roster(roster, names) if roster else None,
        title,
    )
    folder.check(["grades.csv", "class.html"])
    history = History.of(out)
    said = [download.summary(), *download.assumptions, *history.begin(master, seed, out)]
    said += unreachable(master)
    print(*said, sep="\n", flush=True)

    how = launch([*own, submissions, out])
    for warning in how.warnings():
        print(f"Warning: {warning}", file=sys.stderr, flush=True)
    if not how.confined and sys.stdin.isatty():
        typer.confirm("Run them anyway?", abort=True)
    rules = settled(Rules(master, how, seed, timeout))
    with progress("Grading", len(download.submissions)) as advance:
        entries, ran = grade_class(download.submissions, rules, out / ".results", advance)

    report = Report(entries, rules, lists, history)
    write_report(report, download, folder, [*said, *how.warnings()])
    for message in report.messages:
        print(f"Note: {message}", file=sys.stderr, flush=True)
    count = Counter(entry.status for entry in entries)
    waiting = f"{count['needs review']} waiting for review.csv, " * bool(count["needs review"])
    unchanged = f"{len(download.submissions) - ran} unchanged since the last run"
    print(f"{count['graded']} graded, {waiting}{count['ungraded']} ungraded ({unchanged}).")
    print(f"Wrote {', '.join(report.files)} and feedback/ in {out}. Start with class.html.")
