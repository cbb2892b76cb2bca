"""Lessons 00 and 01."""

from collections.abc import Iterator
from itertools import groupby
from random import Random
from typing import Any

from huffman_lib.checking.definitions import (
    MARKER,
    Args,
    Fault,
    FunctionExercise,
    Slip,
    ValueExercise,
)
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.code_judges import expect_number, is_number
from huffman_lib.exercises.shared.inputs import random_message

ROUNDED_DOWN = Slip("Rounded down", "Too few patterns leave some symbols without one. Round up.")
ONE_SYMBOL = Slip("The cost of one symbol", "Multiply by the length of the message.")
NOT_ROUNDED = Slip("Not rounded", "A codeword has a whole number of bits.")
BYTES = Slip("A byte a symbol", "Eight bits are more than this alphabet needs.")


def _judge_patterns(value: Any) -> None:
    slips = {Slip("Adding, not doubling", "Each extra bit can follow every pattern so far."): 8}
    expect_number(value, 16, "That is not how many strings there are from 0000 to 1111.", slips)


def _judge_total(value: Any) -> None:
    why = "That is not 200 times the width of the shortest fixed-length code for 40 symbols."
    slips = {ROUNDED_DOWN: 1000, ONE_SYMBOL: 6, NOT_ROUNDED: [1064, 1065], BYTES: 1600}
    expect_number(value, 1200, why, slips, within=0.5)


def _messages(rng: Random, size: int) -> Iterator[Args]:
    yield from [("A",), ("AA",), ("ABA",), ("aA",), ("A B",), ("",)]
    for _ in range(size):
        yield (random_message(rng, "ABCab .", rng.randint(1, 40)),)


def _judge_counts(result: Any, message: str) -> None:
    if not isinstance(result, dict):
        raise Fault("The result must be a dict from symbols to counts.")
    right = count_symbols(message)
    for symbol in (*right, *result):
        if result.get(symbol, 0) != right.get(symbol, 0):
            raise Fault(
                f"The count of {symbol!r} is {right.get(symbol, 0)}, not {result.get(symbol, 0)}."
            )


def _judge_width(result: Any, size: int) -> None:
    if not is_number(result) or result != int(result) or not 1 <= result < 10_000:
        raise Fault("A codeword's length is a whole number of bits, 1 or more.")
    width = int(result)
    if 2**width < size:
        raise Fault(
            f"A width of {width} gives {2**width} patterns for {size} symbols.", ROUNDED_DOWN
        )
    if width > 1 and 2 ** (width - 1) >= size:
        slip = Slip("Counting from 1", "The patterns number the symbols from 0 to `size - 1`.")
        raise Fault(
            f"A width of {width - 1} already gives {2 ** (width - 1)} patterns.",
            slip if width == size.bit_length() else None,
        )


def _judge_growth(message: Any) -> None:
    if not isinstance(message, str) or not message.isalpha():
        raise Fault('The answer must be a string of letters, such as "AAB".')
    runs = [len(list(run)) for _, run in groupby(message)]
    if max(runs) < 5:
        raise Fault(f"Its longest run is {max(runs)}; the task asks for a run of five or more.")
    if (size := sum(len(str(run)) + 1 for run in runs)) <= len(message):
        raise Fault(f"Its {len(message)} characters become {size}, which is no longer.")


EXERCISES = [
    ValueExercise(
        name="first_check",
        judge=_judge_patterns,
        hints=["List the patterns of two bits, and then of three.", "Each extra bit doubles them."],
        solution="answer = 2 * 2 * 2 * 2",
        explanation="Each pattern can be continued with a 0 or with a 1, so four bits give 16.",
    ),
    ValueExercise(
        name="fixed_length_by_hand",
        judge=_judge_total,
        hints=["How many patterns do 5 bits give? And 6?", "Every symbol takes the same width."],
        solution="answer = 200 * 6",
        explanation="Five bits give 32 patterns, too few for 40 symbols; six give 64.",
    ),
    FunctionExercise(
        name="fix_width",
        defines="width",
        cases={
            "sizes": lambda rng, size: [
                (n,) for n in (*range(2, 34), 256, 257, 1, *rng.sample(range(2, 10**6), size))
            ]
        },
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
        valid=lambda _message: True,
        marker=(MARKER,),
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
        judge=_judge_growth,
        hints=[
            "A run of five saves three characters. What does a run of one cost?",
            "Follow the long run with enough lone letters to use up the saving, and one more.",
        ],
        solution='answer = "AAAAABCDE"',
        explanation="It becomes `5A1B1C1D1E`: nine characters turn into ten. Run-length coding "
        "bets on long runs, and pays a character each time that it loses the bet.",
    ),
]
