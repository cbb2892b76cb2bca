"""Published values, and the conventions that the lessons state."""

import math
import os
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import huffman_lib as hl
from huffman_lib.coding.trees import code_from_tree, tree_from_code
from tests.helpers import FIVE, SIX, THIRTY_NINE, lettered

BUILDERS = [hl.huffman_code, hl.fano_code, hl.shannon_code, hl.fixed_length_code]


def words(code):
    return " ".join(code.values())


def lengths(code):
    return [len(word) for word in code.values()]


@pytest.mark.parametrize(
    ("message", "bits"),
    [
        ("BCCABBDDAECCBBAEDDCC", 45),
        ("BCAADDDCCACACAC", 28),
        ("ABRACADABRA", 23),
        ("this is an example of a huffman tree", 135),
    ],
)
def test_messages(message, bits):
    assert len(hl.encode(message, hl.huffman_code(hl.count_symbols(message)))) == bits


def test_textbook_codes():
    assert lengths(hl.huffman_code(SIX)) == [1, 3, 3, 3, 4, 4]
    assert words(hl.huffman_code(FIVE)) == "011 10 11 00 010"
    assert words(hl.shannon_code(THIRTY_NINE)) == "00 010 011 100 101"
    assert words(hl.shannon_code(THIRTY_NINE, cumulative=True)) == "00 011 100 101 110"
    assert words(hl.fano_code(THIRTY_NINE)) == "00 01 10 110 111"
    rfc_1951 = hl.canonical_code(lettered([3, 3, 3, 3, 3, 2, 4, 4]))
    assert words(rfc_1951) == "010 011 100 101 110 00 1110 1111"


def test_mackay():
    weights = lettered([0.25, 0.25, 0.2, 0.15, 0.15])
    assert hl.average_length(hl.huffman_code(weights), weights) == 2.3
    assert round(hl.entropy(weights), 4) == 2.2855


def test_tie_rules():
    tied = lettered([0.2, 0.4, 0.2, 0.1, 0.1])
    assert lengths(hl.huffman_code(tied)) == [2, 2, 2, 3, 3]
    assert lengths(hl.huffman_code(tied, ties="newest")) == [3, 1, 2, 4, 4]
    assert words(hl.fano_code(lettered([1, 1, 1]))) == "0 10 11"
    with pytest.raises(ValueError, match="ties"):
        hl.huffman_code({}, ties="random")


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ([0.1, 0.2, 0.2, 0.5], [4, 3, 3, 1]),
        ([1 / 3, 1 / 6, 1 / 2], [2, 3, 1]),
        ([2**60, 2**60 + 1], [2, 1]),
        ([2.0**-40, 1 - 2.0**-40], [40, 1]),
    ],
)
def test_shannon_lengths_are_exact(weights, expected):
    assert lengths(hl.shannon_code(lettered(weights))) == expected


@pytest.mark.parametrize("build", BUILDERS)
def test_small_and_odd_alphabets(build):
    assert build({}) == build({"A": 0}) == {}
    assert build({"A": 0, "B": 2.5}) == {"B": "0"}
    unordered = {None: 1, 1: 1, "1": 1, (1,): Fraction(1), frozenset(): 1.0}
    assert hl.decode(hl.encode(unordered, build(unordered)), build(unordered)) == list(unordered)


def test_the_empty_message_round_trips():
    assert hl.huffman_tree({}) is None
    assert (hl.encode("", {}), hl.decode("", {}), hl.entropy({})) == ("", [], 0)


def test_numpy_counts_do_not_wrap():
    weights = lettered(np.array([200, 200, 250, 250], dtype=np.uint8))
    assert hl.total_bits(hl.huffman_code(weights), weights) == 1800


@pytest.mark.parametrize("bad", [-1, math.nan, math.inf, "3", None])
@pytest.mark.parametrize("function", [*BUILDERS, hl.entropy, hl.huffman_tree])
def test_bad_weights_are_named(function, bad):
    with pytest.raises(ValueError, match="'oops'"):
        function({"A": 1, "oops": bad})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hl.encode("AZ", {"A": "0"}), "'Z' has no codeword"),
        (lambda: hl.total_bits({"A": "0"}, {"Z": 1}), "'Z' has no codeword"),
        (lambda: hl.encode("A", {"A": "2"}), "codeword of 'A'"),
        (lambda: hl.decode("0", {"A": "00", "B": "001"}), "not prefix-free.*'A'.*'B'"),
        (lambda: hl.decode("001", {"A": "0", "B": "10"}), "middle of a codeword.*position 2"),
        (lambda: hl.decode("011", {"A": "0", "B": "10"}), "starts with 11.*position 1"),
        (lambda: hl.decode("0 0", {"A": "0"}), "position 1"),
        (lambda: hl.decode("0", {}), "position 0"),
        (lambda: hl.canonical_code({"A": 1, "B": 1, "C": 1}), "impossible.*'C'"),
        (lambda: hl.canonical_code({"A": -1}), "'A'"),
        (lambda: hl.limited_lengths(SIX, 2), "6 symbols need"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_nothing_recurses_on_depth():
    weights = dict(enumerate([1] + [2**i for i in range(1999)]))
    tree, code = hl.huffman_tree(weights), hl.huffman_code(weights)
    assert max(lengths(code)) == 1999
    assert code_from_tree(tree) == code
    assert tree == tree_from_code(code, weights)
    assert hash(tree) == hash(hl.huffman_tree(weights))
    assert "2000 leaves" in repr(tree)
    assert hl.decode(hl.encode([0, 1999, 5], code), code) == [0, 1999, 5]
    assert lengths(hl.fano_code(weights)) == lengths(hl.shannon_code(weights)) == lengths(code)
    assert hl.entropy(weights) == pytest.approx(2)
    assert hl.kraft_sum(code) == 1


def test_results_do_not_depend_on_the_hash_seed():
    program = (
        "import huffman_lib as hl; w = hl.count_symbols('the quick brown fox');"
        "print(hl.huffman_code(w), hl.fano_code(w), hl.practice('decode', 3), hl.pack('hello'))"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "123"
    }
    assert len(outputs) == 1
