"""Lesson 12: look-up tables, copies, and a file made by the real gzip."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any, TypeAlias

from huffman_lib.checking.comparing import expect_equal
from huffman_lib.checking.definitions import Args, FunctionExercise, Part, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Repair, Slip, like, mended, only_when
from huffman_lib.checking.written_forms import as_capitals
from huffman_lib.coding.codes import Code, is_prefix_free, kraft_sum
from huffman_lib.exercises.shared.inputs import chain_code, codes_of, random_code, thinned
from huffman_lib.files.course_files import sample_gzip
from huffman_lib.formats.gunzip import gzip_decompress

Tokens: TypeAlias = Sequence[int | tuple[int, int]]


def _table(
    code: Code, width: int, fits: Callable[[str, str], bool] = str.startswith
) -> list[tuple[Any, int] | None]:
    indices = (f"{number:0{width}b}" for number in range(2**width))
    return [
        next(((symbol, len(word)) for symbol, word in code.items() if fits(index, word)), None)
        for index in indices
    ]


def _longest(code: Code) -> int:
    return max(map(len, code.values()))


def _codes(rng: Random, size: int) -> Iterator[Args]:
    small: Sequence[Code] = codes_of(
        "0 1", "0 10 11", "11 0 10", "1 00 01", "0", "1", "10 000 001", "01 110"
    )
    numbered: list[Code] = [{256: "0", 0: "10", 97: "11"}, {0: "1"}]
    for code in [*small, *numbered, chain_code(8), chain_code(6, "10")]:
        yield from ((code, _longest(code) + spare) for spare in (0, 2))
    for _ in range(size):
        code = thinned(rng, random_code(rng))
        yield code, _longest(code) + rng.randint(0, 1)


def _judge_table(result: Any, code: Code, width: int) -> None:
    if not isinstance(result, list | tuple) or len(result) != 2**width:
        raise Fault(f"The table must be a list of {2**width} entries.")
    for place, (entry, right) in enumerate(zip(result, _table(code, width), strict=True)):
        why = f"Entry {place} is for the bits {place:0{width}b}, so it should be {right!r}."
        expect_equal(entry, right, why)


def _each_entry(change: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda table: [entry and change(entry) for entry in table]


_WRONG_TABLES = [
    like(
        "One entry for each codeword",
        "A short codeword fills every entry that it starts, whatever bits follow.",
        partial(_table, fits=lambda index, word: index == word.ljust(len(index), "0")),
        partial(_table, fits=lambda index, word: index == word.zfill(len(index))),
        partial(_table, fits=str.__eq__),
    ),
    like(
        "The bits lose their leading 0s",
        "Write each place in exactly `width` bits.",
        partial(_table, fits=lambda index, word: f"{int(index, 2):b}".startswith(word)),
    ),
    only_when(
        "The symbol 0 is lost",
        "0 counts as false. Test an entry with `is None`.",
        lambda code, _: 0 in code,
    ),
    like("The codeword ends the bits", "It must start them.", partial(_table, fits=str.endswith)),
    like(
        "The length is the table's width",
        "Give the codeword's own length, which is how far the decoder moves on.",
        lambda code, width: [entry and (entry[0], width) for entry in _table(code, width)],
    ),
    like(
        "`width` is ignored",
        "It may exceed the longest codeword.",
        lambda c, _: _table(c, _longest(c)),
    ),
    mended(
        "The pair is the wrong way round", "The symbol comes first.", _each_entry(lambda e: e[::-1])
    ),
    mended(
        "The codeword stands for its length",
        "Give a number.",
        _each_entry(lambda entry: (entry[0], len(entry[1]))),
    ),
    Repair(
        Slip("A dict, not a list", "The bits, read as a number, are the place in the list."),
        lambda table, _, width: [
            table.get(f"{i:0{width}b}", table.get(i)) for i in range(2**width)
        ],
    ),
    only_when(
        "Unused branches go wrong", "Their entries are `None`.", lambda c, _: kraft_sum(c) < 1
    ),
]


def _repeated(out: bytes, length: int, distance: int) -> bytes:
    return (out[-distance:] * (length // distance + 1))[:length]


def _expanded(tokens: Tokens, copy: Callable[[bytes, int, int], bytes] = _repeated) -> bytes:
    out = b""
    for token in tokens:
        out += bytes([token]) if isinstance(token, int) else copy(out, *token)
    return out


def _is_fair(tokens: Tokens) -> bool:
    """No copy reaches past the start, and the bytes differ, so that a wrong source shows."""
    literals = [token for token in tokens if isinstance(token, int)]
    size = 0
    for token in tokens:
        length, distance = (1, 0) if isinstance(token, int) else token
        if distance > size:
            return False
        size += length
    return 0 not in literals and len(set(literals)) == len(literals)


def _token_lists(rng: Random, size: int) -> Iterator[Args]:
    small: list[Tokens] = [[65], [*b"ABC", (3, 3)], [*b"ABCDE", (3, 4)], [*b"XY", (5, 2)], []]
    small += [[65, (3, 1)], [0, 255, (4, 2), 0], [*b"AB", (3, 2), 67, (4, 6), (3, 1)]]
    small += [[7, (258, 1)], [*b"ABC", (258, 3)], [1, 2, 3, 4, *[(258, 1)] * 127, (3, 32768)]]
    yield from ((tokens,) for tokens in small)
    for _ in range(size):
        made: list[int | tuple[int, int]] = list(rng.randbytes(rng.randint(1, 6)))
        for _ in range(rng.randint(1, 8)):
            copy = rng.randint(3, 12), rng.randint(1, len(_expanded(made)))
            made.append(copy if rng.random() < 0.7 else rng.randrange(256))
        yield (made,)


def _judge_expansion(result: Any, tokens: Tokens) -> None:
    right = _expanded(tokens)
    expect_equal(result, right, f"These tokens stand for {shown(right, 90)}.")


_WRONG_COPIES: list[tuple[str, str, Callable[[bytes, int, int], bytes]]] = [
    (
        "An overlapping copy stops short",
        "Copy one at a time, so that it can read what it has just written.",
        lambda out, length, distance: out[-distance:][:length],
    ),
    (
        "Length and distance are swapped",
        "The length comes first.",
        lambda o, n, d: _repeated(o, d, n),
    ),
    (
        "The distance is off by one",
        "1 back is the last one.",
        lambda o, n, d: _repeated(o, n, d + 1),
    ),
    (
        "One symbol is repeated",
        "Move along the source as you write.",
        lambda out, length, distance: out[-distance:][:1] * length,
    ),
]
_BY_HAND: Tokens = [*b"BAN", (3, 2), *b"S", (4, 6)]


def _judge_by_hand(text: Any, tokens: Tokens) -> None:
    expect_equal(text, _expanded(tokens).decode(), "That is not the text that these tokens write.")


def _as_contents(value: Any) -> Any:
    return value.encode(errors="replace") if isinstance(value, str) else value


def _judge_contents(value: Any) -> None:
    right = gzip_decompress(sample_gzip())
    if not isinstance(value, bytes):
        raise Fault("Give the bytes that the file holds, as `open_gzip(file)` returns them.")
    if value != right:
        pairs = enumerate(zip(value, right, strict=False))
        place = next((i for i, (a, b) in pairs if a != b), min(len(value), len(right)))
        raise Fault(f"These bytes part from the file's contents at byte {place}.")


EXERCISES = [
    FunctionExercise(
        name="decoding_table",
        defines="decoding_table",
        cases={"codes": _codes},
        judge=_judge_table,
        slips=_WRONG_TABLES,
        valid=lambda code, width: (
            code and all(code.values()) and is_prefix_free(code) and width >= _longest(code)
        ),
        hints=[
            "Start from `[None] * 2**width`, and fill in one codeword at a time.",
            "With `spare` bits left over, a codeword fills `2**spare` entries in a row. The first "
            "is the codeword with 0s after it.",
        ],
        solution="""
