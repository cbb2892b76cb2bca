"""An explorer for the tables that a learner's own algorithm records."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias

from huffman_lib.views.explorer import Explorer
from huffman_lib.views.frames import Frame, nothing_to_show
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.picture import Picture
from huffman_lib.views.rows import ROW, Marks, Rows, add_table, column_widths
from huffman_lib.views.scene import Box, Scene
from huffman_lib.views.style import (
    GREEN,
    HEIGHT,
    NORMAL,
    WIDTH,
)

if TYPE_CHECKING:
    import pandas as pd

Tables: TypeAlias = "pd.DataFrame | Mapping[str, pd.DataFrame]"


def _rows(table: "pd.DataFrame") -> Rows:
    return Rows(list(table.columns), table.astype(object).values.tolist())


def _changes(before: Rows | None, table: Rows) -> Marks:
    """The cells that are new or different. Rows are matched by their first column."""
    if before is None:
        return {}
    old = {str(row[0]): row for row in before.values}
    return {
        (position, name): GREEN
        for position, row in enumerate(table.values)
        for column, name in enumerate(table.columns)
        if str(row[0]) not in old or str(old[str(row[0])][column]) != str(row[column])
    }


def trace(steps: Iterable[tuple[str, Tables]]) -> Explorer:
    """Step through your own (caption, table) pairs, with what changed marked.

    In place of one DataFrame, a step may hold a dict of them by title, the same at every step.

    >>> import pandas as pd
    >>> trace([("Start.", pd.DataFrame({"n": [1]}))]).frames()[0].picture
    Table of n: 1.
    """
    given = [(text, dict(t) if isinstance(t, Mapping) else {"": t}) for text, t in steps]
    states = [{title: _rows(table) for title, table in tables.items()} for _, tables in given]
    if not states:
        return Explorer(lambda: [nothing_to_show("There are no steps.", "Record a step first.")])
    widths = {
        title: [
            max(needs)
            for needs in zip(*(column_widths(t[title], browser_width) for t in states), strict=True)
        ]
        for title in states[0]
    }
    needed = sum(map(sum, widths.values()))
    stretch = min(1.6, (WIDTH - 30 * len(widths)) / needed)
    width = int(needed * stretch) + 30 * len(widths)
    top = 36 if any(widths) else 8
    longest = max(len(table.values) for tables in states for table in tables.values())
    height = min(HEIGHT, top + ROW * (longest + 1) + 10)

    def step(i: int) -> Frame:
        (caption, own), tables = given[i], states[i]

        def draw(scene: Scene) -> None:
            x = 15.0
            for title, table in tables.items():
                box = Box(x, top, sum(widths[title]) * stretch, height - top)
                scene.text(x + box.width / 2, 18, title, NORMAL + 1, bold=True)
                marks = _changes(states[i - 1][title] if i else None, table)
                add_table(scene, box, table, marks, widths[title])
                x += box.width + 30

        shows = " ".join(f"{title} {t.described()}".strip() for title, t in tables.items())
        return Frame(Picture(draw, shows, width, height), caption, next(iter(own.values())))

    frames = [step(i) for i in range(len(states))]
    return Explorer(lambda: frames, still=len(frames) // 2)
