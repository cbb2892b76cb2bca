"""Noticing when a compressor has ready-made code do its work, or uses a file as its memory."""

import linecache
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache, partial
from importlib import import_module
from typing import Any

from huffman_lib.checking.guarded_runs import is_learners

# gzip, zipfile and the codecs all go through these. A checksum such as zlib.crc32 is no packer.
_PACKERS = {
    "zlib": ("compress", "compressobj", "decompress", "decompressobj", "_ZlibDecompressor"),
    "bz2": ("BZ2Compressor", "BZ2Decompressor"),
    "lzma": ("LZMACompressor", "LZMADecompressor"),
    "compression.zstd": ("ZstdCompressor", "ZstdDecompressor"),
    "huffman_lib.formats.headers": ("pack", "packed_fields", "unpack"),
    "huffman_lib.formats.deflate": ("write_block",),
    "huffman_lib.formats.gunzip": ("gzip_decompress",),
    "huffman_lib.formats.inflate": ("inflate",),
}
_OTHER_PROGRAMS = {"subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.spawn"}


@dataclass
class Doings:
    """What one call did besides computing."""

    borrowed: list[str] = field(default_factory=list)
    wrote: set[str] = field(default_factory=set)
    read: set[str] = field(default_factory=set)  # files that it had not itself written first


_listening: list[Doings] = []


def _where() -> str:
    for frame, line in traceback.walk_stack(sys._getframe()):
        if is_learners(frame.f_code):
            source = linecache.getline(frame.f_code.co_filename, line).strip()
            return f", at line {line}: {source[:90]}"
    return ""


def _tripped(name: str, original: Callable[..., Any], *args: Any, **options: Any) -> Any:
    for doings in _listening:
        doings.borrowed.append(name + _where())
    return original(*args, **options)


def _audit(event: str, details: tuple[Any, ...]) -> None:
    for doings in _listening:
        if event in _OTHER_PROGRAMS:
            doings.borrowed.append("another program")
        elif event == "open" and not isinstance(details[0], int):
            path = os.path.realpath(os.fsdecode(details[0]))
            if details[2] & (os.O_WRONLY | os.O_RDWR):
                doings.wrote.add(path)
            elif path not in doings.wrote:
                doings.read.add(path)


@cache
def _wires() -> dict[int, Callable[..., Any]]:
    """By the identity of each packer, a function that does the same but is noticed."""
    sys.addaudithook(_audit)
    wires: dict[int, Callable[..., Any]] = {}
    for place, names in _PACKERS.items():
        called = "the library's own packer" if place.startswith("huffman_lib") else place
        with suppress(ImportError):
            for original in filter(None, (getattr(import_module(place), n, None) for n in names)):
                wires[id(original)] = partial(_tripped, called, original)
    return wires


def wired(value: Any) -> Any:
    """The value, or its wire if it is a packer."""
    if type(value) is partial and id(value.func) in _wires():
        return partial(wired(value.func), *value.args, **value.keywords)
    return _wires().get(id(value), value)


@contextmanager
def armed(*more: dict[str, Any]) -> Iterator[None]:
    """Put a wire in each packer's place, in every module and in these namespaces."""
    _wires()
    modules = [getattr(module, "__dict__", {}) for module in list(sys.modules.values())]
    replaced = []
    for names in (*more, *(each for each in modules if type(each) is dict)):
        for name, value in list(names.items()):
            if (wire := wired(value)) is not value:
                replaced.append((names, name, value))
                names[name] = wire
    try:
        yield
    finally:
        for names, name, value in replaced:
            names[name] = value


@contextmanager
def listening() -> Iterator[Doings]:
    _listening[:] = [Doings()]
    try:
        yield _listening[0]
    finally:
        _listening.clear()
