"""A frame: what an explorer or an activity shows at one moment."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from huffman_lib.views.labels import as_markup
from huffman_lib.views.picture import Bundle, Picture, sentence
from huffman_lib.views.rows import Rows
from huffman_lib.views.scene import Scene
from huffman_lib.views.style import GREY, HEIGHT, NORMAL, WIDTH

if TYPE_CHECKING:
    import pandas as pd

# Running the one cell is not enough: it needs the names that the cells above it define.
TO_REVIVE = "choose Run ▸ Run All Cells"


@dataclass(frozen=True)
class Frame:
    """Unpacks as (picture, caption, table). The table, if any, is also drawn in the picture."""

    picture: Picture
    caption: str
    rows: "Rows | pd.DataFrame | None" = None
    moves: Sequence[str] = ()  # in an activity, what the learner can do next

    @cached_property
    def table(self) -> "pd.DataFrame | None":
        if not isinstance(self.rows, Rows):
            return self.rows
        from huffman_lib.views.tables import as_dataframe  # nothing else here needs pandas

        return as_dataframe(self.rows)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.picture, self.caption, self.table))

    def __getitem__(self, place: int | slice) -> Any:
        return tuple(self)[place]

    def __repr__(self) -> str:
        return f"{self.caption} [{self.picture.description}]"

    def html(self) -> str:
        return (
            f'{self.picture.html()}<p role="status" style="max-width:{WIDTH}px;min-height:3em;'
            f'margin:6px 0 0;font-size:15px;line-height:1.5">{as_markup(self.caption)}</p>'
        )

    def still(self) -> Bundle:
        """The frame as one picture, for where widgets cannot run."""
        picture, lines = self.picture, textwrap.wrap(self.caption, 96)

        def draw(scene: Scene) -> None:
            picture.draw(scene)
            for i, line in enumerate(lines):
                scene.text(12, picture.height + 18 + 22 * i, line, NORMAL, align=0)
            hint = f"This is a still. To get its controls in JupyterLab, {TO_REVIVE}."
            scene.text(12, scene.height - 16, hint, 14, GREY.line, align=0)

        description = f"{self.caption} {picture.description} For the controls, {TO_REVIVE}."
        height = picture.height + 40 + 22 * len(lines)
        return Picture(draw, description, WIDTH, height)._repr_mimebundle_()


def frame(
    caption: str,
    draw: Callable[[Scene], None],
    shows: str,
    rows: Rows | None = None,
    height: int = HEIGHT,
    moves: Sequence[str] = (),
) -> Frame:
    """A frame whose picture is described by what it `shows` and by its table."""
    description = shows if rows is None else f"{shows} {rows.head(16).described()}".strip()
    return Frame(Picture(draw, description, WIDTH, height), caption, rows, moves)


def nothing_to_show(why: str, advice: str) -> Frame:
    return Frame(sentence(why), advice)
