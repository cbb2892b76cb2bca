"""`hl.steps`: the activity in which a proof's steps are put in order."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from huffman_lib.checking.problems import Problem
from huffman_lib.checking.proofs import Lettered, ProofExercise
from huffman_lib.checking.value_answers import assess_value
from huffman_lib.checking.verdict import CALM, Verdict, panel, typeset
from huffman_lib.exercises.catalogue import find
from huffman_lib.views.activity import Activity, Moves
from huffman_lib.views.frames import TO_REVIVE
from huffman_lib.views.picture import Bundle
from huffman_lib.views.style import WIDTH

CHECK = "Check"

_FORMULA_SPACE = re.compile(r" (?=[=≤≥<>+−/] )|(?<= [=≤≥<>+−/]) |(?<=Σ) |(?<=\bln) ")


@dataclass(frozen=True, repr=False)
class Draft:
    """A proof as far as it has been assembled."""

    claim: str
    steps: Lettered
    chosen: str = ""
    verdict: Verdict | None = None
    solution: str = ""  # a right order, unless this is homework

    @property
    def unused(self) -> list[str]:
        return [letter for letter in self.steps if letter not in self.chosen]

    @property
    def moves(self) -> list[str]:
        if self.verdict is not None and self.verdict.passed:
            return []
        checkable = bool(self.chosen) and self.verdict is None
        return [*(f"Add {letter}" for letter in self.unused), *[CHECK] * checkable]

    def __repr__(self) -> str:
        steps = (f"{letter}. {self.steps[letter]}" for letter in self.chosen or self.steps)
        return "\n".join([f"Claim. {self.claim}", *steps])

    def _listed(self, title: str, letters: Sequence[str]) -> str:
        lines = (
            f'<div style="margin:4px 0 0 26px;text-indent:-26px"><b style="display:inline-block;'
            f'width:26px;text-indent:0">{letter}</b>{typeset(self.steps[letter])}</div>'
            for letter in letters
        )
        return f'<div style="margin:10px 0"><b>{title}</b>{"".join(lines)}</div>' * bool(letters)

    def html(self, advice: str = "") -> str:
        parts = [f"<div><b>Claim.</b> {typeset(self.claim)}</div>"]
        if self.chosen:
            answer = typeset(f'To hand this in, type `answer = "{self.chosen}"` below.')
            parts.append(panel(CALM, [self._listed("Your proof", self.chosen), answer]))
        if self.verdict is not None:
            parts.append(f'<div role="status" style="margin-top:6px">{self.verdict.html()}</div>')
        title = "Steps, some of them false" if self.moves else "Rightly left out"
        parts += [self._listed(title, self.unused), typeset(advice)]
        style = f"max-width:{WIDTH}px;font-size:15px;line-height:1.5"
        return f'<div style="{style}">{"".join(parts)}</div>'

    def on_paper(self, advice: str = "") -> str:
        finished = self._listed("The proof", self.solution)
        folded = f"<details><summary>Show the finished proof</summary>{finished}</details>"
        return self.html(advice) + folded * bool(finished)

    def still(self) -> Bundle:
        advice = f"Work on paper or, to get buttons in JupyterLab, {TO_REVIVE}."
        return {"text/html": self.on_paper(advice)}, {}

    def slide(self) -> str:
        """The claim, and then one step at a time. The shuffled steps are no use on a slide."""
        unbroken = (_FORMULA_SPACE.sub("\xa0", self.steps[s]) for s in self.chosen)
        lines = "".join(f'<li class="fragment">{typeset(step)}</li>' for step in unbroken)
        claim = f"<p><strong>Claim.</strong> {typeset(self.claim)}</p>"
        return f'{claim}<ol class="proof">{lines}</ol>' * bool(lines)


def _play(exercise: ProofExercise, start: Draft, moves: Moves) -> Draft:
    draft = start
    for move in moves:
        if draft.moves[move] == CHECK:
            verdict = assess_value(exercise, draft.chosen, {"steps": draft.steps})
            draft = replace(draft, verdict=verdict)
        else:
            draft = replace(draft, chosen=draft.chosen + draft.unused[move], verdict=None)
    return draft


def steps(exercise: str | Problem) -> Activity[Draft]:
    """A proof's steps, shuffled and with false ones among them, and buttons to put them in order.

    >>> steps("kraft_proof").after(1, 0).chosen
    'BA'
    """
    found = find(exercise.name if isinstance(exercise, Problem) else exercise)
    if not isinstance(found, ProofExercise):
        raise ValueError(f"{found.name!r} is not a proof to assemble, so it has no steps")
    given = exercise.given if isinstance(exercise, Problem) else found.given
    assert found.worked
    order = found.worked(**given)[0] if found.solution else ""
    start = Draft(found.claim, given["steps"], solution=order)
    moves = [replace(start, chosen=order[:i]).unused.index(step) for i, step in enumerate(order)]
    worked = [[], moves] if moves else [[]]
    return Activity(partial(_play, found, start), worked, buttons_first=True)
