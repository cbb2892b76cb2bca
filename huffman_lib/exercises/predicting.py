"""`hl.predict`: a question whose answer stays folded away until a guess is picked.

Each guess is a <details> element. That needs no kernel, so it works in a stored notebook too.
"""

from dataclasses import dataclass
from html import escape
from typing import Any

from huffman_lib.checking import verdict
from huffman_lib.checking.verdict import panel, typeset
from huffman_lib.exercises.predictions import RIGHT, Prediction, codes, compressors, further
from huffman_lib.views.labels import as_markup
from huffman_lib.views.picture import Picture

PREDICTIONS = {
    each.name: each for part in (codes, compressors, further) for each in part.PREDICTIONS
}
ASKING = "#E69F00"
_GUESS = "cursor:pointer;margin-top:6px;padding:4px 12px;border:1px solid #8A949E;border-radius:4px"


def _paragraph(text: str) -> str:
    return f'<div style="margin-top:6px">{typeset(text)}</div>'


def _html(result: Any) -> str:
    if isinstance(result, Picture):
        return result.img()
    if hasattr(result, "_repr_html_"):
        return str(result._repr_html_())
    return f'<pre style="background-color:transparent;margin:8px 0">{as_markup(str(result))}</pre>'


@dataclass(frozen=True, repr=False)
class Predict:
    prediction: Prediction
    results: tuple[Any, ...]

    def results_html(self) -> str:
        return "".join(map(_html, self.results))

    def reply(self, choice: str) -> str:
        """All that is shown once this guess is made."""
        asked = self.prediction
        if asked.choices[choice] == RIGHT:
            colour, opening = verdict.RIGHT, f"<b>✓ Yes.</b> {typeset(asked.answer)}"
        else:
            colour = verdict.WRONG
            opening = (
                f"<b>✗ No.</b> {typeset(asked.choices[choice])}"
                f'<div style="margin-top:6px"><b>The answer: {typeset(asked.right)}.</b> '
                f"{typeset(asked.answer)}</div>"
            )
        more = map(_paragraph, asked.explanation.splitlines())
        return panel(colour, [opening, self.results_html(), *more])

    def _repr_html_(self) -> str:
        asked = self.prediction
        guesses = (
            f'<details name="{escape(asked.name)}"><summary style="{_GUESS}">{typeset(choice)}'
            f"</summary>{self.reply(choice)}</details>"
            for choice in asked.choices
        )
        return panel(ASKING, [f"<b>Predict.</b> {typeset(asked.question)}", *guesses])

    def __repr__(self) -> str:
        asked = self.prediction
        lines = [f"Predict. {asked.question}", *(f"- {choice}" for choice in asked.choices)]
        return "\n".join([*lines, f"Answer: {asked.right}.", *map(str, self.results)])


def predict(name: str, *results: Any) -> Predict:
    """Ask one of the lessons' questions. The results, such as tables, show only after a guess.

    >>> "<summary" in predict("more_of_a_letter", "a is 11")._repr_html_()
    True
    """
    if name not in PREDICTIONS:
        raise ValueError(f"there is no Predict {name!r}; choose from {', '.join(PREDICTIONS)}")
    return Predict(PREDICTIONS[name], results)
