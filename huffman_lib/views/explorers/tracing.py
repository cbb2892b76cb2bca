"""An explorer for the tables that a learner's own algorithm records."""

from collections.abc import Iterable, Mapping

import pandas as pd

from huffman_lib.views.scene import Box, Canvas
from huffman_lib.views.explorer import Explorer, Frame, nothing_to_show
from huffman_lib.views.picture import Picture
from huffman_lib.views.style import GREEN, HEIGHT, NORMAL, WIDTH
from huffman_lib.views.tables import ROW, Marks, column_widths, draw_table, table_text

Tables = pd.DataFrame | Mapping[str, pd.DataFrame]


def _changes(before: pd.DataFrame | None, table: pd.DataFrame) -> Marks:
    """The cells that are new or different. Rows are matched by their first column."""
    if before is None:
        return {}
    old = {str(row[0]): row for row in before.astype(object).values}
    return {
        (position, name): GREEN
        for position, row in enumerate(table.astype(object).values)
        for column, name in enumerate(table.columns)
        if str(row[0]) not in old or str(old[str(row[0])][column]) != str(row[column])
    }


def trace(steps: Iterable[tuple[str, Tables]]) -> Explorer:
    """Step through your own (caption, table) pairs, with what changed marked.

    In place of one DataFrame, a step may hold a dict of them by title, the same at every step.

    >>> trace([("Start.", pd.DataFrame({"n": [1]}))]).frames()[0].picture
    Table of n: 1.
    """
    states = [(text, dict(t) if isinstance(t, Mapping) else {"": t}) for text, t in steps]
    if not states:
        return Explorer(lambda: [nothing_to_show("There are no steps.", "Record a step first.")])
    widths = {
        title: [
            max(needs) for needs in zip(*(column_widths(t[title]) for _, t in states), strict=True)
        ]
        for title in states[0][1]
    }
    needed = sum(map(sum, widths.values()))
    stretch = min(1.6, (WIDTH - 30 * len(widths)) / needed)
    width = int(needed * stretch) + 30 * len(widths)
    top = 36 if any(widths) else 8
    longest = max(len(table) for _, tables in states for table in tables.values())
    height = min(HEIGHT, top + ROW * (longest + 1) + 10)

    def step(i: int) -> Frame:
        caption, tables = states[i]

        def draw(canvas: Canvas) -> None:
            x = 15.0
            for title, table in tables.items():
                box = Box(x, top, sum(widths[title]) * stretch, height - top)
                canvas.text(x + box.width / 2, 18, title, NORMAL + 1, bold=True)
                marks = _changes(states[i - 1][1][title] if i else None, table)
                draw_table(canvas, box, table, marks, widths[title])
                x += box.width + 30

        shows = " ".join(f"{title} {table_text(t)}".strip() for title, t in tables.items())
        return Frame(Picture(draw, shows, width, height), caption, next(iter(tables.values())))

    frames = [step(i) for i in range(len(states))]
    return Explorer(lambda: frames, still=len(frames) // 2)
