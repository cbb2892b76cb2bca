"""What a file or a table of weights would cost: its entropy, each code, and each header."""

import math
import textwrap
from dataclasses import dataclass
from html import escape

import numpy as np
import pandas as pd

from huffman_lib.coding.codes import average_length, fixed_length_code, total_bits
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.shannon_fano import fano_code, shannon_code
from huffman_lib.coding.weights import Weights, count_symbols, exact_weights, positive_weights
from huffman_lib.files.loading import Source, load, source_name
from huffman_lib.files.text import decode_text
from huffman_lib.formats.blocks import WINDOW
from huffman_lib.formats.gzip_file import gzip_compress
from huffman_lib.formats.headers import HEADERS, part_sizes
from huffman_lib.views.labels import label, listing, number, plural, without_maths

METHODS = {
    "fixed length": fixed_length_code,
    "Shannon": shannon_code,
    "Fano": fano_code,
    "Huffman": huffman_code,
}

LONGEST_CODE = 300  # symbols; a longer code is not listed

Part = str | pd.DataFrame


@dataclass(frozen=True, repr=False)
class Report:
    parts: list[Part]

    def __repr__(self) -> str:
        return "\n\n".join(
            textwrap.fill(part, 96) if isinstance(part, str) else part.to_string(index=False)
            for part in self.parts
        )

    def _repr_html_(self) -> str:
        return "".join(
            f"<p>{without_maths(escape(part))}</p>"
            if isinstance(part, str)
            else part.to_html(index=False, border=0)
            for part in self.parts
        )


def _codes(opening: str, weights: Weights) -> list[Part]:
    commonest = sorted(weights.items(), key=lambda item: -item[1])[:5]
    codes = {name: method(weights) for name, method in METHODS.items()}
    rows = [
        (name, f"{average_length(code, weights):.4f}", number(total_bits(code, weights)))
        for name, code in codes.items()
    ]
    return [
        f"{opening}, {len(weights):,} different, with an entropy of {entropy(weights):.4f} bits a "
        f"symbol. Commonest: {listing(f'{label(s)} ({number(w)})' for s, w in commonest)}.",
        pd.DataFrame(rows, columns=["code", "bits a symbol", "total bits"]),
    ]


def weights_report(weights: Weights) -> Report:
    if not (kept := positive_weights(weights)):
        return Report(["No symbol has a weight above 0, so there is nothing to code."])
    if not math.isfinite(sum(w for w in kept.values() if isinstance(w, float)) * len(kept)):
        kept = dict(exact_weights(kept))  # floats would overflow
    parts = _codes(f"Symbols of total weight {number(sum(kept.values()))}", kept)
    if len(kept) <= LONGEST_CODE:
        rows = [(label(s), number(kept[s]), word) for s, word in huffman_code(kept).items()]
        parts += ["Huffman's code:", pd.DataFrame(rows, columns=["symbol", "weight", "codeword"])]
    return Report(parts)


def file_report(data: bytes, name: str, encoding: str | None = None) -> Report:
    if not data:
        return Report([f"{name} is empty, so there is nothing to code."])
    windows = (np.frombuffer(data[i : i + WINDOW], np.uint8) for i in range(0, len(data), WINDOW))
    tally = np.sum([np.bincount(window, minlength=256) for window in windows], axis=0)
    counts = {byte: count for byte, count in enumerate(tally.tolist()) if count}

    found = decode_text(data, name, encoding)
    parts: list[Part] = [f"{name} is not text, so it is analysed as bytes."]
    if found:
        parts = [f"{name} is text in {found.encoding}{' (a guess)' * found.guessed}."]
        if found.text and not (found.text.isascii() and len(found.text) == len(data)):
            opening = f"As text, with each line end as one: {plural(len(found.text), 'character')}"
            parts += _codes(opening, count_symbols(found.text))
    named = {chr(b) if found and b < 128 else f"0x{b:02X}": n for b, n in counts.items()}
    parts += _codes(f"As stored: {plural(len(data), 'byte')}", named)

    sizes = {header: part_sizes(counts, header) for header in HEADERS}
    files = [(h, f"{bits['header']:,}", sum(bits.values()) // 8) for h, bits in sizes.items()]
    files.append(("our gzip", "", len(gzip_compress(data))))
    rows = [(h, bits, f"{size:,}", f"{size / len(data):.1%}") for h, bits, size in files]
    table = pd.DataFrame(rows, columns=["header", "header bits", "file bytes", "of the original"])
    return Report(
        [*parts, "The bytes as a whole file, with Huffman's code and each header:", table]
    )


def report(path: Source, encoding: str | None = None) -> Report:
    """A file's entropy, its size in each code, and the cost of each header. Also takes bytes.

    >>> print(report(b"ABRACADABRA").parts[2].to_string(index=False))
            code bits a symbol total bits
    fixed length        3.0000         33
         Shannon        2.7273         30
            Fano        2.0909         23
         Huffman        2.0909         23
    """
    return file_report(load(path), source_name(path), encoding)
