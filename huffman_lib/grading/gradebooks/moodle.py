"""Marks as spreadsheets: our own, Canvas's import file, and Moodle's grading worksheet."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from huffman_lib.course.masters import Master
from huffman_lib.formats.loading import MEGABYTE
from huffman_lib.formats.text import load_text
from huffman_lib.grading.batch import Graded


def points(value: float | None) -> str:
    return "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")


def out_of(master: Master) -> float:
    return sum(question.points for question in master.questions)


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula. A lone dash is Moodle's "none"."""
    return "'" + cell if re.match(r"\s*[=+@]|\s*-.|[\t\r]", cell, re.S) else cell


def _csv(rows: Iterable[Iterable[str]], delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(_as_text, row) for row in rows)
    return text.getvalue()


def grades_csv(graded: list[Graded], master: Master) -> str:
    ids = [question.id for question in master.questions]
    rows = [["student", "status", "total", "max_total", *ids, "notes"]]
    for submission, result, notes in graded:
        status = "graded" if result.marks else "ungraded"
        each = [points(result.marks[id_].points) if result.marks else "" for id_ in ids]
        totals = points(result.total), points(out_of(master))
        rows.append([submission.student, status, *totals, *each, "; ".join(notes)])
    return "\ufeff" + _csv(rows)  # the mark tells Excel that this is UTF-8


def canvas_csv(graded: list[Graded], title: str) -> str | None:
    """None if no submission came from Canvas with a user's id. An ungraded one is left empty."""
    rows = [
        [submission.student, submission.platform_id, "", "", "", points(result.total)]
        for submission, result, _ in graded
        if submission.platform == "canvas"
    ]
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
    return _csv([header, *rows]) if rows else None


class Worksheet(NamedTuple):
    rows: list[list[str]]
    delimiter: str
    maximum: int  # the column of the maximum grade; the grade stands just before it


_GRADE = re.compile(r"\d+[.,]\d+")


def read_worksheet(path: Path) -> Worksheet:
    """Moodle translates the headers, so the columns are found by what they hold."""
    text = load_text(path, None, 20 * MEGABYTE)
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    try:
        table = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in table if "".join(row).strip()]
    except csv.Error as error:
        raise ValueError(f"{path.name} is not a readable table: {error}") from None
    columns = list(zip(*rows[1:], strict=False))
    if not columns or not all(re.fullmatch(r"\D+\d+", name) for name in columns[0]):
        raise ValueError(
            f"{path.name} is not a Moodle grading worksheet: below its header, each row must "
            "start with an identifier such as Participant 77"
        )
    # A spreadsheet may have saved 100.00 as 100. The maximum is the last such column.
    for pattern in (_GRADE, re.compile(r"\d+")):
        constant = [
            i
            for i, cells in enumerate(columns)
            if len(set(cells)) == 1 and pattern.fullmatch(cells[0])
        ]
        if constant and constant[-1] > 1:
            return Worksheet(rows, delimiter, constant[-1])
    raise ValueError(f"{path.name} has no column of maximum grades; is it graded in points?")


def moodle_csv(graded: list[Graded], master: Master, sheet: Worksheet) -> tuple[str, list[str]]:
    """The worksheet with grades scaled to its maximum, and the students that it does not list."""
    waiting = {g.submission.platform_id: g for g in graded if g.submission.platform == "moodle"}
    rows = [list(row) for row in sheet.rows]
    for row in rows[1:]:
        found, top = waiting.pop(re.sub(r"\D", "", row[0]), None), row[sheet.maximum]
        if found and found.result.total is not None:
            grade = (
                f"{found.result.total * float(top.replace(',', '.')) / (out_of(master) or 1):.2f}"
            )
            row[sheet.maximum - 1] = grade.replace(".", ",") if "," in top else grade
    strangers = [g for g in graded if g.submission.platform != "moodle"] + list(waiting.values())
    return "\ufeff" + _csv(rows, sheet.delimiter), [g.submission.student for g in strangers]
