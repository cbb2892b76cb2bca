"""Writing a file so that it is either whole or not there."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def saving(path: Path) -> Iterator[BinaryIO]:
    """Open a temporary file that becomes `path` only if the block ends without an error."""
    partial = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        if error.filename == str(partial):
            error.filename, error.filename2 = str(path), None
        raise
    finally:
        if partial.exists():
            partial.unlink()


def save(path: Path, content: bytes | str) -> None:
    """Write a whole file; text is written as UTF-8."""
    with saving(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)
