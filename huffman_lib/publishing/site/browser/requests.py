"""What a page can ask of Python. Each request and each reply is JSON."""

import base64
import json
import pickle
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import Any

import huffman_lib as hl
from huffman_lib.checking.verdict import CALM, panel, typeset
from huffman_lib.exercises.catalogue import find
from huffman_lib.publishing.site.browser.exercises import Run
from huffman_lib.publishing.site.browser.pictures import for_the_page


@lru_cache(maxsize=32)
def _made(recipe: str) -> Any:
    """An explorer or an activity, from the call that made it in the lesson."""
    name, args, options = pickle.loads(base64.b64decode(recipe))
    return attrgetter(name)(hl)(*args, **options)


def film(recipe: str, settings: dict[str, Any]) -> list[str]:
    return [for_the_page(frame.html()) for frame in _made(recipe).film(**settings)]


def turn(activity: Any, moves: list[int]) -> dict[str, Any]:
    frame = activity.play(moves)
    html = for_the_page(frame.html())
    return {"html": html, "offered": list(frame.moves), "undone": list(activity.undone(moves))}


def practice(kind: str, seed: int | None) -> dict[str, Any]:
    problem = hl.practice(kind, seed)
    return {"html": problem._repr_html_(), "seed": int(problem.statement.split()[-1].rstrip("."))}


def hints(exercise: Any, stage: int) -> dict[str, Any]:
    every = find(getattr(exercise, "name", exercise)).hints
    lines = (
        f"<div><b>Hint {number} of {len(every)}.</b> {typeset(hint)}</div>"
        for number, hint in enumerate(every[:stage], 1)
    )
    return {"html": panel(CALM, lines), "more": stage < len(every)}


def _about_an_exercise(action: str, request: dict[str, Any], run: Run) -> dict[str, Any]:
    if action == "check":
        return run.check(request["code"], request["exercise"], request["answer"])
    exercise = run.value_of(request["exercise"])
    if action == "hints":
        return hints(exercise, request["stage"])
    return {"html": hl.solution(exercise)._repr_html_().replace("<pre", '<pre tabindex="0"')}


def reply(text: str, alarm: Callable[[float], None]) -> str:
    request = json.loads(text)
    answer: Any
    match request["action"]:
        case "film":
            answer = film(request["recipe"], request["settings"])
        case "turn":
            answer = turn(_made(request["recipe"]), request["moves"])
        case "practice":
            answer = practice(request["kind"], request["seed"])
        case "prepare":  # the slow imports behind a picture, before anyone waits for them
            answer = hl.explore.__name__
        case action:
            answer = _about_an_exercise(
                action, request, Run(request["above"], request["below"], alarm)
            )
    return json.dumps(answer)
