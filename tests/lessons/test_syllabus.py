"""The figures that the course teaches stand in the stored outputs, which nbval reproduces."""

import pytest

from huffman_lib.course.notebooks import read_notebook
from huffman_lib.files.course_files import lessons

FIGURES = {
    "00": ["135 bits with Huffman's code", "23 bits with Huffman's code, 33 at a fixed length"],
    "01": [
        "ASCII 160 bits fixed length 60 bits uneven 45 bits",
        "256 messages of 8 bits 255 shorter",
        "thereafter t · here · after 3",
    ],
    "02": [
        "is 15 bits",
        "Readings found: 534",
        "With K = 9/8, the inequality first fails at k = 41",
        "00, 001, 1 False",
        "00, 01, 10, 11 True",
        "1000000110000: 13 bits",
        "0, 01, 110, 111 1 False False",
        "10, 00, 11, 110 7/8 False True",
    ],
    "03": [
        "H = 2.148862",
        "the best [3, 2, 2, 2, 3] 2.21",
        "DNA 4 2 1.999 2.000",
        "mean is 0.469 bits",
        "H 1.75, cost 2.0, divergence 0.25",
    ],
    "04": [
        "2.1858 bits a symbol",
        "lengths 2, 3, 3, 3, 3",
        "A 0.000 00 00 B 0.385 011 010 C 0.564 100 011 D 0.718 101 100 E 0.872 110 101",
        "digits cost 102 bits, and the first free codewords 102",
        "15 | 24 9; AB | CDE 22 | 17 5; ABC | DE 28 | 11 17; ABCD | E 34 | 5",
        "Fano: 89 bits. Code tree of 5 symbols: A (15) 00, B (7) 01, C (6) 10, D (6) 110, "
        "E (5) 111",
        "C 4 110 1.91 1.09",
        "weight 4 4 3 3 3 2 1 length 2 3 3 2 3 4 4",
    ],
    "05": [
        "The best: 87 bits",
        "cost 224 bits: L = 2.24",
        "Lengths 1, 3, 3, 3, 4, 4",
        "add up to 224",
        "{'C': '0', 'B': '100', 'D': '101', 'A': '11'}",
        "28 bits, against 120 in ASCII",
        "swapped: 224 bits. Code tree of 6 symbols: A (45) 0, C (13) 100, D (12) 101, B (16) 110, "
        "E (9) 1110, F (5) 1111",
        "2.33 bits a symbol",
        "Huffman: 480 bits",
        "Lengths 2, 2, 2, 2",
        "Lengths 1, 2, 3, 3",
    ],
    "06": [
        "A (5) 0, R (2) 10, C (1) 1100, D (1) 1101, B (2) 111",
        "6 5 1 7; 7 4 6 0; 8 2 3 0",
        "{'A': '011', 'B': '10', 'C': '11', 'D': '00', 'E': '010'}",
        "as grown 001 101 011 111 0 False",
        "scan 131,605 heap 9,786",
        "groups 9,786",
    ],
    "07": [
        "the cheapest costs 87",
        "Huffman 87, Fano 89, Shannon 102",
        "[2, 2, 2, 3, 3] 0.16",
        "[3, 1, 2, 4, 4] 1.36",
    ],
    "08": [
        "fixed length 60 55 115 Huffman 45 52 97",
        "kind 2, length 30, header 59, payload 28, padding 1",
        "abracadabra!: 12 bytes become 15",
        "20 bytes become 16",
    ],
    "09": [
        "longest codeword 16 bits",
        "no limit: 701,502 bits 15 bits: 701,532 bits",
        "for lengths A 3, B 3, C 3, D 3, E 1",
        "ours 3119 3023 the real gzip's 2476 2499",
    ],
    "10": [
        "entropy: 0.469 bits a toss Huffman: 1.000",
        *(f"cost {bits} bits a block" for bits in ("1.2900", "1.5980", "1.9702")),
        "pairs 1.1975",
        "triples 1.2072",
        "given the letter before: 3.12",
        "Heights: entropy 9.24",
        "Differences: entropy 6.04",
    ],
    "11": ["Total surprise: 488.02", "Huffman 1000 Huffman on pairs 653 arithmetic 489 ANS 492"],
    "12": [
        "entries: 20, against 64 in one table look-ups: 1.25 steps down the tree: 2.22",
        "8b 88 04 43 00: last block 1, type 1, tokens [88, 89, (5, 2)]",
        "b'XYXYXYX'",
    ],
    "13": [
        "The costs agree after 5,793 of the story's 5,793",
        "The story comes back: True",
        "5793 bytes 24940 25166 25204 24919",
    ],
}


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_figures(path):
    outputs = (out for cell in read_notebook(path)["cells"] for out in cell.get("outputs", []))
    text = " ".join("".join(out.get("text") or out["data"]["text/plain"]) for out in outputs)
    shown = " ".join(text.split())
    assert [figure for figure in FIGURES[path.name[:2]] if figure not in shown] == []
