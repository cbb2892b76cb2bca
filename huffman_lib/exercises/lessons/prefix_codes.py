"""Lesson 02."""

from collections.abc import Iterator
from random import Random
from typing import Any

from huffman_lib.checking.definitions import (
    MARKER,
    Args,
    Fault,
    FunctionExercise,
    Imitation,
    Slip,
    ValueExercise,
)
from huffman_lib.coding.codes import find_clash, is_prefix_free, is_uniquely_decodable, kraft_sum
from huffman_lib.coding.messages import decode, encode
from huffman_lib.exercises.shared.code_judges import expect_bool, expect_code
from huffman_lib.exercises.shared.inputs import lettered, random_code, random_message

DROPS_LAST = Slip(
    "The last symbol is dropped",
    "Test for a finished codeword after taking each bit, not before taking the next one.",
)
SWALLOWS = Slip(
    "Leftover bits are swallowed",
    "After the loop, look at the bits still in hand, and raise ValueError if there are any.",
)
SMALL = {"A": "0", "B": "10", "C": "11"}


def _judge_reading(value: Any, bits: str, code: dict[str, str]) -> None:
    if not isinstance(value, str | list | tuple) or not all(isinstance(s, str) for s in value):
        raise Fault('Give the message as a string, such as "ABA".')
    message, right = list("".join(value).replace(" ", "").upper()), decode(bits, code)
    if strangers := [symbol for symbol in message if symbol not in code]:
        raise Fault(f"{strangers[0]!r} is not a symbol of this code.")
    if message != right:
        agreed = next(
            (i for i, pair in enumerate(zip(message, right, strict=False)) if len(set(pair)) > 1),
            None,
        )
        why = f"Your message encodes as {encode(message, code) or 'nothing'}, not as {bits}."
        where = "" if agreed is None else f" The first wrong symbol is number {agreed + 1}."
        raise Fault(
            why + where,
            Slip(DROPS_LAST.name, "Read to the very end.") if message == right[:-1] else None,
        )


def _new_reading(rng: Random) -> dict[str, Any]:
    while len(code := random_code(rng, 6)) < 5:
        pass
    return {"bits": encode(random_message(rng, code, 7), code), "code": code}


def _worked_reading(bits: str, code: dict[str, str]) -> tuple[str, str]:
    message = "".join(decode(bits, code))
    return message, f"The bits fall apart as `{' '.join(code[symbol] for symbol in message)}`."


def _leftover(bits: str, code: dict[str, str]) -> str:
    """The bits after the last whole codeword."""
    words, rest = set(code.values()), ""
    for bit in bits:
        rest = "" if rest + bit in words else rest + bit
    return rest


def _whole_messages(rng: Random, size: int) -> Iterator[Args]:
    yield from ((bits, SMALL) for bits in ("0", "10", "010", "110", "1011", "000"))
    yield "1000000110000", {"A": "10", "B": "000", "C": "001"}
    for _ in range(size):
        code = random_code(rng, 12)
        yield encode(random_message(rng, code, rng.randint(1, 30)), code), code
    deep = lettered(["1" * n + "0" for n in range(20)] + ["1" * 20])
    yield from [(encode("UAT", deep), deep), ("000", {"A": "0"}), ("", SMALL)]


def _cut_messages(rng: Random, size: int) -> Iterator[Args]:
    yield from [("1", SMALL), ("01", SMALL), ("0110", SMALL), ("1000", {"A": "10", "B": "000"})]
    for bits, code in _whole_messages(rng, size):
        yield bits + max(code.values(), key=len)[:-1], code


def _valid_decoding(bits: str, code: dict[str, str]) -> bool:
    rest = _leftover(bits, code)
    return is_prefix_free(code) and any(word.startswith(rest) for word in code.values())


def _refusal(bits: str, code: dict[str, str]) -> str:
    rest = _leftover(bits, code)
    return rest and f"The bits end in `{rest}`, which is only the start of a codeword."


def _judge_decoding(result: Any, bits: str, code: dict[str, str]) -> None:
    if rest := _leftover(bits, code):
        swallowed = result in (whole := decode(bits[: -len(rest)], code), tuple(whole))
        why = f"{_refusal(bits, code)} That calls for a ValueError."
        raise Fault(why, SWALLOWS if swallowed else None)
    if not isinstance(result, list | tuple):
        raise Fault("The result must be a list of symbols, such as ['A', 'B'].")
    if list(result) != (right := decode(bits, code)):
        why = f"These bits are the encoding of {right}."
        raise Fault(why, DROPS_LAST if list(result) == right[:-1] else None)


