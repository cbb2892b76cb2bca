"""Our gzip beside zlib's Z_HUFFMAN_ONLY. Needs HUFFMAN_CORPUS, and 800 MB of temporary disk."""

import os
import sys
import tempfile
import zlib
from functools import partial
from pathlib import Path

import huffman_lib as hl
from tests.benchmarks.timing import best_time, run_measured, show
from tests.helpers import COMMAND


def zlib_gzip(data):
    writer = zlib.compressobj(9, zlib.DEFLATED, 31, 9, zlib.Z_HUFFMAN_ONLY)
    return writer.compress(data) + writer.flush()


def main(corpus):
    files = {path.name: path.read_bytes() for path in (corpus / "canterbury").iterdir()}
    sizes = [(len(hl.gzip_compress(data)), len(zlib_gzip(data))) for data in files.values()]
    ours, theirs = map(sum, zip(*sizes, strict=True))
    show("Canterbury total: our size / zlib's", ours / theirs, at_most=0.995)
    show("Canterbury, worst file: our size / zlib's", max(a / b for a, b in sizes), at_most=1.005)

    books = b"".join(files[name] for name in sorted(files) if name.endswith(".txt"))
    text = (books * 9)[: 10**7]
    speed = best_time(partial(zlib_gzip, text), 10) / best_time(partial(hl.gzip_compress, text), 10)
    show("10 MB of text: our speed / zlib's", speed, at_least=1)

    peaks = []
    for copies in (5, 50):
        with tempfile.TemporaryDirectory() as folder:
            with Path(folder, "in").open("wb") as file:
                file.writelines([text] * copies)
            peaks.append(run_measured(*COMMAND, "compress", Path(folder, "in"))[1])
    show("compress, peak memory: 500 MB / 50 MB", peaks[1] / peaks[0], at_most=1.5)


if __name__ == "__main__":
    if folder := os.environ.get("HUFFMAN_CORPUS"):
        main(Path(folder))
    else:
        print("skipped: set HUFFMAN_CORPUS (see data/README.md)", file=sys.stderr)
