"""Loading a user's file, with a limit on its size."""

import os
from pathlib import Path
from typing import TypeAlias

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview

MEGABYTE = 1_000_000
FILE_LIMIT = 100 * MEGABYTE


def source_name(source: Source) -> str:
    return "the data" if isinstance(source, bytes | bytearray | memoryview) else Path(source).name


def load(source: Source, limit: int = FILE_LIMIT) -> bytes:
    """The bytes at a path, or the bytes given. Above the limit, a ValueError."""
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source)
        size = len(data)
    else:
        path, data = Path(source).expanduser(), b""
        if (size := path.stat().st_size) <= limit:
            with path.open("rb") as file:
                data = file.read(size + 1)
                if len(data) > size:  # a pipe or a device reports no size
                    data += file.read(limit + 1 - len(data))
            size = len(data)
    if size > limit:
        raise ValueError(f"{source_name(source)} is above the limit of {limit // MEGABYTE} MB")
    return data


def bytes_at(data: bytes, start: int, size: int) -> bytes:
    if start + size > len(data):
        raise ValueError("the file is cut short")
    return data[start : start + size]
