"""The compress command, which treats files, pipes and permissions as gzip does."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from huffman_lib.commands.terminal import Force, progress, refuse_to_replace
from huffman_lib.files.saving import saving

app = typer.Typer()

STANDARD = "-"


def _target(
    out: str, source: os.stat_result | None, force: bool
) -> AbstractContextManager[BinaryIO]:
    """`source` describes the input, if that is an ordinary file."""
    if out == STANDARD:
        if sys.stdout.isatty() and not force:
            raise ValueError(
                "compressed data is not written to a terminal; give -o FILE, or --force"
            )
        return nullcontext(sys.stdout.buffer)
    path = Path(out)
    if source and path.exists() and os.path.samestat(path.stat(), source):
        raise ValueError(f"{out} is the file being compressed; choose another name")
    if path.exists() and not (path.is_file() or path.is_dir()):  # a pipe or a device
        return path.open("wb")
    refuse_to_replace([path], force)
    return saving(path.resolve() if path.is_symlink() else path, like=source)


@app.command(epilog="Example: huffman-course compress novel.txt -o novel.txt.gz")
def compress(
    file: Annotated[
        str, typer.Argument(help="The file to compress, which is kept; or - for standard input.")
    ],
    out: Annotated[
        str | None,
        typer.Option("--out", "-o", help="Default: FILE.gz. Give - for standard output."),
    ] = None,
    force: Force = False,
) -> None:
    """Write a standard gzip file, using Huffman coding alone."""
    from huffman_lib.formats.blocks import WINDOW
    from huffman_lib.formats.fast_bits import FastWriter
    from huffman_lib.formats.gzip_file import gzip_stream

    out = out or (STANDARD if file == STANDARD else f"{file}.gz")
    size = packed = 0
    with nullcontext(sys.stdin.buffer) if file == STANDARD else Path(file).open("rb") as source:
        facts = os.fstat(source.fileno())
        with (
            _target(out, facts if stat.S_ISREG(facts.st_mode) else None, force) as target,
            progress("Compressing", facts.st_size or None) as advance,
        ):

            def windows() -> Iterator[memoryview]:
                nonlocal size
                while data := source.read(WINDOW):
                    size += len(data)
                    advance(len(data))
                    yield memoryview(data)

            packed = sum(map(target.write, gzip_stream(windows(), FastWriter())))
            target.flush()
    if out != STANDARD:
        share = f", {packed / size:.1%} of {size:,}" if size else ""
        print(
            f"{out}: {packed:,} bytes{share}",
            file=sys.stdout if Path(out).is_file() and not Path(out).is_symlink() else sys.stderr,
        )
