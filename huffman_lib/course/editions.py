"""Which edition of a lesson a learner's copy came from, and whether they have edited it.

Each lesson carries its own fingerprint in its metadata, put there by `make refresh`.
"""

import hashlib
import json

from huffman_lib.course.notebooks import LECTURER, WEB, Notebook

STAMP = "huffman_course_edition"

# The lessons of format version 1 carry no stamp.
_UNSTAMPED = {
    "00_start_here.ipynb": "0406a5eea8a7",
    "01_why_compress.ipynb": "8dafa7269a0a",
    "02_prefix_codes.ipynb": "9b3a251b58ab",
    "03_entropy.ipynb": "6dc996c89f75",
    "04_shannon_and_fano.ipynb": "9f73835fb338",
    "05_huffmans_algorithm.ipynb": "58415b237fdf",
    "06_implementing_it.ipynb": "03c73d6f7a28",
    "07_why_huffman_is_optimal.ipynb": "1ab2ba398e79",
    "08_header_overhead.ipynb": "1461db43e062",
    "09_a_real_gzip_file.ipynb": "204b7db08973",
    "10_beyond_huffman.ipynb": "228fd155e4de",
}


def fingerprint(notebook: Notebook) -> str:
    """Running and saving do not change it, nor does the empty cell that Shift+Enter adds."""
    typed = [
        [
            cell["cell_type"],
            cell["source"],
            cell["metadata"].get("tags") or [],
            (cell["metadata"].get("slideshow") or {}).get("slide_type") or "",
            *filter(None, map(cell["metadata"].get, (LECTURER, WEB))),
        ]
        for cell in notebook["cells"]
        if cell["source"].strip()
    ]
    return hashlib.sha256(json.dumps(typed).encode()).hexdigest()[:12]


def edition(notebook: Notebook, file_name: str) -> str | None:
    """The fingerprint that this notebook had when it was released."""
    metadata = notebook["metadata"]
    stamp = metadata.get(STAMP) if isinstance(metadata, dict) else None
    return stamp or _UNSTAMPED.get(file_name)
