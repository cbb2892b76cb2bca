"""Bit strings in named fields: writing them, and reading them back."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from huffman_lib.coding.weights import S


class Field(NamedTuple):
    """A stretch of a file: the part it belongs to, what it says, and its bits in reading order."""

    part: str
    meaning: str
    bits: str


def joined(fields: Iterable[Field]) -> str:
    return "".join(field.bits for field in fields)


def binary(number: int, width: int) -> str:
    """A number in `width` bits, highest bit first.

    >>> binary(6, 4)
    '0110'
    """
    if not 0 <= number < 1 << width:
        raise ValueError(f"{number} does not fit in {width} bits")
    return f"{number:0{width}b}" if width else ""


def bits_of(data: bytes) -> str:
    """Each byte in turn, highest bit first.

    >>> bits_of(bytes([1, 255]))
    '0000000111111111'
    """
    return binary(int.from_bytes(data), 8 * len(data))


def bytes_of(bits: str) -> bytes:
    """Undo `bits_of`."""
    return int("0" + bits, 2).to_bytes(len(bits) // 8)


class BitReader:
    """Reads a bit string from left to right, with a ValueError if it runs out."""

    def __init__(self, bits: str) -> None:
        self.bits, self.position = bits, 0

    def take(self, width: int) -> str:
        start, self.position = self.position, self.position + width
        if self.position > len(self.bits):
            raise ValueError(f"the data is cut short at bit position {len(self.bits)}")
        return self.bits[start : self.position]

    def number(self, width: int) -> int:
        """A number stored highest bit first."""
        return int("0" + self.take(width), 2)

    def low_first(self, width: int) -> int:
        """A number stored lowest bit first, as in DEFLATE."""
        return int("0" + self.take(width)[::-1], 2)

    def symbol(self, symbols_by_word: Mapping[str, S], longest: int = 0) -> S:
        """Read one codeword. Giving a bound on the `longest` saves looking for it each time."""
        start, word = self.position, ""
        longest = longest or max(map(len, symbols_by_word), default=0)
        while word not in symbols_by_word:
            if len(word) == longest:
                raise ValueError(f"no codeword matches the bits at position {start}")
            word += self.take(1)
        return symbols_by_word[word]
