"""From a function's first failure to the one that is worth showing, and the slip behind it."""

import re
from collections.abc import Callable, Sequence

from huffman_lib.checking.definitions import Args
from huffman_lib.checking.diagnosis import Finding, Seen, cause, weakness
from huffman_lib.checking.shrinking import shrink
from huffman_lib.checking.slips import Fault, Slip
from huffman_lib.checking.trials import Call, Trial, arguments

STATE = Slip(
    "State carried over between calls",
    "A global, or a default argument such as `code={}`, is made once and then shared by every "
    "call. Make it afresh inside the function.",
)
NO_RETURN = Slip("No return statement", "A function that prints its result still returns None.")
SOME_NONE = Slip(
    "None is returned in some cases",
    "Follow this input through your code: it reaches the end, or a bare `return`, or `None`.",
    general=True,
)


def _with(call: Call, more: str, slip: Slip | None) -> Call:
    assert call.fault
    return call._replace(fault=Fault(f"{call.fault.why} {more}".strip(), slip, call.fault.trees))


def _uses_chance(trial: Trial) -> bool:
    return bool(re.search(r"\b(random|shuffle|choice|randint|sample)\b", trial.subject.words()))


def _spoilt_by_earlier_calls(trial: Trial, failure: Call, others: Sequence[Args]) -> Call | None:
    """A failure that the learner might not see on trying the input, with the reason for that."""
    earlier = [call.args for call in trial.history[: trial.history.index(failure)]]
    kept = trial.subject.forget()
    keeps = f", because it keeps `{kept[0]}` from one call to the next" if kept else ""
    first = trial.call(failure.args)
    if not first.fault:
        for before in [*earlier[:2], *earlier[-2:]] * bool(kept):
            trial.subject.forget()
            trial.call(before)
            if (again := trial.call(failure.args)).fault:
                told = f"As a first call it is right. It fails after one on {arguments(before)}"
                return _with(again, f"{told}{keeps}.", STATE)
        return _with(failure, f"Asked afresh, it got the same input right{keeps}.", STATE)
    # The learner's own calls may have left something behind already, which we cannot undo.
    trial.survey(others[:8] if kept else [])
    if kept and repr(trial.call(failure.args).outcome) != repr(first.outcome):
        return _with(first, f"On the same input it later gave something else{keeps}.", STATE)
    trial.afresh = bool(kept)
    return None


def _smallest(trial: Trial, failure: Call, fits: Callable[[Seen], bool]) -> Call:
    """The smallest input that fails in the same way."""
    stops = len(trial.stops)

    def fails(args: Args) -> bool:
        nonlocal failure
        if len(trial.stops) > stops:
            return False
        call = trial.call(args)
        is_alike = (call.outcome.ending, call.slip) == (failure.outcome.ending, failure.slip)
        if call.fault and is_alike and fits(call.seen):
            failure = call
        return failure is call

    shrink(failure.args, trial.exercise.valid, fails)
    return failure


def _finding(trial: Trial, group: Sequence[Args], everything: Sequence[Args]) -> Finding | None:
    exercise = trial.exercise
    probed = [call.seen for call in trial.survey(exercise.probes or group)]
    if probed and all(seen.result is None for seen in probed + [c.seen for c in trial.history]):
        return Finding(NO_RETURN, lambda _: True)
    if probed and (found := cause(exercise, probed, trial.subject.words())):
        return found
    seen = [call.seen for call in trial.survey(everything)]
    if len(seen) < len(everything):
        return None
    # Two slips that one group cannot tell apart may differ on the others.
    wider = None if exercise.probes else cause(exercise, seen, trial.subject.words())
    return wider or weakness(exercise, seen)


def counterexample(
    trial: Trial, failure: Call, group: Sequence[Args], everything: Sequence[Args]
) -> Call:
    """`group` is the visible cases of the failure's own group, and `everything` those of all."""
    if failure.outcome.ending in ("stopped", "borrowed"):
        return failure
    by_chance = _uses_chance(trial)
    if not by_chance and (spoilt := _spoilt_by_earlier_calls(trial, failure, group)):
        trial.subject.forget()
        return spoilt

    is_explained = failure.slip and not failure.slip.general
    found = None if is_explained else _finding(trial, group, everything)
    failures = (call for call in [failure, *trial.history] if call.fault)
    example = found and next((call for call in failures if found.explains(call.seen)), None)
    if found and example:
        example = _smallest(trial, example, found.explains)
        example = _with(example, "", found.slip)
    else:
        example = _smallest(trial, failure, lambda _: True)
    if example.outcome.ending == "returned" and example.outcome.value is None and not example.slip:
        example = _with(example, "", SOME_NONE)
    return _with(
        example, "It uses chance, so it may not fail every time." * by_chance, example.slip
    )
