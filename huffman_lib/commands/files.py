"""The commands for a file of one's own: compress and report."""

from pathlib import Path
from typing import Annotated

import typer

from huffman_lib.commands.terminal import Force, progress, refuse_to_replace
from huffman_lib.files.saving import saving

app = typer.Typer()


@app.command(epilog="Example: huffman-course compress novel.txt -o novel.txt.gz")
def compress(
    file: Annotated[Path, typer.Argument(help="The file to compress. It is kept.")],
    out: Annotated[Path | None, typer.Option("--out", "-o", help="Default: FILE.gz")] = None,
    force: Force = False,
) -> None:
    """Write a standard gzip file, using Huffman coding alone."""
    from huffman_lib.formats.fast_bits import FastWriter
    from huffman_lib.formats.gzip_file import gzip_stream

    size = 0
    with file.open("rb") as source:
        out = out or file.with_name(file.name + ".gz")
        if out.exists() and out.samefile(file):
            raise ValueError(f"{out} is the file being compressed; choose another name")
        refuse_to_replace([out], force)
        with saving(out) as target, progress("Compressing", file.stat().st_size or None) as advance:

            def read(count: int) -> bytes:
                nonlocal size
                data = source.read(count)
                size += len(data)
                advance(len(data))
                return data

            target.writelines(gzip_stream(read, FastWriter()))
    packed = out.stat().st_size
    print(f"{out}: {packed:,} bytes" + (f", {packed / size:.1%} of {size:,}" if size else ""))


@app.command(epilog="Example: huffman-course report novel.txt")
def report(
    file: Annotated[Path, typer.Argument(help="Any file of up to 100 MB.")],
    weights: Annotated[
        bool, typer.Option("--weights", help="Read FILE as a table of symbols and weights.")
    ] = False,
    encoding: Annotated[
        str | None, typer.Option(help="Such as cp1252. Default: found out.")
    ] = None,
    decimal: Annotated[str | None, typer.Option(help="The table's decimal sign: . or ,")] = None,
) -> None:
    """Show a file's entropy, its size in each code, and the cost of each header."""
    from huffman_lib.files.weight_tables import read_weights
    from huffman_lib.views import sizes

    if weights:
        print(sizes.weights_report(read_weights(file, encoding, decimal)))
    else:
        print(sizes.report(file, encoding))
