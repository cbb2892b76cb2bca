"""Lessons 00 and 01."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import (
    groupby,
)
from random import Random
from typing import Any

from huffman_lib.checking.comparing import (
    is_number,
)
from huffman_lib.checking.definitions import Args, FunctionExercise, ValueExercise
from huffman_lib.checking.plain_data import shown
from huffman_lib.checking.slips import Fault, Imitation, Slip, like, only_when
from huffman_lib.checking.written_forms import (
    as_text,
)
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.inputs import (
    ANY_SYMBOLS,
    random_message,
)
from huffman_lib.exercises.shared.parts import example, number

_PATTERNS = number(
    16,
    "That is not how many strings there are from 0000 to 1111.",
    like("Adding, not doubling", "Each extra bit can follow every pattern so far.", 8),
    like("The largest number, not the count", "The pattern 0000 counts too.", 15),
    like("One doubling too many", "One bit gives two patterns. Count on from there.", 32),
    like("Shorter patterns are counted too", "Each has exactly four bits.", 30, 31),
    like("Bits, not patterns", "How many different strings can those bits spell?", 4),
)

ROUNDED_DOWN = Slip("Rounded down", "Too few patterns leave some symbols without one. Round up.")
NOT_ROUNDED = Slip("Not rounded", "A codeword has a whole number of bits.")
ONE_SYMBOL = Slip("The cost of one symbol", "Multiply by the length of the message.")
BYTES = Slip("A byte a symbol", "Eight bits are more than this alphabet needs.")

_TOTAL = number(
    1200,
    "That is not 200 times the width of the shortest fixed-length code for 40 symbols.",
    Imitation(ROUNDED_DOWN, [1000]),
    Imitation(ONE_SYMBOL, [6]),
    Imitation(NOT_ROUNDED, [200 * math.log2(40), 1064, 1064.4, 1065]),
    Imitation(BYTES, [1600]),
    like("A bit for each letter of the alphabet", "Each extra bit doubles the patterns.", 8000),
    like("The two sizes are swapped", "The alphabet sets the width of a codeword.", 40 * 8),
    like("The table, not the message", "Each of the 200 symbols takes a codeword.", 40 * 6),
    like("Bytes, not bits", "The question asks for bits.", 150),
)


def _messages(rng: Random, size: int) -> Iterator[Args]:
    yield from ((text,) for text in ("A", "AA", "ABA", "aA", "A B", "", " A ", "AAAB", "A.1\n"))
    yield from [(ANY_SYMBOLS,), ("AB" * 300,)]
    for _ in range(size):
        yield (random_message(rng, rng.sample(ANY_SYMBOLS, 6), rng.randint(1, 40)),)


def _judge_counts(result: Any, message: str) -> None:
    if not isinstance(result, dict):
        raise Fault("The result must be a dict from symbols to counts.")
    right = count_symbols(message)
    for symbol, times in right.items():
        if result.get(symbol, 0) != times:
            raise Fault(f"The count of {symbol!r} is {times}, not {shown(result.get(symbol, 0))}.")
    for symbol in result.keys() - right.keys():
        raise Fault(f"{shown(symbol, 40)} is not a symbol of this message.")


def _counting(change: Callable[[str], Any]) -> Callable[[str], Any]:
    return lambda message: count_symbols(change(message))


def _off_by(amount: int, message: str) -> dict[str, int]:
    return {symbol: times + amount for symbol, times in count_symbols(message).items()}


_WRONG_COUNTS = [
    like(
        "Case is ignored", "`a` and `A` are two symbols.", *map(_counting, (str.lower, str.upper))
    ),
    like(
        "Some symbols are skipped",
        "Spaces and punctuation are symbols too.",
        *(
            _counting(partial(filter, test))
            for test in (str.isalpha, str.isalnum, str.strip, " ".__ne__)
        ),
        _counting(str.strip),
    ),
    like(
        "Words are counted",
        "Each character is a symbol; there is no need to split.",
        _counting(str.split),
    ),
    like(
        "Every count is off by one",
        "The first sighting makes it 1.",
        *(partial(_off_by, n) for n in (-1, 1)),
    ),
    like(
        "The count never grows", "Add 1 to the count so far.", lambda text: dict.fromkeys(text, 1)
    ),
    like(
        "Only the last run is counted",
        "A symbol may come back later. Add to its count.",
        lambda text: {symbol: len(list(run)) for symbol, run in groupby(text)},
    ),
    like(
        "The loop misses an end",
        "Look at every symbol, the first and the last included.",
        *map(_counting, (lambda text: text[1:], lambda text: text[:-1])),
    ),
    like(
        "Shares, not counts",
        "Do not divide by the length.",
        lambda text: {s: n / len(text) for s, n in count_symbols(text).items()},
    ),
    like("It returns inside the loop", "Return when the loop is over.", _counting(lambda t: t[:1])),
    only_when("The empty message goes wrong", "It should give `{}`.", lambda text: not text),
]


def _sizes(rng: Random, size: int) -> Iterator[Args]:
    edges = (
        2**bits + more for bits in (6, 7, 8, 10, 16, 20, 29, 31, 32, 39) for more in (-1, 0, 1)
    )
    yield from ((n,) for n in (*range(2, 34), 1, *edges, *rng.sample(range(2, 10**6), size)))


def _judge_width(result: Any, size: int) -> None:
    if not is_number(result) or result != int(result) or not 1 <= result < 10_000:
        raise Fault("A codeword's length is a whole number of bits, 1 or more.")
    width = int(result)
    if 2**width < size:
        raise Fault(f"A width of {width} gives {2**width} patterns for {size} symbols.")
    if width > 1 and 2 ** (width - 1) >= size:
        raise Fault(f"A width of {width - 1} already gives {2 ** (width - 1)} patterns.")


_WRONG_WIDTHS = [
    Imitation(ROUNDED_DOWN, [lambda n: n.bit_length() - 1, lambda n: max(1, n.bit_length() - 1)]),
    Imitation(NOT_ROUNDED, [math.log2, lambda n: max(1, math.log2(n))]),
    like(
        "Rounded to the nearest",
        "Too few patterns will not do, however near. Round up.",
        lambda n: round(math.log2(n)),
        lambda n: max(1, round(math.log2(n))),
    ),
    like(
        "Counting from 1", "The patterns number the symbols from 0 to `size - 1`.", int.bit_length
    ),
    like("`0b` is counted", "`bin` puts two characters in front.", lambda n: len(bin(n - 1))),
    like(
        "A logarithm's rounding error",
        "`math.log(size, 2)` can be a hair too large. `math.log2` is exact at powers of two.",
        lambda n: max(1, math.ceil(math.log(n, 2))),
    ),
    like(
        "Natural logarithm",
        "`math.log` has base e. Bits need `math.log2`.",
        lambda n: math.ceil(math.log(n)),
        lambda n: max(1, math.ceil(math.log(n))),
    ),
    only_when("A lone symbol goes wrong", "It still takes one bit.", lambda size: size == 1),
]


def _judge_growth(message: Any) -> None:
    if not isinstance(message, str) or not message.isalpha():
        raise Fault('The answer must be a string of letters, such as "AAB".')
    runs = [len(list(run)) for _, run in groupby(message)]
    if max(runs) < 5:
        scattered = Slip("The equal letters are apart", "A run is equal letters side by side.")
        why = f"Its longest run is {max(runs)}; the task asks for a run of five or more."
        raise Fault(why, scattered if max(Counter(message).values()) >= 5 else None)
    if (size := sum(len(str(run)) + 1 for run in runs)) <= len(message):
        level = Slip("It only breaks even", "The claim fails only if the result is longer.")
        no_loss = Slip("No run loses anything", "Which length of run takes more room once coded?")
        why = f"Its {len(message)} characters become {size}, which is no longer."
        raise Fault(why, level if size == len(message) else no_loss if min(runs) > 1 else None)


EXERCISES = [
    ValueExercise(
        name="first_check",
        answer=_PATTERNS,
        hints=["List the patterns of two bits, and then of three.", "Each extra bit doubles them."],
        solution="answer = 2 * 2 * 2 * 2",
        explanation="Each pattern can be continued with a 0 or with a 1, so four bits give 16.",
    ),
    ValueExercise(
        name="fixed_length_by_hand",
        answer=_TOTAL,
        hints=["How many patterns do 5 bits give? And 6?", "Every symbol takes the same width."],
        solution="answer = 200 * 6",
        explanation="Five bits give 32 patterns, too few for 40 symbols; six give 64.",
    ),
    FunctionExercise(
        name="fix_width",
        defines="width",
        cases={"sizes": _sizes},
        slips=_WRONG_WIDTHS,
        judge=_judge_width,
        valid=lambda size: size >= 1,
        buggy='''
def width(size):
    """The bits in each codeword of a fixed-length code for `size` symbols."""
    return len(format(size, "b"))
''',
        hints=[
            "Try it on 3, 4 and 5, and compare with the staircase.",
            "Four symbols get the numbers 0, 1, 2 and 3. Which number needs the most digits?",
        ],
        solution="""
