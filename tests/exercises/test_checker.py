import linecache
import queue
import sys
import threading

import pytest

import huffman_lib as hl
from huffman_lib.exercises.catalogue import exercises
from huffman_lib.exercises.check import PRACTICE
from tests.exercises.right_answers import RIGHT
from tests.exercises.wrong_answers import WRONG
from tests.helpers import some

LESSONS = exercises("lessons")


def named(value):
    return getattr(value, "__name__", None)


def defined(source, name):
    """As a notebook's cell defines it, with its source on record."""
    names = {"hl": hl, "heapq": __import__("heapq"), "zlib": __import__("zlib")}
    filename = f"<cell {hash(source)}>"
    linecache.cache[filename] = len(source), None, source.splitlines(True), filename
    exec(compile(source, filename, "exec"), names)
    return names[name]


@pytest.mark.parametrize("name", LESSONS)
def test_the_solution_passes_and_the_blank_does_not(name):
    exercise = LESSONS[name]
    assert hl.check(name, defined(hl.solution(name).code, exercise.defines)).passed
    blanks = [..., None, lambda *args: ..., defined("def f(x): raise NotImplementedError()", "f")]
    if buggy := getattr(exercise, "buggy", ""):
        blanks.append(defined(buggy, exercise.defines))
        touched = defined(buggy.replace('"""', '"""x', 1), exercise.defines)
        assert "Input:" in str(hl.check(name, touched))
    for blank in blanks:
        verdict = hl.check(name, blank)
        assert not verdict.passed and "Not attempted yet" in str(verdict)


@pytest.mark.parametrize("name", LESSONS)
def test_hints_come_one_at_a_time(name):
    first, second, *_ = LESSONS[name].hints
    assert first in str(hl.hint(name)) and second not in str(hl.hint(name))
    assert second in str(hl.hint(name, 2))
    assert LESSONS[name].explanation in str(hl.solution(name))


class EqualToAll:
    def __eq__(self, other):
        return True


@pytest.mark.parametrize("name", [*LESSONS, *exercises("homework")])
def test_junk_gets_a_real_verdict(name):
    exercise = name
    if name not in LESSONS and getattr(exercises("homework")[name], "generate", None):
        exercise = hl.problem(name, "s1")
    values = [
        EqualToAll(),
        "?",
        -1.5,
        float("nan"),
        10**400,
        [[]],
        {"A": []},
        {1: 2},
        b"x",
        range(10**9),
    ]
    parts = getattr(exercises("homework").get(name), "answer", None)
    if isinstance(parts, dict):
        values += [dict.fromkeys(parts, value) for value in values]
    for place, value in enumerate(values):
        returns_it = [lambda *args, value=value: value] * (place in some(range(len(values)), 4))
        for answer in (value, *returns_it):
            verdict = hl.check(exercise, answer)
            assert not verdict.passed and "could not be checked" not in str(verdict), (
                value,
                verdict,
            )


def test_the_bank_is_large_enough():
    assert len(RIGHT) >= 15 and len(WRONG) >= 40


@pytest.mark.parametrize(("name", "answer"), RIGHT, ids=named)
def test_right_answers_pass(name, answer):
    assert hl.check(name, answer).passed


@pytest.mark.parametrize(("name", "answer", "expected"), WRONG, ids=named)
def test_wrong_answers_get_the_fitting_diagnosis(name, answer, expected):
    verdict = hl.check(name, answer)
    assert not verdict.passed and verdict.attempted
    assert expected in verdict.slip.name.lower() if expected else verdict.slip is None
    if "endless" not in str(expected):
        assert str(hl.check(name, answer)) == str(verdict)


def test_a_lone_symbol_may_be_mirrored_like_any_other():
    def mirrored(weights):
        return {s: word.translate({48: 49, 49: 48}) for s, word in hl.huffman_code(weights).items()}

    assert hl.check("huffman_code", mirrored).passed


def test_a_failure_is_shrunk_and_drawn():
    def fails_when_large(weights):
        return (hl.fixed_length_code if len(weights) > 8 else hl.huffman_code)(weights)

    verdict = hl.check("huffman_code", fails_when_large)
    assert dict(verdict.details)["Input"].count(": 1") == 9
    assert "Your tree: 36 bits" in verdict.html() and "A best tree: 29 bits" in verdict.html()


def test_a_slip_that_fits_by_chance_is_not_named():
    assert hl.check("decode", lambda bits, code: list()).slip is None  # noqa: C408


def test_an_exception_is_reported_with_its_line():
    answer = defined("def f(weights):\n    x = 1\n    return weights['<b>']", "f")
    verdict = hl.check("huffman_code", answer)
    assert "KeyError: '<b>', at line 3 in f: return weights['<b>']" in str(verdict)
    assert "<b>'" not in verdict.html()


def swallows_everything(weights):
    while True:
        try:
            sorted(weights)
        except:  # noqa: E722
            continue


def doubles(weights):
    text = "x"
    while weights:
        text += text


@pytest.mark.parametrize(
    ("answer", "told"),
    [
        (swallows_everything, "still running"),
        (doubles, "stopped"),
        (lambda weights: queue.Queue().get(timeout=8), "waiting"),
        (lambda weights: sys.exit(), "SystemExit"),
        (lambda weights: input(), "nobody is there"),
    ],
)
def test_code_that_runs_away_is_stopped(answer, told):
    assert told in str(hl.check("huffman_code", answer))
    assert hl.check("huffman_code", hl.huffman_code).passed


def test_stopping_needs_neither_signals_nor_the_main_thread():
    verdicts = []
    thread = threading.Thread(
        target=lambda: verdicts.append(hl.check("entropy", swallows_everything))
    )
    thread.start()
    thread.join()
    assert "still running" in str(verdicts[0])


def test_a_mistyped_name_is_a_verdict():
    assert "is it 'huffman_code'?" in str(hl.check("huffman", 1))


@pytest.mark.parametrize("kind", PRACTICE)
def test_practice_is_fresh_and_solvable(kind):
    problems = [hl.practice(kind, seed) for seed in range(20)]
    assert len({str(problem.given) for problem in problems}) == 20
    assert len({str(hl.practice(kind)) for _ in range(3)}) > 1
    for problem in problems:
        assert hl.check(problem, defined(hl.solution(problem).code, "answer")).passed
        assert not hl.check(problem, 0).passed
