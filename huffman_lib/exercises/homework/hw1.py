"""Homework 1, on lessons 01 to 04."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random
from typing import Any

from huffman_lib.checking.definitions import (
    Args,
    Fault,
    FunctionExercise,
    Imitation,
    Slip,
    ValueExercise,
)
from huffman_lib.coding.codes import (
    average_length,
    find_clash,
    first_free_code,
    fixed_length_code,
    is_prefix_free,
    is_uniquely_decodable,
    total_bits,
)
from huffman_lib.coding.huffman import huffman_code
from huffman_lib.coding.shannon_fano import fano_code, shannon_code
from huffman_lib.exercises.lessons.entropy import judge_entropy_by_hand
from huffman_lib.exercises.lessons.shannon_fano import judge_fano
from huffman_lib.exercises.shared.code_judges import (
    expect_bool,
    expect_code,
    expect_number,
    expect_prefix_code,
    expect_weights,
    lengths_of,
)
from huffman_lib.exercises.shared.inputs import (
    distinct_weights,
    lettered,
    random_code,
    random_message,
)

Code = dict[str, str]


def _judge_total(method: Any, what: str, value: Any, weights: dict[str, int]) -> None:
    code = method(weights)
    slips = {
        Slip("Bits a symbol", "The question asks for the total."): average_length(code, weights),
        Slip("An unweighted sum", "Multiply each length by its count."): sum(
            map(len, code.values())
        ),
    }
    why = f"That is not the sum of count times length for {what}."
    expect_number(value, total_bits(code, weights), why, slips, within=0.005)


def _new_lengths(rng: Random) -> dict[str, Any]:
    return {"lengths": {s: len(w) for s, w in huffman_code(distinct_weights(rng, 6)).items()}}


def _judge_kind(kind: str, value: Any, lengths: dict[str, int]) -> None:
    code = (expect_prefix_code if kind == "prefix" else expect_code)(value, lengths)
    if lengths_of(code) != lengths:
        raise Fault("The codewords do not have the lengths given.")
    if len(set(code.values())) < len(code):
        raise Fault("Two symbols share a codeword.")
    if kind == "decodable" and is_prefix_free(code):
        raise Fault("This code is prefix-free.")
    if kind != "prefix" and is_uniquely_decodable(code) != (kind == "decodable"):
        raise Fault(f"{'Some' if kind == 'decodable' else 'No'} bit string has two readings.")


def _any_code(rng: Random, longest: int) -> Code:
    words = {random_message(rng, "01", rng.randint(1, longest)) for _ in range(rng.randint(2, 5))}
    return lettered(sorted(words))


def _reference_readings(bits: str, code: Code) -> int:
    ways = [1]
    for stop in range(1, len(bits) + 1):
        ways.append(sum(ways[stop - len(w)] for w in code.values() if bits.endswith(w, 0, stop)))
    return ways[-1]


def _texts(length: int, rng: Random, size: int) -> Iterator[Args]:
    crowded = lettered(["0", "1", "00", "01", "10"])
    yield from [("0" * min(length, 2), crowded), ("0" * length, crowded), ("", crowded)]
    yield from [("1", {"A": "0"}), ("00", {"A": "0", "B": "0"})]
    for _ in range(size):
        code = _any_code(rng, 3)
        yield random_message(rng, code.values(), length)[:length], code


def _judge_readings(result: Any, bits: str, code: Code) -> None:
    if type(result) is not int or result != _reference_readings(bits, code):
        raise Fault(f"The number of readings is {_reference_readings(bits, code)}.")


def _gappy_codes(remove: int, rng: Random, size: int) -> Iterator[Args]:
    yield from [({"A": "0"},), ({"A": "0", "B": "1"},)]
    for _ in range(size):
        words = list(random_code(rng, 10).values())
        yield (lettered(rng.sample(words, max(1, len(words) - rng.randint(0, remove)))),)
    if remove > 1:
        yield (lettered(first_free_code({n: n for n in range(1, 41)}).values()),)


def _judge_free_word(result: Any, code: Code) -> None:
    inner = {word[:i] for word in code.values() for i in range(len(word))}
    free = {path + bit for path, bit in product(inner, "01")} - inner - set(code.values())
    if not isinstance(result, str) or result.strip("01"):
        raise Fault("The result must be a string of 0s and 1s.")
    if result and (clash := find_clash({**code, "": result})):
        raise Fault(f"It clashes with the codeword {code[max(clash)]}.")
    if free and len(result) != len(shortest := min(sorted(free), key=len)):
        raise Fault(f"{shortest} is free, and is the shortest that is.")


def _tricky_codes(tricky: list[str], longest: int, rng: Random, size: int) -> Iterator[Args]:
    yield from ((lettered(words.split()),) for words in tricky)
    for _ in range(size):
        yield (_any_code(rng, longest),)
        yield ({symbol: word[::-1] for symbol, word in random_code(rng).items()},)


def _judge_decodability(result: Any, code: Code) -> None:
    right = is_uniquely_decodable(code)
    expect_bool(result, right, f"{'No' if right else 'Some'} bit string has two readings.")


def _judge_gap(value: Any, size: int) -> None:
    weights = expect_weights(value, size, size)
    shannon, fano = (average_length(f(weights), weights) for f in (shannon_code, fano_code))
    if shannon - fano < 0.8:
        raise Fault(f"Shannon takes {shannon:.3f} bits a symbol and Fano {fano:.3f}: too close.")


_SUBTLE = ["10 00 11 110", "0 01 10", "1 011 01110 1110 10011", "0 01 011", "0 01 110 111"]

EXERCISES = [
    ValueExercise(
        name="hw1_costs",
        generate=lambda rng: {"weights": distinct_weights(rng, 5)},
        statement="Your message has the counts {weights}.",
        judge={
            "fixed_bits": partial(
                _judge_total, fixed_length_code, "the shortest fixed-length code"
            ),
            "entropy": judge_entropy_by_hand,
            "shannon_bits": partial(_judge_total, shannon_code, "Shannon's code"),
        },
    ),
    ValueExercise(
        name="hw1_fano",
        generate=lambda rng: {"weights": distinct_weights(rng, 7)},
        statement="Your weights are {weights}.",
        judge=partial(judge_fano, tell_best=False),
    ),
    ValueExercise(
        name="hw1_kinds",
        generate=_new_lengths,
        statement="Your codeword lengths are {lengths}.",
        judge={kind: partial(_judge_kind, kind) for kind in ("prefix", "decodable", "ambiguous")},
    ),
    FunctionExercise(
        name="hw1_readings",
        cases={"short strings": partial(_texts, 10), "long strings": partial(_texts, 150)},
        judge=_judge_readings,
        valid=lambda _bits, code: code and all(code.values()),
        library=["_reference_readings"],
    ),
    FunctionExercise(
        name="hw1_free_word",
        cases={
            "one gap at most": partial(_gappy_codes, 1),
            "many gaps or long codewords": partial(_gappy_codes, 5),
        },
        judge=_judge_free_word,
        valid=lambda code: code and is_prefix_free(code),
    ),
    FunctionExercise(
        name="hw1_decodable",
        cases={
            "short codewords": partial(_tricky_codes, ["0 1", "0 00", "0 01", "0 1 01"], 2),
            "longer codewords": partial(_tricky_codes, _SUBTLE, 5),
            "equal codewords": partial(_tricky_codes, ["0 0", "0 01", "0 10 10", "0 00", "1"], 1),
        },
        judge=_judge_decodability,
        valid=lambda code: code and all(code.values()),
        probes=[(lettered(words.split()),) for words in (*_SUBTLE, "0 10 11")],
        imitations=[
            Imitation(
                Slip("Only the prefix rule is tested", "Other codes can be decoded too."),
                [is_prefix_free],
            )
        ],
        library=["is_uniquely_decodable", "_tails"],
    ),
    ValueExercise(
        name="hw1_gap",
        generate=lambda rng: {"size": rng.randint(5, 10)},
        statement="Use exactly {size} symbols.",
        judge=_judge_gap,
    ),
]
