import pytest

from huffman_lib.exercises.catalogue import exercises
from tests.exercises.banked import entries

BANK = entries()


@pytest.mark.parametrize("entry", BANK, ids=lambda entry: entry.exercise)
def test_the_verdict_and_its_slip(entry):
    verdict = entry.verdict()
    assert (verdict.passed, verdict.slip.name if verdict.slip else "") == (entry.right, entry.slip)


def test_every_exercise_has_right_and_wrong_answers():
    covered = {(entry.exercise.partition("@")[0], entry.right) for entry in BANK}
    names = {*exercises("lessons"), *exercises("homework")} - {
        "hw4_compressor"
    }  # which has its own
    assert covered >= {(name, right) for name in names for right in (True, False)}
