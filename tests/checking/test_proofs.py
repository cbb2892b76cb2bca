from itertools import permutations

import pytest

import huffman_lib as hl
from huffman_lib.checking.proofs import FalseStep, Step, proof
from huffman_lib.checking.value_answers import assess_value

START = Step("start", "the start")
LEFT, RIGHT = Step("left", "the left", [START]), Step("right", "the right", [START])
END = Step("end", "", [LEFT, RIGHT])
DIAMOND = proof("diamond", "It holds.", [START, LEFT, RIGHT, END], [FalseStep("false", "Look.")])
LETTER = {text: letter for letter, text in DIAMOND.given["steps"].items()}


def verdict(*texts, joiner=""):
    return assess_value(DIAMOND, joiner.join(LETTER[text] for text in texts), DIAMOND.given)


def test_exactly_the_orders_that_respect_the_needs_are_right():
    orders = (order for size in range(1, 6) for order in permutations(LETTER, size))
    assert {order for order in orders if verdict(*order)} == {
        ("start", "left", "right", "end"),
        ("start", "right", "left", "end"),
    }


@pytest.mark.parametrize("joiner", [" ", ", ", " -> ", "→"])
def test_signs_between_the_letters_do_not_matter(joiner):
    assert verdict("start", "left", "right", "end", joiner=joiner)


def test_the_first_step_that_fails_is_named_with_the_reason():
    early = str(verdict("start", "left", "end", "false"))
    assert f"Step {LETTER['end']} does not follow yet. It needs the right." in early
    assert f"Step {LETTER['false']} does not hold. Look." in str(verdict("start", "false", "end"))
    assert "twice" in str(verdict("start", "start"))
    assert "do not yet reach the claim" in str(verdict("start", "left"))
    assert "no step Z" in str(assess_value(DIAMOND, "z", DIAMOND.given))


def test_a_step_that_nothing_needs_is_the_authors_mistake():
    with pytest.raises(AssertionError, match="idle"):
        proof("idle", "", [START, LEFT, RIGHT], [])


def click(activity, *names):
    moves = []
    for name in names:
        moves.append(activity.after(*moves).moves.index(name))
    return activity.after(*moves)


def test_the_buttons_give_the_same_verdict_as_check_for_each_students_own_letters():
    problems = [hl.problem("kraft_proof", student) for student in ("s1", "s2")]
    orders = [hl.solution(problem).code.split("'")[1] for problem in problems]
    assert orders[0] != orders[1]
    for problem, order, others in zip(problems, orders, orders[::-1], strict=True):
        assert hl.marks(problem, order, 5) == 5 and hl.marks(problem, others, 5) == 0
        for letters in (order, others):
            draft = click(hl.steps(problem), *(f"Add {letter}" for letter in letters), "Check")
            assert draft.verdict.rows() == hl.check(problem, letters).rows()
            assert letters in draft.html()
    with pytest.raises(ValueError, match="not a proof"):
        hl.steps("decode")
