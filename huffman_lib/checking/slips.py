"""Named mistakes, and the three kinds of evidence that an answer makes one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from huffman_lib.coding.codes import Code
from huffman_lib.coding.weights import Weights


class Slip(NamedTuple):
    """A mistake that has a name, and what to do about it."""

    name: str
    advice: str
    general: bool = False  # a symptom, which gives way to its cause if that is found

    def row(self) -> tuple[str, str]:
        return "Diagnosis" if self.general else "Likely slip", f"{self.name}. {self.advice}"


class Fault(Exception):
    """Raised by a judge: why a result cannot be right and, only if it is evident, the slip."""

    def __init__(
        self, why: str, slip: Slip | None = None, trees: tuple[Code, Weights] | None = None
    ) -> None:
        super().__init__(why)
        self.why, self.slip, self.trees = why, slip, trees


@dataclass(frozen=True)
class Evidence:
    slip: Slip


@dataclass(frozen=True)
class Imitation(Evidence):
    """The answer behaves like one of some wrong solutions, which may also be plain values."""

    versions: Sequence[Any]
    # Two slips may behave exactly alike. Then the one whose pattern is in the code is named.
    clue: str = ""
    evident: bool = False  # the result itself shows it, whatever else would give the same


@dataclass(frozen=True)
class Repair(Evidence):
    """The answer's results are all right once `mend(result, *args)` has been at them."""

    mend: Callable[..., Any]


@dataclass(frozen=True)
class Weakness(Evidence):
    """The answer fails on inputs of one kind, and on no others."""

    applies: Callable[..., object]


def like(
    name: str, advice: str, *versions: Any, clue: str = "", evident: bool = False
) -> Imitation:
    return Imitation(Slip(name, advice), versions, clue, evident)


def mended(name: str, advice: str, mend: Callable[[Any], Any]) -> Repair:
    return Repair(Slip(name, advice), lambda result, *_: mend(result))


def only_when(name: str, advice: str, applies: Callable[..., object]) -> Weakness:
    return Weakness(Slip(name, advice, general=True), applies)
