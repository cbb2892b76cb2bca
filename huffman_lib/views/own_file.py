"""The lesson cell that takes the learner's own file."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets

from huffman_lib.files.loading import MEGABYTE, load
from huffman_lib.views.controls import view
from huffman_lib.views.frames import TO_REVIVE
from huffman_lib.views.sizes import Report, file_report, report

# Jupyter drops a larger message from the browser without a word.
UPLOAD_LIMIT = 10 * MEGABYTE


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
        self.box = widgets.VBox([widgets.HBox([self.button, self.path]), self.screen])
        self.button.observe(self._uploaded, "value")
        self.path.observe(self._typed, "value")

    def _uploaded(self, _change: object) -> None:
        files = self.button.value
        if isinstance(files, dict):  # as ipywidgets 7 gives them
            files = [file | {"name": name} for name, file in files.items()]
        if files:
            self._show(lambda: file_report(load(files[-1]["content"]), files[-1]["name"]))

    def _typed(self, _change: object) -> None:
        if path := self.path.value.strip().strip("\"'"):
            self._show(lambda: report(path))

    def _show(self, make: Callable[[], Report]) -> None:
        try:
            self.screen.value = make()._repr_html_()
        except (OSError, ValueError) as error:
            self.screen.value = escape(f"That file cannot be read: {error}")

    def __repr__(self) -> str:
        return f"To get an upload button and a box for a path, {TO_REVIVE}."

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return view(self.box) | {"text/plain": repr(self)}


def upload() -> FileChooser:
    """An upload button and a box for a path; either shows the file's `report`.

    >>> upload()
    To get an upload button and a box for a path, choose Run ▸ Run All Cells.
    """
    return FileChooser()
