"""Runs inside the notebook's kernel, so that pictures and explorers show as frames for slides."""

from typing import Any

FRAMES = "application/vnd.huffman-course.frames+json"
PREDICT = "application/vnd.huffman-course.predict+json"


def _frame(picture: Any, caption: str = "") -> dict[str, Any]:
    size = {"width": picture.width, "height": picture.height}
    return {"svg": picture.html(), "caption": caption, **size}


def _turn(turn: Any) -> dict[str, Any]:
    """A proof to assemble is text, and has no picture."""
    return (
        _frame(turn.picture, turn.caption) if hasattr(turn, "picture") else {"html": turn.slide()}
    )


def _predict(predict: Any) -> dict[str, Any]:
    asked = predict.prediction
    return {PREDICT: vars(asked) | {"right": asked.right, "results": predict.results_html()}}


def install(shell: Any) -> None:
    """The types are named, not imported, so a notebook that draws nothing loads nothing."""
    formatters = {
        "views.picture.Picture": lambda picture: {FRAMES: [_frame(picture)]},
        "views.explorer.Explorer": lambda explorer: {FRAMES: list(map(_turn, explorer.slides()))},
        "views.activity.Activity": lambda activity: {FRAMES: list(map(_turn, activity.frames()))},
        "exercises.predicting.Predict": _predict,
        "checking.verdict.Verdict": lambda _: {FRAMES: []},
        "exercises.help.Help": lambda _: {FRAMES: []},
    }
    for name, formatter in formatters.items():
        module, _, kind = f"huffman_lib.{name}".rpartition(".")
        shell.display_formatter.mimebundle_formatter.for_type_by_name(module, kind, formatter)
