"""The bit packer behind `gzip_compress`: `PlainWriter`'s output, made with NumPy."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from huffman_lib.formats.deflate import END_OF_BLOCK, MAX_LENGTH, PlainWriter

Words = NDArray[np.uint64]

STRIDE = 1 << 16  # bytes packed at a time: few enough for the working arrays to stay in cache
PAIR_TABLE_FROM = 1 << 14  # a shorter block does not repay the making of a table of byte pairs

_HALF, _LOW_HALF = np.uint64(32), np.uint64(0xFFFFFFFF)
# _MIRRORED[n] is the 15-bit number n read backwards.
_MIRRORED = sum(
    ((np.arange(1 << MAX_LENGTH, dtype=np.uint64) >> bit) & 1) << (MAX_LENGTH - 1 - bit)
    for bit in range(MAX_LENGTH)
) + np.uint64(0)


def _canonical(lengths: Mapping[int, int]) -> tuple[Words, Words]:
    """Each symbol's canonical codeword, with its first bit lowest, and its length."""
    sizes = np.zeros(288, np.uint64)
    sizes[list(lengths)] = list(lengths.values())
    order = np.argsort(sizes, kind="stable")[-len(lengths) :]
    # A codeword, extended to 15 bits, is the Kraft sum of the codewords before it.
    shares = (1 << MAX_LENGTH) >> sizes[order]
    words = np.zeros(288, np.uint64)
    words[order] = np.take(_MIRRORED, (np.cumsum(shares) - shares).astype(np.intp))
    return words, sizes


def _join(words: Words, sizes: Words) -> tuple[Words, Words]:
    """Join neighbours two by two."""
    return words[::2] | (words[1::2] << sizes[::2]), sizes[::2] + sizes[1::2]


class FastWriter(PlainWriter):
    """Keeps finished bytes in a list, and only the latest few bits as a string."""

    def __init__(self) -> None:
        super().__init__()
        self.finished: list[bytes] = []
        # For two bytes read as a little-endian number: their bits, and in the top half how many.
        self.pairs = np.zeros((256, 256), np.uint64)

    def write_coded(self, data: memoryview, lengths: Mapping[int, int]) -> None:
        words, sizes = _canonical(lengths)
        fours = np.frombuffer(data, np.uint8, len(data) // 4 * 4)
        if by_pairs := len(fours) >= PAIR_TABLE_FROM:
            used = np.flatnonzero(sizes[:256])
            span = slice(used[0], used[-1] + 1)
            first = words[span] | (sizes[span] << 32)
            second = (words[used, None] << sizes[span]) + (sizes[used, None] << 32)
            self.pairs[used, span] = first + second
        for start in range(0, len(fours), STRIDE):
            piece = fours[start : start + STRIDE]
            if by_pairs:
                self._pack(*self._by_pairs(piece))
            else:
                self._pack(*_join(*_join(words.take(piece), sizes.take(piece))))
        for symbol in (*data[len(fours) :], END_OF_BLOCK):
            self.write(f"{words[symbol]:0{sizes[symbol]}b}"[::-1])

    def _by_pairs(self, piece: NDArray[np.uint8]) -> tuple[Words, Words]:
        """The bits of each four bytes, and how many they are."""
        indices = np.ascontiguousarray(piece.view("<u2").reshape(-1, 2).T, np.intp)
        first, second = self.pairs.take(indices, mode="wrap")
        shifts = first >> _HALF
        sizes = shifts + (second >> _HALF)
        first &= _LOW_HALF
        second &= _LOW_HALF
        second <<= shifts
        second |= first
        return second, sizes

    def _pack(self, words: Words, sizes: Words) -> None:
        """Append words of up to 60 bits each."""
        self._settle()
        ends = np.concatenate([np.array([len(self.pending)], np.uint64), sizes])
        np.add.accumulate(ends, out=ends)
        starts, total = ends[:-1], int(ends[-1])
        slots, shifts = (starts >> 6).view(np.int64), starts & 63
        packed = np.zeros(total // 64 + 2, np.uint64)
        # A word's overflow opens the next slot. Only the last word in a slot can overflow, and
        # its entry is the last one assigned. No bits overlap, so adding the rest is safe.
        packed[1:][slots] = words >> (64 - shifts)
        np.add.at(packed, slots, words << shifts)
        packed[0] |= int("0" + self.pending[::-1], 2)
        whole = packed.astype("<u8", copy=False).view(np.uint8)
        self.finished.append(whole[: total // 8].tobytes())
        self.pending = f"{whole[total // 8]:08b}"[::-1][: total % 8]

    def _settle(self) -> None:
        count = len(self.pending) // 8
        if count:
            done, self.pending = self.pending[: 8 * count], self.pending[8 * count :]
            self.finished.append(int(done[::-1], 2).to_bytes(count, "little"))

    def write_raw(self, data: bytes) -> None:
        super().write_raw(b"")
        self._settle()
        self.finished.append(data)

    def drain(self) -> bytes:
        self._settle()
        done, self.finished = self.finished, []
        return b"".join(done)
