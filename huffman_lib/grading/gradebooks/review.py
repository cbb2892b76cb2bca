"""review.csv, which belongs to the teacher. The grader reads it, and only ever adds rows to it."""

import codecs
import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from pathlib import Path
from unicodedata import normalize

from huffman_lib.course.masters import Master, Question
from huffman_lib.files.saving import save
from huffman_lib.grading.entries import Entry, Review
from huffman_lib.grading.gradebooks.spreadsheets import (
    UTF8_MARK,
    Row,
    as_text,
    number,
    read_table,
    to_csv,
)
from huffman_lib.grading.marking.results import points_text

NAME = "review.csv"
TEACHERS = ["student", "question", "points", "comment"]
COLUMNS = [*TEACHERS, "out_of", "automatic", "why"]

Key = tuple[str, str]  # a student and a question


def _written(student: str) -> str:
    """Excel would round a long number, and keep only what it shows."""
    return f"'{student}" if re.fullmatch(r"\d{12,}", student) else as_text(student)


def _could_mean(cell: str, names: Collection[str]) -> list[str]:
    """A spreadsheet turns 007 into 7, and a letter that it cannot save into a question mark."""
    for form in (cell, normalize("NFC", cell).removeprefix("'")):
        if form in names:
            return [form]
    pattern = re.escape(form).replace(r"\?", r"[^\x00-\x7f]{1,2}")
    pattern = "0*" * form.isdigit() + pattern
    return [name for name in names if re.fullmatch(pattern, name.strip(), re.I)]


def _one_of(cell: str, names: Collection[str], kind: str) -> str:
    found = _could_mean(cell, names)
    if len(found) != 1:
        close = found or get_close_matches(cell, names, 1) or [n for n in names if cell in n][:3]
        guess = f" (is it {' or '.join(map(repr, close))}?)" if close and cell else ""
        raise ValueError(f"this run has no {kind} {cell!r}{guess}")
    return found[0]


def _needed_rows(entry: Entry) -> Iterator[dict[str, str]]:
    """A question needs a human if it has no points, or a note that bears on its points."""
    for question in entry.master.questions:
        automatic = entry.automatic(question.id)
        about = [n for n in entry.notes if n.question == question.id or not entry.result.marks]
        is_short = automatic is None or automatic < question.points
        if any(is_short or note.doubts_full_marks for note in about) and entry.status != "missing":
            yield {
                "student": entry.student,
                "question": question.id,
                "out_of": points_text(question.points),
                "automatic": points_text(automatic),
                "why": "; ".join(note.text for note in about),
            }


class ReviewFile:
    def __init__(self, folder: Path, master: Master, students: Collection[str]) -> None:
        self.path, self.students = folder / NAME, students
        self.questions = {question.id: question for question in master.questions}
        self.table = read_table(self.path, students) if self.path.exists() else None
        self.header, self.rows = COLUMNS, list[Row]()
        if self.table and self.table.rows:
            titles = [[cell.strip().casefold() for cell in row.cells] for row in self.table.rows]
            start = next((i for i, row in enumerate(titles) if set(TEACHERS) <= set(row)), None)
            if start is None:
                raise ValueError(f"{NAME} needs a header with the columns {', '.join(TEACHERS)}")
            self.header, self.rows = titles[start], self.table.rows[start + 1 :]

    def _cell(self, row: Row, column: str) -> str:
        return row.at(self.header.index(column)) if column in self.header else ""

    def _check_commas(self, row: Row) -> None:
        """In a text editor, a comma in 7,5 or in a comment pushes the other cells along."""
        limit, comment = self._cell(row, "out_of"), self._cell(row, "comment")
        has_commas = self.table and self.table.delimiter == ","
        is_fraction = has_commas and comment.isdigit() and self._cell(row, "points").isdigit()
        is_too_long = "".join(row.cells[len(self.header) :]).strip()
        if is_too_long or is_fraction or (limit and number(limit) is None):
            raise ValueError(
                'its cells are out of place; put "quotes" round any with a comma in it'
            )

    def _review(self, row: Row, question: Question) -> Review:
        typed = self._cell(row, "points")
        points = number(typed)
        if typed and (points is None or not 0 <= points <= round(question.points, 2)):
            most = points_text(question.points)
            raise ValueError(f"points for {question.id} must be from 0 to {most}, not {typed!r}")
        return Review(None if points is None else round(points, 2), self._cell(row, "comment"))

    def reviews(self) -> dict[Key, Review]:
        """What the teacher typed. If any row is at fault, a ValueError gives the lines."""
        found, lines, faults = dict[Key, Review](), dict[Key, int](), []
        for row in self.rows:
            if len(filled := list(filter(None, row.cells))) == 1 and re.search("[,;\t]", filled[0]):
                faults.append(f"line {row.line}: its cells are not separated as the header's are")
                continue
            if not (self._cell(row, "points") or self._cell(row, "comment")):
                continue
            try:
                self._check_commas(row)
                student = _one_of(self._cell(row, "student"), self.students, "student")
                question = _one_of(self._cell(row, "question"), self.questions, "question")
                key, review = (student, question), self._review(row, self.questions[question])
                if found.setdefault(key, review) != review:
                    raise ValueError(f"line {lines[key]} also reviews {question} for {student!r}")
                lines.setdefault(key, row.line)
            except ValueError as error:
                faults.append(f"line {row.line}: {error}")
        if faults:
            more = f"; and {len(faults) - 5} more" * (len(faults) > 5)
            many = " Are the master and the download the same as before?" * bool(more)
            raise ValueError(
                f"{self.path}, {'; '.join(faults[:5])}{more}. No mark was changed.{many}"
            )
        return found

    def add_rows(self, entries: list[Entry]) -> int:
        """Add the rows that need a human and are not there yet. Returns how many."""
        present = {
            (student, question)
            for row in self.rows
            for student in _could_mean(self._cell(row, "student"), self.students)
            for question in _could_mean(self._cell(row, "question"), self.questions)
        }
        needed = [row for entry in entries for row in _needed_rows(entry)]
        new = [row for row in needed if (row["student"], row["question"]) not in present]
        # The answers to a written question stand together, as on the page that shows them.
        written = {q.id: q.cell for q in self.questions.values() if q.test is None}
        new.sort(key=lambda row: written.get(row["question"], 0))
        cells = [
            [
                (_written if name == "student" else as_text)(row.get(name, ""))
                for name in self.header
            ]
            for row in new
        ]
        if not (self.table and self.table.rows):
            save(self.path, UTF8_MARK + to_csv([COLUMNS, *cells]))
        elif new:
            self._append(to_csv(cells, self.table.delimiter), [row["student"] for row in new])
        return len(new)

    def _append(self, rows: str, students: list[str]) -> None:
        """The bytes that are there stay, unless their code page cannot spell a student's name."""
        assert self.table
        data, (text, encoding, _) = self.path.read_bytes(), self.table.source
        rows = "\r\n" * (not text.endswith("\n")) + rows
        if encoding == "utf-16":
            encoding += "-be" if data.startswith(codecs.BOM_UTF16_BE) else "-le"
        encoding = encoding.removesuffix("-sig")
        names = "".join(students)
        unmarked = data.isascii() and not rows.isascii()
        if names.encode(encoding, "replace").decode(encoding) != names or encoding == "utf-32":
            save(self.path, UTF8_MARK + text.replace("\n", "\r\n") + rows)
        elif unmarked and encoding == "utf-8":
            save(self.path, codecs.BOM_UTF8 + data + rows.encode(errors="replace"))
        else:
            save(self.path, data + rows.encode(encoding, "replace"))
