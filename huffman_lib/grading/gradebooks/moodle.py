"""Moodle's grading worksheet, read and filled in.

Moodle translates its headers, and people move its columns, so each is found by what it holds.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from huffman_lib.grading.downloads.platforms import MOODLE, Label
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.grades import Transfer
from huffman_lib.grading.gradebooks.spreadsheets import (
    UTF8_MARK,
    Row,
    number,
    read_table,
    to_csv,
    words,
)

_IDENTIFIER = re.compile(r"([^\d@]+?)(\d+)")
_GROUP = re.compile(r"(gr(ou|u|oe)p|груп)\w*|team|ryhma|skupina|csoport|ομαδα|小组|群組|グルーフ")


def _name(text: str) -> list[str]:
    """Moodle drops some signs from a file's name, and writes & as `amp;`."""
    return words(re.sub(r'[<>"|:\\/]', "", re.sub("&?amp;|&", " ", text)))


class Worksheet(NamedTuple):
    header: list[str]
    rows: list[Row]
    delimiter: str
    identifier: int  # these three are columns
    grade: int
    maximum: int

    @property
    def out_of(self) -> float:
        return number(self.rows[0].at(self.maximum)) or 0

    def _number(self, row: Row) -> str:
        return re.sub(r"\D", "", row.at(self.identifier))

    def _own_row(self, label: Label) -> Row | None:
        return next((row for row in self.rows if self._number(row) == label.id), None)

    def _group_column(self, labels: list[Label]) -> int | None:
        for column, title in enumerate(self.header):
            if _GROUP.fullmatch("".join(words(title))):
                return column
        # In another language: a column where hand-ins' names stand, in rows that are not theirs.
        labels = [label for label in labels if label.platform == MOODLE]
        names = {tuple(_name(label.name)) for label in labels}
        pairs = {(label.id, tuple(_name(label.name))) for label in labels}
        for column in range(len(self.header)):
            cells = [(row, tuple(_name(row.at(column)))) for row in self.rows]
            named = [(self._number(r), c) for r, c in cells if c in names]
            if 2 * sum(pair not in pairs for pair in named) >= len(named) > 0:
                return column
        return None

    def rows_of(self, labels: list[Label]) -> dict[Label, list[Row]]:
        """A group's number may also be some participant's, so a number alone is never enough."""
        group = self._group_column(labels)
        members: dict[tuple[str, ...], list[Row]] = {}
        for row in self.rows:
            members.setdefault(tuple(_name(row.at(group))), []).append(row)
        found: dict[Label, list[Row]] = {}
        for label in labels:
            name, own = _name(label.name), self._own_row(label)
            if label.platform != MOODLE:  # sent by mail, say, and saved under the student's name
                fit = [
                    row for row in self.rows if sorted(_name(self.describe(row))) == sorted(name)
                ]
                found |= {label: fit} if len(fit) == 1 else {}
            elif name and tuple(name) in members:
                found[label] = members[tuple(name)]
            elif own and self._bears_out(own, name, group):
                found[label] = [own]
        return found

    def _bears_out(self, row: Row, name: list[str], group: int | None) -> bool:
        """Before Moodle 4.1, a group's file came once for each member, as GROUP-NAME."""
        team = _name(row.at(group))
        if group is not None and name[: len(team)] == team:
            name = name[len(team) :]
        cells = [_name(cell) for column, cell in enumerate(row.cells) if column != group]
        hidden_name = _name(re.sub(r"\d", "", row.at(self.identifier)))
        return any(set(name) & set(cell) - {"team", "group"} for cell in [*cells, hidden_name])

    def team(self, labels: list[Label]) -> dict[Label, str]:
        group = self._group_column(labels)
        teams = {label: rows[0].at(group) for label, rows in self.rows_of(labels).items()}
        return {label: team for label, team in teams.items() if team != "Default group"}

    def describe(self, row: Row) -> str:
        column = next((i for i, t in enumerate(self.header) if re.search("(?i)n[ao]m", t)), None)
        return row.at(column) or row.at(self.identifier)

    def label(self, row: Row) -> Label:
        return Label(MOODLE, self.describe(row), self._number(row))


