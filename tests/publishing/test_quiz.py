"""The quiz as printed. Every key is worked out again here, from the sheet and with no library."""

import math
import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import pairwise, product

import pytest
from bs4 import BeautifulSoup

from huffman_lib.exercises.check import PRACTICE
from tests.helpers import contents, course

VERSIONS = 200


def read(section):
    """A problem's rows by name, its blanks, and the string that it shows."""
    rows = [[cell.get_text() for cell in row] for row in section.select("tr")]
    found = {name: dict(zip(rows[0][1:], cells, strict=True)) for name, *cells in rows[1:]}
    for blank in section.select(".blanks > span"):
        name, value = blank.get_text().split(":")
        found[name] = value.strip()
    return found | {"shown": "".join(p.get_text() for p in section.select(".shown"))}


@pytest.fixture(scope="module")
def problems(tmp_path_factory):
    """For each kind: every version's problem, its key, and the key's wrong answers."""
    out = tmp_path_factory.mktemp("quiz")
    course("quiz", "--out", out, "--versions", VERSIONS, "--seed", 7, "--kinds", "all")
    sheets, key = (
        BeautifulSoup(
            re.sub(r"(?s)(<svg).*?</svg>", r"\1/>", (out / name).read_text("utf-8")), "html.parser"
        ).select("section")
        for name in ("sheets.html", "key.html")
    )
    assert len(sheets) == len(key) == VERSIONS * len(PRACTICE)
    assert not any(sheet.select("svg, ol") for sheet in sheets)
    both = [
        (read(sheet), read(solved), [wrong.get_text() for wrong in solved.select(".wrong code")])
        for sheet, solved in zip(sheets, key, strict=True)
    ]
    return {kind: both[i :: len(PRACTICE)] for i, kind in enumerate(PRACTICE)}


def whole(row):
    return {symbol: int(value) for symbol, value in row.items()}


def cost(lengths, counts):
    return sum(lengths[symbol] * count for symbol, count in counts.items())


def with_total(code, counts):
    return {"Codeword": code, "Total bits": cost({s: len(w) for s, w in code.items()}, counts)}


@cache
def full_trees(count):
    every = product(range(1, count), repeat=count)
    return [lengths for lengths in every if sum(2.0**-n for n in lengths) == 1]


def least_cost(counts):
    """By trying every list of lengths."""
    return min(cost(dict(zip(counts, t, strict=True)), counts) for t in full_trees(len(counts)))


def decode(sheet):
    words = sheet["Codeword"]
    pieces = re.findall("|".join(words.values()), sheet["shown"])
    assert "".join(pieces) == sheet["shown"] and (len(pieces), len(sheet["shown"])) == (9, 26)
    return {"Message": "".join(s for piece in pieces for s in words if words[s] == piece)}


def kraft(sheet):
    total = sum(Fraction(1, 2**length) for length in whole(sheet["Length"]).values())
    return {"Kraft sum": total, "Yes or no": "yes" if total <= 1 else "no"}


def entropy(sheet):
    counts = whole(sheet["Count"]).values()
    bits = math.log2(sum(counts)) - sum(c * math.log2(c) for c in counts) / sum(counts)
    return {"Entropy": f"{bits:.2f}"}


def shannon(sheet):
    counts = whole(sheet["Count"])
    total = sum(counts.values())
    lengths = {s: next(n for n in range(9) if c * 2**n >= total) for s, c in counts.items()}
    return {"Length": {s: str(n) for s, n in lengths.items()}, "Total bits": cost(lengths, counts)}


def fano(sheet):
    counts = whole(sheet["Count"])
    assert len(set(counts.values())) == 6 and sum(counts.values()) == 100

    def split(group, path):
        if len(group) == 1:
            return {group[0]: path}
        weights = [counts[symbol] for symbol in group]
        gaps = sorted((abs(sum(weights[:i]) - sum(weights[i:])), i) for i in range(1, len(group)))
        assert len(gaps) == 1 or gaps[0][0] < gaps[1][0], "a tie"
        return split(group[: gaps[0][1]], path + "0") | split(group[gaps[0][1] :], path + "1")

    return with_total(split(sorted(counts, key=counts.get, reverse=True), ""), counts)


