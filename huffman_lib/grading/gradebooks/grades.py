"""grades.csv, and the rules that every platform's gradebook shares."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from huffman_lib.course.masters import Master
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.spreadsheets import UTF8_MARK, as_text, number, to_csv
from huffman_lib.grading.marking.results import points_text


def _remarks(entry: Entry) -> Iterable[str]:
    yield from map(str, entry.open_notes)
    for question, review in entry.reviews.items():
        was = points_text(entry.automatic(question))
        change = f" (was {was})" * bool(was and review.points is not None)
        yield f"{question}: reviewed{change}" + f", {review.comment}" * bool(review.comment)


def grades_csv(entries: list[Entry], master: Master) -> str:
    ids = [question.id for question in master.questions]
    rows = [["student", "status", "total", "max_total", *ids, "notes"]]
    for entry in entries:
        points = map(points_text, [entry.total, master.out_of, *map(entry.points, ids)])
        rows.append([entry.student, entry.status, *points, "; ".join(_remarks(entry))])
    return UTF8_MARK + to_csv(map(as_text, row) for row in rows)


@dataclass
class Transfer:
    """Totals on their way into one gradebook, with an account of those that stay behind."""

    file: str
    maximum: float
    sent_before: Mapping[str, list[float]]
    sent: list[Entry] = field(default_factory=list)
    left_out: dict[str, list[str]] = field(default_factory=dict)  # names, by reason

    def leave_out(self, who: str, why: str) -> None:
        self.left_out.setdefault(why, []).append(who)

    def grade(self, entry: Entry, who: str, existing: str = "") -> float | None:
        """The grade to enter, if any. One that is there stays, unless this grader wrote it."""

        def scaled(total: float) -> float:
            return round(total * self.maximum / (entry.master.out_of or 1), 2)

        if entry.total is None:
            self.leave_out(who, "until review.csv gives every question its points")
            return None
        ours = [scaled(total) for total in (entry.total, *self.sent_before.get(entry.student, []))]
        if existing not in ("", "-") and number(existing) not in ours:
            who += f" (has {existing}, earned {points_text(scaled(entry.total))})"
            self.leave_out(who, "as the grade already entered is kept; clear it to replace it")
            return None
        self.sent.append(entry)
        return scaled(entry.total)

    def account(self) -> list[str]:
        return [
            f"{self.file} gives no new grade to {'; '.join(names)}, {why}."
            for why, names in self.left_out.items()
        ]
