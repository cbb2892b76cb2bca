"""Judging an answer against an exercise."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile
from random import Random
from typing import Any, NamedTuple

from huffman_lib.checking.definitions import (
    MARKER,
    Args,
    Fault,
    FunctionExercise,
    Slip,
    ValueExercise,
)
from huffman_lib.checking.guarded_runs import CALL_SECONDS, Outcome, Remote, guarded, observe
from huffman_lib.checking.plain_data import is_blank, plain, shown
from huffman_lib.checking.shrinking import shrink
from huffman_lib.checking.verdict import Verdict

ENDLESS = Slip(
    "An endless loop, or far too much work",
    "Check that every pass of each loop brings it nearer to its end.",
)
BLOCKED = Slip("An endless wait", "For example, `get()` on an empty queue waits for ever.")
NO_RETURN = Slip("No return statement", "A function that prints its result still returns None.")
MUTATION = Slip(
    "The caller's input is changed",
    "Work on a copy, such as `dict(weights)` or `sorted(items)`, and leave the original alone.",
)
STATE = Slip(
    "State carried over between calls",
    "A global, or a default argument such as `code={}`, is made once and then shared by every "
    "call. Make it afresh inside the function.",
)
BORROWED = Slip("The library does the work", "This question asks you to write it yourself.")


def untouched(name: str) -> Verdict:
    return Verdict(name, 0, "Not attempted yet.", attempted=False)


def _is_still(function: Any, source: str) -> bool:
    """Is this the function as it was handed out? That decides the wording, never the marks."""
    with suppress(OSError, TypeError, SyntaxError):
        written = ast.parse(textwrap.dedent(inspect.getsource(function)))
        return ast.dump(written) == ast.dump(ast.parse(source))
    return False


def assess_value(exercise: ValueExercise, answer: Any, given: Mapping[str, Any]) -> Verdict:
    if is_blank(answer):
        return untouched(exercise.name)
    outcome = guarded(partial(plain, answer), CALL_SECONDS)
    if outcome.ending != "returned":
        why = f"Your answer could not be read: {outcome.message}."
        return Verdict(exercise.name, 0, "Not right yet.", (("Why", why),))
    value, judges = outcome.value, exercise.judge
    if not isinstance(judges, Mapping):
        judges, value = {"": judges}, {"": value}
    elif not isinstance(value, dict):
        why = f"The answer must be a dict with the keys {', '.join(map(repr, judges))}."
        return Verdict(
            exercise.name, 0, "Not right yet.", (("You gave", shown(value)), ("Why", why))
        )

    faults = {}
    for part, judge in judges.items():
        try:
            if is_blank(value.get(part)):
                raise Fault("This part has no answer yet.")
            judge(value[part], **given)
        except Fault as raised:
            faults[part] = raised
    if not faults:
        return Verdict(exercise.name, 1, "Correct.")
    details: list[tuple[str, str]] = []
    first = next(iter(faults.values()))
    for part, fault in faults.items():
        gave = f"{part!r}: " * bool(part) + shown(value.get(part, ...))
        details += [("You gave", gave), ("Why", fault.why)]
        if fault.slip:
            details.append(fault.slip.row())
    right = len(judges) - len(faults)
    headline = f"{right} of {len(judges)} parts are right." if right else "Not right yet."
    slip = next((fault.slip for fault in faults.values() if fault.slip), None)
    return Verdict(exercise.name, right / len(judges), headline, tuple(details), slip, first.trees)


class _Failure(NamedTuple):
    args: Args
    outcome: Outcome
    fault: Fault


class _Trial:
    """One function on trial for one exercise."""

    def __init__(self, exercise: FunctionExercise, call: Callable[[Args], Outcome]) -> None:
        self.exercise, self._call = exercise, call
        self.stops: dict[str, Outcome] = {}

    def call(self, args: Args) -> Outcome:
        """An input that had to be stopped once is not waited for again."""
        outcome = self.stops.get(repr(args)) or self._call(args)
        if outcome.ending == "stopped":
            self.stops[repr(args)] = outcome
        return outcome

    def failure(self, args: Args) -> _Failure | None:
        outcome = self.call(args)
        try:
            self._judge(args, outcome)
        except Fault as fault:
            return _Failure(args, outcome, fault)
        return None

    def _judge(self, args: Args, outcome: Outcome) -> None:
        if outcome.ending == "borrowed":
            raise Fault(
                f"It calls the library's `{outcome.message}`, which earns no marks.", BORROWED
            )
        if outcome.ending == "stopped":
            slip = BLOCKED if "waiting" in outcome.message else ENDLESS
            raise Fault(f"It was stopped, because {outcome.message}.", slip)
        refusal = self.exercise.refuses(*args)
        if outcome.ending == "raised":
            if refusal and "ValueError" in outcome.error_types:
                return
            why = (
                f"{refusal} That calls for a ValueError."
                if refusal
                else "The task asks for a result on this input."
            )
            raise Fault(why, self.exercise.crashes(outcome.message, *args))
        if outcome.value is None and not refusal:
            raise Fault("The task asks for a result to be returned.", NO_RETURN)
        self.exercise.judge(outcome.value, *args)
        if outcome.changed is not None:
            raise Fault(f"After the call, the input was {_arguments(outcome.changed)}.", MUTATION)

    def leak(self, args: Args) -> _Failure | None:
        """Does a symbol from one call turn up in the result of the next?"""
        if self.exercise.marker is None:
            return None
        if any(self.call(each).ending == "stopped" for each in (args, self.exercise.marker)):
            return None
        outcome = self.call(args)
        if MARKER not in repr(outcome.value) + outcome.message:
            return None
        why = (
            f"The result mentions {MARKER!r}, which is not in this input. It comes from the call "
            f"before, on {_arguments(self.exercise.marker)}."
        )
        return _Failure(args, Outcome("leaked"), Fault(why, STATE))

    def smallest(self, found: _Failure) -> _Failure:
        if found.outcome.ending in ("stopped", "borrowed", "leaked"):
            return found
        if self.failure(found.args) is None:
            why = f"{found.fault.why} Asked a second time, your function got the same input right."
            return found._replace(fault=Fault(why, STATE))
        stops = 0

        def fails(args: Args) -> bool:
            nonlocal found, stops
            if stops or not (again := self.failure(args)):
                return False
            stops += again.outcome.ending == "stopped"
            if (again.outcome.ending, again.fault.slip) != (found.outcome.ending, found.fault.slip):
                return False
            found = again
            return True

        shrink(found.args, self.exercise.valid, fails)
        return found

    def confirmed(self, found: _Failure, cases: Iterable[Args]) -> _Failure:
        """Drop a slip that fits this input only by chance: it must fit most other failures too."""
        slip, ending = found.fault.slip, found.outcome.ending
        if slip is None or slip.general or ending != "returned":
            return found
        failures = islice(filter(None, map(self.failure, cases)), 8)
        others = takewhile(lambda other: other.outcome.ending != "stopped", failures)
        fits = [other.fault.slip == slip for other in others if other.outcome.ending == ending]
        if 2 * sum(fits) > len(fits) or not fits:
            return found
        return found._replace(fault=Fault(found.fault.why, None, found.fault.trees))

    def imitated(self) -> Slip | None:
        """The slip whose results the answer matches on every probe, if there is one."""
        exercise, seen = self.exercise, []
        for args in exercise.probes:
            outcome = self.call(args)
            if outcome.ending != "returned":
                return None
            seen.append(exercise.likeness(outcome.value))
        for slip, versions in exercise.imitations:
            for version in versions:
                if seen == [exercise.likeness(version(*args)) for args in exercise.probes]:
                    return slip
        return None


def _arguments(args: Args) -> str:
    return ", ".join(shown(arg) for arg in args)


def assess_function(
    exercise: FunctionExercise,
    answer: Any,
    *,
    seed: int | str,
    size: int,
    forbidden: Collection[str] = (),
    every_group: bool = False,
) -> Verdict:
    """Try `size` random cases from each group, besides its fixed ones."""
    if is_blank(answer) or (exercise.buggy and _is_still(answer, exercise.buggy)):
        return untouched(exercise.name)
    if not (callable(answer) or isinstance(answer, Remote)):
        why = "The answer must be a function. Pass its name, with no brackets after it."
        return Verdict(exercise.name, 0, "Not right yet.", (("Why", why),))

    trial = _Trial(exercise, lambda args: observe(answer, args, forbidden))
    groups = {
        name: list(cases(Random(f"{exercise.name} {name} {seed}"), size))
        for name, cases in exercise.cases.items()
    }
    failures: dict[str, _Failure] = {}
    if leak := trial.leak(next(iter(groups.values()))[0]):
        failures = dict.fromkeys(groups, leak)
    for name, cases in groups.items():
        if leak or (failures and not every_group):
            break
        if found := next(filter(None, map(trial.failure, cases)), None):
            failures[name] = found
    if not failures:
        return Verdict(exercise.name, 1, f"Correct on all {sum(map(len, groups.values()))} inputs.")

    group, first = next(iter(failures.items()))
    args, outcome, fault = trial.confirmed(trial.smallest(first), groups[group])
    slip = fault.slip
    if outcome.ending in ("returned", "raised") and (slip is None or slip.general):
        slip = trial.imitated() or slip
    details = [("Input", _arguments(args))]
    if outcome.ending == "returned":
        details.append(("Your code gave", shown(outcome.value)))
    elif outcome.ending == "raised":
        details.append(("Your code raised", outcome.message))
    details.append(("Why that is wrong", fault.why))
    verdict = Verdict(exercise.name, 0, "Not right yet.", tuple(details), slip, fault.trees)
    passed = [name for name in groups if name not in failures]
    if not (every_group and passed) or any(f.fault.slip == BORROWED for f in failures.values()):
        return verdict
    headline = f"Right on {'; '.join(passed)}. Wrong on {'; '.join(failures)}."
    return replace(verdict, credit=len(passed) / len(groups), headline=headline)
