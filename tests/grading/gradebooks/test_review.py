"""review.csv: the teacher's own marks."""

import zipfile

import pytest

from huffman_lib.course.masters import load_master
from huffman_lib.grading.downloads.platforms import Label
from huffman_lib.grading.downloads.submissions import Submission
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.gradebooks.review import ReviewFile
from huffman_lib.grading.marking.results import Note, Result
from tests.grading.pile import essay_by, hand_in, table, with_essay
from tests.helpers import contents, course

HW1 = load_master("hw1")
STUDENTS = ["Zoë", "Łukasz", "Иван", "007", "=1+1", "202612345678"]
HEADER = "student,question,points,comment\n"


def review(tmp_path, text, encoding="utf-8"):
    (tmp_path / "review.csv").write_bytes(text.replace("\n", "\r\n").encode(encoding, "replace"))
    return ReviewFile(tmp_path, HW1, STUDENTS)


def unreadable(student):
    result = Result(notes=[Note("no notebook")])
    return Entry(Submission(student, [], Label("", student)), result, HW1, "x", result.notes)


@pytest.mark.parametrize(
    ("text", "encoding", "student", "comment"),
    [
        (HEADER + 'Zoë,q1,7.5,"Good, but; brief"', "utf-8-sig", "Zoë", "Good, but; brief"),
        (
            "student;question;points;comment\nZoë;q1;7,5;Ja, schön\n;;;",
            "cp1252",
            "Zoë",
            "Ja, schön",
        ),
        ("sep=;\nStudent;Question;Points;Comment\nИван;q1;7,50;Да", "cp1251", "Иван", "Да"),
        ('student\tquestion\tpoints\tcomment\nИван\tq1\t7,5\t"a\nb"', "utf-16", "Иван", "a\nb"),
        (HEADER + "Zoë,q1,7.5,très bien", "mac_roman", "Zoë", "très bien"),
        (HEADER + "Łukasz,q1,7.5,", "cp1252", "Łukasz", ""),
        ('Marks\n\ncomment,points,question,student\n,"7,5",Q1,7', "ascii", "007", ""),
        (HEADER + "'=1+1,q1,7.5\ngone,q9,,", "ascii", "=1+1", ""),
    ],
)
def test_it_is_read_as_spreadsheets_save_it_and_only_added_to(
    tmp_path, text, encoding, student, comment
):
    file, typed = review(tmp_path, text, encoding), {(student, "q1"): (7.5, comment)}
    before = file.path.read_bytes()
    assert file.reviews() == typed
    assert file.add_rows([unreadable(student)]) == 6
    assert (
        file.path.read_bytes()
        .removeprefix(b"\xef\xbb\xbf" * (student == "Łukasz"))
        .startswith(before)
    )

    assert ReviewFile(tmp_path, HW1, STUDENTS).add_rows(list(map(unreadable, STUDENTS))) == 35
    again = ReviewFile(tmp_path, HW1, STUDENTS)
    assert again.reviews() == typed and again.add_rows(list(map(unreadable, STUDENTS))) == 0


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Zoe,q1,1,", "no student 'Zoe' .is it 'Zoë'"),
        ("Zoë,q9,1,", "no question 'q9'"),
        *(
            (f"Zoë,q1,{p},", "from 0 to 12")
            for p in ("12.5", "-1", "nan", "7/12", "07. Mai", "1e1")
        ),
        ("Zoë;q1;7;", "not separated"),
        ("Zoë,q1,7,5", "out of place"),
        ("Zoë,q1,7,Good, but brief", "out of place"),
        ("007,q2,3,", "line 2 also reviews q2"),
        ('Zoë,q1,7,"Good\nZoë,q2,1,', "quotation marks"),
    ],
)
def test_a_faulty_row_is_refused_by_its_line(tmp_path, row, message):
    with pytest.raises(ValueError, match=f"line 5: .*{message}"):
        review(tmp_path, f'{HEADER}007,q2,2,"two\nlines"\n\n{row}\n').reviews()


def test_from_written_answers_to_the_gradebook(tmp_path, page):
    master, out = with_essay(tmp_path / "mine.ipynb"), tmp_path / "out"
    files = {
        "ann_101_9001_hw1.ipynb": essay_by("m03", "<img src=x onerror=alert(1)> Kraft."),
        "bob_102_9002_hw1.ipynb": essay_by("m04", "No idea."),
        "cy_103_9003_hw1.pdf": b"%PDF-1.7 by hand",
    }
    files["bob_102_9002_hw1.ipynb"]["cells"][19]["cell_type"] = "markdown"

    def run(*options, **settings):
        download = hand_in(tmp_path / "in.zip", files)
        return course("grade", master, download, "--out", out, *options, **settings).stderr

    assert "ann; bob; cy, until review.csv" in run()
    statuses = [(row["status"], row["total"]) for row in table(out / "grades.csv")]
    assert statuses == [("needs review", "")] * 2 + [("ungraded", "")]
    assert table(out / "canvas.csv") == [] and not (out / "canvas-feedback.zip").exists()
    asked = {(row["student"], row["question"]) for row in table(out / "review.csv")}
    assert {pair for pair in asked if pair[0] != "cy"} == {
        *[("ann", "essay"), ("bob", "essay"), ("bob", "q5")]
    }

    page.goto((out / "class.html").as_uri())
    page.get_by_role("link", name="See cell 20").click()
    assert "def free_word" in page.inner_text(".cell.noted:target")
    page.go_back()
    page.get_by_role("link", name="Every answer to essay").click()
    shown = page.inner_text("body")
    assert all(text in shown for text in ("<img src=x", "No idea.", "Kraft's inequality"))
    assert page.locator("img").count() == 0
    assert (out / "work" / "cy" / "1.pdf").read_bytes() == files["cy_103_9003_hw1.pdf"]

    text = (out / "review.csv").read_text("utf-8")
    text = text.replace("ann,essay,,", "ann,essay,7.5,<b>Why?").replace("bob,q5,,", "bob,q5,14,")
    for question in HW1.questions:
        text = text.replace(f"cy,{question.id},,", f"cy,{question.id},1,")
    (out / "review.csv").write_text(typed := text.replace("cy,essay,,", "cy,essay,0,"), "utf-8")
    assert "grade to bob, until" in run("--force")
    assert (out / "review.csv").read_text("utf-8") == typed
    assert [row["total"] for row in table(out / "grades.csv")] == ["107.5", "", "7"]
    assert [row["mine"] for row in table(out / "canvas.csv")] == ["107.5", "7"]
    assert "107.5" in (out / "class.html").read_text("utf-8")
    for name in ("feedback/ann.html", "answers/essay.html"):
        assert "&lt;b&gt;Why?" in (out / name).read_text("utf-8")
    with zipfile.ZipFile(out / "canvas-feedback.zip") as returned:
        assert b"Why?" in returned.read("ann_101_9001_hw1.ipynb")

    files["ann_101_9001_hw1.ipynb"] = essay_by("m03", "A better answer.")
    for _ in range(2):
        assert "Handed in again after your review, which still applies: ann." in run()
    assert "handed in again" in table(out / "grades.csv")[0]["notes"]
    (out / "review.csv").write_text(typed.replace("7.5", "9"), "utf-8")
    assert "again" not in run()

    (out / "review.csv").write_text(typed.replace("7.5", "11"), "utf-8")
    before = contents(out)
    assert "must be from 0 to 10" in run(ok=False) and contents(out) == before
