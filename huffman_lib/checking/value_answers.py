"""Judging an answer that is a value: a by-hand result, or a counterexample."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from huffman_lib.checking.definitions import Args, Part, ValueExercise
from huffman_lib.checking.diagnosis import Seen, accepts, cause, result_of
from huffman_lib.checking.guarded_runs import CALL_SECONDS, guarded
from huffman_lib.checking.plain_data import is_blank, plain, shown
from huffman_lib.checking.slips import Fault, Imitation
from huffman_lib.checking.verdict import Verdict, refused, untouched
from huffman_lib.checking.written_forms import as_parts


def _fault(part: Part, written: Any, args: Args) -> Fault | None:
    if is_blank(written):
        return Fault("Nothing is given under this key yet.")
    try:
        value = part.form(written)
    except Fault as fault:
        return fault
    try:
        part.judge(value, *args)
    except Fault as fault:
        found = cause(part, [Seen(args, value, raised=False, wrong=True)])
        return Fault(fault.why, found.slip if found else fault.slip)
    return None


def assess_value(exercise: ValueExercise, answer: Any, given: Mapping[str, Any]) -> Verdict:
    if is_blank(answer):
        return untouched(exercise.name)
    outcome = guarded(partial(plain, answer), CALL_SECONDS)
    if outcome.ending != "returned":
        return refused(exercise.name, f"Your answer could not be read: {outcome.message}.")
    if isinstance(exercise.answer, Part):
        parts, values = {"": exercise.answer}, {"": outcome.value}
    else:
        parts = dict(exercise.answer)
        try:
            values = as_parts(outcome.value, list(parts))
        except Fault as unreadable:
            return refused(exercise.name, unreadable.why)

    tried = {name: _fault(parts[name], values.get(name), (*given.values(),)) for name in parts}
    faults = {name: fault for name, fault in tried.items() if fault}
    for name in list(faults)[1:]:
        if parts[name].follows:  # it carries the earlier mistake, so a match would be chance
            faults[name] = Fault(faults[name].why)
    if not faults:
        return Verdict(exercise.name, 1, "Correct.")
    details: list[tuple[str, str]] = []
    for name, fault in faults.items():
        gave = f"{name!r}: " * bool(name) + shown(values.get(name, ...))
        details += [
            ("You gave", gave),
            ("Why", fault.why),
            *([fault.slip.row()] if fault.slip else []),
        ]
    right = len(parts) - len(faults)
    headline = f"{right} of {len(parts)} parts are right." if right else "Not right yet."
    slip = next((fault.slip for fault in faults.values() if fault.slip), None)
    return Verdict(exercise.name, right / len(parts), headline, tuple(details), slip)


def slips_caught(part: Part, given: Mapping[str, Any]) -> int:
    """How many of the usual wrong methods give a wrong answer on these numbers."""
    args, caught = (*given.values(),), 0
    for imitation in (each for each in part.slips if isinstance(each, Imitation)):
        caught += not accepts(part, partial(result_of, imitation.versions[0], args), args)
    return caught