def _codes(rng: Random, size: int) -> Iterator[Args]:
    small = ["0 1", "0 01", "01 0", "0 10", "0 0", "0", "0 10 01", "1 00 10", "00 1 001"]
    yield from ((lettered(words.split()),) for words in small)
    for _ in range(size):
        code = random_code(rng)
        yield (code,)
        yield (code | {rng.choice(list(code)): format(rng.randrange(16), "b")},)


def _judge_prefix_test(result: Any, code: dict[str, str]) -> None:
    why = "No codeword here starts another."
    if clash := find_clash(code):
        why = "The codeword of {!r} starts, or equals, the codeword of {!r}.".format(*clash)
    expect_bool(result, clash is None, why)


def _judge_kraft_trap(value: Any) -> None:
    code = expect_code(value)
    if not len(code) == len(set(code.values())) == 3:
        raise Fault("Use exactly three codewords, all different.")
    if kraft_sum(code) != 1:
        raise Fault(f"Its Kraft sum is {kraft_sum(code)}, not 1.")
    if is_uniquely_decodable(code):
        raise Fault("Its Kraft sum is 1, but no bit string has two readings.")


EXERCISES = [
    FunctionExercise(
        name="fix_prefix_free",
        defines="prefix_free",
        cases={"codes": _codes},
        judge=_judge_prefix_test,
        valid=lambda code: code and all(code.values()),
        library=["is_prefix_free", "find_clash"],
        probes=[(lettered(w.split()),) for w in ("0 01", "01 0", "0 10", "0 0", "0 11 01")],
        imitations=[
            Imitation(
                Slip("Equal codewords are let through", "Compare by symbol, not by codeword."),
                [lambda code: is_prefix_free({word: word for word in code.values()})],
            ),
        ],
        buggy='''
def prefix_free(code):
    """Is no codeword the start of another?"""
    words = list(code.values())
    for i, first in enumerate(words):
        for second in words[i + 1 :]:
            if second.startswith(first):
                return False
    return True
''',
        hints=[
            'Try `{"A": "0", "B": "01"}`, and then the same code listed the other way round.',
            "Each pair is visited once, so it must be tested in both directions.",
        ],
        solution="""
def prefix_free(code):
    words = sorted(code.values(), key=len)
    for i, first in enumerate(words):
        for second in words[i + 1 :]:
            if second.startswith(first):
                return False
    return True
""",
        explanation="The loop asks only whether an earlier codeword starts a later one. Sorting by "
        "length makes that enough, since a longer word cannot start a shorter one.",
    ),
    ValueExercise(
        name="decode_by_hand",
        judge=_judge_reading,
        given={"bits": "110011101001111", "code": lettered(["0", "10", "110", "1110", "1111"])},
        generate=_new_reading,
        statement="With the code {code}, decode {bits}.\nGive the message as a string.",
        worked=_worked_reading,
        hints=[
            "Read from the left until the bits in hand make a codeword, then start afresh.",
            "Draw the tree, and put your finger on the root after every leaf.",
        ],
        solution='answer = "CADBAE"',
        explanation="The bits fall apart as `110 0 1110 10 0 1111`. At no point is there a choice.",
    ),
    FunctionExercise(
        name="decode",
        defines="decode",
        cases={"whole messages": _whole_messages, "leftover bits": _cut_messages},
        judge=_judge_decoding,
        valid=_valid_decoding,
        refuses=_refusal,
        marker=("01", {MARKER: "0", "Z": "1"}),
        library=["decode", "decoder_steps"],
        hints=[
            "You need no tree. Keep the bits read since the last symbol in a string.",
            "Turn the code round, `{word: symbol for symbol, word in code.items()}`, and look that "
            "string up after every bit.",
            "When the bits run out, the string should be empty.",
        ],
        solution="""
def decode(bits, code):
    symbols = {word: symbol for symbol, word in code.items()}
    message, path = [], ""
    for bit in bits:
        path += bit
        if path in symbols:
            message.append(symbols[path])
            path = ""
    if path:
        raise ValueError(f"the bits {path} are left over")
    return message
""",
        explanation="`path` is the decoder's place in the tree. The first match is the only one "
        "possible, because no codeword continues into another.",
    ),
    ValueExercise(
        name="kraft_trap",
        judge=_judge_kraft_trap,
        hints=[
            "Lengths 1, 2, 2 have a Kraft sum of 1.",
            "Make one of the long codewords read like two short ones.",
        ],
        solution='answer = {"A": "0", "B": "00", "C": "11"}',
        explanation="The shares are 1/2, 1/4 and 1/4, yet `00` is both AA and B. The Kraft sum "
        "sees only lengths: it says that a good code with these lengths exists, not that this is "
        "one.",
    ),
]
