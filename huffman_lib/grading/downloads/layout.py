"""Who handed in what: a folder or a zip, plain or from Canvas, Moodle or Blackboard.

A zip is never unpacked. Its files are read into memory one at a time.
"""

import os
import re
import unicodedata
import zipfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from huffman_lib.formats.loading import MEGABYTE

NOTEBOOK_LIMIT = 20 * MEGABYTE
ARCHIVE_LIMIT = 2000 * MEGABYTE

_CLUTTER = re.compile(
    r"\.(?!\.$).+|__MACOSX|__pycache__|thumbs\.db|desktop\.ini|index\.html|.*_attempt_[\d-]+\.txt",
    re.I,
)
_PLATFORMS = {
    "blackboard": re.compile(r"(?P<name>.+)_attempt_(?P<order>\d{4}(?:-\d\d){5})_"),
    "moodle": re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext)"),
    "anonymous": re.compile(r"(?P<late>LATE_)?(?P<name>anon_(?P<id>[A-Za-z0-9]+))_(?P<order>\d+)_"),
    "canvas": re.compile(r"(?P<name>[^_]+)(?P<late>_LATE|_late)?_(?P<id>\d+)_(?P<order>\d+)_"),
}


class File(NamedTuple):
    download: Path
    member: str  # its name in the zip, or its path in the folder
    parts: tuple[str, ...]
    size: int
    escapes: bool

    @property
    def name(self) -> str:
        return self.parts[-1]

    def read(self) -> bytes:
        if self.escapes:
            raise ValueError(f"{self.name} is refused, as its path leads out of the download")
        if self.size > NOTEBOOK_LIMIT:
            raise ValueError(
                f"{self.name} is over the size limit of {NOTEBOOK_LIMIT // MEGABYTE} MB"
            )
        try:
            if self.download.is_dir():
                return (self.download / self.member).read_bytes()
            with _archive(self.download, self.download.stat().st_mtime_ns).open(
                self.member
            ) as file:
                return file.read(NOTEBOOK_LIMIT)
        except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            raise ValueError(f"{self.name} cannot be read: {type(error).__name__}") from None


class Submission(NamedTuple):
    student: str
    files: list[File]  # the likeliest to be the one to grade comes first
    platform: str = ""
    platform_id: str = ""
    notes: tuple[str, ...] = ()


@lru_cache(maxsize=1)
def _archive(path: Path, _modified: int) -> zipfile.ZipFile:
    return zipfile.ZipFile(path)


def _parts(name: str) -> tuple[str, ...]:
    tidy = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
    return tuple(part for part in re.split(r"[/\\]", tidy) if part not in ("", ".")) or ("?",)


def _in_zip(path: Path) -> Iterator[File]:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = archive.infolist()
    except zipfile.BadZipFile:
        raise ValueError(f"{path} is not a folder or a whole zip file") from None
    if sum(entry.file_size for entry in entries) > ARCHIVE_LIMIT:
        raise ValueError(f"{path} would unpack past the limit of {ARCHIVE_LIMIT // MEGABYTE:,} MB")
    for entry in entries:
        name = entry.filename
        if not entry.flag_bits & 0x800:  # many tools write UTF-8 names without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        if not name.endswith(("/", "\\")):
            escapes = ".." in _parts(name) or bool(re.match(r"[/\\]|[A-Za-z]:", name))
            # A refused file is named by its whole path, so it is never taken for a student's own.
            parts = (name,) if escapes else _parts(name)
            yield File(path, entry.filename, parts, entry.file_size, escapes)


def _in_folder(root: Path) -> Iterator[File]:
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not _CLUTTER.fullmatch(name)]
        links = [name for name in folders if Path(folder, name).is_symlink()]
        for path in (Path(folder, name) for name in (*names, *links)):
            member = path.relative_to(root).as_posix()
            inside = path.is_file() and path.resolve().is_relative_to(root.resolve())
            yield File(
                root, member, _parts(member), path.stat().st_size if inside else 0, not inside
            )


