"""A learner's function, as the checker sees it, whether it is in this process or in another."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Self

from huffman_lib.checking import tripwires
from huffman_lib.checking.guarded_runs import Guard, Outcome, guarded, observe
from huffman_lib.checking.introspection import Insides
from huffman_lib.checking.plain_data import plain


class Subject(ABC):
    @abstractmethod
    def observe(self, args: tuple[Any, ...], forbidden: Collection[str]) -> Outcome:
        """Call it on its own copy of the arguments. It may not use the `forbidden` names."""

    @abstractmethod
    def forget(self) -> list[str]:
        """Undo what our calls have left behind. Returns the names under which it was kept."""

    @abstractmethod
    def words(self) -> str:
        """Its code, as `Insides.words` gives it."""

    @abstractmethod
    def apart(self, partner: Self) -> AbstractContextManager[tuple[Self, Self]]:
        """It and its partner, in a place where nothing that they remember is seen afterwards."""

    @abstractmethod
    def convert(self, data: bytes, seconds: float) -> Outcome:
        """Call it, once `apart`. The value is its result, the files written, and the files read."""


class Local(Subject):
    def __init__(self, function: Any, guard: Guard = guarded) -> None:
        self.function, self.guard, self.insides = function, guard, Insides(function)

    def observe(self, args: tuple[Any, ...], forbidden: Collection[str]) -> Outcome:
        return observe(self.function, args, forbidden, self.guard)

    def forget(self) -> list[str]:
        return self.insides.restore()

    def words(self) -> str:
        return self.insides.words()

    @contextmanager
    def apart(self, partner: Self) -> Iterator[tuple[Self, Self]]:
        """A notebook has no second process to offer, so what the calls change is put back."""
        names = getattr(self.function, "__globals__", {})
        before = set(names)
        with tripwires.armed(names):
            try:
                yield self, partner
            finally:
                self.forget()
                partner.forget()
                for name in set(names) - before:
                    del names[name]

    def convert(self, data: bytes, seconds: float) -> Outcome:
        function = tripwires.wired(self.function)
        with tripwires.listening() as doings:
            outcome = self.guard(lambda: plain(function(data)), seconds)
        if doings.borrowed:
            return Outcome("borrowed", message=doings.borrowed[0])
        if outcome.ending != "returned":
            return outcome
        return Outcome("returned", (outcome.value, tuple(doings.wrote), tuple(doings.read)))
