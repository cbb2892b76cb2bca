"""Each Predict is asked once, hides its answer, and has the answer that a calculation gives."""

import re

import pytest
from bs4 import BeautifulSoup

import huffman_lib as hl
from huffman_lib.course.notebooks import read_notebook
from huffman_lib.exercises.predicting import PREDICTIONS
from huffman_lib.files.course_files import lessons

CELLS = [cell for path in lessons() for cell in read_notebook(path)["cells"]]
ASKED = [
    (name, cell) for cell in CELLS for name in re.findall(r'predict\(\s*"(\w+)"', cell["source"])
]

# What each lesson's own calculation must show, for the choice marked right to be right.
EVIDENCE = {
    "more_of_a_letter": ("It gets shorter", "Before, a is 1110. After, a is 11."),
    "larger_alphabet": ("3 times", "ASCII 128 7 Unicode 1114112 21"),
    "shrink_everything": ("All but one", "256 messages of 8 bits 255 shorter"),
    "how_many_readings": ("Hundreds", "Readings found: 534"),
    "room_for_lengths": ("No", ""),
    "without_the_rule": ("The second", "False False 10, 00, 11, 110 7/8 False True"),
    "heads_or_tails": ("Tails", "heads 0.9 0.152 0.137 tails 0.1 3.322 0.332"),
    "four_languages": (
        "Chinese",
        "46198 French 62 6 4.301 4.323 51457 Russian 68 7 4.633 4.664 55060 "
        "Chinese 534 10 7.719 7.756 23184",
    ),
    "heavier_but_longer": ("Yes", "length 2 3 3 2 3 4 4"),
    "the_next_merge": ("4 and 4", ""),
    "same_ranking": ("No", ""),
    "tie_in_a_heap": ("1, 2, 4", ""),
    "mend_the_groups": ("Reverse each string", "1 False reversed 100 101 110 111 0 True"),
    "other_siblings": ("The same", "costs 36 bits, and the other 36"),
    "steadier_lengths": ("Oldest first", "0.16 newest first [3, 1, 2, 4, 4] 1.36"),
    "different_ties": ("Almost none", "MEET AT NOON received: EEAAETET ETM"),
    "read_the_table": ("There is no way to tell", ""),
    "padding": ("A longer message", "MEET AT NOONOOO"),
    "four_letter_text": ("About 15 bytes", "from 14 bytes on"),
    "price_of_the_limit": ("About 30", "701,502 bits 15 bits: 701,532"),
    "shuffled_story": ("Ours", "shuffled 4.3 4.9"),
    "pairs_or_triples": (
        "Pairs",
        "pairs 1.1975 triples 1.2072",
    ),
    "compress_again": ("It shrinks a little", "3119 3023"),
    "same_symbols": ("Same width, different places", "0.533732 0.007718 CAABA 0.901450 0.007718"),
    "a_hundred_heads": ("About 20", "has 18 bits"),
    "second_look": ("1.25", "look-ups: 1.25"),
    "overlapping_copy": ("XYXYXYX", "b'XYXYXYX'"),
    "sent_or_counted": ("The decoder goes wrong", ""),
    "learning_or_header": ("An agreed English code", "200 bytes 1166 916 1115 1131"),
}


def test_every_predict_is_asked_once_and_none_stands_in_prose():
    assert sorted(name for name, _ in ASKED) == sorted(PREDICTIONS) == sorted(EVIDENCE)
    assert not [cell for cell in CELLS if "**Predict.**" in cell["source"]]


@pytest.mark.parametrize(("name", "cell"), ASKED, ids=[name for name, _ in ASKED])
def test_the_answer_is_stored_out_of_sight(name, cell):
    asked, [output] = PREDICTIONS[name], cell["outputs"]
    right, evidence = EVIDENCE[name]
    assert asked.right == right
    assert evidence in " ".join("".join(output["data"]["text/plain"]).split())

    page = BeautifulSoup("".join(output["data"]["text/html"]), "html.parser")
    replies = [guess.div.extract().get_text() for guess in page("details", open=False)]
    assert [reply[0] for reply in replies] == ["✗✓"[choice == right] for choice in asked.choices]
    assert len(set(replies)) == len(replies)
    in_sight = "".join(["Predict. ", asked.question, *asked.choices])
    assert page.get_text() == re.sub(r"`|[_^]\{|\}", "", in_sight)


def test_a_result_stays_text_and_an_unknown_name_is_refused():
    assert "<i>" not in hl.predict("padding", "<i>")._repr_html_()
    with pytest.raises(ValueError, match="no Predict 'paddling'"):
        hl.predict("paddling")
