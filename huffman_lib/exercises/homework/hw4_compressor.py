"""Homework 4: a whole compressor, and the steps by which its marks rise."""

import gzip
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from huffman_lib.checking.compressors import (
    READY_MADE,
    REMEMBERS,
    TOO_SLOW,
    Compressor,
    CompressorExercise,
    Failure,
    Files,
)
from huffman_lib.checking.verdict import Table, Verdict
from huffman_lib.coding.entropy import entropy
from huffman_lib.coding.weights import count_symbols
from huffman_lib.exercises.shared.project_files import LONG_TEXT, SMOOTH, project_files
from huffman_lib.formats.headers import part_sizes

NAME = "hw4_compressor"
FOR_ORDINARY, FOR_EACH_AWKWARD, FOR_EACH_NEAR, FOR_EACH_MODEL = 6, 2, 10, 13
OUT_OF = FOR_ORDINARY + 4 * FOR_EACH_AWKWARD + 3 * FOR_EACH_NEAR + 2 * FOR_EACH_MODEL
# As shares of Huffman's size: a model's points start below the first, and are full at its own.
MODEL_STARTS, MODEL_GOALS = 0.95, {LONG_TEXT: 0.70, SMOOTH: 0.35}

_ADVICE = {
    "short text": "On a short file the header decides. List only the symbols that occur.",
    "Near Huffman": "Pack eight bits into each byte, and count the bytes that your header takes.",
    LONG_TEXT: "In text, the bytes just before tell you much. Try lesson 10's contexts, or copies.",
    SMOOTH: "Guess each sample from the ones before it, and code only the miss.",
}


class Step(NamedTuple):
    name: str
    needs: str
    has: str
    points: float
    out_of: float


def landmarks(data: bytes) -> dict[str, int]:
    """Sizes to compare with, in bytes. Huffman's is lesson 08's file, with a tree header."""
    counts = count_symbols(data)
    return {
        "Original": len(data),
        "Entropy": math.ceil(entropy(counts) * len(data) / 8),
        "Huffman": math.ceil(sum(part_sizes(counts, "tree").values()) / 8),
        "gzip": len(gzip.compress(data, 9)),
    }


def _rising(name: str, size: int, start: int, goal: int, out_of: int) -> Step:
    """The points rise evenly, in halves, so that no student loses many for a few bytes."""
    progress = min(1, max(0, (start - size) / (start - goal)))
    points = math.floor(2 * out_of * progress) / 2
    return Step(name, f"{start:,} to {goal:,}", f"{size:,}", points, out_of)


def _near_huffman(name: str, data: bytes, size: int) -> Step:
    """The goal leaves room for two whole bytes a symbol in the header."""
    huffman = landmarks(data)["Huffman"]
    goal = huffman + len(set(data)) + 16 + huffman // 50
    return _rising(f"3. Near Huffman: {name}", size, (len(data) + goal) // 2, goal, FOR_EACH_NEAR)


def _better_model(name: str, data: bytes, size: int) -> Step:
    huffman = landmarks(data)["Huffman"]
    start, goal = int(MODEL_STARTS * huffman), int(MODEL_GOALS[name] * huffman)
    return _rising(f"4. A better model: {name}", size, start, goal, FOR_EACH_MODEL)


def _awkward(compressor: Compressor, files: Files) -> dict[str, Failure]:
    failures = {}
    for kind, named in files.awkward.items():
        try:
            compressor.sizes(named)
        except Failure as failure:
            if failure.fault.slip == READY_MADE:
                raise
            failures[kind] = failure
    return failures


def _steps(files: Files, sizes: Mapping[str, int], failed: Mapping[str, Failure]) -> Iterator[Step]:
    yield Step("1. Ordinary files", "", "come back", FOR_ORDINARY, FOR_ORDINARY)
    for kind in files.awkward:
        has, points = ("fail", 0) if kind in failed else ("come back", FOR_EACH_AWKWARD)
        yield Step(f"2. Awkward files: {kind}", "", has, points, FOR_EACH_AWKWARD)
    for name, data in files.measured.items():
        if name != SMOOTH:  # which Huffman's code alone barely shrinks
            yield _near_huffman(name, data, sizes[name])
    yield from (_better_model(name, files.measured[name], sizes[name]) for name in MODEL_GOALS)


def _tables(steps: list[Step], columns: Mapping[str, Mapping[str, int]]) -> tuple[Table, Table]:
    marks = [(*step[:3], f"{step.points:g} / {step.out_of:g}") for step in steps]
    sizes = [
        (name, *(f"{column[name]:,}" for column in columns.values())) for name in columns["Yours"]
    ]
    return [("Step", "From no points to full", "Yours", "Points"), *marks], [
        ("Bytes", *columns),
        *sizes,
    ]


def _advice(steps: list[Step]) -> Iterator[tuple[str, str]]:
    """One line, on the first step of size that falls short."""
    for step in steps:
        if step.needs and step.points < step.out_of:
            yield "Next", next(text for words, text in _ADVICE.items() if words in step.name)
            return


def _nothing(failure: Failure) -> Verdict:
    headline = {
        READY_MADE: "No points: the compressing must be your own.",
        REMEMBERS: "No points: the compressed bytes alone do not bring the file back.",
        None: "No points yet: every ordinary file must come back before anything counts.",
    }
    slip = failure.fault.slip
    doubt = f"too slow on the file {failure.file!r}, so nothing counts" * (slip == TOO_SLOW)
    told = headline.get(slip, headline[None])
    return Verdict(NAME, 0, told, tuple(failure.rows()), slip, doubt=doubt)


def _on(compressor: Compressor, files: Files) -> Verdict:
    try:
        compressor.sizes(files.small)
        sizes = compressor.sizes(files.measured, each_alone=True)
        failed = _awkward(compressor, files)
    except Failure as failure:
        return _nothing(failure)
    steps = list(_steps(files, sizes, failed))
    points = sum(step.points for step in steps)
    beside = {name: landmarks(data) for name, data in files.measured.items()}
    columns = {
        title: {name: beside[name][title] for name in sizes} for title in beside[LONG_TEXT]
    } | {"Yours": sizes}
    rows = tuple(row for failure in failed.values() for row in failure.rows())
    rows += tuple(_advice(steps))
    headline = f"Your compressor earns {points:g} of {OUT_OF}."
    tables = _tables(steps, columns)
    return Verdict(NAME, points / OUT_OF, headline, rows, tables=tables, sizes=columns)


def _mark(compressor: Compressor, seed: int | None) -> Verdict:
    verdict = _on(compressor, project_files(seed))
    if seed is not None and not verdict.credit and verdict.slip not in (READY_MADE, REMEMBERS):
        visible = _on(compressor, project_files(None))
        if visible.credit:  # the student had no warning, so a human should decide
            earns = (
                f"earns {visible.credit * OUT_OF:g} of {OUT_OF} on the files of the visible check"
            )
            note = "Note", f"It {earns}. The grader's are of the same kinds."
            doubt = f"it fails on one of the grader's files, but {earns}"
            return replace(verdict, details=(*verdict.details, note), doubt=doubt)
    return verdict


EXERCISES = [CompressorExercise(name=NAME, mark=_mark)]
