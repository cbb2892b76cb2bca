"""The pictures other than `draw_tree`, as `hl.plot`."""

from huffman_lib.views.bit_strips import bit_map
from huffman_lib.views.charts import counts, grids, histogram, lines, pipeline
from huffman_lib.views.file_maps import gzip_map, tree_header
from huffman_lib.views.trees import compare_codes

__all__ = [
    "bit_map",
    "compare_codes",
    "counts",
    "grids",
    "gzip_map",
    "histogram",
    "lines",
    "pipeline",
    "tree_header",
]
