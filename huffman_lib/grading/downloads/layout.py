"""Deciding which part of a download is whose, from the whole of it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from huffman_lib.checking.problems import same_id
from huffman_lib.course.masters import ID_NAME
from huffman_lib.course.notebooks import parse_notebook
from huffman_lib.files.course_files import lessons
from huffman_lib.grading.downloads import Layout
from huffman_lib.grading.downloads.files import File, is_clutter, without_copy_marks
from huffman_lib.grading.downloads.platforms import CANVAS, Label, could_be_canvas, recognise

# Words that people put in the names of their own versions, and that name no person.
_NOBODY = re.compile(
    r"(hw|homework|assignment|untitled|version|v)[ _-]?\d+(?!\d)"
    r"|(?<![^\W_])(homework|assignment|untitled|draft|final|old|new|backup|mine|solutions?)(?![^\W\d_])"
)


_COLLECTIVE = re.compile(
    r"(?i)(late|sec(tion)?|class|downloads?|submi(ssions|tted)|e-?mail(ed|s)?|extensions?)"
    r"([ _-]\w{1,12}|\d+)?(\.zip)?"
)


class Claim(NamedTuple):
    """A file or a folder that is one person's."""

    label: Label  # with no platform, if the name is the person's own
    place: tuple[str, ...]  # the folders above it
    files: list[File]


def _by_entry(files: Sequence[File], depth: int) -> dict[str, list[File]]:
    entries = defaultdict(list)
    for file in files:
        if not is_clutter(file.parts[depth]):
            entries[file.parts[depth]].append(file)
    return entries


def _is_folder(files: Sequence[File], depth: int) -> bool:
    return all(len(file.parts) > depth + 1 for file in files)


def _is_data(entry: str) -> bool:
    return bool(re.search(r"(?i)\.(py|txt|md|csv|json|png|jpe?g)$", entry))


def typed_id(file: File) -> str:
    """The id that a notebook seems to set, found without running it."""
    try:
        cells = parse_notebook(file.read(), file.name)["cells"]
    except ValueError:
        return ""
    line = rf"""(?m)^{ID_NAME} *= *['"]?([^'"#\n]+)"""
    return next((same_id(found[1]) for c in cells if (found := re.search(line, c["source"]))), "")


def _plain_name(entry: str, is_folder: bool) -> str:
    ending = r"\.zip$" if is_folder else r"(\.ipynb)?\.\w+$"
    return re.sub(ending, "", entry, flags=re.I) or entry


