"""A Jupyter server extension that keeps our live widgets out of stored notebooks.

A widget dies with its kernel. Its stored view would then show "model not found", and hide the
still picture that stands beside it in the same output.
"""

import inspect
import re
from collections.abc import Awaitable
from typing import Any

from huffman_lib.views.controls import WIDGET_VIEW

_OURS = re.compile(r"Explorer:\n|Activity:\n|.* an upload button and a box for a path")


def drop_widgets(notebook: Any) -> None:
    """Other people's widgets are left as they are."""
    for cell in notebook.get("cells", []):
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if WIDGET_VIEW in data and _OURS.match("".join(data.get("text/plain", ""))):
                del data[WIDGET_VIEW]


def _cleaned(model: dict[str, Any], **_: object) -> dict[str, Any]:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_widgets(model["content"])
    return model


async def _cleaned_later(model: Awaitable[dict[str, Any]]) -> dict[str, Any]:
    return _cleaned(await model)


def _load_jupyter_server_extension(server: Any) -> None:
    files = server.contents_manager
    files.register_pre_save_hook(_cleaned)
    # A notebook may have been saved without this extension, and there is no hook for reading.
    read = files.get

    def get(*args: Any, **options: Any) -> Any:
        model = read(*args, **options)
        return _cleaned_later(model) if inspect.isawaitable(model) else _cleaned(model)

    files.get = get


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
