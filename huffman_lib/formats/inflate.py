"""Reading DEFLATE data (RFC 1951), plainly: one bit at a time.

Whatever is wrong with the data raises ValueError.
"""

from typing import NamedTuple, TypeAlias

from huffman_lib.coding.codes import canonical_code, kraft_sum
from huffman_lib.formats import deflate
from huffman_lib.formats.bits import BitReader, bits_of

NumberCode: TypeAlias = dict[int, str]


class Span(NamedTuple):
    """What a length or distance symbol stands for: a least value, plus so many extra bits."""

    least: int
    extra_bits: int


def _spans(first: int, widths: list[int]) -> list[Span]:
    """Each symbol's values start where those of the symbol before it end."""
    spans = []
    for width in widths:
        spans.append(Span(first, width))
        first += 2**width
    return spans


# Section 3.2.5. Symbols 257 to 285 give a copy's length, and the longest has a symbol to itself.
LENGTHS = dict(enumerate(_spans(3, [max(0, i // 4 - 1) for i in range(28)]), 257))
LENGTHS[285] = Span(258, 0)
DISTANCES = dict(enumerate(_spans(1, [max(0, i // 2 - 1) for i in range(30)])))


def stream_of(data: bytes) -> BitReader:
    """DEFLATE takes each byte lowest bit first."""
    return BitReader(bits_of(data[::-1])[::-1])


def _code(lengths: list[int], may_be_lone: bool = True) -> NumberCode:
    """A code must leave no branch unused, unless it has at most one codeword, of one bit."""
    code = canonical_code(dict(enumerate(lengths)))
    if kraft_sum(code) != 1 and not (may_be_lone and max(lengths) <= 1):
        raise ValueError("a block's code is damaged (it has unused branches)")
    return code


def _by_codeword(code: NumberCode) -> dict[str, int]:
    return {word: symbol for symbol, word in code.items()}


def _dynamic_lengths(reader: BitReader) -> tuple[list[int], list[int]]:
    """Section 3.2.7: three counts, a small code for lengths, and the lengths in that code."""
    literals, distances = reader.low_first(5) + 257, reader.low_first(5) + 1
    inner = [0] * len(deflate.LENGTH_ORDER)
    for symbol in deflate.LENGTH_ORDER[: reader.low_first(4) + 4]:
        inner[symbol] = reader.low_first(3)
    symbols = _by_codeword(_code(inner, may_be_lone=False))
    lengths: list[int] = []
    while len(lengths) < literals + distances:
        symbol = reader.symbol(symbols)
        if symbol not in deflate.REPEATS:
            lengths.append(symbol)
            continue
        if symbol == 16 and not lengths:
            raise ValueError("a block repeats a length before giving one")
        shortest, width = deflate.REPEATS[symbol]
        lengths += [lengths[-1] if symbol == 16 else 0] * (shortest + reader.low_first(width))
    too_many = literals > 257 + len(LENGTHS) or distances > len(DISTANCES)
    if too_many or len(lengths) > literals + distances or not lengths[deflate.END_OF_BLOCK]:
        raise ValueError("a block's codeword lengths are damaged")
    return lengths[:literals], lengths[literals:]


def read_block_codes(reader: BitReader, kind: int) -> tuple[NumberCode, NumberCode]:
    """The code for bytes and lengths, and the code for distances."""
    if kind == deflate.FIXED:
        literals, distances = list(deflate.FIXED_LENGTHS.values()), [5] * 32
    elif kind == deflate.DYNAMIC:
        literals, distances = _dynamic_lengths(reader)
    else:
        raise ValueError("a block has the type 3, which does not exist")
    return _code(literals), _code(distances)


def read_stored_size(reader: BitReader) -> int:
    """Section 3.2.4: from the next whole byte, the size, and again with every bit flipped."""
    reader.take(-reader.position % 8)
    size = reader.low_first(16)
    if reader.low_first(16) != size ^ 0xFFFF:
        raise ValueError("the length of a stored block is damaged")
    return size


def _value(reader: BitReader, spans: dict[int, Span], symbol: int) -> int:
    if symbol not in spans:
        raise ValueError(f"a copy uses the symbol {symbol}, which has no meaning")
    return spans[symbol].least + reader.low_first(spans[symbol].extra_bits)


def _copy(output: bytearray, length: int, distance: int) -> None:
    """Section 3.2.3. A byte at a time, since a copy may read what it has itself just written."""
    if distance > len(output):
        raise ValueError("a copy reaches back before the start of the data")
    for _ in range(length):
        output.append(output[-distance])


class TooLarge(ValueError):
    """The output has passed its limit."""


def _read_coded_block(reader: BitReader, kind: int, output: bytearray, limit: int) -> None:
    literals, distances = map(_by_codeword, read_block_codes(reader, kind))
    while (symbol := reader.symbol(literals, deflate.MAX_LENGTH)) != deflate.END_OF_BLOCK:
        if symbol < deflate.END_OF_BLOCK:
            output.append(symbol)
        else:
            length = _value(reader, LENGTHS, symbol)
            distance = _value(reader, DISTANCES, reader.symbol(distances, deflate.MAX_LENGTH))
            _copy(output, length, distance)
        if len(output) > limit:
            raise TooLarge


def inflate(reader: BitReader, limit: int) -> bytes:
    """Read blocks up to the last. Each opens with a bit that says so, and 2 bits for its type.

    >>> inflate(stream_of(bytes.fromhex("8b 88 04 43 00")), limit=100)
    b'XYXYXYX'
    """
    output, last = bytearray(), False
    while not last:
        last, kind = bool(reader.low_first(1)), reader.low_first(2)
        if kind == deflate.STORED:
            output += deflate.to_bytes(reader.take(8 * read_stored_size(reader)))
        else:
            _read_coded_block(reader, kind, output, limit)
        if len(output) > limit:
            raise TooLarge
    return bytes(output)
