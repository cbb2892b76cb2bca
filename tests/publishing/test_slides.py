import os
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from huffman_lib.files.course_files import lessons
from huffman_lib.publishing.markup import markdown, maths
from tests.helpers import contents, course
from tests.publishing.deck_walk import walk


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("decks")
    assert course("slides", "--out", folder).stdout.count("built") == len(lessons())
    return folder


ONLY_FOR_A_LEARNER = r"(?i)slider|\btype (a|other|or)\b|click|button|run the cell|you will be able"


def faults_of(step):
    pictures = step["images"]
    smallest = min(step["code_size"], step["number_size"], *(p["text_size"] for p in pictures))
    return {
        "no number or heading": not (re.search(r"\d", step["number"]) and step["heading"]),
        "blank, cut off or shrunk": step["blank"] or step["outside"] or step["shrunk"],
        f"text of {smallest:.1f} px": smallest < 19.95 or step["body_size"] < 24,
        "nothing says what it shows": not step["says"] and step["heading"] != "Recap",
        "markup or an exercise": re.search(
            r"\$|\\[a-z]{2}|[_^]\{|hl\.check|Not attempted|Traceback|In \[", step["text"]
        ),
        "no notes": not step["notes"],
        "markup in the notes": re.search(r"\$|\\frac|\\log|[_^]\{", step["notes"]),
        "notes for a learner": re.search(ONLY_FOR_A_LEARNER, step["notes"]),
        "a picture has no alt text": any(not p["loaded"] or len(p["alt"]) < 15 for p in pictures),
        "a picture is small": any(
            p["box"]["width"] < 1000 and p["box"]["height"] < 380 for p in pictures
        ),
    }


@pytest.mark.parametrize("name", [path.stem for path in lessons()])
def test_every_step_is_fit_to_present(decks, page, name, tmp_path):
    alone = tmp_path / "deck.html"  # the one file is all that goes to the lecture hall
    alone.write_bytes((decks / f"{name}.html").read_bytes())
    assert alone.stat().st_size < 5_000_000
    steps, complaints = walk(page, alone)
    assert complaints == []
    assert steps[0]["heading"].startswith(name[:2])
    faults = [
        (step["number"], step["heading"], fault)
        for step in steps
        for fault, found in faults_of(step).items()
        if found
    ]
    assert faults == []
    assert "Predict." not in steps[-1]["text"]


def test_the_forest_loses_one_tree_at_each_step(decks, page):
    steps, _ = walk(page, decks / "05_huffmans_algorithm.html")
    forest = {
        i: s["images"][0] for i, s in enumerate(steps) if s["heading"] == "One merge at a time"
    }
    assert list(forest) == list(range(min(forest), min(forest) + 6))
    assert [image["alt"].split()[2] for image in forest.values()] == list("654321")
    assert len({image["src"] for image in forest.values()}) == 6
    assert len({str(image["box"]) for image in forest.values()}) == 1


def test_an_answer_waits_for_the_next_step(decks, page):
    steps, _ = walk(page, decks / "00_start_here.html")
    [place] = (i for i, step in enumerate(steps) if "Predict." in step["text"])
    question, answer = steps[place : place + 2]
    assert "It gets longer" in question["text"] and "a is 1110" not in question["text"]
    assert "a is 1110" in answer["text"] and "It gets shorter." in answer["text"]
    assert "To “It gets longer”" in question["notes"]


def test_no_line_breaks_inside_a_proofs_formula(decks):
    deck = (decks / "03_entropy.html").read_text("utf-8")
    [step] = re.findall(r'<li class="fragment">Since ln.*? is at most (.*?)</li>', deck)
    assert step.startswith("Σ") and " " not in step


def test_the_speaker_view_opens_offline(decks, page):
    page.goto((decks / "03_entropy.html").as_uri())
    page.wait_for_function("Reveal.isReady()")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    popup.value.get_by_text("Play twenty questions").wait_for()


