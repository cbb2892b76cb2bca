"""No lesson is too long, by a rule of thumb, and each says about how long it takes."""

import re

import pytest
from bs4 import BeautifulSoup

from huffman_lib.course.notebooks import read_notebook
from huffman_lib.exercises.predicting import PREDICTIONS
from huffman_lib.files.course_files import lessons

WORDS_A_MINUTE, LINES_A_MINUTE, MINUTES_AN_EXERCISE = 180, 8, 4


def words_shown_by(cell):
    """A Predict with its longest reply, or a proof's steps."""
    for name in re.findall(r'predict\(\s*"(\w+)"', cell["source"]):
        asked = PREDICTIONS[name]
        reply = max(asked.choices.values(), key=len)
        yield " ".join([asked.question, *asked.choices, reply, asked.answer, asked.explanation])
    if "hl.steps(" in cell["source"]:
        page = BeautifulSoup("".join(cell["outputs"][0]["data"]["text/html"]), "html.parser")
        yield page.div.get_text()


def minutes(path):
    cells = read_notebook(path)["cells"]
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    prose = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    prose += [text for cell in code for text in words_shown_by(cell)]
    lines = [line for cell in code for line in cell["source"].splitlines() if line.strip()]
    return (
        len(" ".join(prose).split()) / WORDS_A_MINUTE
        + len(lines) / LINES_A_MINUTE
        + MINUTES_AN_EXERCISE * sum("hl.check(" in line for line in lines)
    )


@pytest.mark.parametrize("path", lessons()[1:], ids=lambda path: path.stem)
def test_a_lesson_takes_what_it_says_and_at_most_45_minutes(path):
    [stated] = re.findall(r"about \*\*(\d+) minutes", path.read_text("utf-8"))
    assert minutes(path) <= 45.5
    assert abs(int(stated) - minutes(path)) <= 5
    assert re.search(rf"{path.name}\) \|[^|]*\| {stated} \|", lessons()[0].read_text("utf-8"))
