"""The lesson cell that takes the learner's own file."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets

from huffman_lib.formats.loading import MEGABYTE, load
from huffman_lib.views.sizes import Report, file_report, report

# Jupyter drops a larger message from the browser without a word.
UPLOAD_LIMIT = 10 * MEGABYTE


class FileChooser:
    def __init__(self) -> None:
        self.button = widgets.FileUpload(description="Upload")
        self.path = widgets.Text(
            placeholder="or type a path and press Enter",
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
        if self.button.value:
            file = self.button.value[-1]
            self._show(lambda: file_report(load(file["content"]), file["name"]))

    def _typed(self, _change: object) -> None:
        if path := self.path.value.strip().strip("\"'"):
            self._show(lambda: report(path))

    def _show(self, make: Callable[[], Report]) -> None:
        try:
            self.screen.value = make()._repr_html_()
        except (OSError, ValueError) as error:
            self.screen.value = escape(f"That file cannot be read: {error}")

    def __repr__(self) -> str:
        return "Run this cell to get an upload button and a box for a path."

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return {**self.box._repr_mimebundle_(), "text/plain": repr(self)}


def upload() -> FileChooser:
    """An upload button and a box for a path; either shows the file's `report`.

    >>> upload()
    Run this cell to get an upload button and a box for a path.
    """
    return FileChooser()
