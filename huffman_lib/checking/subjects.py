"""A learner's function, as the checker sees it, whether it is in this process or in another."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import Any

from huffman_lib.checking.guarded_runs import Guard, Outcome, guarded, observe
from huffman_lib.checking.introspection import Insides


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


class Local(Subject):
    def __init__(self, function: Any, guard: Guard = guarded) -> None:
        self.function, self.guard, self.insides = function, guard, Insides(function)

    def observe(self, args: tuple[Any, ...], forbidden: Collection[str]) -> Outcome:
        return observe(self.function, args, forbidden, self.guard)

    def forget(self) -> list[str]:
        return self.insides.restore()

    def words(self) -> str:
        return self.insides.words()
