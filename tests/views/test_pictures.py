import re
from itertools import combinations
from random import Random

import pandas as pd
import pytest

import huffman_lib as hl
from huffman_lib.views.scene import Box
from huffman_lib.views.tree_layout import lay_out
from tests.helpers import SIX, lettered

pytestmark = pytest.mark.filterwarnings("error")  # matplotlib warns when it draws an empty box

AWKWARD = ["$", "$x$", "<b>", "\\", " ", "\n", "😀", "🦄", "中"]


def random_tables(count, most):
    rng = Random(0)
    sizes = (rng.randint(2, most) for _ in range(count))
    return [lettered(rng.randint(1, rng.choice([5, 500])) for _ in range(size)) for size in sizes]


def assert_tidy(picture):
    labels = picture.scene().labels
    for label in labels:
        x, y, width, height = label.box
        assert min(x, y, picture.width - x - width, picture.height - y - height) >= 0, label
    for a, b in combinations(labels, 2):
        (ax, ay, aw, ah), (bx, by, bw, bh) = a.box, b.box
        assert min(ax + aw - bx, bx + bw - ax, ay + ah - by - 2, by + bh - ay - 2) <= 0, (a, b)


@pytest.mark.parametrize("weights", [*random_tables(12, 50), hl.load_counts("chinese")], ids=len)
def test_labels_never_touch_or_leave_the_picture(weights):
    assert_tidy(hl.draw_tree(hl.huffman_tree(weights)))


@pytest.mark.parametrize("in_a_row", [False, True])
def test_edges_never_cross(in_a_row):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    for weights in random_tables(80, 20):
        graph = lay_out(
            hl.huffman_tree(weights), Box(0, 0, 620, 400), leaves_in_a_row=in_a_row
        ).graph
        edges = [(graph.nodes[a]["xy"], graph.nodes[b]["xy"]) for a, b in graph.edges]
        for (p, q), (r, s) in combinations(edges, 2):
            assert side(p, q, r) * side(p, q, s) > -1e-6 or side(r, s, p) * side(r, s, q) > -1e-6


def drawn_text(picture):
    return [label.text for label in picture.scene().labels]


def test_every_symbol_and_codeword_of_thirty_leaves_is_drawn():
    code = hl.huffman_code(lettered(range(20, 50)))
    assert {*code, *code.values()} <= set(drawn_text(hl.draw_tree(code)))


def test_a_deep_tree_is_folded_and_says_so():
    tree = hl.huffman_tree(dict(enumerate(2**i for i in range(2000))))
    assert any(
        re.search(r"Folded.* of 2,000 symbols", text) for text in drawn_text(hl.draw_tree(tree))
    )


def test_symbols_stay_text():
    weights = dict.fromkeys(AWKWARD, 1)
    code = hl.huffman_code(weights)
    assert {"$", "$x$", "<b>", "\\", "␣", "\\n"} <= set(drawn_text(hl.draw_tree(code)))
    for picture in (hl.draw_tree(code), hl.plot.counts(weights)):
        assert picture.render().startswith(b"\x89PNG")
        assert "<b>" not in picture.html()
    table = hl.code_table(code, weights)
    assert isinstance(table, pd.DataFrame)
    assert list(table["symbol"]) == AWKWARD
    assert not re.search(r"<b>|\$x\$", table.sort_values("length")._repr_html_())


@pytest.mark.parametrize(
    ("ending", "start"), [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")]
)
def test_saving(tmp_path, ending, start):
    picture, path = hl.draw_tree(hl.huffman_tree(SIX)), tmp_path / f"tree.{ending}"
    picture.save(path)
    assert path.read_bytes().startswith(start)
    assert path.read_bytes() == picture.render(ending.lower())


def test_nothing_to_draw_and_things_that_cannot_be():
    assert "no symbols" in repr(hl.draw_tree({}))
    assert "A" in drawn_text(hl.draw_tree(hl.huffman_tree({"A": 1})))
    with pytest.raises(ValueError, match="not prefix-free"):
        hl.draw_tree({"A": "0", "B": "01"})
    with pytest.raises(ValueError, match="png"):
        hl.draw_tree({"A": "0"}).save("tree.doc")


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    "points",
    [{}, {1: 1}, {0: 0}, {1: 5, 2: 5}, {-3: -1e-9, 4: 2e-9}, {1: 1, 10**9: 10**15}, {3: 7, 4: 8}],
    ids=str,
)
def test_a_chart_of_awkward_numbers_is_tidy(points, log):
    assert_tidy(hl.plot.lines({"one": points, "two": points}, "x", "y", log))


def test_a_point_is_drawn_level_with_its_tick():
    scene = hl.plot.lines({"a": {0: 0, 5: 40, 10: 60}}, "x", "y").scene()
    [line] = (shape for shape in scene.shapes if shape.pen.width == 2.5)
    for (_, y), tick in zip(line.points[1:], ["40", "60"], strict=True):
        [box] = (label.box for label in scene.labels if label.text == tick)
        assert y == pytest.approx(box.y + box.height / 2)
