"""By-hand answers in other forms than the one asked for."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from bitarray import bitarray

import huffman_lib as hl

CODE = {"A": "0", "B": "100", "C": "101", "D": "110", "E": "111"}
LENGTHS, ROWS = [2, 2, 3, 4, 5], [(2, 4), (3, 5), (6, 1), (7, 8)]

CLEAR = {
    "fixed_length_by_hand": [
        "1200",
        "1,200",
        "1.200",
        "1 200 bits",
        [1200],
        np.int64(1200),
        "1200.0",
    ],
    "entropy_by_hand": ["1.88", "1,88", "15/8", "1.875", Decimal("1.87"), "1.88 bits a symbol"],
    "swap_by_hand": ["-39", "−39 bits", np.array(-39.0)],
    "shannon_by_hand": [
        *(form(LENGTHS) for form in (tuple, str, np.array, pd.Series, pd.DataFrame)),
        *("2 2 3 4 5", "22345", "2,2,3,4,5", list("22345"), np.array(LENGTHS, float)),
        {1: 5, 2: 4, 3: 3, 5: 2, 9: 2},
        {"b": 2, "a": 2, "e": 5, "c": 3, "d": 4},
    ],
    "beat_fano": [
        *(str(CODE), pd.Series(CODE), list(CODE.items()), "A=0, B=100, C=101, D=110, E=111"),
        {symbol.lower(): word for symbol, word in CODE.items()},
        {word: symbol for symbol, word in CODE.items()},
        *(
            {symbol: form(word) for symbol, word in CODE.items()}
            for form in (list, bitarray, " ".join, lambda word: np.array([*map(int, word)]))
        ),
    ],
    "kraft_trap": [
        ["0", "00", "11"],
        {"0", "00", "11"},
        "0, 00, 11",
        {"a": "0", "A": "00", "b": "11"},
    ],
    "decode_by_hand": ["cadbae", list("CADBAE"), "C, A, D, B, A, E", str(list("CADBAE"))],
    "wasteful_source": [
        [99, 1],
        "A 99, B 1",
        {"A": "0.99", "B": "1/100"},
        pd.Series({"A": 99, "B": 1}),
    ],
    "cursor_rows": [
        str(ROWS),
        np.array(ROWS),
        [*map(set, ROWS)],
        dict(enumerate(ROWS, 6)),
        "2 4, 3 5, 6 1, 7 8",
    ],
    "bytes_by_hand": [b"\x05\x06", bytearray([5, 6]), ["0x05", "0x06"], "5 6"],
    "run_length_grows": [list("AAAAABCDE")],
}
UNCLEAR_OR_WRONG = {
    "fixed_length_by_hand": [(1, 200), "1200 or 1000", "12,00", [1200, 1000], "1201"],
    "bytes_by_hand": [["00000101", "00000110"]],
    "entropy_by_hand": ["1,875", "about two"],
    "shannon_by_hand": [
        {2, 3, 4, 5},
        {9: 5, 5: 2, 3: 3, 2: 4, 1: 2},
        {"e": 2, "d": 2, "c": 3, "b": 4, "a": 5},
    ],
    "beat_fano": [
        {s: int(w) for s, w in CODE.items()},
        list(CODE.values()),
        CODE | {"a": "1"},
        [*CODE.items(), ("A", "1")],
    ],
}


def each(table):
    return [(name, form) for name, forms in table.items() for form in forms]


@pytest.mark.parametrize(("name", "form"), each(CLEAR))
def test_a_form_that_can_mean_only_one_thing(name, form):
    assert hl.check(name, form).passed


@pytest.mark.parametrize(("name", "form"), each(UNCLEAR_OR_WRONG))
def test_any_other_form_gets_a_reason(name, form):
    verdict = hl.check(name, form)
    assert not verdict.passed and "Why:" in str(verdict)


def test_the_parts_of_an_answer():
    problem = hl.problem("hw3_pairs", "s1")
    letters = problem.given["letters"].lower()
    parts = {"Helps": letters * 8, "useless ": [a + b for a in letters for b in letters]}
    assert hl.check(problem, parts).passed and hl.check(problem, pd.Series(parts)).passed


def test_a_function_must_still_return_what_its_task_says():
    verdict = hl.check(
        "huffman_code", lambda w: {s: list(c) for s, c in hl.huffman_code(w).items()}
    )
    assert "Codewords are lists" in str(verdict)