def width(size):
    return len(format(size - 1, "b"))
""",
        explanation="Symbols are numbered from 0, so the largest number is `size - 1`. The two "
        "versions differ only at powers of two, which is why a quick test misses the bug.",
    ),
    FunctionExercise(
        name="count_symbols",
        defines="count_symbols",
        cases={"messages": _messages},
        judge=_judge_counts,
        slips=_WRONG_COUNTS,
        valid=lambda _message: True,
        library=["count_symbols"],
        hints=[
            "Start with an empty dict, and look at each symbol once.",
            "`counts.get(symbol, 0)` is the count so far, even for a symbol not yet seen.",
        ],
        solution="""
def count_symbols(message):
    counts = {}
    for symbol in message:
        counts[symbol] = counts.get(symbol, 0) + 1
    return counts
""",
        explanation="One pass is enough. The standard library's `collections.Counter` does the "
        "same.",
    ),
    ValueExercise(
        name="run_length_grows",
        answer=example(as_text, _judge_growth),
        hints=[
            "A run of five saves three characters. What does a run of one cost?",
            "Follow the long run with enough lone letters to use up the saving, and one more.",
        ],
        solution='answer = "AAAAABCDE"',
        explanation="It becomes `5A1B1C1D1E`: nine characters turn into ten. Run-length coding "
        "bets on long runs, and pays a character each time that it loses the bet.",
    ),
]
