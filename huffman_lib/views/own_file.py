"""The lesson cell that takes the learner's own file."""

import warnings
from html import escape
from typing import Any

import ipywidgets as widgets

from huffman_lib.files.loading import MEGABYTE, Source, load, source_name
from huffman_lib.files.tables.reading import TABLE_LIMIT, Wishes, read_table
from huffman_lib.views.controls import view
from huffman_lib.views.frames import TO_REVIVE
from huffman_lib.views.sizes import Part, Report, file_report, weights_report

# Jupyter drops a larger message from the browser without a word.
UPLOAD_LIMIT = 10 * MEGABYTE
TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")


class FileChooser:
    def __init__(self) -> None:
        self.button = widgets.FileUpload(description="Upload")
        self.path = widgets.Text(
            description="or a path",
            placeholder="type it, and press Enter",
            continuous_update=False,
            layout={"width": "420px"},
        )
        self.screen = widgets.HTML(
            f"Upload a file of up to {UPLOAD_LIMIT // MEGABYTE} MB; give a larger one by its path."
        )
        self.screen.add_class("jp-RenderedHTMLCommon")  # the notebook's own style for tables
        self.wishes = {
            name: widgets.Text(description=name, continuous_update=False, layout={"width": "220px"})
            for name in Wishes._fields
        }
        self.for_tables = widgets.HBox(list(self.wishes.values()), layout={"display": "none"})
        self.box = widgets.VBox(
            [widgets.HBox([self.button, self.path]), self.for_tables, self.screen]
        )
        self.last: tuple[Source, str] = b"", ""
        for box in self.wishes.values():
            box.observe(lambda _: self._show(*self.last), "value")
        self.button.observe(self._uploaded, "value")
        self.path.observe(self._typed, "value")

    def _uploaded(self, _change: object) -> None:
        files = self.button.value
        if isinstance(files, dict):  # as ipywidgets 7 gives them
            files = [file | {"name": name} for name, file in files.items()]
        if files:
            self._show(files[-1]["content"], files[-1]["name"])

    def _typed(self, _change: object) -> None:
        if path := self.path.value.strip().strip("\"'"):
            self._show(path, source_name(path))

    def _as_table(self, data: bytes, name: str) -> list[Part]:
        """What there is to say of the file as a table of weights, which is nothing for most."""
        is_meant = name.lower().endswith(TABLE_ENDINGS)
        if len(data) > TABLE_LIMIT:
            return [f"{name} is too large to read as a table."] * is_meant
        try:
            with warnings.catch_warnings(action="ignore"):  # the file's own report names any guess
                wishes = Wishes(*(box.value.strip() or None for box in self.wishes.values()))
                table = read_table(data, name, None, wishes)
        except ValueError as error:
            is_meant |= "could be" in str(error)
            return [f"It cannot be read as a table of weights. {error}."] * is_meant
        if len(table.weights) < 2 + len(table.notes) * (not is_meant):
            return []
        notes = (f"Note: {note}." for note in table.notes)
        return [f"{name} is a table of weights.", *notes, *weights_report(table.weights).parts]

    def _show(self, source: Source, name: str) -> None:
        self.last = source, name
        try:
            data = load(source)
            as_table = self._as_table(data, name)
            self.for_tables.layout.display = "flex" if as_table else "none"
            self.screen.value = Report([*as_table, *file_report(data, name).parts])._repr_html_()
        except (OSError, ValueError) as error:
            self.screen.value = escape(f"That file cannot be read: {error}")

    def __repr__(self) -> str:
        return f"To get an upload button and a box for a path, {TO_REVIVE}."

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return view(self.box) | {"text/plain": repr(self)}


def upload() -> FileChooser:
    """An upload button and a box for a path; either shows the file's `report`, and a table's code.

    >>> upload()
    To get an upload button and a box for a path, choose Run ▸ Run All Cells.
    """
    return FileChooser()
