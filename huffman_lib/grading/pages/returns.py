"""Feedback in the zips that Moodle and Canvas take back."""

import io
import json
import zipfile
from collections.abc import Mapping

from huffman_lib.grading.downloads.platforms import ANONYMOUS, CANVAS, MOODLE
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.pages.rendering import render

Member = tuple[str, bytes]

ZIPS = {MOODLE: "moodle-feedback.zip", CANVAS: "canvas-feedback.zip"}
ZIPS[ANONYMOUS] = ZIPS[CANVAS]


def feedback_page(entry: Entry) -> bytes:
    return render("feedback", entry=entry).encode(errors="replace")


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _as_notebook(entry: Entry) -> bytes:
    """The feedback is a cell's output, where no Markdown or maths in it would be acted on."""
    shown = {"text/html": render("marks", entry=entry), "text/plain": "Feedback"}
    cell = {
        "cell_type": "code",
        "id": "feedback",
        "metadata": {"editable": False},
        "source": "# Feedback on your homework. Read it without running this cell.",
        "execution_count": None,
        "outputs": [{"output_type": "display_data", "metadata": {}, "data": shown}],
    }
    notebook = {"nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": [cell]}
    return json.dumps(notebook, indent=1).encode()


def _for_moodle(entry: Entry) -> Member | None:
    """Moodle splits a name at underscores, and looks for the number in second place."""
    label = entry.submission.label
    name = f"{label.name.replace('_', ' ').lstrip('.~')}_{label.id}_assignsubmission_file_"
    return (f"{name}feedback.html", feedback_page(entry)) if label.id else None


def _for_canvas(entry: Entry) -> Member | None:
    """Canvas shows a returned file under the student's own file name, so its type has to match."""
    files = entry.submission.files
    name = files[entry.result.file].entry if files else ""
    if name.lower().endswith(".ipynb"):
        return name, _as_notebook(entry)
    if name.lower().endswith(".zip"):
        return name, zipped({"feedback.html": feedback_page(entry)})
    return None


def feedback_zips(entries: list[Entry]) -> tuple[dict[str, bytes], list[str]]:
    """Each zip by its name, and messages about those who are left out."""
    members: dict[str, dict[str, bytes]] = {}
    left_out: dict[tuple[str, str], list[str]] = {}
    for entry in entries:
        platform = entry.submission.label.platform
        if platform not in ZIPS:
            continue
        member = (_for_moodle if platform == MOODLE else _for_canvas)(entry)
        if entry.total is None:
            left_out.setdefault((ZIPS[platform], "whose total is not final"), []).append(
                entry.student
            )
        elif member is None:
            why = "to whom it cannot be returned this way; send the page in feedback/ yourself"
            left_out.setdefault((ZIPS[platform], why), []).append(entry.student)
        else:
            members.setdefault(ZIPS[platform], {}).update([member])
    messages = [
        f"{name} has nothing for {', '.join(students)}, {why}."
        for (name, why), students in left_out.items()
        if name in members
    ]
    return {name: zipped(files) for name, files in members.items()}, messages
