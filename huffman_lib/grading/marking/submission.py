"""Marking one student's files: which notebook counts, and what lies beside it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from huffman_lib.course.notebooks import parse_notebook
from huffman_lib.files.loading import MEGABYTE
from huffman_lib.grading.downloads.files import File, without_copy_marks
from huffman_lib.grading.marking.hand_in import HandIn
from huffman_lib.grading.marking.notebook import mark_notebook
from huffman_lib.grading.marking.results import Note, Result, points_text
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.sandbox.student import Desk

CODE_LIMIT = BESIDE_LIMIT = 20 * MEGABYTE
MOST_NOTEBOOKS, MOST_BESIDE = 8, 500


class _OtherWork(ValueError):
    """A sound notebook that is not this homework."""


def _opened(file: File, rules: Rules) -> HandIn:
    """The notebook, or a ValueError that says why it cannot be graded."""
    hand_in = HandIn(parse_notebook(file.read(), file.name)["cells"], rules.master)
    code = [cell["source"] for cell in hand_in.cells.values() if cell["cell_type"] == "code"]
    if sum(map(len, code)) > CODE_LIMIT:
        raise ValueError(f"{file.name} has code over the size limit of {CODE_LIMIT // MEGABYTE} MB")
    wanted = {name for test in rules.tests for name in test.answers}
    if wanted and not wanted & set(re.findall(r"\w+", "\n".join(code))):
        raise _OtherWork(
            f"{file.name} has none of the answers of {rules.master.name}; is it the wrong homework?"
        )
    return hand_in


def _beside(notebook: File, hand_in: HandIn, files: Sequence[File]) -> tuple[Desk, list[Note]]:
    """Modules first, then the files that the code names, then the rest, up to the limit."""
    code = "\n".join(hand_in.code.values())

    def is_named(file: File) -> bool:
        return file.name in code or (file.is_module and file.stem in code)

    others = [f for f in files if f is not notebook and (is_named(f) or not f.is_notebook)]
    others.sort(key=lambda file: (not is_named(file), not file.is_module, len(file.parts)))
    contents: dict[str, bytes] = {}
    room, notes = BESIDE_LIMIT, []
    for file in others:
        if file.size <= room and len(contents) < MOST_BESIDE:
            with suppress(ValueError):
                contents.setdefault(file.path, file.read())
                room -= file.size
        if file.path not in contents and is_named(file):
            notes.append(
                Note(f"{file.name} is too large or unreadable, so the code ran without it")
            )
    # Platforms and browsers number a file that they have seen before: mytools-1.py.
    for path, content in list(contents.items()):
        place = PurePosixPath(path)
        contents.setdefault(str(place.with_name(without_copy_marks(place.name))), content)
    return Desk(hand_in.code, contents, str(PurePosixPath(notebook.path).parent)), notes


def _merit(result: Result) -> tuple[float, int]:
    return result.earned, sum(bool(m.cells) for m in result.marks.values() if m.points is None)


def _choice(results: list[Result], files: Sequence[File]) -> list[Note]:
    """Notes on a choice between notebooks. The results come best first."""
    names = [files[result.file].path for result in results]
    if len(set(names)) < len(names):
        names = ["/".join(files[result.file].parts) for result in results]
    each = zip(names[1:], results[1:], strict=True)
    totals = [f"{name} ({points_text(result.earned)})" for name, result in each]
    passed_over = f", not {', '.join(totals)}" * bool(totals)
    notes = [Note(f"several notebooks; {names[0]} was graded{passed_over}")]
    if len(ids := {result.student_id for result in results} - {"", None}) > 1:
        listed = ", ".join(sorted(map(str, ids)))
        notes.append(Note(f"the notebooks have different ids ({listed}); are they one person's?"))
    return notes


def mark_files(files: Sequence[File], rules: Rules) -> Result:
    """Grade each notebook that is this homework, and keep the best. The likeliest come first."""
    results, refusals, other_work = list[Result](), list[Note](), list[Note]()
    for place, file in enumerate(files):
        if not file.is_notebook and (results or place >= MOST_BESIDE):
            break
        if len(results) == MOST_NOTEBOOKS:
            refusals.append(Note(f"only the first {MOST_NOTEBOOKS} notebooks were run"))
            break
        try:
            hand_in = _opened(file, rules)
        except ValueError as error:
            if file.is_notebook or file.refusal or not place:
                (other_work if isinstance(error, _OtherWork) else refusals).append(Note(str(error)))
            continue
        desk, notes = _beside(file, hand_in, files)
        results.append(mark_notebook(hand_in, desk, rules))
        results[-1].file = place
        results[-1].notes += notes
    if not results:
        return Result(notes=[*refusals, *other_work][:5] or [Note("no file was handed in")])
    results.sort(key=_merit, reverse=True)
    if sum(file.is_notebook for file in files) > 1:
        results[0].notes += [*_choice(results, files), *refusals[:5]]
    return results[0]
