"""Choosing each version's numbers: of like difficulty, free of ties, and fatal to wrong methods.

A drawing function returns None to ask for another try.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from operator import mul
from random import Random
from typing import Any, TypeAlias

from huffman_lib.checking.definitions import Part, ValueExercise
from huffman_lib.checking.diagnosis import accepts, result_of
from huffman_lib.checking.slips import Imitation
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.huffman import huffman_code, huffman_nodes
from huffman_lib.coding.messages import encode
from huffman_lib.coding.shannon_fano import fano_code, splits
from huffman_lib.exercises.catalogue import find
from huffman_lib.exercises.check import PRACTICE
from huffman_lib.exercises.shared.inputs import lettered, random_message

Given: TypeAlias = dict[str, Any]


def exercise_for(kind: str) -> ValueExercise:
    exercise = find(PRACTICE[kind])
    assert isinstance(exercise, ValueExercise)
    return exercise


def _parts(rng: Random, total: int, count: int) -> list[int]:
    """So many positive numbers with this sum."""
    cuts = [0, *sorted(rng.sample(range(1, total), count - 1)), total]
    return [stop - start for start, stop in pairwise(cuts)]


def _depth(code: dict[str, str]) -> int:
    return max(map(len, code.values()))


def _merges_have_no_ties(weights: dict[str, int]) -> bool:
    amounts = [node.weight for node in huffman_nodes(weights)]
    return len(set(amounts)) == len(amounts)


def _cuts_have_no_ties(weights: dict[str, int]) -> bool:
    falling = sorted(weights.values(), reverse=True)
    for _, start, _, stop in splits(falling):
        cuts = range(start + 1, stop)
        gaps = [abs(sum(falling[start:cut]) - sum(falling[cut:stop])) for cut in cuts]
        if gaps.count(min(gaps)) > 1:
            return False
    return len(set(falling)) == len(falling)


def _decode(rng: Random) -> Given | None:
    code = huffman_code(lettered(_parts(rng, 60, 6)))
    message = random_message(rng, code, 9)
    bits = encode(message, code)
    is_usual = _depth(code) == 4 and len(bits) == 26 and len(set(message)) >= 5
    return {"bits": bits, "code": code} if is_usual else None


def _entropy(rng: Random) -> Given | None:
    weights = lettered(_parts(rng, rng.choice([20, 25, 40, 50]), 5))
    rounds_clearly = abs(entropy(weights) * 100 % 1 - 0.5) > 0.2
    return {"weights": weights} if len(set(weights.values())) == 4 and rounds_clearly else None


def _fano(rng: Random) -> Given | None:
    weights = lettered(_parts(rng, 100, 6))
    is_usual = _cuts_have_no_ties(weights) and _depth(fano_code(weights)) in (3, 4)
    return {"weights": weights} if is_usual else None


def _huffman(rng: Random) -> Given | None:
    weights = lettered(_parts(rng, 100, 6))
    is_usual = _merges_have_no_ties(weights) and _depth(huffman_code(weights)) == 4
    return {"weights": weights} if is_usual else None


def _total(rng: Random) -> Given | None:
    counts = lettered(_parts(rng, rng.randint(20, 28), 5))
    letters = [symbol for symbol, count in counts.items() for _ in range(count)]
    rng.shuffle(letters)
    return {"message": "".join(letters)} if _merges_have_no_ties(counts) else None


def _as_in_practice(kind: str, rng: Random) -> Given:
    generate = exercise_for(kind).generate
    assert generate
    return dict(generate(rng))


_DRAW: dict[str, Callable[[Random], Given | None]] = {
    "decode": _decode,
    "kraft": partial(_as_in_practice, "kraft"),
    "entropy": _entropy,
    "shannon": partial(_as_in_practice, "shannon"),
    "fano": _fano,
    "huffman": _huffman,
    "canonical": partial(_as_in_practice, "canonical"),
    "total": _total,
}


def _part(kind: str) -> Part:
    part = exercise_for(kind).answer
    assert isinstance(part, Part)
    return part


def wrong_answers(kind: str, given: Given) -> Iterator[tuple[str, Any]]:
    """Each usual wrong method's name, and what it makes of these numbers."""
    for each in _part(kind).slips:
        for version in each.versions if isinstance(each, Imitation) else ():
            yield each.slip.name, result_of(version, (*given.values(),))


def right_answer(kind: str, given: Given) -> Any:
    worked = exercise_for(kind).worked
    assert worked
    return worked(**given)[0]


def cost_of(answer: Any, given: Given) -> int | None:
    """The total bits of a code, or of a list of lengths, where the sheet asks for that too."""
    if "weights" not in given or not isinstance(answer, dict | list):
        return None
    weights = given["weights"]
    lengths = answer if isinstance(answer, list) else [len(answer[symbol]) for symbol in weights]
    return int(sum(map(mul, weights.values(), lengths)))


def _is_telling(kind: str, given: Given) -> bool:
    cost = cost_of(right_answer(kind, given), given)
    for _, wrong in wrong_answers(kind, given):
        if accepts(_part(kind), partial(result_of, wrong, ()), (*given.values(),)):
            return False
        if cost and cost == cost_of(wrong, given):
            return False
    return True


def versions_of(kind: str, seed: int) -> Iterator[Given]:
    """No two are the same, and none has the answer of the one before, who may sit next to it."""
    rng, seen, last = Random(f"quiz {kind} {seed}"), set[str](), None
    while True:
        given = _DRAW[kind](rng)
        if given and repr(given) not in seen and _is_telling(kind, given):
            answer = right_answer(kind, given)
            if answer != last:
                seen.add(repr(given))
                last = answer
                yield given
