"""Short ways to say what a by-hand answer is."""

from collections.abc import Callable
from typing import Any

from huffman_lib.checking.comparing import expect_equal, expect_number
from huffman_lib.checking.definitions import Part
from huffman_lib.checking.diagnosis import result_of
from huffman_lib.checking.slips import Evidence
from huffman_lib.checking.written_forms import as_code, as_number, as_numbers, as_whole_number
from huffman_lib.exercises.shared.code_judges import same_tree


def number(right: Any, why: str, *slips: Evidence, within: float = 0) -> Part:
    """`right` is the number, or a function of the given values. With no tolerance, it is whole."""

    def judge(value: Any, *given: Any) -> None:
        expect_number(value, result_of(right, given), why, within)

    return Part(form=as_number if within else as_whole_number, judge=judge, slips=slips)


def numbers(
    right: Any, why: str, *slips: Evidence, form: Callable[[Any], Any] = as_numbers
) -> Part:
    def judge(value: Any, *given: Any) -> None:
        expect_equal(value, result_of(right, given), why)

    return Part(form=form, judge=judge, slips=slips)


def code_for_weights(judge: Callable[..., None], *slips: Evidence) -> Part:
    """A code that is like a wrong method's if it has the same tree."""
    return Part(form=as_code, judge=judge, slips=slips, same=same_tree)


def example(form: Callable[[Any], Any], judge: Callable[..., None], *slips: Evidence) -> Part:
    """Anything that has the properties asked for."""
    return Part(form=form, judge=judge, slips=slips)
