"""From graded submissions to the folder that the teacher opens."""

from dataclasses import dataclass, field

from huffman_lib.course.output_folder import OutputFolder
from huffman_lib.grading import likeness
from huffman_lib.grading.downloads.platforms import CANVAS, MOODLE, Label
from huffman_lib.grading.downloads.submissions import Download, Submission
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks import canvas, moodle
from huffman_lib.grading.gradebooks.grades import Transfer, grades_csv
from huffman_lib.grading.gradebooks.review import NAME, ReviewFile
from huffman_lib.grading.gradebooks.roster import Person, attendance
from huffman_lib.grading.history import History
from huffman_lib.grading.marking.results import Note, Result, points_text
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.pages import writing
from huffman_lib.grading.pages.overview import class_page
from huffman_lib.grading.pages.ranking import rankings
from huffman_lib.grading.pages.rendering import file_stems, render
from huffman_lib.grading.pages.returns import ZIPS, feedback_zips

RANKING = "ranking.html"
UPLOADS = ("canvas.csv", "moodle.csv", *ZIPS.values())


@dataclass
class Lists:
    """What the teacher gave besides the hand-ins."""

    worksheet: moodle.Worksheet | None = None
    export: canvas.Export | None = None
    roster: list[Person] | None = None
    title: str | None = None


@dataclass
class Report:
    """Each step adds to the entries, the files to write, or the messages for the teacher."""

    entries: list[Entry]
    rules: Rules
    lists: Lists
    history: History
    files: dict[str, str | bytes] = field(default_factory=dict)
    messages: list[str] = field(default_factory=list)

    def _from(self, platform: str) -> bool:
        return any(entry.submission.label.platform == platform for entry in self.entries)

    def compare_classmates(self) -> None:
        sheet, labels = self.lists.worksheet, moodle.labels_of(self.entries)
        teams = sheet.team(labels) if sheet else {}

        def teammates(first: Entry, second: Entry) -> bool:
            one, other = first.submission.label, second.submission.label
            if one.platform == other.platform == CANVAS:
                return bool(one.order) and one.order == other.order  # the very same file
            return bool(teams.get(one)) and teams[one] == teams.get(other)

        ids = likeness.id_notes(self.entries, teammates)
        for entry, note in (*ids, *likeness.code_notes(self.entries, self.rules, teammates)):
            entry.notes.append(note)

    def call_the_roll(self, roster: list[Person]) -> None:
        sheet = self.lists.worksheet
        rows = sheet.rows_of(moodle.labels_of(self.entries)) if sheet else {}

        def members(entry: Entry) -> list[Label]:
            label = entry.submission.label
            return list(map(sheet.label, rows[label])) if sheet and label in rows else [label]

        found = attendance(self.entries, roster, members)
        for entry, note in found.notes:
            entry.notes.append(note)
        self.messages += found.messages
        for person in found.missing:
            name = person.name
            if any(entry.student == name for entry in self.entries):
                name += f" (roster line {person.row.line})"
            platform, number = person.account
            absent = Submission(name, [], Label(platform, person.name, number))
            result = Result(notes=[Note("on the roster, but no hand-in was found")])
            self.entries.append(Entry(absent, result, self.rules.master, notes=[*result.notes]))

    def apply_reviews(self, review: ReviewFile) -> None:
        by_name = {entry.student: entry for entry in self.entries}
        for (student, question), typed in review.reviews().items():
            by_name[student].reviews[question] = typed
        again = []
        for entry in self.entries:
            notes = self.history.follow(entry)
            entry.notes += notes
            again += [entry.student] * bool(notes)
        if again:
            self.messages.append(
                f"Handed in again after your review, which still applies: {', '.join(again)}. "
                f"To settle it, delete those rows of {NAME}, or change their points or comment."
            )
        for other in sorted(set(review.path.parent.glob("review*")) - {review.path}):
            self.messages.append(f"{other.name} is not read. Save your marks as {NAME}.")

    def _transferred(self, transfer: Transfer, content: str, *messages: str) -> None:
        self.files[transfer.file] = content
        self.messages += [*messages, *transfer.account()]
        for entry in transfer.sent:
            self.history.note_sent(entry)

    def fill_in_moodle(self) -> None:
        if not (sheet := self.lists.worksheet):
            if self._from(MOODLE):
                self.messages.append("To fill in Moodle's grading worksheet, add --moodle CSV.")
            return
        transfer = Transfer("moodle.csv", sheet.out_of, self.history.sent)
        content = moodle.moodle_csv(self.entries, sheet, transfer)
        told = f"moodle.csv fills in {sheet.header[sheet.grade]!r}, out of {sheet.out_of:g}."
        if sheet.delimiter != ",":
            told += f" On uploading it, set the separator to {sheet.delimiter!r}."
        self._transferred(transfer, content, told)

    def fill_in_canvas(self) -> None:
        master = self.rules.master
        if export := self.lists.export:
            transfer = Transfer("canvas.csv", export.out_of, self.history.sent)
            content = canvas.canvas_csv_for(self.entries, export, transfer)
            told = (
                f"canvas.csv fills in {export.header[export.column]!r}, out of {export.out_of:g}."
            )
            self._transferred(transfer, content, told)
        elif self._from(CANVAS):
            transfer = Transfer("canvas.csv", master.out_of, self.history.sent)
            title = self.lists.title or master.name
            told = (
                f"canvas.csv is for a column {title!r} out of {points_text(master.out_of)}. "
                "To use the real column's title and points, add --canvas CSV."
            )
            self._transferred(transfer, canvas.canvas_csv(self.entries, title, transfer), told)

    def pack_feedback(self) -> None:
        zips, messages = feedback_zips([entry for entry in self.entries if entry.fingerprint])
        self.files |= zips
        self.messages += messages


def write_report(report: Report, download: Download, folder: OutputFolder, said: list[str]) -> None:
    """`said` is what the teacher was told before grading, for the class page to repeat."""
    entries, master = report.entries, report.rules.master
    report.compare_classmates()
    if report.lists.roster:
        report.call_the_roll(report.lists.roster)
    review = ReviewFile(folder.path, master, {entry.student for entry in entries})
    report.apply_reviews(review)
    report.fill_in_moodle()
    report.fill_in_canvas()
    report.pack_feedback()

    stems, answer_pages = (
        file_stems(entry.student for entry in entries),
        writing.answer_pages(master),
    )
    messages = [*said, *report.messages]
    overview = class_page(entries, report.rules, download, messages, stems, answer_pages)
    report.files = {
        "class.html": overview,
        "grades.csv": grades_csv(entries, master),
    } | report.files
    if ranked := list(rankings(entries, master)):
        report.files[RANKING] = render("ranking", master=master, rankings=ranked)
    folder.check([*report.files, *writing.page_names(master, stems)])

    report.history.save(folder.path)
    if added := review.add_rows(entries):
        report.messages.append(f"Added to {NAME}: {added} row{'s' * (added > 1)} for a human.")
    written = list(report.files)
    for name, content in writing.pages(entries, master, stems):
        folder.write(name, content)
        written.append(name)
    for name, content in report.files.items():
        folder.write(name, content)
    folder.remove_all_but(written, (*writing.FOLDERS, *UPLOADS, RANKING))