class Reader:
    """Walks down a download, as far as the files or folders that are one person's each."""

    def __init__(self, homework: str, layout: Layout) -> None:
        self.homework, self.layout = homework.casefold(), layout
        self.lessons = {lesson.name for lesson in lessons()}
        self.typed_id = cache(typed_id)
        self.assumptions: list[str] = []

    def _labels(self, entries: dict[str, list[File]]) -> dict[str, Label]:
        if self.layout in (Layout.FILES, Layout.FOLDERS):
            return {}
        fair = [entry for entry in entries if not re.search(r"[/\\]", entry)]
        if self.layout is Layout.CANVAS:
            return recognise(fair, canvas=True)
        labels = recognise(fair)
        return recognise(fair, canvas=False) if self._merges_people(labels, entries) else labels

    def _merges_people(self, labels: dict[str, Label], entries: dict[str, list[File]]) -> bool:
        """As Canvas's, cs_101_4471_ann and cs_101_5120_joe would be one user with two typed ids."""
        users = defaultdict(list)
        for entry, label in labels.items():
            if label.platform == CANVAS and entries[entry][0].is_notebook:
                users[label.id].append(entries[entry][0])
        crowded = [files for files in users.values() if len(files) > 1]
        mixed = [files for files in crowded if len(set(map(self.typed_id, files)) - {""}) > 1]
        return 2 * len(mixed) > len(users)

    def _with_work(self, entries: dict[str, list[File]]) -> dict[str, list[File]]:
        """The notebooks under each entry that has any, leaving out copies of the lessons."""
        notebooks = {
            entry: [
                file
                for file in files
                if file.is_notebook and not (file.is_clutter or file.refusal)
                if without_copy_marks(file.name) not in self.lessons
            ]
            for entry, files in entries.items()
        }
        return {entry: files for entry, files in notebooks.items() if files}

    def _person(self, entry: str) -> str:
        """What is left of a name without the words that any student might use."""
        name = without_copy_marks(entry.casefold()).removesuffix(".ipynb").removesuffix(".zip")
        return re.sub(r"[\W_]+", "", _NOBODY.sub("", name).replace(self.homework, ""))

    def _people(self, entries: dict[str, list[File]]) -> set[str]:
        """The names among some entries that could be people's, whatever they handed in."""
        return {
            self._person(re.sub(r"(?i)\.(pdf|docx?|html)$", "", e))
            for e in entries
            if not _is_data(e)
        } - {""}

    def _owns(self, folder: str, names: set[str]) -> bool:
        """As with ann/ann_hw1 and ann/ann_try."""
        owner = self._person(folder)
        return bool(owner and names) and all(owner in name for name in names)

    def _holds_several(self, folder: str, files: list[File], depth: int, alone: bool) -> bool:
        """Is a folder a class, and not one student's? If it is `alone`, less evidence will do."""
        entries = _by_entry(files, depth)
        if labels := self._labels(entries):
            is_certain = all(label.platform != CANVAS for label in labels.values())
            return alone or is_certain or len({label.id for label in labels.values()}) > 1
        if _COLLECTIVE.fullmatch(folder) and self._people(entries):
            return True
        work = self._with_work(entries)
        if len(work) < 2:
            inner = [(entry, entries[entry]) for entry in work if _is_folder(entries[entry], depth)]
            return any(self._holds_several(*each, depth + 1, alone) for each in inner)
        names = {self._person(entry) for entry in work} - {""}
        if alone and len(names) > 1:
            return True
        ids = {self.typed_id(notebooks[0]) for notebooks in work.values()} - {""}
        if self._person(folder) in ids or self._owns(folder, names):
            return False
        if len(ids) > 1:
            return alone or len(names) > 1
        return not ids and len(names) > 2

    def _classes(self, folders: dict[str, list[File]], depth: int, alone: bool) -> set[str]:
        """Which of the folders at one level hold several students."""
        if self.layout is Layout.FOLDERS:
            return set()
        if self.layout is Layout.FILES:
            return set(self._with_work(folders))
        found = {
            e for e, files in folders.items() if self._holds_several(e, files, depth + 1, alone)
        }
        if found and 2 * len(found) >= len(
            folders
        ):  # then the others are likely to be sections too
            inside = {entry: _by_entry(files, depth + 1) for entry, files in folders.items()}
            names = {entry: self._people(inside[entry]) for entry in folders}
            found |= {e for e in folders if len(names[e]) > 1 and not self._owns(e, names[e])}
        return found

    def _is_doubtful(self, files: list[File], depth: int, alone: bool) -> bool:
        """Could a folder that was taken for one student's be several people's after all?"""
        entries = _by_entry(files, depth)
        folders = {entry: files for entry, files in entries.items() if _is_folder(files, depth)}
        named = self._people(self._with_work(entries) | folders)
        return len(files) > 1 if alone else len(named) > 1

    def claims(self, files: list[File], depth: int = 0, alone: bool = True) -> Iterator[Claim]:
        entries = _by_entry(files, depth)
        labels = self._labels(entries)
        alone = alone and not labels and len(self._with_work(entries) or entries) == 1
        decided = self.layout is Layout.AUTO
        if decided and entries and not labels and all(map(could_be_canvas, entries)):
            self.assumptions.append(
                f"Names such as {next(iter(entries))} look like Canvas's, but their numbers do "
                "not, so each is taken for a student. If that is wrong, add --layout canvas."
            )
        folders = {e: f for e, f in entries.items() if _is_folder(f, depth) and e not in labels}
        classes = self._classes(folders, depth, alone)
        for entry, inside in entries.items():
            place, is_folder = inside[0].parts[:depth], _is_folder(inside, depth)
            shown = "/".join((*place, entry))
            if entry in classes:
                if decided:
                    self.assumptions.append(f"{shown}/ is taken to hold several students' work.")
                yield from self.claims(inside, depth + 1, alone)
                continue
            if decided and entry in folders and self._is_doubtful(inside, depth + 1, alone):
                self.assumptions.append(
                    f"{shown} is taken for one student's work. If it is not, add --layout files."
                )
            label = labels.get(entry) or Label("", _plain_name(entry, is_folder))
            top = [label.rest] if label.platform else [entry] * (not is_folder)
            paths = ("/".join(filter(None, (*top, *file.parts[depth + 1 :]))) for file in inside)
            own = [
                f._replace(path=path, entry=entry) for f, path in zip(inside, paths, strict=True)
            ]
            yield Claim(label, place, own)
