import re
from datetime import datetime

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.views.controls.stepping import Controls
from tests.helpers import FIVE, SIX, THIRTY_NINE, lesson_names, lettered, weight_tables
from tests.views.test_pictures import assert_tidy

pytestmark = pytest.mark.filterwarnings("error")

explore = hl.explore
CHINESE = "".join(symbol * count for symbol, count in hl.load_counts("chinese").items())


def from_lesson_06(name, weights):
    return lesson_names("06", until="Which is the least work?")[name](weights)


EXPLORERS = {
    "adaptive": lambda: explore.adaptive("abracadabra"),
    "ans": lambda: explore.ans("HHTHH", {"H": 9, "T": 1}),
    "copies": lambda: explore.copies("to be or not to be, or not"),
    "cursors": lambda: explore.cursors(from_lesson_06("with_cursors", FIVE)),
    "groups": lambda: explore.groups(from_lesson_06("with_groups", SIX), SIX),
    "heap": lambda: explore.heap(from_lesson_06("with_heap", SIX)),
    "lookup": lambda: explore.lookup("01001101", hl.canonical_code(lettered([1, 2, 4, 4, 4, 4]))),
    "packages": lambda: explore.packages(SIX, 4),
    "queues": lambda: explore.queues(from_lesson_06("sorted_list", THIRTY_NINE)),
    "alphabet": explore.alphabet,
    "arithmetic": lambda: explore.arithmetic("ABAAC", SIX),
    "blocks": lambda: explore.blocks({"H": 0.9, "T": 0.1}),
    "break_even": lambda: explore.break_even(hl.sample_text()[:150]),
    "coin": explore.coin,
    "decoder": lambda: explore.decoder("1000000110000", {"A": "10", "B": "000", "C": "001"}),
    "distribution": lambda: explore.distribution(SIX, THIRTY_NINE),
    "fano": lambda: explore.fano(THIRTY_NINE),
    "kraft": lambda: explore.kraft({"A": 1, "B": 1, "C": 5}, {"A": 1, "B": 2, "C": 2}),
    "length_limit": lambda: explore.length_limit(hl.load_counts("alice")),
    "merges": lambda: explore.merges(SIX),
    "swaps": lambda: explore.swaps(hl.fano_code(SIX), SIX),
    "text": lambda: explore.text("abracadabra", "the quick brown fox jumps over the lazy dog"),
    "trace": lambda: explore.trace((f"Step {n}.", pd.DataFrame({"n": [n]})) for n in range(3)),
    "weights": lambda: explore.weights(SIX, THIRTY_NINE),
}


def test_every_explorer_is_tried():
    assert sorted([*EXPLORERS, "build", "cut", "walk"]) == explore.__all__


@pytest.mark.parametrize("name", EXPLORERS)
def test_controls_change_their_own_picture_alone(name):
    explorer = EXPLORERS[name]()
    one, other = Controls(explorer), Controls(explorer)
    untouched = other.screen.value
    one.step.value = one.step.min
    first = one.screen.value
    assert one.previous.disabled
    one.next.click()
    assert one.screen.value != first
    one.previous.click()
    assert one.screen.value == first
    one.play.value = one.play.max
    assert one.next.disabled
    assert other.screen.value == untouched
    for frame in explorer.slides():
        assert_tidy(frame.picture)


@pytest.mark.parametrize(
    "name", ["text", "decoder", "arithmetic", "ans", "adaptive", "copies", "lookup"]
)
@pytest.mark.parametrize("typed", ["", "a", "1", "111", "$x$ <b>\\\n😀", CHINESE], ids=len)
def test_any_typing_gives_a_picture_or_a_sentence(name, typed):
    controls = Controls(EXPLORERS[name]())
    controls.step.value = controls.step.max
    next(iter(controls.inputs.values())).value = typed
    assert controls.shown.caption.endswith(".")
    assert "<b>" not in controls.screen.value
    assert_tidy(controls.shown.picture)


@pytest.mark.parametrize("name", ["distribution", "kraft", "weights"])
def test_sliders_down_to_zero(name):
    controls = Controls(EXPLORERS[name]())
    for slider in controls.inputs.values():
        before = controls.screen.value
        slider.value = 0
        assert controls.screen.value != before
    assert "Every slider is at zero" in controls.screen.value


@pytest.mark.parametrize(
    "make", [explore.merges, explore.fano, explore.blocks, explore.length_limit]
)
@pytest.mark.parametrize("weights", [{}, {"A": 0}, {"A": 1}, hl.load_counts("chinese")], ids=len)
def test_awkward_weights(make, weights):
    assert Controls(make(weights)).shown.caption.endswith(".")


def test_the_forest_loses_a_tree_while_its_leaves_hold_still():
    frames = explore.merges(SIX).frames()
    assert [len(frame.table) for frame in frames] == [6, 5, 4, 3, 2, 1]
    places = set()
    for frame in frames:
        labels = frame.picture.scene().labels
        places.add(tuple(a.box for a in labels if a.text in SIX and a.box.x < 620))
    assert len(places) == 1


def test_an_upload_or_a_path_shows_a_report(tmp_path):
    chooser = hl.upload()
    details = {"type": "text/plain", "size": 11, "last_modified": datetime(2020, 1, 1)}
    chooser.button.value = [{"name": "<i>.txt", "content": memoryview(b"ABRACADABRA"), **details}]
    assert "&lt;i&gt;.txt is text" in chooser.screen.value
    chooser.path.value = str(tmp_path / "absent")
    assert "cannot be read" in chooser.screen.value
    (tmp_path / "mine").write_bytes(bytes(9))
    chooser.path.value = f'"{tmp_path / "mine"}"'
    assert (
        "analysed as bytes" in chooser.screen.value
        and "table" not in chooser.screen.value.split("<table")[0]
    )


def test_an_uploaded_table_gets_its_code_and_its_doubts_can_be_settled(tmp_path):
    chooser = hl.upload()
    (tmp_path / "t.csv").write_text("letter,English,French\n<e>,120,5\nt,90,77\n")
    chooser.path.value = str(tmp_path / "t.csv")
    assert "could be in column 2" in chooser.screen.value
    chooser.wishes["weights"].value = "French"
    assert (
        "total weight 82" in chooser.screen.value and "<td>&lt;e&gt;</td>" in chooser.screen.value
    )


@given(weight_tables(max_size=6), st.integers(3, 4))
def test_the_picture_of_package_merge_finds_the_best_lengths(weights, limit):
    caption = explore.packages(weights, limit).frames()[-1].caption
    lengths = dict(re.findall(r"([A-F]) (\d)", caption))
    best = hl.limited_lengths(weights, limit)
    assert sum(w * (int(lengths[s]) - best[s]) for s, w in weights.items()) == 0
