"""The site in Chromium, served under a sub-path with every other request blocked."""

import gzip
import json
import re
import shutil
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

import huffman_lib as hl
from huffman_lib.course.notebooks import notebook_text, read_notebook
from huffman_lib.exercises.catalogue import exercises
from huffman_lib.exercises.check import PRACTICE
from huffman_lib.files.course_files import HOMEWORK, lessons
from huffman_lib.publishing.site.runtime import find_packages
from tests.exercises.banked import entries
from tests.grading.pile import cell
from tests.helpers import contents, course, missing, slow, some
from tests.publishing.visiting import Visit, served

LESSONS = [path.stem for path in lessons()]
FIVE = LESSONS[5]
MARKUP = '<img src=x onerror="window.hacked=1"></textarea></script><b id="hacked">'
WRONG = {
    e.exercise: e for e in entries() if not e.right and not re.search("numpy|pandas", e.source)
}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    if not shutil.which("npm"):
        missing("the site needs npm")
    folder = tmp_path_factory.mktemp("host")
    course("site", "--out", folder / "some one" / "course")
    return folder


@pytest.fixture(scope="module")
def site(root):
    return root / "some one" / "course"


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def new_visit(root, browser):
    visits = []
    with served(root) as address:

        def start(path="some%20one/course/", **options):
            visits.append(Visit(browser, address + path, **options))
            return visits[-1]

        yield start
        for each in visits:
            each.context.close()
    assert [complaint for each in visits for complaint in each.complaints] == []


@pytest.fixture
def visit(new_visit):
    return new_visit()


def changes(screen, action):
    before = screen.inner_html()
    action()
    screen.page.wait_for_function(
        "([screen, before]) => screen.innerHTML !== before", arg=[screen.element_handle(), before]
    )


def drive_explorer(explorer):
    screen, step = explorer.locator(".screen"), explorer.locator(".step")
    if step.is_visible():
        at_end = step.input_value() == step.get_attribute("max")
        changes(screen, explorer.get_by_role("button", name="Previous" if at_end else "Next").click)
        changes(screen, lambda: step.press("ArrowRight" if at_end else "ArrowLeft"))
    for slider in explorer.locator(".inputs input").all()[:1]:
        at_top = slider.input_value() == slider.get_attribute("max")
        changes(screen, lambda s=slider, top=at_top: s.press("ArrowLeft" if top else "ArrowRight"))
    for box in explorer.locator("textarea").all():
        changes(screen, lambda box=box: box.press("z"))
    assert screen.locator("svg").count() == 1


def drive_activity(activity):
    screen, moves = activity.locator(".screen"), activity.locator(".moves button")
    opening = screen.text_content()
    changes(screen, moves.first.click)
    changes(screen, lambda: moves.last.press("Enter"))
    changes(screen, activity.get_by_role("button", name="Undo").click)
    if (restart := activity.get_by_role("button", name="Restart")).is_enabled():
        restart.click()
    expect(screen).to_have_text(opening)


def serious(page):
    found = Axe().run(page).response["violations"]
    bad = (each for each in found if each["impact"] in ("serious", "critical"))
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in bad]


def squeezed(text):
    return re.sub(r"[\s`]|at line \d+", "", text)


@pytest.mark.parametrize("name", LESSONS)
def test_everything_in_a_lesson_works(visit, name):
    page = visit.open(name)
    [path] = (path for path in lessons() if path.stem == name)
    code = "\n".join(c["source"] for c in read_notebook(path)["cells"] if c["cell_type"] == "code")
    named = re.findall(r'hl\.check\("(\w+)"', code)
    assert page.locator("[data-exercise]").count() == code.count("hl.check(")
    for exercise in named:
        assert "○ Not attempted" in visit.check(exercise), exercise
        wrong = WRONG[exercise]
        told, in_jupyter = visit.check(exercise, wrong.source), wrong.verdict()
        assert f"✗ {in_jupyter.headline}" in told, told
        if "still running" not in told:
            assert all(squeezed(text) in squeezed(told) for _, text in in_jupyter.rows()), told
        assert "✓ Correct" in visit.check(exercise, hl.solution(exercise).code), exercise

    shown = len(re.findall(r"(?m)^hl\.(explore\.\w+|steps)\(", code))
    assert page.locator(".explorer, .activity").count() == shown
    for explorer in page.locator(".explorer").all():
        drive_explorer(explorer)
    for activity in page.locator(".activity").all():
        drive_activity(activity)
    for guess in page.locator("details[name]:first-of-type").all():
        guess.locator("summary").click()
        assert re.search("✓ Yes|✗ No", guess.inner_text())
    assert serious(page) == []

    visit.do_without_python()
    page.reload()
    for exercise in named:
        expect(visit.exercise(exercise).locator("textarea")).to_have_value(
            hl.solution(exercise).code
        )
        expect(visit.exercise(exercise).locator(".solved")).to_have_text("✓ Solved")
    expect(page.locator("[aria-current] .tally")).to_contain_text(f"{len(named)} of")


