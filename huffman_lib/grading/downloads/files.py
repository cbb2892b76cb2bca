"""The files in a folder or a zip, and in the zips inside it.

A zip is never unpacked. Its files are read into memory one at a time.
"""

import io
import lzma
import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from huffman_lib.files.loading import MEGABYTE

FILE_LIMIT, ARCHIVE_LIMIT = 300 * MEGABYTE, 2000 * MEGABYTE
MOST_ZIP_DEPTH, MOST_INNER_FILES = 3, 20_000

EMPTY = "(empty folder)"
_ESCAPES = "is refused, as its path leads out of the download"
_CLUTTER = re.compile(
    r"\._.*|\.(?!\.$|.*\.ipynb$).+|__MACOSX|__pycache__|thumbs\.db|desktop\.ini|\(empty folder\)",
    re.I,
)
_DAMAGE = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


def is_clutter(name: str) -> bool:
    """Is this something that an operating system or an editor leaves behind?"""
    return bool(_CLUTTER.fullmatch(name))


def without_copy_marks(name: str) -> str:
    """A file's name before a browser, a platform or an editor made a second one.

    >>> [without_copy_marks(n) for n in ("a-Copy1.py", "a (2).py", "a-1.py", "Copy of a.py")]
    ['a.py', 'a.py', 'a.py', 'a.py']
    """
    return re.sub(r"(?i)^copy of |(-copy\d*|[ -]+copy( \d+)?| ?\(\d+\)|-\d)+(?=\.\w+$)", "", name)


class File(NamedTuple):
    holder: Path  # the file itself, or the outermost zip that it is in
    members: tuple[int, ...]  # its place in that zip, then in each zip within
    parts: tuple[str, ...]  # its path in the download
    size: int
    refusal: str = ""  # why it cannot be read
    path: str = ""  # among its student's files, without what a platform added to its name
    entry: str = ""  # the name in the download that says whose it is

    @property
    def name(self) -> str:
        return (self.path or self.parts[-1]).rpartition("/")[2]

    @property
    def stem(self) -> str:
        return PurePosixPath(without_copy_marks(self.name)).stem

    @property
    def is_notebook(self) -> bool:
        return self.name.lower().endswith((".ipynb", ".ipynb.json", ".ipynb.txt"))

    @property
    def is_module(self) -> bool:
        return self.name.endswith(".py")

    @property
    def is_clutter(self) -> bool:
        return any(map(is_clutter, self.parts))

    def read(self) -> bytes:
        if self.refusal:
            raise ValueError(f"{self.name} {self.refusal}")
        if self.size > FILE_LIMIT:
            raise ValueError(f"{self.name} is over the size limit of {FILE_LIMIT // MEGABYTE} MB")
        try:
            return _content(self.holder, self.members)
        except _DAMAGE as error:
            why = "it has a password" if "password" in str(error) else type(error).__name__
            raise ValueError(f"{self.name} cannot be read: {why}") from None


def _content(holder: Path, members: tuple[int, ...]) -> bytes:
    if not members:
        return holder.read_bytes()
    archive = _archive(holder, members[:-1], holder.stat().st_mtime_ns)
    with archive.open(archive.infolist()[members[-1]]) as file:
        return file.read(FILE_LIMIT)


@lru_cache(maxsize=MOST_ZIP_DEPTH + 1)
def _archive(holder: Path, members: tuple[int, ...], _modified: int) -> zipfile.ZipFile:
    return zipfile.ZipFile(io.BytesIO(_content(holder, members)) if members else holder)


def _parts(name: str) -> tuple[str, ...]:
    tidy = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
    return tuple(part for part in re.split(r"[/\\]", tidy) if part not in ("", ".")) or ("?",)


def _entries(archive: File) -> Iterator[File]:
    opened = _archive(archive.holder, archive.members, archive.holder.stat().st_mtime_ns)
    for place, entry in enumerate(opened.infolist()):
        name = entry.filename
        if not entry.flag_bits & 0x800:  # many tools write UTF-8 names without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        parts, refusal = _parts(name), ""
        if name.endswith(("/", "\\")):
            parts = (*parts, EMPTY) if name.strip("./\\") else (EMPTY,)
        elif ".." in parts or re.match(r"[/\\]|[A-Za-z]:", name):
            # A refused file is named by its whole path, so it is never taken for a student's own.
            parts, refusal = (name,), _ESCAPES
        members = (*archive.members, place)
        yield File(archive.holder, members, (*archive.parts, *parts), entry.file_size, refusal)


def _in_zip(archive: File, room: int) -> list[File]:
    """ValueError if the zip is damaged or too large. The message lacks the zip's name."""
    try:
        entries = list(_entries(archive))
    except (*_DAMAGE, ValueError):
        raise ValueError("is not a folder or a whole zip file") from None
    if sum(entry.size for entry in entries) > room:
        raise ValueError(f"would unpack past the limit of {ARCHIVE_LIMIT // MEGABYTE:,} MB")
    return entries


def _opened_up(file: File) -> list[File]:
    """What a zip holds, at any depth. A zip that is refused spoils only its own hand-in."""
    found, waiting, room = list[File](), [(file, 0)], ARCHIVE_LIMIT
    for each, depth in waiting:
        is_zip = each.name.lower().endswith(".zip") and not each.is_clutter
        if not is_zip or each.refusal or each.size > FILE_LIMIT:
            found.append(each)
            continue
        try:
            if depth == MOST_ZIP_DEPTH:
                raise ValueError(f"lies within more than {MOST_ZIP_DEPTH} zips")
            inside = _in_zip(each, room)
            if len(waiting) + len(inside) > MOST_INNER_FILES:
                raise ValueError(f"holds more than {MOST_INNER_FILES:,} files")
        except ValueError as error:
            found.append(each._replace(refusal=str(error)))
        else:
            room -= sum(entry.size for entry in inside)
            waiting += [(entry, depth + 1) for entry in inside]
            found += [each._replace(parts=(*each.parts, EMPTY))] * (not inside)
    return found


def _in_folder(root: Path) -> Iterator[File]:
    for folder, folders, names in os.walk(root):
        closed = [name for name in folders if is_clutter(name) or Path(folder, name).is_symlink()]
        folders[:] = [name for name in folders if name not in closed]
        for path in (Path(folder, name) for name in (*names, *closed, EMPTY)):
            inside = path.is_file() and path.resolve().is_relative_to(root.resolve())
            size, refusal = (path.stat().st_size, "") if inside else (0, _ESCAPES)
            yield File(path, (), _parts(path.relative_to(root).as_posix()), size, refusal)


def _without_folders_that_hold_something(files: Iterable[File]) -> list[File]:
    listed = list(files)
    levels = ((f.parts, len(f.parts) - (f.parts[-1] == EMPTY)) for f in listed)
    occupied = {(), *(parts[:depth] for parts, deepest in levels for depth in range(deepest))}
    return [f for f in listed if f.parts[-1] != EMPTY or f.parts[:-1] not in occupied]


def files_in(download: Path) -> list[File]:
    """Every file, clutter included, in the order of their paths."""
    if not download.exists():
        raise ValueError(f"{download} does not exist")
    if download.is_dir():
        found = list(_in_folder(download))
    elif download.suffix.lower() == ".ipynb":
        found = [File(download, (), (download.name,), download.stat().st_size)]
    else:
        try:
            found = _in_zip(File(download, (), (), 0), ARCHIVE_LIMIT)
        except ValueError as error:
            raise ValueError(f"{download} {error}") from None
    everything = (inner for file in found for inner in _opened_up(file))
    return sorted(_without_folders_that_hold_something(everything), key=lambda file: file.parts)