def _identifier_column(header: list[str], rows: list[Row]) -> int | None:
    """Participant 77, Participant 78, ...; a column of ids such as s1, s2 has a shorter word."""
    lengths = {}
    for column in range(len(header)):
        found = [_IDENTIFIER.fullmatch(row.at(column)) for row in rows]
        starts, numbers = {f and f[1] for f in found}, {f and f[2] for f in found}
        if all(found) and len(starts) == 1 and len(numbers) == len(rows):
            lengths[column] = header[column].strip() == "Identifier", len(starts.pop() or "")
    return max(lengths, key=lengths.__getitem__, default=None)


def _grade_columns(header: list[str], rows: list[Row]) -> Iterator[tuple[int, int]]:
    """Likely places for the grade and its maximum, the likeliest first."""
    values = [[number(row.at(column)) for row in rows] for column in range(len(header))]
    tops = [i for i, column in enumerate(values) if len(set(column)) == 1 and column[0]]
    tops.sort(key=lambda i: (not rows[0].at(i).isdigit(), i), reverse=True)
    numeric = [
        i
        for i, column in enumerate(values)
        if all(n is not None or r.at(i) in ("", "-") for r, n in zip(rows, column, strict=True))
    ]
    titles = [" ".join(words(title)) for title in header]
    # The grade's title recurs in others: Maximum grade, Last modified (grade).
    echoes = {i: sum(f" {titles[i]} " in f" {title} " for title in titles) - 1 for i in numeric}
    named = [i for i in sorted(numeric, key=lambda i: -echoes[i]) if echoes[i] > 0 and titles[i]]
    for grade in named:
        if titles[grade] != "id":
            best_first = sorted(tops, key=lambda top: titles[grade] not in titles[top])
            yield from ((grade, top) for top in best_first if top != grade)
    yield from ((top - 1, top) for top in tops if top - 1 in numeric)


def read_worksheet(path: Path, names: Collection[str] = ()) -> Worksheet:
    table = read_table(path, names)
    for start in range(1, min(10, len(table.rows))):
        # A title may stand above the header, and a remark below it. Both have fewer cells.
        header = max((row.cells for row in table.rows[:start]), key=lambda c: sum(map(bool, c)))
        rows = table.rows[start:]
        if (identifier := _identifier_column(header, rows)) is not None:
            break
    else:
        raise ValueError(
            f"{path.name} is not a Moodle grading worksheet: below its header, each row must "
            "have an identifier of its own, such as Participant 77"
        )
    skipped = (row for row in table.rows[:start] if _IDENTIFIER.fullmatch(row.at(identifier)))
    if any(len(row.cells) == len(header) and any(row.cells[1:]) for row in skipped):
        raise ValueError(
            f"{path.name}, line {rows[0].line} or above: an identifier is repeated or odd"
        )
    for row in rows:
        if "".join(row.cells[len(header) :]).strip():
            raise ValueError(f"{path.name}, line {row.line}: it has more cells than the header")
    for grade, maximum in _grade_columns(header, rows):
        return Worksheet(header, rows, table.delimiter, identifier, grade, maximum)
    raise ValueError(f"{path.name} has no grade beside a maximum grade; is it graded in points?")


def labels_of(entries: list[Entry]) -> list[Label]:
    """Someone with no hand-in is looked for only once the teacher has given them a total."""
    return [e.submission.label for e in entries if e.status != "missing"]


def moodle_csv(entries: list[Entry], sheet: Worksheet, transfer: Transfer) -> str:
    """The worksheet with our grades in it. Every other cell goes back as it came."""
    places = sheet.rows_of(labels_of(entries))
    claims = Counter(row.line for rows in places.values() for row in rows)
    width = len(sheet.header)
    filled = {row.line: (row.cells + [""] * width)[:width] for row in sheet.rows}
    for entry in entries:
        rows = places.get(entry.submission.label, [])
        if not rows and entry.status != "missing":
            transfer.leave_out(entry.student, "not in the Moodle worksheet by that name and number")
        for row in rows:
            who = entry.student if len(rows) == 1 else f"{sheet.describe(row)} of {entry.student}"
            if claims[row.line] > 1:
                transfer.leave_out(who, "as several hand-ins point to one row of the worksheet")
            elif (grade := transfer.grade(entry, who, row.at(sheet.grade))) is not None:
                comma = "," in row.at(sheet.maximum)
                filled[row.line][sheet.grade] = f"{grade:.2f}".replace(".", "," if comma else ".")
    for row in sheet.rows:
        if not claims[row.line]:
            transfer.leave_out(sheet.describe(row), "for whom the download has no hand-in")
    return UTF8_MARK + to_csv([sheet.header, *filled.values()], sheet.delimiter)
