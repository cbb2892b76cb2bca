"""Writing a file so that it is either whole or not there."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


@contextmanager
def saving(path: Path, like: os.stat_result | None = None) -> Iterator[BinaryIO]:
    """Open a temporary file that becomes `path` only if the block ends without an error.

    It takes the permissions and times of the file that it is `like`, and is private until then.
    """
    partial = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        mode = 0o600 if like else 0o666
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            yield file
        if like:
            with suppress(OSError):  # some file systems have no permissions
                os.utime(partial, ns=(like.st_atime_ns, like.st_mtime_ns))
                partial.chmod(like.st_mode & 0o777)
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
