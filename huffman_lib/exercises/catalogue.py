"""Finding an exercise by name."""

import pkgutil
from difflib import get_close_matches
from functools import cache
from importlib import import_module

from huffman_lib.checking.definitions import Exercise


@cache
def exercises(group: str) -> dict[str, Exercise]:
    """Everything defined in the package "lessons" or "homework"."""
    package = import_module(f"huffman_lib.exercises.{group}")
    names = (f"{package.__name__}.{found.name}" for found in pkgutil.iter_modules(package.__path__))
    return {exercise.name: exercise for name in names for exercise in import_module(name).EXERCISES}


def find(name: object) -> Exercise:
    if not isinstance(name, str):
        raise ValueError("give the exercise's name in quotes first, and then your answer")
    for group in ("lessons", "homework"):
        if name in exercises(group):
            return exercises(group)[name]
    close = get_close_matches(name, exercises("lessons"), 1)
    guess = f"is it {close[0]!r}?" if close else "its name is in the `hl.check` line of its cell."
    raise ValueError(f"there is no exercise {name!r}; {guess}")
