"""Lesson 07's proofs: two to assemble, and a false one to find fault with."""

from typing import Any

from huffman_lib.checking.definitions import Part, ValueExercise
from huffman_lib.checking.proofs import FalseStep, ProofExercise, Step, proof
from huffman_lib.checking.slips import Fault
from huffman_lib.checking.written_forms import as_whole_number


def _siblings() -> ProofExercise:
    take = Step("Take any optimal tree.", "a tree to start from")
    deepest = Step(
        "It is full, so it has two sibling leaves at its greatest depth.",
        "two deepest places that are siblings",
        [take],
    )
    first = Step(
        "Unless x is one of them, swap it with one. Nothing is lighter, so the cost does not rise.",
        "x to be at the greatest depth",
        [deepest],
    )
    second = Step(
        "Swap y with the sibling of x, if they differ. Only x can be lighter than y, so the cost "
        "does not rise.",
        "x and y to be siblings",
        [first],
    )
    end = Step("The tree is still optimal, and x and y are now siblings.", "", [second])
    return proof(
        "sibling_proof",
        "Let x be a lightest symbol and y a lightest of the rest. In some optimal tree they are "
        "siblings.",
        [take, deepest, first, second, end],
        [
            FalseStep(
                "In every optimal tree, no leaf but x and y is at the greatest depth.",
                "A tree may have many leaves at its greatest depth, paired in any way.",
            ),
            FalseStep(
                "Swapping any two leaves leaves the cost unchanged.",
                "It changes unless they have the same weight or the same depth.",
            ),
        ],
        hints=[
            "An exchange argument starts from a best solution, and moves it toward ours.",
            "Find the two places first. Then move x, and only then y.",
        ],
        explanation="Each swap sends a symbol down in exchange for one that is at least as heavy.",
    )


def _induction() -> ProofExercise:
    assume = Step(
        "With two symbols, one bit each is optimal. Suppose that the claim holds for n − 1.",
        "the induction hypothesis",
    )
    ours = Step(
        "Let T be Huffman's tree for n, whose first merge joins x and y. Then T′ is a Huffman tree "
        "for n − 1.",
        "T, x and y to be named",
    )
    rival = Step(
        "By the lemma, some optimal tree U has x and y as siblings, so U′ has the same weights as "
        "T′.",
        "a rival tree for the same weights as T′",
        [ours],
    )
    smaller = Step(
        "T′ is optimal by the hypothesis, so cost(T′) ≤ cost(U′).",
        "a comparison of the two smaller trees",
        [assume, rival],
    )
    end = Step("Adding w_{x} + w_{y} to both sides gives cost(T) ≤ cost(U).", "", [smaller])
    return proof(
        "induction_proof",
        "Huffman's tree for n ≥ 2 symbols is optimal, however ties are broken.",
        [assume, ours, rival, smaller, end],
        [
            FalseStep(
                "Each merge is the cheapest on offer, and cheapest steps always make a cheapest "
                "whole.",
                "Greedy methods often fail. That this one does not is the very thing to be proved.",
            ),
            FalseStep(
                "T′ and U′ have the same weights, so they are the same tree.",
                "Many different trees have the same weights.",
            ),
        ],
        hints=[
            "You need two trees: Huffman's, and an optimal one that makes the same first merge.",
            "Compare them after that merge, where the hypothesis applies. Then undo the merge.",
        ],
        explanation="T costs no more than an optimal tree, so it is optimal too.",
    )


_FAILING_STEP = 5
_WHY_IT_HOLDS = {
    1: "Two symbols take one bit each in Fano's code, and no codeword can be shorter.",
    2: "Give the shortest codewords to the heaviest symbols, each the first that is free, and the "
    "leaves stand in order.",
    3: "Every symbol pays one bit at the root, and the rest inside its own side.",
    4: "A bit is a coin toss, and a coin has the most entropy when it is nearest to fair.",
    6: "It would follow from the steps before it, if they all held.",
}


def _judge_failing_step(step: Any) -> None:
    if type(step) is not int or step not in (_FAILING_STEP, *_WHY_IT_HOLDS):
        raise Fault("Give the number of one step, from 1 to 6.")
    if step != _FAILING_STEP:
        raise Fault(f"Step {step} is not at fault. {_WHY_IT_HOLDS[step]}")


EXERCISES = [
    _siblings(),
    _induction(),
    ValueExercise(
        name="false_fano_proof",
        answer=Part(form=as_whole_number, judge=_judge_failing_step),
        hints=[
            "Try each step on 15, 7, 6, 6, 5, where the cut 15 | 24 gives 87 bits and 22 | 17 "
            "gives 89.",
            "One step passes from information to cost. Are they the same thing?",
        ],
        solution=f"answer = {_FAILING_STEP}",
        explanation="An even cut wastes least on the first bit, but it may leave sides that waste "
        "more. After 22 | 17 the sides cost 22 + 28 bits, and after 15 | 24 they cost 0 + 48.",
    ),
]
