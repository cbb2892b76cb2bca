"""What grading one submission finds, and how it is kept between runs."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from huffman_lib.checking.verdict import Table


def points_text(value: float | None) -> str:
    """Points as people write them.

    >>> points_text(10.0), points_text(2 / 3), points_text(None)
    ('10', '0.67', '')
    """
    return "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")


class Note(NamedTuple):
    """A fact for the teacher, with the question and the cell that it is about, if any."""

    text: str
    question: str = ""
    cell: int = 0
    doubts_full_marks: bool = False

    def __str__(self) -> str:
        return f"{self.question}: {self.text}" if self.question else self.text


@dataclass
class Mark:
    """One question's points, or None if a human must give them, and the feedback."""

    points: float | None
    headline: str
    rows: list[tuple[str, str]] = field(default_factory=list)
    slips: list[str] = field(default_factory=list)
    cells: list[int] = field(default_factory=list)  # where the answer is
    tables: Sequence[Table] = ()
    sizes: Mapping[str, Mapping[str, int]] = field(default_factory=dict)  # a compressor's


@dataclass
class Result:
    """With no marks, the submission is ungraded, and the notes say why."""

    marks: dict[str, Mark] = field(default_factory=dict)
    student_id: str | None = None  # None if the homework asks for none
    notes: list[Note] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)  # statements that failed, for the student
    outlines: dict[str, str] = field(default_factory=dict)  # of each function, to spot copies
    file: int = 0  # which of the submission's files was graded

    @property
    def earned(self) -> float:
        return sum(mark.points or 0 for mark in self.marks.values())

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Result":
        fields = json.loads(text)
        fields["marks"] = {id_: Mark(**mark) for id_, mark in fields["marks"].items()}
        fields["notes"] = [Note(*note) for note in fields["notes"]]
        return cls(**fields)