def decoding_table(code, width):
    table = [None] * 2**width
    for symbol, word in code.items():
        share = 2 ** (width - len(word))
        first = int(word, 2) * share
        table[first : first + share] = [(symbol, len(word))] * share
    return table
""",
        explanation="The table is lesson 02's unit interval, cut into equal pieces: each codeword "
        "fills exactly its Kraft share.",
    ),
    ValueExercise(
        name="copies_by_hand",
        given={"tokens": _BY_HAND},
        answer=Part(
            form=as_capitals,
            judge=_judge_by_hand,
            slips=[
                like(name, advice, _expanded(_BY_HAND, copy).decode())
                for name, advice, copy in _WRONG_COPIES
            ],
        ),
        hints=[
            "Put a finger 2 letters back, and move it along as you write each letter.",
            "The third letter of the first copy is one that the copy itself wrote.",
        ],
        solution='answer = "BANANASANAN"',
        explanation="BAN and (3, 2) make BANANA. After the S, six back is the first A.",
    ),
    FunctionExercise(
        name="expand_copies",
        defines="expand",
        cases={"tokens": _token_lists},
        judge=_judge_expansion,
        slips=[
            *(like(name, advice, partial(_expanded, copy=c)) for name, advice, c in _WRONG_COPIES),
            like(
                "The slice ends at a negative place",
                "`out[-3:0]` is empty. Copy one byte at a time, which copes with an overlap too.",
                partial(_expanded, copy=lambda out, n, back: out[-back : n - back]),
            ),
            like(
                "A long overlap is cut short",
                "The source may repeat any number of times. Copy one byte at a time.",
                partial(_expanded, copy=lambda out, n, back: (out[-back:] * 2)[:n]),
            ),
            mended("Not bytes", "`bytes(numbers)` makes them from a list.", bytes),
        ],
        valid=_is_fair,
        # One copy each, since a wrong copy throws every later one out.
        probes=[([*b"ABCDEFG", (n, back)],) for n in (3, 4, 7) for back in (1, 2, 3, 5)],
        hints=[
            "Keep the output in a list. `isinstance(token, int)` tells a byte from a copy.",
            "`out.append(out[-distance])`, done `length` times, copes with an overlap too.",
        ],
        solution="""
def expand(tokens):
    out = []
    for token in tokens:
        if isinstance(token, int):
            out.append(token)
        else:
            length, distance = token
            for _ in range(length):
                out.append(out[-distance])
    return bytes(out)
""",
        explanation="The decoder never searches. All the work of finding repeats was the "
        "compressor's, which is why unzipping is so much quicker than zipping.",
    ),
    ValueExercise(
        name="open_gzip",
        answer=Part(
            form=_as_contents,
            judge=_judge_contents,
            slips=[like("It is still compressed", "Pass it to `open_gzip`.", sample_gzip)],
        ),
        hints=[
            "Solve the three function exercises above first, and run their cells.",
            "Then replace the dots by `open_gzip(file)`. To read it, `print(answer.decode())`.",
        ],
        solution="""
import huffman_lib as hl

# With your own functions: answer = open_gzip(file)
answer = hl.gzip_decompress(hl.sample_gzip())
""",
        explanation="The library's reader makes the same steps, and also copes with several blocks "
        "and with damage.",
    ),
]