def files_in(download: Path) -> list[File]:
    if not download.exists():
        raise ValueError(f"{download} does not exist")
    if download.is_file() and download.suffix.lower() == ".ipynb":
        return [
            File(download.parent, download.name, (download.name,), download.stat().st_size, False)
        ]
    found = _in_folder(download) if download.is_dir() else _in_zip(download)
    return sorted(f for f in found if f.escapes or not any(map(_CLUTTER.fullmatch, f.parts)))


def _unwrapped(files: list[File], homework: str) -> list[File]:
    """Drop folders that hold the whole class, but not a lone student's own folder."""
    while True:
        inner = [file.parts for file in files if not file.escapes]
        if len({parts[0] for parts in inner}) != 1 or min(map(len, inner)) < 2:
            return files
        people = {
            parts[1]
            for parts in inner
            if len(parts) > 2 or parts[1].lower().endswith(".ipynb")
            if not parts[1].lower().startswith((homework.lower(), "untitled"))
        }
        named = any(pattern.match(inner[0][1]) for pattern in _PLATFORMS.values())
        if (len(people) < 2 and not named) or _PLATFORMS["moodle"].match(inner[0][0]):
            return files
        files = [file if file.escapes else file._replace(parts=file.parts[1:]) for file in files]


def _origin(file: File) -> tuple[str, dict[str, str]]:
    """The platform and its fields. They are in the outermost name; students choose the others."""
    for platform, pattern in _PLATFORMS.items():
        if not file.escapes and (match := pattern.match(file.parts[0])):
            return platform, match.groupdict("")
    name = file.parts[0]
    return "", {"name": name if len(file.parts) > 1 or file.escapes else name.rsplit(".", 1)[0]}


def _usernames(names: list[str]) -> dict[str, str]:
    """Split Blackboard's TITLE_username. Both may hold underscores; the title is what is shared."""
    others = [name.split("_")[:-1] for name in names]
    columns = zip(*others, strict=False)
    shared = len(list(takewhile(lambda words: len(set(words)) == 1, columns)))
    return {name: "_".join(name.split("_")[shared:]) for name in names}


def find_submissions(
    download: Path, homework: str, ignore: Iterable[Path] = ()
) -> list[Submission]:
    """Each student's files. The teacher's own, in `ignore`, are passed over."""
    own = {path.resolve() for path in ignore}
    theirs = [
        f for f in files_in(download) if f.escapes or (download / f.member).resolve() not in own
    ]
    files = _unwrapped(theirs, homework)
    origins = [(file, *_origin(file)) for file in files]
    usernames = _usernames([f["name"] for _, platform, f in origins if platform == "blackboard"])
    groups = defaultdict(list)
    for file, platform, fields in origins:
        name = usernames[fields["name"]] if platform == "blackboard" else fields["name"]
        groups[name, platform, fields.get("id", "")].append((file, fields))
    if not groups:
        raise ValueError(f"{download} holds no submissions")

    namesakes = Counter(name for name, _, _ in groups)
    submissions = []
    for (name, platform, number), entries in sorted(groups.items()):
        entries.sort(key=lambda entry: entry[1].get("order", "").zfill(20), reverse=True)
        notes = ["late"] * any(fields.get("late") for _, fields in entries)
        if platform == "blackboard" and len({fields["order"] for _, fields in entries}) > 1:
            entries = [entry for entry in entries if entry[1]["order"] == entries[0][1]["order"]]
            notes.append("several attempts; the latest counts")
        ranked = sorted(
            (file for file, _ in entries), key=lambda f: not f.name.lower().endswith(".ipynb")
        )
        student = f"{name} ({number or platform or 'plain'})" if namesakes[name] > 1 else name
        submissions.append(Submission(student, ranked, platform, number, tuple(notes)))
    return submissions
