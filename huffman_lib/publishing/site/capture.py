"""Runs inside the notebook's kernel, so that our pictures and explorers come out fit for a page."""

import base64
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import huffman_lib as hl
from huffman_lib.publishing.site.browser.pictures import for_the_page
from huffman_lib.publishing.site.browser.requests import turn
from huffman_lib.views.explorer import Explorer, Slider

PART = "application/vnd.huffman-course.site+json"
NEEDS_JUPYTER = (
    '<p class="notice">This is a box for your own files. It works in the lesson\'s notebook, '
    "which you can download from the top of the page.</p>"
)

_recipes: dict[int, tuple[Any, str]] = {}  # each object is kept, so that its id is never reused


def recipe(name: str, *args: Any, **options: Any) -> str:
    """A call of the library, for the browser to repeat. Empty if the arguments cannot be sent."""
    with suppress(pickle.PicklingError, TypeError, AttributeError):
        return base64.b64encode(pickle.dumps((name, args, options), protocol=4)).decode()
    return ""


def _recorded(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        made = function(*args, **options)
        _recipes[id(made)] = made, recipe(name, *args, **options)
        return made

    return call


def _recipe_of(made: Any) -> str:
    return _recipes.get(id(made), (made, ""))[1]


def explorer_part(explorer: Explorer, made_by: str) -> dict[str, Any]:
    return {
        "kind": "explorer",
        "frames": [for_the_page(frame.html()) for frame in explorer.frames()],
        "tour": [{name: each[name] for name in explorer.inputs} for each in explorer.tour],
        "inputs": {
            name: spec._asdict() | {"is_slider": isinstance(spec, Slider)}
            for name, spec in explorer.inputs.items()
        },
        "label": explorer.step_label,
        "first": explorer.first_step,
        "opening": explorer.opening,
        "still": explorer.still,
        "recipe": made_by * bool(explorer.inputs),
    }


def _activity_part(activity: Any) -> dict[str, Any]:
    still = activity.play(activity.worked[activity.still])
    paper = still.html() if hasattr(still, "picture") else still.on_paper()
    return {
        "kind": "activity",
        "start": turn(activity, []),
        "still": for_the_page(paper),
        "buttons_first": activity.buttons_first,
        "recipe": _recipe_of(activity),
    }


def _static(html: str) -> dict[str, Any]:
    return {"kind": "static", "html": for_the_page(html)}


def install(shell: Any) -> None:
    for name in hl.explore.__all__:
        setattr(hl.explore, name, _recorded(f"explore.{name}", getattr(hl.explore, name)))
    vars(hl)["steps"] = _recorded("steps", hl.steps)
    parts: dict[str, Callable[[Any], dict[str, Any]]] = {
        "views.picture.Picture": lambda picture: _static(picture.html()),
        "views.explorer.Explorer": lambda explorer: explorer_part(explorer, _recipe_of(explorer)),
        "views.activity.Activity": _activity_part,
        "views.own_file.FileChooser": lambda _: _static(NEEDS_JUPYTER),
        "exercises.predicting.Predict": lambda predict: _static(predict._repr_html_()),
    }
    for name, part in parts.items():
        module, _, kind = f"huffman_lib.{name}".rpartition(".")
        shell.display_formatter.mimebundle_formatter.for_type_by_name(
            module, kind, lambda shown, part=part: {PART: part(shown)}
        )
