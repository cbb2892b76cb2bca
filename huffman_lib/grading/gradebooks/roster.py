"""The class list: who is missing, and whether each typed id is the student's own."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from huffman_lib.grading.downloads.platforms import CANVAS, MOODLE, Label
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.spreadsheets import Row, read_table, words
from huffman_lib.grading.marking.results import Note

_ID_TITLE = re.compile(
    r"\b((net|user|student|orgdefined|u)?id|identifi\w+|login|user ?name|e ?mail|courriel|correo"
    r"|n[ro]|\w*num(ber|mer|ero)|matri\w+)\b"
)
_NAME_TITLE = re.compile(
    r"name|\b(student|^first$|^last$|(pre)?nom\w*|cognome|apellidos?|naam|имя|фио)\b"
)
# A footer, and the rows of a Canvas export that are no student's.
_NOBODY = re.compile(r"|points possible|student test|test student|total( \d+)?( students)?")


def _id(text: str) -> str:
    """Spreadsheets drop leading zeros, and Brightspace puts # in front."""
    return text.strip().casefold().lstrip("#0'").removesuffix(".0")


@dataclass(frozen=True, eq=False)
class Person:
    name: str
    ids: frozenset[str]
    account: tuple[str, str]  # a platform and its number for this person, if the list is from one
    row: Row

    def is_called(self, name: list[str]) -> bool:
        """In either order, and with or without the spaces."""
        own = words(self.name)
        return "".join(name) in {"".join(own[i:] + own[:i]) for i in range(len(own))}


def _columns(titles: list[str]) -> tuple[list[int], list[int]]:
    """Those for names and those for ids, by their titles. An assignment's ends in its number."""
    plain = ["" if re.search(r"\(\d+\)$", t) else " ".join(words(t)) for t in titles]
    plain = ["" if re.search("group|section|course|marker", title) else title for title in plain]
    ids = [i for i, title in enumerate(plain) if _ID_TITLE.search(title)]
    return [i for i, t in enumerate(plain) if _NAME_TITLE.search(t) and i not in ids], ids


def _is_header(row: Row) -> bool:
    names, ids = _columns(row.cells)
    return any(not re.search(r"[\d@]", row.cells[i]) for i in names + ids)


def _account(header: list[str], row: Row) -> tuple[str, str]:
    cells = dict(zip(map(str.strip, header), row.cells, strict=False))
    if "ID" in cells and "Section" in cells:
        return CANVAS, cells["ID"].strip()
    return (MOODLE, re.sub(r"\D", "", cells["Identifier"])) if "Identifier" in cells else ("", "")


def _header_and_body(rows: list[Row], widest: int) -> tuple[list[str], list[Row]]:
    """Any title above them is passed over."""
    full = (i for i, row in enumerate(rows[:5]) if widest < 2 or sum(map(bool, row.cells)) > 1)
    start = next(full, 0)
    header = rows[start].cells if rows and _is_header(rows[start]) else []
    return header, rows[start + bool(header) :]


def _holds_ids(rows: list[Row], column: int) -> bool:
    are_distinct = len({row.at(column) for row in rows}) == len(rows)
    cells = (row.at(column) for row in rows[1:] or rows)
    return are_distinct and all(re.fullmatch(r"\S*[\d@]\S*|[a-z._-]+", cell) for cell in cells)


def people_in(rows: list[Row]) -> list[Person]:
    widest = max((len(list(filter(None, row.cells))) for row in rows), default=0)
    header, rows = _header_and_body(rows, widest)
    names, ids = _columns(header)
    unknown = [i for i in range(widest) if i not in names]
    ids = ids or [i for i in unknown if _holds_ids(rows, i)]
    names = names or [i for i in unknown if i not in ids and not header][:2]
    people = []
    for row in rows:
        name = " ".join(filter(None, map(row.at, names)))
        own = [_id(form) for i in ids for form in (row.at(i), row.at(i).partition("@")[0])]
        if any(own) if not name else not _NOBODY.fullmatch(" ".join(words(name))):
            shown = name or next(filter(None, map(row.at, ids)))
            people.append(Person(shown, frozenset(own) - {""}, _account(header, row), row))
    return people


