"""Calling a function on an exercise's cases, and judging each call."""

import time
from collections.abc import Collection, Iterable, Mapping
from random import Random
from typing import NamedTuple

from huffman_lib.checking.definitions import Args, FunctionExercise
from huffman_lib.checking.diagnosis import Seen
from huffman_lib.checking.guarded_runs import Outcome
from huffman_lib.checking.plain_data import Opaque, shown
from huffman_lib.checking.slips import Fault, Slip
from huffman_lib.checking.subjects import Subject

RANDOM_CASES = 20  # in each group; as many again are hidden
SURVEY_SECONDS = 5

ENDLESS = Slip(
    "An endless loop, or far too much work",
    "Check that every pass of each loop brings it nearer to its end, and that no result is "
    "worked out over and over.",
)
BLOCKED = Slip("An endless wait", "For example, `get()` on an empty queue waits for ever.")
MUTATION = Slip(
    "The caller's input is changed",
    "Work on a copy, such as `dict(weights)` or `sorted(items)`, and leave the original alone.",
)
BORROWED = Slip("The library does the work", "This question asks you to write it yourself.")
OTHER_ERROR = Slip("Another kind of exception", "Test for this case, and `raise ValueError`.")
UNHASHABLE = Slip(
    "A dict or a list is used as a key",
    "A cache, a set and a dict's keys take only values that cannot change, such as tuples.",
    general=True,
)
# Exceptions that name their own cause.
_TELLING = {
    "UnboundLocalError": Slip(
        "A variable is read before it is set",
        "Give it a value before the loop or the `if`. To change one from outside, use `nonlocal`.",
        general=True,
    ),
    "NameError": Slip(
        "A name that is not defined",
        "Check its spelling, and that the cell which imports or defines it has been run.",
        general=True,
    ),
    "RecursionError": Slip(
        "A recursion that does not end",
        "Each call must get a smaller problem, and the smallest must need no call.",
        general=True,
    ),
}

_made: dict[tuple[str, str, int | None], list[Args]] = {}


def _drawn(exercise: FunctionExercise, group: str, seed: int | None) -> list[Args]:
    if (key := (exercise.name, group, seed)) not in _made:
        rng = Random(f"{exercise.name} {group} {'visible' if seed is None else seed}")
        _made[key] = list(exercise.cases[group](rng, RANDOM_CASES))
    return _made[key]


def cases_of(exercise: FunctionExercise, seed: int | None) -> dict[str, list[Args]]:
    """The visible cases of each group, and then those from the seed, if there is one.

    So whatever fails in the notebook fails in the same way for the grader, under any seed.
    """
    drawn = {g: _drawn(exercise, g, None) + _drawn(exercise, g, seed) for g in exercise.cases}
    return {group: list({repr(args): args for args in drawn[group]}.values()) for group in drawn}


def arguments(args: Args) -> str:
    return ", ".join(shown(arg, 2000) for arg in args)


class Call(NamedTuple):
    args: Args
    outcome: Outcome
    fault: Fault | None

    @property
    def seen(self) -> Seen:
        raised = self.outcome.ending != "returned"
        result = (*self.outcome.error_types, "")[0] if raised else self.outcome.value
        return Seen(self.args, result, raised, self.fault is not None)

    @property
    def slip(self) -> Slip | None:
        return self.fault.slip if self.fault else None


class Trial:
    """One function on trial for one exercise."""

    def __init__(self, exercise: FunctionExercise, subject: Subject, forbidden: Collection[str]):
        self.exercise, self.subject, self.forbidden = exercise, subject, forbidden
        self.history: list[Call] = []
        self.stops: dict[str, Outcome] = {}
        self.afresh = False  # is it made to forget before each call?

    def call(self, args: Args) -> Call:
        """An input that had to be stopped once is not waited for again."""
        if self.afresh:
            self.subject.forget()
        known = self.stops and self.stops.get(repr(args))
        outcome = known or self.subject.observe(args, self.forbidden)
        if outcome.ending == "stopped":
            self.stops[repr(args)] = outcome
        try:
            self._judge(args, outcome)
            self.history.append(Call(args, outcome, None))
        except Fault as fault:
            self.history.append(Call(args, outcome, fault))
        return self.history[-1]

    def _judge(self, args: Args, outcome: Outcome) -> None:
        if outcome.ending == "borrowed":
            why = f"It calls the library's `{outcome.message}`, which earns no marks."
            raise Fault(why, BORROWED)
        if outcome.ending == "stopped":
            slip = BLOCKED if "waiting" in outcome.message else ENDLESS
            raise Fault(f"It was stopped, because {outcome.message}.", slip)
        refusal = self.exercise.refuses(*args)
        if outcome.ending == "raised":
            self._judge_exception(args, outcome, refusal)
        elif refusal:
            raise Fault(f"{refusal} That calls for a ValueError.")
        else:
            self.exercise.judge(outcome.value, *args)
        if outcome.changed is not None:
            raise Fault(f"After the call, the input was {arguments(outcome.changed)}.", MUTATION)

    def _judge_exception(self, args: Args, outcome: Outcome, refusal: str) -> None:
        telling = next((_TELLING[kind] for kind in outcome.error_types if kind in _TELLING), None)
        if "unhashable type" in outcome.message:
            telling = UNHASHABLE
        if not refusal:
            slip = self.exercise.crashes(outcome.message, *args) or telling
            raise Fault("The task asks for a result on this input.", slip)
        if "ValueError" not in outcome.error_types:
            raise Fault(f"{refusal} That calls for a ValueError.", telling or OTHER_ERROR)

    def first_failure(self, cases: Iterable[Args]) -> Call | None:
        return next((call for call in map(self.call, cases) if call.fault), None)

    def failures(self, groups: Mapping[str, list[Args]], every_group: bool) -> dict[str, Call]:
        """The first failure in each group, or only in the first group that has one."""
        found: dict[str, Call] = {}
        for name, cases in groups.items():
            if (every_group or not found) and (failure := self.first_failure(cases)):
                found[name] = failure
        return found

    def survey(self, cases: Iterable[Args]) -> list[Call]:
        """Try the cases, as long as the calls are quick and their results can be read."""
        calls, deadline = [], time.monotonic() + SURVEY_SECONDS
        for call in map(self.call, cases):
            is_usable = call.outcome.ending in ("returned", "raised")
            if (
                not is_usable
                or isinstance(call.outcome.value, Opaque)
                or time.monotonic() > deadline
            ):
                break
            calls.append(call)
        return calls