def test_every_page_reads_on_a_phone_in_the_dark_with_and_without_scripts(new_visit):
    phone = {"viewport": {"width": 390, "height": 800}, "color_scheme": "dark"}
    still, live = new_visit(java_script_enabled=False, **phone), new_visit(**phone)
    live.do_without_python()
    audited = some(["index", "practice", FIVE, LESSONS[7], *LESSONS], 4)
    for name in ["index", *LESSONS, "practice"]:
        for page in (still.open(name), live.open(name)):
            assert page.evaluate("document.documentElement.scrollWidth") == 390, name
            assert name == "practice" or page.locator(".hl-picture:visible").count()
            assert not re.search(
                r"\$|\\[a-z]{3}|Run ▸|(?<!needs )Jupyter|YOUR",
                " ".join(page.locator("main > p").all_inner_texts()),
            ), name
        assert not still.page.locator("button:visible").count()
        assert name not in audited or serious(live.page) == [], name


def test_a_lesson_is_small_and_its_links_lead_somewhere(site):
    shared = [path for path in site.glob("assets-*/**/*") if path.suffix in (".js", ".css")]
    for page in site.glob("*.html"):
        text = page.read_text("utf-8")
        frames = site / re.search(r'"frames": "(.*?)"', text)[1]
        assert sum(len(gzip.compress(p.read_bytes())) for p in [page, frames, *shared]) < 500_000, (
            page
        )
        for link in re.findall(r'(?:href|src)="(?!https:|data:|#)([^"#]+)', text):
            assert (site / link).is_file(), (page.name, link)
    assert (site / "notebooks" / f"{FIVE}.ipynb").read_bytes() == lessons()[5].read_bytes()


def test_no_homework_is_on_the_site_and_none_is_taken(site, tmp_path):
    files = [data for path, data in contents(site).items() if "pyodide" not in str(path)]
    with zipfile.ZipFile(next(site.glob("assets-*/library.zip"))) as library:
        files += [library.read(name) for name in library.namelist()]
        assert not [
            name for name in library.namelist() if re.search(r"hw\d|grading|project_", name)
        ]
    secrets = [b"BEGIN SOLUTION", *(f'name="{name}"'.encode() for name in exercises("homework"))]
    assert not [secret for secret in secrets for data in files if secret in data]
    assert "homework" in course("site", HOMEWORK / "hw1.ipynb", "--out", tmp_path, ok=False).stderr


def test_stepping_needs_no_python_and_its_failure_is_told(visit):
    visit.context.route("**/*.wasm", lambda route: route.fulfill(body="damaged"))
    page = visit.open(FIVE)
    expect(page.locator("#python")).to_have_text("Python could not be loaded")
    drive_explorer(page.locator(".explorer").first)
    assert "could not be loaded" in visit.check("cost_by_hand", "answer = 48")
    page.reload()
    expect(visit.exercise("cost_by_hand").locator("textarea")).to_have_value("answer = 48")


def test_what_learners_really_type(visit):
    visit.open(FIVE)
    told = visit.check(
        "cost_by_hand", "print(six['A'], merge(Node(1), Node(2)).weight)\nanswer = 48"
    )
    assert "45 3" in told and "✓" in told
    lesson_code = (
        "def huffman_code(w):\n    print('on', len(w))\n    return codewords(build_tree(w))"
    )
    told = visit.check("huffman_code", lesson_code + '\n\nhl.check("huffman_code", huffman_code)')
    assert "on 2" in told and "✓" in told
    for code, expected in {
        "answer = (": "SyntaxError",
        "x = 1\nanswer = 1 / 0": "ZeroDivisionError: division by zero, at line 2",
        "anwser = 48": "looks for answer",
        "answer = input()": "nobody is there",
        "raise SystemExit": "SystemExit",
        "import numpy as np\nanswer = 48": "no numpy. If you need it, download",
        "hl.code_table(code, six)": "no pandas",
        "while True: print('x' * 99)": "and more",
        "answer = sum(__import__('itertools').count())": "was stopped",
        "%time answer = 48": "SyntaxError",
        "48": "✓ Correct",
        "  answer = 48": "✓ Correct",
    }.items():
        assert expected in visit.check("cost_by_hand", code), code
    told = visit.check("huffman_code", "def huffman_code(w):\n    while len(w): pass")
    assert "An endless loop" in told and "{'A': 1, 'B': 2}" in told
    assert "✓" in visit.check("practice", "answer = hl.huffman_code(problem.given['weights'])")


