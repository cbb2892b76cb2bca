"""The ipywidgets that drive explorers and activities. They run on ipywidgets 7 and 8."""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def view(widget: Any) -> dict[str, Any]:
    """The part of an output that shows a live widget."""
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}