def read_roster(path: Path, names: Collection[str] = ()) -> list[Person]:
    if not (people := people_in(read_table(path, names).rows)):
        raise ValueError(f"{path.name} lists nobody; give a row for each student, with name and id")
    return people


def who_is(label: Label, people: list[Person]) -> list[Person]:
    """The people that a name in the download fits, by the surest test that fits anyone."""
    name = [word for word in words(label.name) if not re.fullmatch(r"hw\d*|homework\d*", word)]
    tests: list[Callable[[Person], object]] = [
        lambda person: label.id and person.account == (label.platform, label.id),
        lambda person: _id(label.name) in person.ids,
        lambda person: person.is_called(name),
        lambda person: person.ids & set(map(_id, name)),
        lambda person: name and set(name) <= set(words(person.name)),
        lambda person: len(own := set(words(person.name))) > 1 and own <= set(name),
    ]
    return next((fit for test in tests if (fit := list(filter(test, people)))), [])


class Attendance(NamedTuple):
    missing: list[Person]
    notes: list[tuple[Entry, Note]]
    messages: list[str]


def _id_notes(entry: Entry, own: list[Person], people: list[Person]) -> Iterator[Note]:
    typed = entry.result.student_id or ""
    if typed and any(p.ids for p in own) and not any(_id(typed) in p.ids for p in own):
        owner = next((f"; it is {p.name}'s" for p in people if _id(typed) in p.ids), "")
        yield Note(f"by the roster, the student id {typed!r} is not {own[0].name}'s own{owner}")


def _by_typed_id(
    entry: Entry, namesakes: list[Person], people: list[Person], taken: set[Person]
) -> tuple[list[Person], list[Note]]:
    """The id is the student's word alone, so it cannot take someone else's place."""
    typed = _id(entry.result.student_id or "")
    own = [person for person in namesakes or people if typed in person.ids and person not in taken]
    if not own:
        return [], [Note("not on the roster")]
    # Between namesakes, the id is the natural test, and needs no note.
    return own[:1], [Note(f"taken for {own[0].name} by the typed id alone")] * (not namesakes)


def _doubled(hand_ins: dict[Person, list[Entry]]) -> Iterator[tuple[Entry, Note]]:
    for person, several in hand_ins.items():
        if len(several) > 1:
            fact = f"{' and '.join(e.student for e in several)} are all {person.name} on the roster"
            yield from ((entry, Note(fact)) for entry in several)


def _summary(people: list[Person], missing: list[Person]) -> Iterator[str]:
    names = "; ".join(person.name for person in missing)
    yield f"Missing, of the roster's {len(people)}: {names}." if names else "Nobody is missing."
    if not any(person.ids for person in people):
        yield "The roster has no column of ids, so the typed ids are not checked."


def attendance(
    entries: list[Entry], people: list[Person], members: Callable[[Entry], list[Label]]
) -> Attendance:
    """`members` gives the name of each person who stands behind a hand-in."""
    fits = {entry.student: [who_is(label, people) for label in members(entry)] for entry in entries}
    certain = {student: [fit[0] for fit in fits[student] if len(fit) == 1] for student in fits}
    taken = set(chain(*certain.values()))
    notes: list[tuple[Entry, Note]] = []
    hand_ins: dict[Person, list[Entry]] = defaultdict(list)
    for entry in entries:
        own, doubts = certain[entry.student], list[Note]()
        if not own:
            own, doubts = _by_typed_id(entry, list(chain(*fits[entry.student])), people, taken)
        notes += [(entry, note) for note in (*doubts, *_id_notes(entry, own, people))]
        for person in own:
            hand_ins[person].append(entry)
    missing = [person for person in people if person not in hand_ins]
    return Attendance(missing, [*notes, *_doubled(hand_ins)], list(_summary(people, missing)))
