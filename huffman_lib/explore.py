"""Explorers and activities, as `hl.explore`. Each shows itself, and has `.frames()`."""

from huffman_lib.views.activities.cutting import cut
from huffman_lib.views.activities.merging import build
from huffman_lib.views.activities.walking import walk
from huffman_lib.views.explorers.beyond import arithmetic, blocks
from huffman_lib.views.explorers.building import fano, merges
from huffman_lib.views.explorers.files import break_even, length_limit
from huffman_lib.views.explorers.information import alphabet, coin, distribution
from huffman_lib.views.explorers.prefix import decoder, kraft
from huffman_lib.views.explorers.reshaping import swaps, text, weights
from huffman_lib.views.explorers.tracing import trace

__all__ = [
    "alphabet",
    "arithmetic",
    "blocks",
    "break_even",
    "build",
    "coin",
    "cut",
    "decoder",
    "distribution",
    "fano",
    "kraft",
    "length_limit",
    "merges",
    "swaps",
    "text",
    "trace",
    "walk",
    "weights",
]