def test_hints_keys_and_reset(visit):
    page, exercise = visit.open(FIVE), visit.exercise("huffman_code")
    editor = exercise.locator("textarea")
    editor.fill("")
    page.keyboard.type("def huffman_code(w):\nreturn hl.huffman_code(w)")
    page.keyboard.press("Shift+Enter")
    expect(exercise.locator(".verdict")).to_contain_text("✓ Correct")
    typed = editor.input_value()
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(exercise.get_by_role("button", name="Check")).to_be_focused()
    for number, label in enumerate(("Hint", "Next hint"), 1):
        exercise.get_by_role("button", name=label).click()
        expect(exercise.locator(".help")).to_contain_text(f"Hint {number} of 3")
    exercise.get_by_role("button", name="Solution").click()
    expect(exercise.locator(".help")).to_contain_text("forest.sort")
    exercise.get_by_role("button", name="Reset").click()
    expect(editor).to_have_value(re.compile(r"return \.\.\.$"))
    expect(exercise.locator(".solved")).to_have_text("Solved earlier")
    exercise.get_by_role("button", name="Bring back").click()
    expect(editor).to_have_value(typed)


def test_an_exercise_can_use_the_learners_earlier_answers(visit):
    visit.open(LESSONS[12])
    for name in ("decoding_table", "expand_copies", "fix_trailer"):
        visit.exercise(name).locator("textarea").fill(hl.solution(name).code)
    visit.page.reload()
    starter = visit.exercise("open_gzip").locator("textarea").input_value()
    assert "✓" in visit.check("open_gzip", starter.replace("...", "open_gzip(file)"))


def test_practice_is_fresh_and_still_there_tomorrow(visit):
    page = visit.open("practice")
    statement = page.locator("#practice .screen")
    expect(statement).to_contain_text("Huffman")
    for kind in PRACTICE:
        changes(statement, lambda kind=kind: page.locator("select").select_option(kind))
        number = re.search(r"problem number (\d+)", statement.inner_text())[1]
        right = hl.solution(hl.practice(kind, int(number))).code
        assert "✗" in visit.check("practice", "answer = 0") and "✓" in visit.check(
            "practice", right
        )
    page.reload()
    expect(statement).to_contain_text(number)
    assert "✓" in visit.check("practice")


def test_work_travels_by_export_and_stays_text(new_visit, tmp_path):
    first, second = new_visit(), new_visit()
    second.do_without_python()
    second.open(LESSONS[0])
    second.exercise("first_check").locator("textarea").fill("answer = 'older'")
    first.open(LESSONS[0])
    code = f"answer = 16\nprint({MARKUP!r})\n{MARKUP!r}"
    assert first.check("first_check", code).count(MARKUP) == 2
    page = first.open("index")
    changes(page.locator(".screen"), lambda: page.locator("textarea").fill(MARKUP))
    with page.expect_download() as download:
        page.get_by_role("button", name="Export").click()
    work = json.loads(download.value.path().read_text("utf-8"))
    work["answers"] |= {MARKUP: {"code": MARKUP}, "decode": [], "__proto__": {"code": 1}}

    page = second.open("index")
    for text, told in {"[1": "Nothing has changed", json.dumps(work): "Imported 2 answers"}.items():
        (tmp_path / "work.json").write_text(text)
        page.locator("#import").set_input_files(tmp_path / "work.json")
        expect(page.locator("#imported")).to_contain_text(told)
    expect(page.locator(".tally").first).to_have_text("✓ 1 of 1")
    editor = second.open(LESSONS[0]).locator(".exercise textarea")
    expect(editor).to_have_value(code)
    for each in (first, second):
        assert not each.page.evaluate("window.hacked")
    page.get_by_role("button", name="Bring back").click()
    expect(editor).to_have_value("answer = 'older'")


@slow
def test_a_teachers_edited_lesson_offline_and_rebuilt(root, new_visit, tmp_path):
    out, path = root / "edited", tmp_path / "week #1.ipynb"
    notebook = read_notebook(lessons()[0])
    path.write_text(notebook_text(notebook))
    options = "--out", out, "--packages", find_packages(None)
    course("site", path, lessons()[13], *options, env={"PATH": ""})
    visit = new_visit("edited/")
    visit.open("week%20%231")
    assert "✓" in visit.check("first_check", "answer = 16")

    notebook["cells"][4:4] = [cell("%time own = {'Q': 3, 'R': 1, 'S': 1}\nhl.explore.build(own)")]
    path.write_text(notebook_text(notebook))
    course("site", path, *options)
    assert sorted(page.stem for page in out.glob("*.html")) == ["index", "practice", "week #1"]
    page = visit.open("index")
    page.get_by_role("link", name="Begin").click()
    drive_activity(page.locator(".activity"))
    assert "✓" in visit.check("first_check")

    before = contents(out)
    notebook["cells"].append(cell("1 / 0"))
    path.write_text(notebook_text(notebook))
    assert "ZeroDivisionError" in course("site", path, *options, ok=False).stderr
    assert "npm install" in course("site", "--out", out, "--packages", tmp_path, ok=False).stderr
    assert contents(out) == before
