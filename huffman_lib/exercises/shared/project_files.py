"""The files that a student's compressor is tried on. All of them are made afresh from a seed."""

import math
import textwrap
from functools import cache
from itertools import accumulate
from random import Random

from huffman_lib.checking.compressors import Files

LONG_TEXT, SMOOTH = "long text", "smooth"
VOCABULARY = 700


def _falling(count: int, start: float = 1) -> list[float]:
    """Zipf's law, as running totals."""
    return list(accumulate(1 / (start + rank) for rank in range(count)))


def _words(rng: Random) -> list[str]:
    """A vocabulary in which the common words are the short ones."""
    consonants, vowels = rng.sample("bcdfghjklmnprstvwz", 18), rng.sample("aeiou", 5)
    syllables = [
        rng.choices(consonants, cum_weights=_falling(18, 4))[0]
        + rng.choices(vowels, cum_weights=_falling(5, 3))[0]
        + rng.choice(consonants[:6]) * (rank % 3 == 2)
        for rank in range(120)
    ]
    odds, words = _falling(len(syllables), 12), dict[str, None]()
    while len(words) < VOCABULARY:
        length = 1 if len(words) < 12 else 2 + (len(words) > 100 and len(words) % 2)
        words["".join(rng.choices(syllables, cum_weights=odds, k=length))] = None
    return list(words)


def _prose(rng: Random, words: list[str], size: int) -> bytes:
    odds, sentences = _falling(len(words), 2), list[str]()
    while sum(map(len, sentences)) < size:
        clauses = (
            " ".join(rng.choices(words, cum_weights=odds, k=rng.randint(3, 9)))
            for _ in range(rng.randint(1, 3))
        )
        sentences.append(", ".join(clauses).capitalize() + rng.choice("......?!"))
    return textwrap.fill(" ".join(sentences), 72).encode()[:size]


def _skewed(rng: Random, size: int) -> bytes:
    """Independent bytes, on which no model can help."""
    values = [0, 255, *rng.sample(range(1, 255), 38)]
    rng.shuffle(values)
    return bytes(rng.choices(values, [0.82**rank for rank in range(40)], k=size))


def _smooth(rng: Random, size: int) -> bytes:
    """Three tones and a little noise, as 8-bit samples."""
    tones = [
        (height, math.tau / (period * rng.uniform(0.93, 1.07)), rng.uniform(0, math.tau))
        for height, period in ((45, 900), (40, 130), (35, 41))
    ]
    levels = (
        sum(a * math.sin(speed * t + start) for a, speed, start in tones) for t in range(size)
    )
    return bytes(round(128 + level + rng.uniform(-0.4, 0.4)) for level in levels)


@cache
def project_files(seed: int | None) -> Files:
    """With no seed, the files of the visible check."""
    rng = Random(f"hw4 {'visible' if seed is None else seed}")
    words = _words(rng)
    measured = {
        "short text": _prose(rng, words, 600),
        LONG_TEXT: _prose(rng, words, 30_000),
        "skewed": _skewed(rng, 12_000),
        SMOOTH: _smooth(rng, 16_000),
    }
    # Many lengths, so that a slip in the padding cannot pass by luck.
    lines = {f"small text {n}": _prose(rng, words, 20 + 3 * n) for n in range(1, 25)}
    awkward = {
        "empty": {"empty": b""},
        "one symbol": {
            "one byte": b"A",
            "nine zeros": bytes(9),
            "one symbol": bytes([rng.randrange(128, 256)]) * 3000,
        },
        "all 256 bytes": {
            "all 256 bytes": bytes(range(256)),
            "all 256, unevenly": bytes(rng.sample([*range(256), *[0, 255] * 400], 1056)),
        },
        "random": {"random": rng.randbytes(4000), "a few random bytes": rng.randbytes(7)},
    }
    return Files(measured, lines, awkward)


def sample_files() -> dict[str, bytes]:
    """The files on which homework 4's check tries a compressor, by name.

    >>> len(sample_files()["short text"]), sample_files()["empty"]
    (600, b'')
    """
    measured, small, awkward = project_files(None)
    return {
        name: data for named in (measured, *awkward.values(), small) for name, data in named.items()
    }
