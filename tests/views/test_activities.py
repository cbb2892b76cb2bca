from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.views.activities.walking import LEFT, RIGHT, STOP, WRITE
from huffman_lib.views.controls.moving import MoveControls
from tests.helpers import SIX, THIRTY_NINE, lettered, weight_tables
from tests.views.test_pictures import assert_tidy

CODE = {"A": "10", "B": "000", "C": "001"}


def cheapest(weights):
    """By trying every merge."""
    pairs = ((i, j) for j in range(len(weights)) for i in range(j))
    return min(
        (
            (both := weights[i] + weights[j])
            + cheapest([*weights[:i], *weights[i + 1 : j], *weights[j + 1 :], both])
            for i, j in pairs
        ),
        default=0,
    )


@given(weight_tables(max_size=6), st.randoms(use_true_random=False))
def test_the_ledger_is_right_for_any_merges(weights, rng):
    activity, forest, moves, spent = hl.explore.build(weights), list(weights.values()), [], 0
    while len(forest) > 1:
        moves += (pair := rng.sample(range(len(forest)), 2))
        forest[min(pair)] += forest.pop(max(pair))
        spent += forest[min(pair)]
        _, so_far, at_best, _ = activity.after(*moves).rows.values[-1]
        assert (so_far, at_best) == (spent, spent + cheapest(forest))
    end = activity.after(*moves)
    assert not end.moves
    assert sum(filter(None, end.rows.column("lost"))) == spent - cheapest(list(weights.values()))


def test_the_merge_that_loses_is_named():
    activity = hl.explore.build(SIX)
    assert "lost nothing" in activity.after(2, 3).caption  # not Huffman's first, but as good
    assert "lost 9 bits" in activity.after(4, 5, 2, 3, 2, 3).caption
    assert activity.after(1, 1).caption == activity.after().caption
    with pytest.raises(ValueError, match="not on offer"):
        activity.after(0, 6)


@pytest.mark.parametrize("one", [0.1, Fraction(1, 10)])
def test_rounding_is_never_a_loss(one):
    activity = hl.explore.build(
        {"A": one, "B": 2 * one, "C": type(one)("0.3"), "D": type(one)("0.3")}
    )
    for moves in [(0, 1, 1, 2), (0, 1, 0, 1), (2, 3, 0, 1)]:
        assert "lost nothing" in activity.after(*moves).caption


@pytest.mark.parametrize(
    ("make", "most"), [(hl.explore.build, 12), (hl.explore.cut, 8)], ids=["build", "cut"]
)
def test_any_play_is_tidy_and_folds_nothing(make, most):
    rng = Random(0)
    for size in [*range(2, most + 1), *[most] * 5]:
        activity, moves = make(lettered(rng.randint(1, 60) for _ in range(size))), []
        while (frame := activity.play(moves)).moves:
            moves.append(rng.choice([0, rng.randrange(len(frame.moves))]))
            picture = activity.play(moves).picture
            assert_tidy(picture)
            assert "Folded" not in picture.html()


@given(weight_tables(max_size=8))
def test_the_worked_cuts_are_fanos(weights):
    cost = hl.total_bits(hl.fano_code(weights), weights)
    assert f"throughout, and the code costs {cost:,} bits" in (
        hl.explore.cut(weights).frames()[-1].caption
    )


def test_an_uneven_cut_is_allowed_and_a_tied_one_is_fanos_too():
    assert "Your code costs 87 bits, and Fano's 89" in (
        hl.explore.cut(THIRTY_NINE).after(0, 1, 0, 0).caption
    )
    tied = hl.explore.cut(lettered([1, 1, 1]))
    assert all("no cut is more even" in tied.after(move).caption for move in (0, 1))


@pytest.mark.parametrize(
    ("bits", "moves", "told"),
    [
        ("10", [LEFT], "✗ The next bit is 1"),
        ("10", [WRITE], "✗ There is no symbol here"),
        ("10", [STOP], "✗ There is more to read"),
        ("100", [RIGHT, LEFT, LEFT], "✗ This is the leaf A"),
        ("10", [RIGHT, LEFT, WRITE, LEFT], "✗ There is no bit left"),
        ("10", [LEFT, RIGHT, LEFT, WRITE, STOP], "✓ The message is A. You made 1 slip"),
        ("11", [RIGHT, RIGHT], "✗ The next bit does lead right"),
        ("11", [RIGHT, STOP], "✓ No codeword starts with 11"),
        ("00", [LEFT, LEFT, STOP], "✓ The bits stop in mid-codeword"),
    ],
)
def test_the_walk(bits, moves, told):
    assert hl.explore.walk(bits, CODE).after(*moves).caption.startswith(told)


@pytest.mark.parametrize("weights", [{}, {"A": 0, "B": 1}, lettered(range(1, 14))], ids=len)
def test_weights_that_cannot_be_played_get_a_sentence(weights):
    for activity in (hl.explore.build(weights), hl.explore.cut(weights)):
        assert not MoveControls(activity).buttons
        assert "symbols; there are" in repr(activity)


def test_words_and_long_numbers_stay_apart():
    weights = {"the": 56_271_872, "of": 33_950_064, "to": 25_956_096, "a": 17_420_636}
    assert hl.explore.cut(weights).after().moves[0] == "the | of+to+a"
    for activity in (hl.explore.cut(weights), hl.explore.build(lettered([2 * 10**9] * 8))):
        for frame in activity.frames():
            assert_tidy(frame.picture)
    assert not hl.explore.walk("01", hl.huffman_code(hl.load_counts("english"))).after().moves


def test_buttons_undo_and_restart():
    activity = hl.explore.build(SIX)
    controls, other = MoveControls(activity), MoveControls(activity)
    screens = [controls.screen.value]
    assert controls.undo.disabled
    for place in (5, 4, 0):
        controls.buttons[place].click()
        screens.append(controls.screen.value)
    assert len(set(screens)) == 4 and other.screen.value == screens[0]
    offered = [b.description for b in controls.buttons if b.layout.display != "none"]
    assert offered == ["✓ A (45)", "B (16)", "C (13)", "D (12)", "EF (14)"]
    controls.buttons[5].click()  # it has gone, but the click was already on its way
    controls.undo.click()
    assert controls.screen.value == screens[2]
    controls.undo.click()  # a merge goes back whole, with neither tree left picked
    assert controls.screen.value == screens[0]
    controls.buttons[0].click()
    controls.restart.click()
    assert controls.screen.value == screens[0]
