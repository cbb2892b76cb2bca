"""What a student handed in, as text and pictures that can do nothing, for the teacher to read."""

import base64
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from huffman_lib.course.notebooks import parse_notebook
from huffman_lib.files.loading import MEGABYTE
from huffman_lib.files.text import decode_text
from huffman_lib.grading.downloads.files import File
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.marking.hand_in import Cell, outputs_of, saved_text

LONGEST_TEXT, LONGEST_OUTPUT, LARGEST_PICTURE, MOST_FILES = 100_000, 1500, 8 * MEGABYTE, 20

_PICTURES = {"image/png": b"\x89PNG", "image/jpeg": b"\xff\xd8\xff"}


class ShownCell(NamedTuple):
    number: int
    kind: str
    source: str
    output: str
    pictures: list[str]


class ShownFile(NamedTuple):
    path: str
    text: str = ""
    picture: str = ""
    pdf: bytes = b""


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[:longest]}\n[cut short here]"


def _picture(data: bytes) -> str:
    kinds = [kind for kind, start in _PICTURES.items() if data.startswith(start)]
    fits = kinds and len(data) <= LARGEST_PICTURE
    return f"data:{kinds[0]};base64,{base64.b64encode(data).decode()}" if fits else ""


def _pictures(cell: Cell) -> Iterator[str]:
    """A pasted photograph or a plot may be the answer."""
    attached = cell.get("attachments")
    bundles: list[Any] = list(attached.values()) if isinstance(attached, dict) else []
    bundles += [output.get("data") for output in outputs_of(cell)]
    for bundle in bundles:
        for kind in _PICTURES:
            with suppress(TypeError, ValueError, LookupError):
                yield _picture(base64.b64decode("".join(bundle[kind])))


def cells_of(entry: Entry) -> list[ShownCell]:
    """The notebook that was graded or, failing that, the first that can be read."""
    files = entry.submission.files
    for file in [files[entry.result.file]] if entry.result.marks else files[:MOST_FILES]:
        with suppress(ValueError):
            return [
                ShownCell(
                    number,
                    cell["cell_type"],
                    _cut(cell["source"], LONGEST_TEXT),
                    _cut(saved_text(cell), LONGEST_OUTPUT).strip(),
                    list(filter(None, _pictures(cell))),
                )
                for number, cell in enumerate(parse_notebook(file.read(), file.name)["cells"], 1)
            ]
    return []


def _shown(file: File) -> ShownFile:
    with suppress(ValueError):
        data = file.read()
        if data.startswith(b"%PDF"):
            return ShownFile(file.path, pdf=data)
        if picture := _picture(data):
            return ShownFile(file.path, picture=picture)
        if found := decode_text(data[: 10 * MEGABYTE], file.name):
            return ShownFile(file.path, _cut(re.sub(r"\n{3,}", "\n\n\n", found.text), LONGEST_TEXT))
    return ShownFile(file.path)


def other_files(entry: Entry, has_cells: bool) -> list[ShownFile]:
    others = [file for file in entry.submission.files if not (has_cells and file.is_notebook)]
    return list(map(_shown, others[:MOST_FILES]))
