"""The programs that the lessons write out, on more inputs than the lessons show."""

import gzip
import heapq
import io
import re
from collections import Counter
from contextlib import redirect_stdout

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.coding.adaptive import AdaptiveTree, adaptive_bits
from huffman_lib.coding.lz77 import tokens
from huffman_lib.coding.trees import code_from_tree
from huffman_lib.course.notebooks import read_notebook
from huffman_lib.exercises.catalogue import find
from huffman_lib.files.course_files import lessons
from tests.helpers import lesson_names, weight_tables

messages = st.text("abc", max_size=40) | st.text("aaabbcdefgh new\0ÿ", max_size=120)


def solved(exercise, name):
    names = {}
    exec(hl.solution(exercise).code, names)
    return names[name]


@given(weight_tables(max_size=12))
def test_every_form_of_lesson_06_finds_the_best_cost(weights):
    lesson = lesson_names("06")

    def last(form, given=weights):
        return list(lesson[form](given))[-1]

    _, source, rows = last("with_cursors")
    rising = dict(sorted(weights.items(), key=lambda item: item[1]))
    codes = [
        code_from_tree(last("sorted_list")[0]),
        code_from_tree(last("with_scan")[0]),
        code_from_tree(last("with_heap")[0][2]),
        code_from_tree(last("with_two_queues", rising)["merged"][0]),
        {symbol: lesson["climb"](leaf, rows) for symbol, leaf in source.items()},
        {symbol: word[::-1] for symbol, word in last("with_groups")[1].items()},
    ]
    best = hl.total_bits(hl.huffman_code(weights), weights)
    assert all(hl.is_prefix_free(code) and hl.total_bits(code, weights) == best for code in codes)


@given(weight_tables(min_size=1, max_size=5), st.data())
def test_lesson_11s_encoders_are_undone_by_its_exercises(weights, data):
    lesson, message = lesson_names("11"), data.draw(st.text(list(weights), max_size=30))
    for coder in ("arithmetic", "ans"):
        sent = lesson[f"{coder}_encode"](message, weights)
        assert solved(f"{coder}_decode", f"{coder}_decode")(sent, len(message), weights) == message


def test_the_learners_functions_open_files_from_the_real_gzip():
    lesson = lesson_names("12")
    lesson["decoding_table"] = solved("decoding_table", "decoding_table")
    lesson["expand"] = solved("expand_copies", "expand")
    lesson["trailer"] = solved("fix_trailer", "trailer")
    assert hl.check("open_gzip", lesson["open_gzip"](hl.sample_gzip()))
    story = hl.sample_text().encode() + b"!" * 900
    named = hl.sample_gzip()[:21] + gzip.compress(story)[10:]
    assert lesson["open_gzip"](named) == story


@given(messages)
def test_lz77s_tokens_expand_to_the_text(text):
    sent = [ord(token) if isinstance(token, str) else token for token in tokens(text)]
    assert solved("expand_copies", "expand")(sent) == text.encode("latin-1")


def huffman_cost(weights):
    heap, cost = sorted(weights), 0
    while len(heap) > 1:
        cost += (merged := heapq.heappop(heap) + heapq.heappop(heap))
        heapq.heappush(heap, merged)
    return cost


@given(messages)
@example("abcdefgh" * 3 + "hhhh")
def test_the_adaptive_tree_is_huffmans_after_every_symbol(message):
    tree, weight, holds = AdaptiveTree(), [0], ["new"]
    for count, symbol in enumerate(message, 1):
        list(tree.count(symbol))
        lesson_names("13")["update"](weight, holds, symbol)
        assert (weight, holds) == (tree.weight, tree.holds)
        assert weight == sorted(weight, reverse=True)
        counts, code = Counter(message[:count]), code_from_tree(tree.node())
        assert {held: w for held, w in zip(holds, weight, strict=True) if held in counts} == counts
        assert all(
            w == sum(weight[h : h + 2])
            for h, w in zip(holds, weight, strict=True)
            if type(h) is int
        )
        assert hl.total_bits(code, counts) == huffman_cost([0, *counts.values()])


@given(messages)
def test_the_adaptive_coder_round_trips(message):
    lesson = lesson_names("13")
    assert lesson["encode"](message) == adaptive_bits(message)
    assert lesson["decode"](adaptive_bits(message), len(message)) == message


@pytest.mark.parametrize(("weights", "survives"), [((1, 2, 3), False), ((1, 2, 4), True)])
def test_which_weights_need_no_tickets(weights, survives):
    names = {"heapq": heapq}
    exec(find("fix_heap").buggy, names)
    try:
        assert names["heap_code"](dict(zip("ABC", weights, strict=True))) and survives
    except TypeError:
        assert not survives


def lesson_09_with(data):
    """What its cells print and show, up to the map of the whole file."""
    cells = [cell for cell in read_notebook(lessons()[9])["cells"] if cell["cell_type"] == "code"]
    names, last = {}, next(i for i, cell in enumerate(cells) if "bit_map" in cell["source"])
    with redirect_stdout(io.StringIO()) as shown:
        for cell in cells[: last + 1]:
            source = cell["source"].replace('b"abracadabra, abracadabra"', data)
            exec(re.sub(r"(?m)^(hl\.plot\..*)$", r"print(\1)", source), names)
    return shown.getvalue()


def test_lesson_09_with_text_or_with_much_data():
    with pytest.raises(ValueError, match='write b"hello"'):
        lesson_09_with('"hello"')
    shown = lesson_09_with("hl.sample_text().encode() * 12")
    assert hl.sample_text()[:20] in shown and len(shown) < 3000
