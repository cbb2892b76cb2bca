"""The lessons in real JupyterLab, by real clicks and keys."""

import json
import re
import shutil
import urllib.error
import urllib.request

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from huffman_lib.views.controls import WIDGET_VIEW
from tests.course.lab import open_lesson, run_all, running_lab, save

LESSON = "05_huffmans_algorithm.ipynb"


def serious_faults(page):
    """In the outputs. The editor and the menus are JupyterLab's own."""
    found = Axe().run(page, context=".jp-OutputArea-output").response["violations"]
    return [
        (each["id"], each["nodes"][0]["html"][:200])
        for each in found
        if each["impact"] in ("serious", "critical")
    ]


def build_wrongly_and_then_rightly(page):
    activity = page.locator(".widget-vbox", has=page.get_by_role("button", name="Undo")).first

    def press(*names):
        for name in names:
            before = activity.locator(".widget-html-content").inner_html()
            activity.get_by_role("button", name=re.compile(rf"^{name}\b")).click()
            page.wait_for_function(
                "([screen, before]) => screen.innerHTML !== before",
                arg=[activity.locator(".widget-html-content").element_handle(), before],
            )

    press("A", "F")
    expect(activity).to_contain_text("Merging A (45) and F (5) lost 26 bits")
    press("Undo", "A")
    activity.get_by_role("button", name="E (9)").dblclick(delay=150)
    expect(activity).to_contain_text("Merging A (45) and E (9) lost")
    press("Restart", "E", "F", "C", "D", "B", "EF", "BEF", "CD", "A", "BEFCD")
    expect(activity).to_contain_text("at 224 bits. No prefix code costs less.")

    # The last button has gone, so the focus must have moved on to one that a key can press.
    expect(activity.get_by_role("button", name="Undo")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(activity.get_by_role("button", name="A (45)")).to_be_focused()
    page.keyboard.press("Space")
    expect(activity).to_contain_text("A (45) is picked")


def answer_a_predict(page):
    predict = page.locator(".jp-RenderedHTML", has_text="What does the second merge join?")
    answers = predict.get_by_text("waits its turn").filter(visible=True)
    expect(answers).to_have_count(0)
    predict.locator("summary", has_text="5 and 9").click()
    expect(answers).to_have_count(1)
    expect(predict.get_by_text("would push the heaviest symbol down")).to_be_visible()


def type_hindi(page):
    explorer = page.locator(".hl-controls", has=page.get_by_label("your text"))
    explorer.get_by_role("slider", name="example").press("ArrowRight")
    expect(explorer).to_contain_text("45 bits with Huffman's code")
    explorer.get_by_label("your text").fill("नमस्ते 😀 $x$ <b>")
    for symbol in ("न", "◌्", "😀", "$"):
        expect(explorer.locator("svg text", has_text=symbol).first).to_be_visible()
    expect(explorer).not_to_contain_text("U+")


def expect_stills(page):
    expect(page.get_by_role("img", name=re.compile("choose Run ▸ Run All Cells"))).to_have_count(4)
    expect(page.locator(".jp-Notebook:visible")).not_to_contain_text(re.compile("widget"))


def test_working_through_a_lesson_and_coming_back(tmp_path, page):
    expect.set_options(timeout=60_000)
    with running_lab(tmp_path) as address:
        open_lesson(page, address, LESSON)
        expect_stills(page)
        answer_a_predict(page)  # before anything is run or trusted
        assert serious_faults(page) == []
        page.locator(".jp-CodeCell .cm-content", has_text="huffman_by_hand").fill("a slip here")
        run_all(page)
        expect(page.locator(".hl-controls")).to_have_count(3)  # two of them are below the slip
        build_wrongly_and_then_rightly(page)
        answer_a_predict(page)
        type_hindi(page)
        assert [fault for fault in serious_faults(page) if "ansi" not in fault[1]] == []
        save(page, tmp_path / "my-course" / LESSON)
        assert len((tmp_path / "log").read_text().splitlines()) == 3
    assert WIDGET_VIEW not in (tmp_path / "my-course" / LESSON).read_text("utf-8")

    with running_lab(tmp_path) as address:
        open_lesson(page, address, LESSON)
        expect_stills(page)
        run_all(page)
        type_hindi(page)
    assert (tmp_path / "my-course" / ".gitignore").read_text() == "*\n"


def test_an_earlier_edited_copy_opens_without_dead_widgets_and_needs_the_token(tmp_path, release):
    (tmp_path / "_CONFIG").mkdir()
    (tmp_path / "_CONFIG" / "jupyter_server_config.py").write_text("c.IdentityProvider.token = ''")
    folder = shutil.copytree(release / "notebooks", tmp_path / "my-course")
    notebook = json.loads((folder / LESSON).read_text("utf-8"))
    notebook["cells"][0]["source"].append(" My note.")
    for text in ("Explorer:\n- One.", "IntSlider(value=0)"):
        data = {WIDGET_VIEW: {"model_id": "gone"}, "text/plain": text}
        notebook["cells"][2]["outputs"].append(
            {"output_type": "display_data", "data": data, "metadata": {}}
        )
    (folder / LESSON).write_text(stored := json.dumps(notebook))

    with running_lab(tmp_path) as address:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        url = f"{address.partition('/lab')[0]}/api/contents/{LESSON}"
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(url)
        served = json.load(direct.open(f"{url}?{address.partition('?')[2]}"))["content"]
    assert [WIDGET_VIEW in each["data"] for each in served["cells"][2]["outputs"]] == [False, True]
    assert (folder / LESSON).read_text() == stored
    assert f"your edits: {LESSON}. To get" in (tmp_path / "log").read_text()
