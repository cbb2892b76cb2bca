"""Homework 3: move to front."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from string import ascii_uppercase
from typing import Any

from huffman_lib.checking.comparing import expect_equal
from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import like, only_when
from huffman_lib.exercises.shared.inputs import (
    random_message,
)


def _reference_front(
    message: str, update: Callable[[list[str], int], Any] = lambda r, i: r.insert(0, r.pop(i))
) -> list[int]:
    recent, places = list(ascii_uppercase), []
    for symbol in message:
        places.append(recent.index(symbol))
        update(recent, places[-1])
    return places


def _words(rng: Random, size: int) -> Iterator[Args]:
    yield from ((word,) for word in ("B", "BB", "BA", "CBA", "", "BANANA", "A", "Z", "ZAZY"))
    yield from [(ascii_uppercase * 2,), (ascii_uppercase[::-1] * 8,)]
    yield from ((random_message(rng, rng.sample(ascii_uppercase, 5), 20),) for _ in range(size))


def _judge_front(result: Any, message: str) -> None:
    right = _reference_front(message)
    expect_equal(result, right, f"The places are {shown(right)}.")


def _swap(other: Callable[[int], int], recent: list[str], place: int) -> None:
    recent[place], recent[other(place)] = recent[other(place)], recent[place]


def _updating(update: Callable[[list[str], int], Any]) -> Callable[[str], list[int]]:
    return partial(_reference_front, update=update)


_WRONG_FRONTS = [
    like(
        "The list never changes",
        "Move each letter to the front once it is used.",
        _updating(lambda *_: None),
    ),
    like(
        "Numbered from 1", "The front is place 0.", lambda m: [n + 1 for n in _reference_front(m)]
    ),
    like(
        "Swapped with the front",
        "The letters before it all move back one.",
        _updating(partial(_swap, lambda _: 0)),
    ),
    like(
        "Moved up one place",
        "It goes all the way.",
        _updating(partial(_swap, lambda i: max(0, i - 1))),
    ),
    like("Moved to the back", "The front is place 0.", _updating(lambda r, i: r.append(r.pop(i)))),
    like(
        "The old copy stays",
        "Take the letter out first.",
        _updating(lambda r, i: r.insert(0, r[i])),
    ),
    like("Moved before it is looked up", "Write its place down first.", lambda m: [0] * len(m)),
    only_when("The empty message goes wrong", "It should give `[]`.", lambda message: not message),
]


EXERCISES = [
    FunctionExercise(
        name="hw3_front",
        cases={"messages": _words},
        judge=_judge_front,
        slips=_WRONG_FRONTS,
        valid=lambda _message: True,
        library=["_reference_front"],
    ),
]
