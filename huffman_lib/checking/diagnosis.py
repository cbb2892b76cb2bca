"""Naming the slip behind wrong results. When the evidence fits two slips, neither is named."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from huffman_lib.checking.definitions import Args, Judging
from huffman_lib.checking.slips import Imitation, Repair, Slip, Weakness


class Seen(NamedTuple):
    """What an answer did on one input."""

    args: Args
    result: Any  # an exception's name, if it raised one
    raised: bool
    wrong: bool


class Finding(NamedTuple):
    slip: Slip
    explains: Callable[[Seen], bool]  # is this failure one that the slip accounts for?


def accepts(judging: Judging, make: Callable[[], Any], args: Args) -> bool:
    try:
        judging.judge(make(), *args)
    except Exception:  # a Fault, or a wrong method or a repair that cannot cope with this input
        return False
    return True


def result_of(version: Any, args: Args) -> Any:
    return version(*args) if callable(version) else version


def _does_the_same(judging: Judging, version: Any, seen: Seen) -> bool:
    try:
        other = result_of(version, seen.args)
    except Exception as error:
        return seen.raised and seen.result == type(error).__name__
    return not seen.raised and judging.same(seen.result, other, *seen.args)


def _imitated(judging: Judging, seen: Sequence[Seen]) -> Iterator[tuple[Imitation, Finding]]:
    for imitation in (each for each in judging.slips if isinstance(each, Imitation)):
        for version in imitation.versions:

            def explains(one: Seen, version: Any = version) -> bool:
                if not _does_the_same(judging, version, one):
                    return False
                return not accepts(judging, lambda: result_of(version, one.args), one.args)

            # A crash on a few inputs is a second fault, which need not hide the first.
            odd = (one for one in seen if not _does_the_same(judging, version, one))
            if all(
                (one.raised or one.result is None) and 5 * n <= len(seen)
                for n, one in enumerate(odd, 1)
            ):
                wrong = [one for one in seen if one.wrong and explains(one)]
                if len(wrong) >= min(2, len(seen)):
                    yield imitation, Finding(imitation.slip, explains)
                    break


def _by_imitation(judging: Judging, seen: Sequence[Seen], code: str) -> list[Finding]:
    fitting = list(_imitated(judging, seen))
    with_clue = [found for each, found in fitting if each.clue and re.search(each.clue, code)]
    evident = [found for each, found in fitting if each.evident]
    return with_clue or evident or [found for each, found in fitting if not each.clue]


def _by_repair(judging: Judging, seen: Sequence[Seen]) -> Iterator[Finding]:
    returned = [one for one in seen if not one.raised]
    for repair in (each for each in judging.slips if isinstance(each, Repair)):

        def explains(one: Seen, mend: Callable[..., Any] = repair.mend) -> bool:
            return not one.raised and accepts(
                judging, lambda: mend(one.result, *one.args), one.args
            )

        enough = sum(one.wrong for one in returned) >= min(2, len(seen))
        if enough and all(map(explains, returned)):
            yield Finding(repair.slip, explains)


def _only(findings: list[Finding]) -> Finding | None:
    return findings[0] if len({finding.slip for finding in findings}) == 1 else None


def cause(judging: Judging, seen: Sequence[Seen], code: str = "") -> Finding | None:
    """The one slip that accounts for all that was seen. `code` is the answer's, for clues."""
    return _only(_by_imitation(judging, seen, code) or list(_by_repair(judging, seen)))


def weakness(judging: Judging, seen: Sequence[Seen]) -> Finding | None:
    """The narrowest kind of input that holds every failure, if most inputs of that kind fail."""
    fitting = []
    for weak in (each for each in judging.slips if isinstance(each, Weakness)):
        inside = [one.wrong for one in seen if weak.applies(*one.args)]
        outside = [one.wrong for one in seen if not weak.applies(*one.args)]
        if len(outside) > 4 and not any(outside) and 2 * sum(inside) > len(inside):
            fitting.append((len(inside), weak))
    if not fitting:
        return None
    _, narrowest = min(fitting, key=lambda pair: pair[0])
    return Finding(narrowest.slip, lambda one: bool(narrowest.applies(*one.args)))
