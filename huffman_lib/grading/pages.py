"""The feedback page for each student, and the page for the class. Each stands alone."""

import re
import statistics
from collections import Counter
from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from huffman_lib.course.masters import Master
from huffman_lib.exercises.verdict import row_html
from huffman_lib.grading.batch import Graded
from huffman_lib.grading.downloads.layout import Submission
from huffman_lib.grading.gradebooks.moodle import out_of, points


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(Path(__file__).with_name("templates"))
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    environment.filters["points"] = points
    environment.filters["row"] = lambda text, name="": Markup(row_html(name, text))
    return environment


def page_names(submissions: Iterable[Submission]) -> dict[str, str]:
    """A file name for each student that is safe, and distinct, on any file system."""
    students = [submission.student for submission in submissions]
    plain = {name: re.sub(r"[^\w-]+", "_", name).strip("_")[:50] for name in students}
    taken = Counter(stem.casefold() for stem in plain.values())
    reserved = re.compile(r"|con|prn|aux|nul|com\d|lpt\d", re.I)
    for name, stem in plain.items():
        if taken[stem.casefold()] > 1 or reserved.fullmatch(stem):
            plain[name] = f"{stem}_{sha256(name.encode()).hexdigest()[:8]}"
    return {name: f"feedback/{stem}.html" for name, stem in plain.items()}


def feedback_page(entry: Graded, master: Master) -> str:
    page = _templates().get_template("feedback.html.j2")
    return page.render(
        student=entry.submission.student, result=entry.result, master=master, out_of=out_of(master)
    )


def class_page(graded: list[Graded], master: Master, seed: int, confined: bool) -> str:
    results = [entry.result for entry in graded if entry.result.marks]
    totals, top = [result.total or 0 for result in results], out_of(master) or 1
    bins = Counter(min(9, int(10 * total / top)) for total in totals)
    questions = []
    for question in master.questions:
        earned = [p for result in results if (p := result.marks[question.id].points) is not None]
        if earned and question.points:
            mean = statistics.fmean(earned) / question.points
            questions.append((question, mean, earned.count(question.points), earned.count(0)))
    slips = Counter(
        (slip, question.title)
        for result in results
        for question in master.questions
        for slip in result.marks[question.id].slips
    )
    return (
        _templates()
        .get_template("class.html.j2")
        .render(
            master=master,
            out_of=out_of(master),
            graded=graded,
            totals=totals,
            mean=statistics.fmean(totals or [0]),
            median=statistics.median(totals or [0]),
            bins=[(top * i / 10, top * (i + 1) / 10, bins[i]) for i in range(10)],
            questions=questions,
            slips=slips.most_common(10),
            pages=page_names(entry.submission for entry in graded),
            seed=seed,
            confined=confined,
        )
    )
