"""Explorers and activities, as `hl.explore`. Each shows itself, and has `.frames()`."""

from huffman_lib.views.activities.cutting import cut
from huffman_lib.views.activities.merging import build
from huffman_lib.views.activities.walking import walk
from huffman_lib.views.explorers.beyond import arithmetic, blocks
from huffman_lib.views.explorers.building import fano, merges
from huffman_lib.views.explorers.files import break_even, length_limit
from huffman_lib.views.explorers.forms import cursors, groups, heap, queues
from huffman_lib.views.explorers.inflating import copies, lookup
from huffman_lib.views.explorers.information import alphabet, coin, distribution
from huffman_lib.views.explorers.integers import ans
from huffman_lib.views.explorers.learning import adaptive
from huffman_lib.views.explorers.packaging import packages
from huffman_lib.views.explorers.prefix import decoder, kraft
from huffman_lib.views.explorers.reshaping import swaps, text, weights
from huffman_lib.views.explorers.tracing import trace

__all__ = [
    "adaptive",
    "alphabet",
    "ans",
    "arithmetic",
    "blocks",
    "break_even",
    "build",
    "coin",
    "copies",
    "cursors",
    "cut",
    "decoder",
    "distribution",
    "fano",
    "groups",
    "heap",
    "kraft",
    "length_limit",
    "lookup",
    "merges",
    "packages",
    "queues",
    "swaps",
    "text",
    "trace",
    "walk",
    "weights",
]
