"""What a grading folder remembers between runs, beside the results that could be made again."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from huffman_lib.course.masters import Master
from huffman_lib.files.saving import save
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.spreadsheets import read_table
from huffman_lib.grading.marking.results import Note, points_text

NAME = ".history.json"


@dataclass
class History:
    homework: str = ""
    seed: int | None = None
    shown: dict[str, str] = field(default_factory=dict)  # each student's last fingerprint
    # By student and question: the row as it was typed, and the fingerprint that it was typed for.
    reviewed: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    sent: dict[str, list[float]] = field(default_factory=dict)  # the totals put in a gradebook

    @classmethod
    def of(cls, folder: Path) -> "History":
        if (folder / NAME).exists():
            try:
                return cls(**json.loads((folder / NAME).read_text(encoding="utf-8")))
            except (ValueError, TypeError):
                raise ValueError(f"{folder / NAME} is damaged; delete it to go on") from None
        # A folder of format version 1 has no history, but its grades.csv shows what was sent.
        history = cls()
        if any((folder / name).exists() for name in ("moodle.csv", "canvas.csv")):
            with suppress(OSError, ValueError):
                rows = read_table(folder / "grades.csv").rows[1:]
                totals = ((student, total) for student, _, total, *_ in (r.cells for r in rows))
                history.sent = {student: [float(total)] for student, total in totals if total}
        return history

    def begin(self, master: Master, seed: int, folder: Path) -> list[str]:
        """Start a run. Returns what the teacher should know of its differences from the last."""
        said = []
        if self.homework not in ("", master.name):
            if any(self.reviewed.values()):
                raise ValueError(
                    f"{folder} holds your reviews of {self.homework}; choose another --out, or, if "
                    f"{master.name} is that homework renamed, delete {folder / NAME}"
                )
            self.sent = {}
        elif self.seed not in (None, seed):
            said.append(f"The seed is {seed}, but was {self.seed} last time, so marks may change.")
        self.homework, self.seed = master.name, seed
        return said

    def save(self, folder: Path) -> None:
        save(folder / NAME, json.dumps(asdict(self)))

    def note_sent(self, entry: Entry) -> None:
        totals = self.sent.setdefault(entry.student, [])
        if entry.total is not None and entry.total not in totals:
            totals.append(entry.total)

    def follow(self, entry: Entry) -> list[Note]:
        """Record an entry. Returns a note if any of its reviews is of an earlier hand-in."""
        before, now, stale = self.reviewed.get(entry.student, {}), {}, []
        # A row that is new to us was typed while the pages of the last run were on show.
        on_show = self.shown.get(entry.student, entry.fingerprint)
        for question, review in entry.reviews.items():
            typed = f"{points_text(review.points)} {review.comment}"
            kept = before.get(question, [])
            now[question] = kept if kept[:1] == [typed] else [typed, on_show]
            if now[question][1] != entry.fingerprint:
                automatic = points_text(entry.automatic(question))
                stale.append(question + f" (automatic mark now {automatic})" * bool(automatic))
        self.shown[entry.student], self.reviewed[entry.student] = entry.fingerprint, now
        fact = f"handed in again after your review, which still applies to {', '.join(stale)}"
        return [Note(fact)] * bool(stale)
