"""A proof to assemble: steps to put in order, with false ones among them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from string import ascii_uppercase
from typing import Any, NamedTuple, TypeAlias

from huffman_lib.checking.definitions import Part, ValueExercise
from huffman_lib.checking.slips import Fault
from huffman_lib.checking.written_forms import as_text

Lettered: TypeAlias = Mapping[str, str]  # each step's text, by the letter that it is shown with


class Step(NamedTuple):
    """A true step. Every one is needed, and any order will do in which each follows its `needs`."""

    text: str
    gives: str  # what it establishes, to finish "It needs ..."
    needs: Sequence["Step"] = ()


class FalseStep(NamedTuple):
    text: str
    flaw: str  # goes into a verdict, so it has no ^{powers}


@dataclass(frozen=True, kw_only=True)
class ProofExercise(ValueExercise):
    """The answer is a string of letters. `given` holds the lettered "steps"."""

    claim: str


def _as_letters(value: Any) -> Any:
    """Letters in a string or a list, with or without signs between them."""
    text = as_text(value)
    return re.sub(r"[\s,;.>→-]", "", text).upper() if isinstance(text, str) else text


def _judge(steps: Sequence[Step], false: Sequence[FalseStep], answer: Any, shown: Lettered) -> None:
    if not isinstance(answer, str) or not answer:
        raise Fault('Give the letters of your steps in order, in quotes, such as "BAC".')
    true_steps, flaws = {step.text: step for step in steps}, dict(false)
    so_far: list[Step] = []
    for letter in answer:
        if letter not in shown:
            raise Fault(f"There is no step {letter}; the letters run from A to {max(shown)}.")
        if shown[letter] in flaws:
            raise Fault(f"Step {letter} does not hold. {flaws[shown[letter]]}")
        step = true_steps[shown[letter]]
        if step in so_far:
            raise Fault(f"Step {letter} is there twice.")
        if missing := [need for need in step.needs if need not in so_far]:
            raise Fault(f"Step {letter} does not follow yet. It needs {missing[0].gives}.")
        so_far.append(step)
    if len(so_far) < len(steps):
        raise Fault("Each of these steps follows, but they do not yet reach the claim.")


def _shuffled(texts: Sequence[str], rng: Random) -> dict[str, Lettered]:
    return {"steps": dict(zip(ascii_uppercase, rng.sample(texts, len(texts)), strict=False))}


def _worked(steps: Sequence[Step], explanation: str, shown: Lettered) -> tuple[str, str]:
    letters = {text: letter for letter, text in shown.items()}
    lines = [f"{letters[step.text]}. {step.text}" for step in steps]
    return "".join(letters[step.text] for step in steps), "\n".join([*lines, explanation])


def proof(
    name: str,
    claim: str,
    steps: Sequence[Step],
    false: Sequence[FalseStep],
    hints: Sequence[str] = (),
    explanation: str = "",
) -> ProofExercise:
    """The steps are listed in a right order, with the conclusion last.

    `hl.problem` letters them afresh for each student. Without hints, it is homework.
    """
    needed = [need for step in steps for need in step.needs]
    assert [step for step in steps if step not in needed] == [steps[-1]], f"{name} has an idle step"
    texts = [step.text for step in steps] + [step.text for step in false]
    given = _shuffled(texts, Random(name))
    order, reasoning = _worked(steps, explanation, given["steps"])
    return ProofExercise(
        name=name,
        claim=claim,
        answer=Part(form=_as_letters, judge=partial(_judge, steps, false)),
        given=given,
        generate=partial(_shuffled, texts),
        statement="Assemble the proof from its lettered steps, which `hl.steps` shows.",
        hints=hints,
        solution=f'answer = "{order}"' * bool(hints),
        explanation=reasoning,
        worked=lambda **given: _worked(steps, explanation, given["steps"]),
    )