def test_the_index_and_the_licences(decks):
    index = (decks / "index.html").read_text("utf-8")
    assert all(f"{path.stem}.html" in index for path in lessons())
    deck = (decks / "00_start_here.html").read_text("utf-8")
    assert all(
        notice in deck for notice in ("Hakim El Hattab", "SIL OPEN FONT LICENSE", "Bitstream")
    )


def write(path, *sources):
    cells = [(new_markdown_cell if s.startswith("#") else new_code_cell)(s) for s in sources]
    metadata = {"kernelspec": {"name": "no-such-kernel", "display_name": "?", "language": "python"}}
    nbformat.write(new_notebook(cells=cells, metadata=metadata), path)
    return path


def test_a_lecturers_own_notebook_and_its_pdf(tmp_path, page):
    notebook = write(
        tmp_path / "my talk #1.ipynb",
        "# Mine & yours",
        "import huffman_lib as hl, sys\nprint('noise', file=sys.stderr)",
        "## Merging\nwith $\\frac{1}{2}$",
        "hl.explore.merges({'<b>': 77, '$x$': 2, 'é': 3})",
        "hl.check('first_check', 3)",
        "## A plot",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2])",
        "## Too much\n" + "A line.\n\n" * 25,
    )
    course("slides", notebook, "--out", tmp_path, "--pdf")
    steps, complaints = walk(page, tmp_path / "my talk #1.html")
    assert complaints == []
    assert [s["heading"] for s in steps] == ["Mine & yours", *["Merging"] * 3, "A plot", "Too much"]
    assert "<b> (77)" in steps[3]["text"]
    assert steps[4]["images"][0]["alt"] == "Figure: A plot"
    assert not any(
        s["outside"] or re.search("noise|import|Line2D|Not right", s["text"]) for s in steps
    )
    pdf = (tmp_path / "my talk #1.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", pdf)) == len(steps)
    assert "my%20talk%20%231.pdf" in (tmp_path / "index.html").read_text("utf-8")


def test_a_failure_names_its_cell_and_leaves_earlier_output_whole(tmp_path):
    path, out = tmp_path / "talk.ipynb", tmp_path / "out"
    course("slides", write(path, "# Talk", "print(1)"), "--out", out)
    before = contents(out)
    for broken, message in [("1 / 0", "ZeroDivisionError"), ("## $\\nosuchmacro$", "nosuchmacro")]:
        error = course("slides", write(path, "# New", broken), "--out", out, ok=False).stderr
        assert "talk.ipynb, cell 2" in error and message in error
    no_browser = os.environ | {"PATH": str(tmp_path), "HUFFMAN_BROWSER": ""}
    error = course("slides", path, "--out", out, "--pdf", ok=False, env=no_browser).stderr
    assert "install" in error and "HUFFMAN_BROWSER" in error
    assert contents(out) == before

    course("slides", write(path, "# Talk", "print(6 * 7)"), "--out", out)
    assert ">42</pre>" in (out / "talk.html").read_text("utf-8")
    (out / "talk.html").write_text("edited by hand")
    assert "--force" in course("slides", path, "--out", out, ok=False).stderr


@pytest.mark.parametrize("tex", [r"\frac{1}", "x^", r"\foo", r"\begin{tikzcd}x\end{tikzcd}"])
def test_maths_that_cannot_be_rendered_is_refused(tex):
    with pytest.raises(ValueError, match="cannot render the maths"):
        maths(tex, inline=True)


@pytest.mark.parametrize(
    "tex", [r"\left( \sum_i q_i \right)", r"\begin{aligned}a&=b\\c&=d\end{aligned}"]
)
def test_tall_maths_has_a_sensible_height(tex):
    assert 40 < float(re.search(r'height="([\d.]+)"', maths(tex, inline=False))[1]) < 120


def test_a_picture_that_cannot_be_embedded_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"absent\.png"):
        markdown("![](absent.png)", tmp_path)
