"""The explorers, as `hl.explore`. Each shows itself, and `.frames()` lists its frames."""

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
    "coin",
    "decoder",
    "distribution",
    "fano",
    "kraft",
    "length_limit",
    "merges",
    "swaps",
    "text",
    "trace",
    "weights",
]