def huffman(sheet):
    counts = whole(sheet["Count"])
    trees, code = dict(counts), dict.fromkeys(counts, "")
    while len(trees) > 1:
        assert len(set(trees.values())) == len(trees), "a tie"
        pair = sorted(trees, key=trees.get)[:2]
        code |= {s: bit + code[s] for bit, tree in zip("01", pair, strict=True) for s in tree}
        trees["".join(pair)] = sum(map(trees.pop, pair))
    assert max(map(len, code.values())) == 4 and sum(counts.values()) == 100
    return {"Codeword": code, "Total bits": least_cost(counts)}


def canonical(sheet):
    code, used = {}, Fraction(0)
    for length, symbol in sorted((n, s) for s, n in whole(sheet["Length"]).items()):
        code[symbol] = f"{int(used * 2**length):0{length}b}"
        used += Fraction(1, 2**length)
    assert used <= 1
    return {"Codeword": code}


def total(sheet):
    counts = Counter(sheet["shown"])
    header, payload = 10 * len(counts) - 1, least_cost(counts)
    return {"Tree bits": header, "Payload bits": payload, "Bytes": (39 + header + payload) // 8}


@pytest.mark.parametrize("kind", PRACTICE)
def test_every_key_is_right_and_no_wrong_method_gives_it(problems, kind):
    rights = []
    for sheet, key, wrong in problems[kind]:
        right = {k: v if isinstance(v, dict) else str(v) for k, v in globals()[kind](sheet).items()}
        assert key == sheet | right
        assert all(
            not "".join(v.values() if isinstance(v, dict) else v) for v in map(sheet.get, right)
        )
        forms = [" ".join(key[k].values()) if isinstance(key[k], dict) else key[k] for k in right]
        forms = forms[-1:] if kind == "total" else forms
        assert len(wrong) >= 2 and not {*forms, f"{forms[-1]} bits"} & set(wrong)
        rights.append(right)
    assert len({str(sheet) for sheet, _, _ in problems[kind]}) == VERSIONS
    assert all(one != other for one, other in pairwise(rights))


def test_two_wrong_merges_written_afresh_miss_every_huffman_key(problems):
    for sheet, key, _ in problems["huffman"]:
        for to_the_front in (True, False):
            queue, bits = sorted(whole(sheet["Count"]).values()), 0
            while len(queue) > 1:
                merged, queue = queue[0] + queue[1], queue[2:]
                queue, bits = [merged, *queue] if to_the_front else [*queue, merged], bits + merged
            assert bits > int(key["Total bits"])


def test_a_seed_gives_the_same_sheets_and_no_key_is_lost(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    seed = re.search(r"seed is (\d+)", course("quiz", "--out", first).stdout)[1]
    course("quiz", "--out", second, "--seed", seed)
    sheets, before = (first / "sheets.html").read_text("utf-8"), contents(first)
    assert sheets == (second / "sheets.html").read_text("utf-8") and seed not in sheets
    course("quiz", "--out", first)
    for other in (["--seed", 1], ["--kinds", "kraft"], ["--versions", 3]):
        assert "--force" in course("quiz", "--out", first, *other, ok=False).stderr
    assert contents(first) == before
    course("quiz", "--out", first, "--versions", 6)
    assert (first / "sheets.html").read_text("utf-8").startswith(sheets.split("</main>")[0].strip())


def test_force_makes_a_new_quiz(tmp_path):
    seeds = {course("quiz", "--out", tmp_path, "--force").stdout for _ in range(2)}
    assert len(seeds) == 2


def test_mistakes_get_one_line(tmp_path):
    assert "kraft" in course("quiz", "--out", tmp_path, "--kinds", "craft", ok=False).stderr
    assert "at most" in course("quiz", "--out", tmp_path, "--versions", 10**6, ok=False).stderr
    assert not contents(tmp_path)


@pytest.mark.parametrize(("kinds", "paper", "pages"), [("all", "a4", 4), ("fano", "Letter", 2)])
def test_each_version_fills_whole_sheets_of_paper(tmp_path, chromium, kinds, paper, pages):
    options = "--kinds", kinds, "--paper", paper, "--title", "<b>Week 3</b>"
    course("quiz", "--out", tmp_path, "--versions", 3, "--pdf", *options)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "sheets.pdf").read_bytes())) == 3 * pages
    assert "<b>Week" not in (tmp_path / "sheets.html").read_text("utf-8")
    course("quiz", "--out", tmp_path, "--versions", 4)  # which keeps the other settings
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "sheets.pdf").read_bytes())) == 4 * pages
    assert "Week 3" in (tmp_path / "sheets.html").read_text("utf-8")
