# The public names. __init__.py reads this list, and so do editors and type checkers.
from . import explore, plot
from .coding.codes import (
    average_length,
    canonical_code,
    fixed_length_code,
    is_prefix_free,
    is_uniquely_decodable,
    kraft_sum,
    total_bits,
)
from .coding.comparisons import count_comparisons
from .coding.entropy import entropy
from .coding.huffman import huffman_code, huffman_tree
from .coding.limited import limited_lengths
from .coding.messages import decode, encode
from .coding.shannon_fano import fano_code, shannon_code
from .coding.trees import Node
from .coding.weights import count_symbols
from .exercises.assembling import steps
from .exercises.check import check, marks, practice, problem
from .exercises.help import hint, solution
from .exercises.predicting import predict
from .exercises.shared.project_files import sample_files
from .files.course_files import load_counts, sample_gzip, sample_text
from .files.tables.reading import read_weights
from .files.text import read_text
from .formats.found_tables import read_codes
from .formats.gunzip import gzip_decompress
from .formats.gzip_file import gzip_compress
from .formats.headers import pack, packed_fields, unpack
from .views.own_file import upload
from .views.sizes import report
from .views.tables import code_table, tabulate
from .views.trees import draw_tree

__all__ = [
    "Node",
    "average_length",
    "canonical_code",
    "check",
    "code_table",
    "count_comparisons",
    "count_symbols",
    "decode",
    "draw_tree",
    "encode",
    "entropy",
    "explore",
    "fano_code",
    "fixed_length_code",
    "gzip_compress",
    "gzip_decompress",
    "hint",
    "huffman_code",
    "huffman_tree",
    "is_prefix_free",
    "is_uniquely_decodable",
    "kraft_sum",
    "limited_lengths",
    "load_counts",
    "marks",
    "pack",
    "packed_fields",
    "plot",
    "practice",
    "predict",
    "problem",
    "read_codes",
    "read_text",
    "read_weights",
    "report",
    "sample_files",
    "sample_gzip",
    "sample_text",
    "shannon_code",
    "solution",
    "steps",
    "tabulate",
    "total_bits",
    "unpack",
    "upload",
]
