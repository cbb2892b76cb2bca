"""The learner's own copy of the course."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from huffman_lib.course.editions import edition, fingerprint
from huffman_lib.course.masters import load_master, student_version
from huffman_lib.course.notebooks import notebook_text, read_notebook
from huffman_lib.files.course_files import HOMEWORK, lessons
from huffman_lib.files.saving import save


@dataclass
class Changes:
    added: list[Path] = field(default_factory=list)
    updated: list[Path] = field(default_factory=list)
    outdated: list[Path] = field(default_factory=list)  # edited, and so kept


def _place_lesson(lesson: Path, copy: Path, changes: Changes) -> None:
    if not os.path.lexists(copy):
        save(copy, lesson.read_bytes())
        changes.added.append(copy)
        return
    try:
        theirs = read_notebook(copy)
        came_from, now = edition(theirs, copy.name), fingerprint(theirs)
    except (OSError, ValueError, AttributeError):  # whatever it is now, it is the learner's
        return
    ours = read_notebook(lesson)
    if came_from == edition(ours, lesson.name) or now == fingerprint(ours):
        return
    if now == came_from and not copy.is_symlink() and os.access(copy, os.W_OK):
        save(copy, lesson.read_bytes())
        changes.updated.append(copy)
    else:
        changes.outdated.append(copy)


def fill(folder: Path) -> Changes:
    """Add what the folder lacks, and replace the earlier lessons that were never edited."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    (folder / "homework").mkdir(parents=True, exist_ok=True)
    changes = Changes()
    for lesson in lessons():
        _place_lesson(lesson, folder / lesson.name, changes)
    for master in sorted(HOMEWORK.glob("*.ipynb")):
        if not os.path.lexists(copy := folder / "homework" / master.name):
            save(copy, notebook_text(student_version(load_master(str(master)))))
            changes.added.append(copy)
    return changes
