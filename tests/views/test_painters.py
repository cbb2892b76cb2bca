import io
import string
from xml.etree import ElementTree

import pytest
from PIL import Image

import huffman_lib as hl
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.painters import figure, fonts
from huffman_lib.views.style import DARK, GREY, INK, PAPER, Colour
from tests.helpers import SIX
from tests.views.test_explorers import EXPLORERS

HOSTILE = ["</text><b>", '"><img src=x>', "&amp;", "$x$", "]]>", "\x00\ud800"]
SCRIPTS = ["न", "कि", "😀", "👩‍🔬", "e\u0301", "中", "ש", "ب", "ก"]


def texts(svg):
    root = ElementTree.fromstring(svg)
    assert {each.tag.partition("}")[2] for each in root.iter()} <= {
        *("svg", "style", "rect", "polyline", "polygon", "text", "tspan")
    }
    found = ("".join(each.itertext()) for each in root.iterfind("{*}text"))
    return [text.strip("\u2068\u2069") for text in found]


def test_every_script_is_real_text():
    picture = hl.draw_tree(hl.huffman_tree(dict.fromkeys([*SCRIPTS, "ि", "\u200d"], 1)))
    assert {*SCRIPTS, "◌ि", "\\u200d"} <= set(texts(picture.html()))


@pytest.mark.parametrize("text", HOSTILE, ids=ascii)
def test_users_text_stays_text(text):
    weights = {text: 2, "b": 1}
    pictures = [
        hl.draw_tree(hl.huffman_tree(weights)),
        hl.plot.compare_codes({text: hl.huffman_code(weights)}),
        hl.plot.lines({text: {1: 1}, "b": {1: 2}}, text, text),
        hl.plot.bit_map([(text, text, "0" * 40)]),
        hl.explore.build(weights).after(0).picture,
    ]
    for picture in pictures:
        shown = texts(picture.html())
        assert "$x$" not in picture.html().partition("</style>")[2]  # or MathJax would typeset it
        assert not text.isprintable() or any(text[:5] in each for each in shown)
        assert picture.render().startswith(b"\x89PNG")


def test_only_other_scripts_are_left_to_the_browser_in_a_notebook():
    assert set(hl.draw_tree({"é": "0", " ": "1"})._repr_mimebundle_()[0]) == {
        *("image/png", "text/plain")
    }
    assert "image/svg+xml" in hl.draw_tree({"न": "0"})._repr_mimebundle_()[0]["text/html"]


def test_a_file_gives_a_character_that_no_font_has_by_its_number():
    unassigned = "\U000e0fff"
    assert fonts.drawable(f"a{unassigned}") == "aU+E0FFF"
    assert fonts.measure(unassigned, 16) > 50


@pytest.mark.parametrize("bold", [False, True])
def test_the_table_of_widths_is_the_fonts_own(bold):
    for character in string.printable[:95]:
        assert browser_width(character, 100, bold) == pytest.approx(
            fonts.measure(character, 100, bold), abs=0.6
        )


def test_stored_trees_are_drawn_by_networkx_and_carry_their_description(monkeypatch):
    picture = hl.draw_tree(hl.huffman_tree(SIX))
    whole = picture.render()
    assert Image.open(io.BytesIO(whole)).info["Description"] == picture.description
    draw = figure.nx.draw_networkx_edges
    monkeypatch.setattr(
        figure.nx, "draw_networkx_edges", lambda *args, **style: draw(*args, **style, alpha=0)
    )
    assert picture.render() != whole


def test_the_two_painters_draw_the_same_picture(page):
    def inked(png, size):
        return Image.open(io.BytesIO(png)).convert("L").resize(size, Image.Resampling.BOX).tobytes()

    for name, make in EXPLORERS.items():
        picture = make().slides()[-1].picture
        page.set_content(picture.html())
        size = picture.width // 20, picture.height // 20
        both = inked(page.locator("svg").screenshot(), size), inked(picture.render(), size)
        assert max(abs(a - b) for a, b in zip(*both, strict=True)) < 48, name


def luminance(colour):
    channels = [c / 255 for c in bytes.fromhex(colour[1:])]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def contrast(one, other):
    dim, bright = sorted((luminance(one), luminance(other)))
    return (bright + 0.05) / (dim + 0.05)


@pytest.mark.parametrize("theme", [lambda colour: colour, DARK.get], ids=["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    ink, paper = theme(Colour(INK, PAPER))
    for colour in list(DARK)[: list(DARK).index(GREY) + 1]:
        line, fill = theme(colour)
        assert min(contrast(line, paper), contrast(ink, fill)) >= 4.5, colour


def test_a_dark_page_turns_the_picture_dark(page):
    svg = hl.draw_tree({"A": "0"}).html()
    page.set_content(f'{svg}<div data-jp-theme-light="false">{svg}</div>')
    papers = page.locator("svg > rect:first-of-type")
    fills = papers.evaluate_all("all => all.map((each) => getComputedStyle(each).fill)")
    assert fills == ["rgb(255, 255, 255)", "rgb(20, 22, 24)"]
