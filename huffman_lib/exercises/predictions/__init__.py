"""The lessons' Predicts. They are kept here so that no cell's source gives an answer away."""

from collections.abc import Mapping
from dataclasses import dataclass

RIGHT = ""


@dataclass(frozen=True, kw_only=True)
class Prediction:
    name: str
    question: str
    choices: Mapping[str, str]  # each guess and the reply to it, or RIGHT
    answer: str  # short enough for a slide
    explanation: str = ""

    @property
    def right(self) -> str:
        [choice] = (choice for choice, reply in self.choices.items() if reply == RIGHT)
        return choice
