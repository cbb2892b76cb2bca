"""Writing the pages about each student, one student at a time."""

import re
from collections.abc import Iterator, Mapping

from huffman_lib.course.masters import Master, Question
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.pages.evidence import ShownCell, cells_of, other_files
from huffman_lib.grading.pages.rendering import file_stems, render
from huffman_lib.grading.pages.returns import feedback_page

FOLDERS = ("feedback/", "work/", "answers/")


def answer_pages(master: Master) -> dict[Question, str]:
    written = [question for question in master.questions if question.test is None]
    stems = file_stems(question.id for question in written)
    return {question: f"answers/{stems[question.id]}.html" for question in written}


def page_names(master: Master, stems: Mapping[str, str]) -> list[str]:
    own = (f"{folder}/{stem}.html" for stem in stems.values() for folder in ("feedback", "work"))
    return [*own, *answer_pages(master).values()]


def _guide(master: Master, question: Question) -> list[str]:
    """The question's cell, with its model answer, and the text above that asks it."""
    *above, own = master.notebook["cells"][: question.cell]
    is_task = own["metadata"]["nbgrader"].get("task")
    asking = [cell for cell in above[-1:] if cell["cell_type"] == "markdown" and not is_task]
    marker = r"(?m)^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*$"
    return [re.sub(marker, "", cell["source"]).rstrip() for cell in (*asking, own)]


def pages(
    entries: list[Entry], master: Master, stems: Mapping[str, str]
) -> Iterator[tuple[str, str | bytes]]:
    """Each page's name and content."""
    written = answer_pages(master)
    answers: dict[Question, list[tuple[Entry, list[ShownCell]]]] = {q: [] for q in written}
    for entry in entries:
        stem, cells = stems[entry.student], cells_of(entry)
        files = other_files(entry, has_cells=bool(cells))
        yield f"feedback/{stem}.html", feedback_page(entry)
        yield f"work/{stem}.html", render("work", entry=entry, stem=stem, cells=cells, files=files)
        yield from ((f"work/{stem}/{n}.pdf", f.pdf) for n, f in enumerate(files, 1) if f.pdf)
        for question in written if entry.submission.files else ():
            numbers = entry.result.marks[question.id].cells if entry.result.marks else []
            answers[question].append((entry, [cells[number - 1] for number in numbers]))
    for question, name in written.items():
        values = {"question": question, "guide": _guide(master, question), "stems": stems}
        yield name, render("answers", answers=answers[question], **values)
