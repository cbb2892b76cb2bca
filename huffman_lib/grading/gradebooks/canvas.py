"""The file that Canvas's gradebook imports.

Canvas does not scale what it imports, takes an unknown title for a new assignment, and clears a
grade whose cell is empty. So a student with no total gets no row.
"""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from huffman_lib.grading.downloads.platforms import ANONYMOUS, CANVAS, Label
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.grades import Transfer
from huffman_lib.grading.gradebooks.roster import Person, people_in, who_is
from huffman_lib.grading.gradebooks.spreadsheets import as_text, number, read_table, to_csv, words
from huffman_lib.grading.marking.results import points_text

_IDENTITY = ["ID", "SIS User ID", "SIS Login ID", "Section"]
_SIDE_COLUMN = re.compile(r"(?i)\b(re-?submi|re-?do|retake|late|bonus|extra|correct|practice|quiz)")
_NUMBERED = re.compile(r"(.*) \(\d+\)")


class Export(NamedTuple):
    """A teacher's export of the gradebook, and the assignment's place in it."""

    header: list[str]
    people: list[Person]
    column: int
    out_of: float

    def owner(self, label: Label) -> Person | None:
        if label.platform == CANVAS:
            fit = [person for person in self.people if person.account == (CANVAS, label.id)]
        else:  # a name that merely resembles someone's is not enough to give them a grade
            name, alike = words(label.name), who_is(label, self.people)
            fit = [p for p in alike if p.is_called(name) or label.name.casefold() in p.ids]
        return fit[0] if len(fit) == 1 else None


def _squeezed(title: str) -> str:
    """A title in which Homework 01 and HW1 are alike."""
    return re.sub(r"\b(homework|hw) ?0*(?=\d)", "hw", " ".join(words(title)))


def _column(header: list[str], homework: str, title: str | None, file: str) -> int:
    titles = {i: found[1] for i, text in enumerate(header) if (found := _NUMBERED.fullmatch(text))}
    wanted = _squeezed(title or homework)
    exact = [i for i in titles if title and wanted in (_squeezed(titles[i]), _squeezed(header[i]))]
    fitting = exact or [i for i in titles if f" {wanted} " in f" {_squeezed(titles[i])} "]
    if not title and any(_SIDE_COLUMN.search(titles[i]) for i in fitting):
        fitting = [i for i in fitting if _squeezed(titles[i]) == wanted] or list(titles)
    if not fitting and not title:
        fitting = [i for i in titles if len(titles) == 1 and "hw" not in _squeezed(titles[i])]
    if len(fitting) != 1:
        choices = "; ".join(header[i] for i in fitting or titles) or "it has none"
        raise ValueError(f"give --title to choose the assignment's column in {file}: {choices}")
    return fitting[0]


def read_export(path: Path, homework: str, title: str | None) -> Export:
    rows = read_table(path).rows
    starts = (i for i, row in enumerate(rows) if {"ID", "Section"} <= {*map(str.strip, row.cells)})
    if (start := next(starts, None)) is None:
        raise ValueError(f"{path.name} is not a Canvas gradebook export: it lacks ID or Section")
    header = [cell.strip() for cell in rows[start].cells]
    column = _column(header, homework, title, path.name)
    possible = (row for row in rows if ["points", "possible"] in map(words, row.cells))
    if not (out_of := next((number(row.at(column)) for row in possible), None)):
        raise ValueError(f"{path.name} gives no Points Possible for {header[column]}")
    return Export(header, people_in(rows[start:]), column, out_of)


def _stranger(label: Label) -> str:
    if label.platform == ANONYMOUS:
        return "as Canvas imports no grades while an assignment is anonymous"
    return "whom it cannot identify in Canvas"


def canvas_csv(entries: list[Entry], title: str, transfer: Transfer) -> str:
    """From the download's names alone, with the points as they are."""
    rows = [["Student", *_IDENTITY, as_text(title)]]
    for entry in entries:
        label = entry.submission.label
        if label.platform != CANVAS:
            if entry.status != "missing":
                transfer.leave_out(entry.student, _stranger(label))
        elif (grade := transfer.grade(entry, entry.student)) is not None:
            rows.append([as_text(entry.student), label.id, "", "", "", points_text(grade)])
    return to_csv(rows)


def canvas_csv_for(entries: list[Entry], export: Export, transfer: Transfer) -> str:
    """With the export's own title, points and students."""
    rows = [["Student", *_IDENTITY, export.header[export.column]]]
    columns = [export.header.index(name) if name in export.header else None for name in _IDENTITY]
    present = [entry for entry in entries if entry.status != "missing"]
    owners = [export.owner(entry.submission.label) for entry in present]
    claims = Counter(owners)
    for entry, person in zip(present, owners, strict=True):
        if person is None:
            transfer.leave_out(entry.student, _stranger(entry.submission.label))
        elif claims[person] > 1:
            transfer.leave_out(entry.student, "as several hand-ins point to one student")
        elif (
            grade := transfer.grade(entry, entry.student, person.row.at(export.column))
        ) is not None:
            identity = map(as_text, [person.name, *map(person.row.at, columns)])
            rows.append([*identity, points_text(grade)])
    for person in export.people:
        if person not in claims:
            why = "with no hand-in under their own name"
            transfer.leave_out(person.name, why)
    return to_csv(rows)
