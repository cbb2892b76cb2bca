"""Each kind of problem on paper: what the sheet asks, and the working that the key shows."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

from huffman_lib.coding.codes import canonical_code, first_free_code, total_bits
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code, huffman_nodes
from huffman_lib.coding.messages import decode
from huffman_lib.coding.shannon_fano import fano_code, heaviest_first, shannon_code, splits
from huffman_lib.coding.trees import Node, leaves, tree_from_code
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.lessons.headers import file_parts
from huffman_lib.exercises.shared.inputs import lettered


@dataclass(frozen=True)
class OnPaper:
    """The key is the sheet with `to_fill` and `blanks` filled in, and then the working."""

    title: str
    task: str
    steps: Sequence[str]
    tree: Node | None = None
    shown: str = ""  # bits or letters to work on, set wide
    table: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # rows, by symbol
    to_fill: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # further rows
    blanks: Mapping[str, Any] = field(default_factory=dict)


def _decode(bits: str, code: dict[str, str]) -> OnPaper:
    message = decode(bits, code)
    return OnPaper(
        "Decoding",
        "Decode these bits with the prefix code below.",
        [
            "Read from the left, and start afresh after each codeword.",
            " ".join(f"`{code[symbol]}`\N{NO-BREAK SPACE}{symbol}," for symbol in message)[:-1],
        ],
        tree_from_code(code),
        shown=bits,
        table={"Codeword": code},
        blanks={"Message": "".join(message)},
    )


def _kraft(lengths: list[int]) -> OnPaper:
    named, whole = lettered(lengths), 2 ** max(lengths)
    tops = [whole >> length for length in lengths]
    fits = sum(tops) <= whole
    return OnPaper(
        "A Kraft sum",
        "Find the Kraft sum of these codeword lengths, as a fraction. Is there a prefix code that "
        "has them?",
        [
            f"The shares are {', '.join(f'1/{2**length}' for length in lengths)}.",
            f"Over {whole}, they add up to {' + '.join(map(str, tops))} = {sum(tops)}.",
            "That is at most 1, so a code exists, such as this one."
            if fits
            else "That is more than 1, so no prefix code has these lengths.",
        ],
        tree_from_code(first_free_code(named)) if fits else None,
        table={"Length": named},
        blanks={"Kraft sum": Fraction(sum(tops), whole), "Yes or no": "yes" if fits else "no"},
    )


def _entropy(weights: dict[str, int]) -> OnPaper:
    total = sum(weights.values())
    terms = [(symbol, count / total, math.log2(total / count)) for symbol, count in weights.items()]
    return OnPaper(
        "Entropy",
        "Find the entropy of these counts, in bits a symbol, to two decimal places. On a "
        "calculator, log_{2} x is ln x / ln 2.",
        [
            f"The total is {total}. Each term is p × log_{{2}}(1/p).",
            *(f"{symbol}: {p:g} × {bits:.3f} = {p * bits:.3f}" for symbol, p, bits in terms),
            f"The sum is {entropy(weights):.3f}. Allow 0.01 either way.",
        ],
        table={"Count": weights},
        blanks={"Entropy": f"{entropy(weights):.2f}"},
    )


def _shannon(weights: dict[str, int]) -> OnPaper:
    total, code = sum(weights.values()), shannon_code(weights)
    lengths = {symbol: len(word) for symbol, word in code.items()}
    return OnPaper(
        "Shannon's code",
        "Find the length of each codeword in Shannon's code for these counts, and the bits that "
        "the whole message takes in it.",
        [
            f"Double each count until it reaches the total, {total}.",
            *(f"{s}: {weights[s]} × 2^{{{n}}} = {weights[s] << n}" for s, n in lengths.items()),
        ],
        tree_from_code(code, weights),
        table={"Count": weights},
        to_fill={"Length": lengths},
        blanks={"Total bits": total_bits(code, weights)},
    )


def _fano(weights: dict[str, int]) -> OnPaper:
    code, order = fano_code(weights), "".join(heaviest_first(weights))
    falling = [weights[symbol] for symbol in order]
    cuts = (
        f"{order[start:cut]} | {order[cut:stop]} weighs "
        f"{sum(falling[start:cut])} | {sum(falling[cut:stop])}."
        for _, start, cut, stop in splits(falling)
    )
    return OnPaper(
        "Fano's code",
        "Build Fano's code for these counts, and show each cut. Sort them with the heaviest on the "
        "left, and give the left side of each cut the bit 0.",
        [f"Sort as {', '.join(order)}.", *cuts],
        tree_from_code(code, weights),
        table={"Count": weights},
        to_fill={"Codeword": code},
        blanks={"Total bits": total_bits(code, weights)},
    )


def _merge_steps(weights: dict[str, int]) -> list[str]:
    def named(node: Node) -> str:
        return "".join(str(leaf.symbol) for leaf in leaves(node).values()) + f" ({node.weight})"

    pairs = [(node.left, node.right) for node in huffman_nodes(weights) if node.left and node.right]
    sums = [left.weight + right.weight for left, right in pairs]
    merges = (f"{named(a)} + {named(b)} = {a.weight + b.weight}" for a, b in pairs)
    return [*merges, f"The payload is {' + '.join(map(str, sums))} = {sum(sums)} bits."]


def _huffman(weights: dict[str, int]) -> OnPaper:
    code = huffman_code(weights)
    return OnPaper(
        "Huffman's code",
        "Build Huffman's code for these counts, and draw its tree. In each merge, put the lighter "
        "tree on the left, with the bit 0.",
        _merge_steps(weights),
        huffman_nodes(weights)[-1],
        table={"Count": weights},
        to_fill={"Codeword": code},
        blanks={"Total bits": total_bits(code, weights)},
    )


def _canonical(lengths: dict[str, int]) -> OnPaper:
    code = canonical_code(lengths)
    order = sorted(code, key=code.__getitem__)
    steps = [f"Sort as {', '.join(order)}. {order[0]} gets `{code[order[0]]}`."]
    for before, symbol in pairwise(order):
        stem, zeros = code[symbol][: lengths[before]], code[symbol][lengths[before] :]
        grown = f", and append `{zeros}`" * bool(zeros)
        steps.append(f"{symbol}: `{code[before]}` + 1 = `{stem}`{grown}.")
    return OnPaper(
        "A canonical code",
        "Give the canonical code with these lengths. Shorter codewords come first, and those of "
        "equal length go in alphabetical order.",
        steps,
        tree_from_code(code),
        table={"Length": lengths},
        to_fill={"Codeword": code},
    )


def _total(message: str) -> OnPaper:
    counts = dict(sorted(count_symbols(message).items()))
    header, payload = file_parts(message)
    bits = 32 + header + payload
    size = math.ceil(bits / 8)
    return OnPaper(
        "The size of a file",
        "This message is stored as 32 opening bits, a tree header of 10n − 1 bits for n different "
        "symbols, the Huffman payload, and padding to a whole byte. How large is the file?",
        [*_merge_steps(counts), f"32 + {header} + {payload} = {bits} bits, in {size} bytes."],
        huffman_nodes(counts)[-1],
        shown=message,
        blanks={"Tree bits": header, "Payload bits": payload, "Bytes": size},
    )


ON_PAPER: dict[str, Callable[..., OnPaper]] = {
    "decode": _decode,
    "kraft": _kraft,
    "entropy": _entropy,
    "shannon": _shannon,
    "fano": _fano,
    "huffman": _huffman,
    "canonical": _canonical,
    "total": _total,
}
