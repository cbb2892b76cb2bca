"""One student's line in the class's marks: what the grader found, and what the teacher decided."""

from dataclasses import dataclass, field
from typing import NamedTuple

from huffman_lib.course.masters import Master
from huffman_lib.grading.downloads.submissions import Submission
from huffman_lib.grading.marking.results import Note, Result


class Review(NamedTuple):
    points: float | None
    comment: str


@dataclass
class Entry:
    submission: Submission
    result: Result
    master: Master
    fingerprint: str = ""  # of the files handed in; empty for a student who is only on the roster
    notes: list[Note] = field(default_factory=list)  # the result's own, and those about the class
    reviews: dict[str, Review] = field(default_factory=dict)  # by question

    @property
    def student(self) -> str:
        return self.submission.student

    def automatic(self, question: str) -> float | None:
        return self.result.marks[question].points if self.result.marks else None

    def is_settled(self, question: str) -> bool:
        return question in self.reviews and self.reviews[question].points is not None

    def points(self, question: str) -> float | None:
        settled = self.is_settled(question)
        return self.reviews[question].points if settled else self.automatic(question)

    @property
    def unmarked(self) -> list[str]:
        return [q.id for q in self.master.questions if self.points(q.id) is None]

    @property
    def total(self) -> float | None:
        """None until every question has its points."""
        each = (self.points(question.id) or 0 for question in self.master.questions)
        return None if self.unmarked else round(sum(each), 2)

    @property
    def status(self) -> str:
        if not self.unmarked:
            return "graded"
        if self.result.marks:
            return "needs review"
        return "ungraded" if self.fingerprint else "missing"

    @property
    def open_notes(self) -> list[Note]:
        """The notes that the teacher has not answered by giving points."""
        if not self.result.marks and not self.unmarked:
            return [note for note in self.notes if note not in self.result.notes]
        return [note for note in self.notes if not self.is_settled(note.question)]
