"""An explorer: a pure function from settings to frames, and the widgets that drive it."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any, NamedTuple

import ipywidgets as widgets
import pandas as pd

from huffman_lib.views.scene import Canvas
from huffman_lib.views.picture import Picture, sentence
from huffman_lib.views.style import GREY, HEIGHT, NORMAL, WIDTH
from huffman_lib.views.tables import table_text

Settings = Mapping[str, Any]


class Frame(NamedTuple):
    """One position of an explorer. The table, if any, is also drawn in the picture."""

    picture: Picture
    caption: str
    table: pd.DataFrame | None = None


def frame(
    caption: str,
    draw: Callable[[Canvas], None],
    shows: str,
    table: pd.DataFrame | None = None,
    height: int = HEIGHT,
) -> Frame:
    """A frame whose picture is described by what it `shows` and by its table."""
    description = shows if table is None else f"{shows} {table_text(table.head(16))}".strip()
    return Frame(Picture(draw, description, WIDTH, height), caption, table)


def nothing_to_show(why: str, advice: str) -> Frame:
    return Frame(sentence(why), advice)


class Slider(NamedTuple):
    label: str
    low: int
    high: int


class TextBox(NamedTuple):
    label: str


@dataclass(repr=False, eq=False)
class Explorer:
    """`film(**settings)` gives the frames for some settings of the `inputs`.

    The main slider steps through the frames of the first settings in the `tour`. If the tour
    lists several, each gives one frame, and the slider steps through those instead.
    """

    film: Callable[..., Sequence[Frame]]
    step_label: str = "step"
    inputs: Mapping[str, Slider | TextBox] = field(default_factory=dict)
    tour: Sequence[Settings] = ({},)
    still: int = -1  # the frame shown where widgets cannot run
    on_slides: Sequence[int] | None = None  # the frames worth a slide, if not all
    first_step: int = 0  # the slider's number for the first frame
    opening: int = 0  # the frame that the live explorer opens on

    def frames(self) -> list[Frame]:
        return [frame for settings in self.tour for frame in self.film(**settings)]

    def slides(self) -> list[Frame]:
        frames = self.frames()
        return frames if self.on_slides is None else [frames[i] for i in self.on_slides]

    def __repr__(self) -> str:
        steps = (f"- {frame.caption} [{frame.picture.description}]" for frame in self.slides())
        return "\n".join(["Explorer:", *steps])

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = _captioned(self.frames()[self.still])._repr_mimebundle_()
        live = Controls(self).box._repr_mimebundle_()
        return live | data | {"text/plain": repr(self)}, metadata


def _captioned(still: Frame) -> Picture:
    picture, lines = still.picture, textwrap.wrap(still.caption, 96)

    def draw(canvas: Canvas) -> None:
        picture.draw(canvas)
        for i, line in enumerate(lines):
            canvas.text(12, picture.height + 18 + 22 * i, line, NORMAL, align=0)
        hint = "This is one frame of an explorer. Run the cell to get its controls."
        canvas.text(12, canvas.height - 16, hint, colour=GREY.line, align=0)

    return replace(picture, draw=draw, width=WIDTH, height=picture.height + 40 + 22 * len(lines))


class Controls:
    """One live copy of an explorer. Each display makes its own, so none shares state."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer, self.busy = explorer, False
        self.touring = len(explorer.tour) > 1
        self.inputs = {
            name: _input_widget(spec, explorer.tour[0][name])
            for name, spec in explorer.inputs.items()
        }
        first = explorer.first_step
        span = {"min": first, "value": first + explorer.opening, "max": 10**6}
        self.step = widgets.IntSlider(**span, description=explorer.step_label, style=_WHOLE_LABEL)
        self.step.layout.width = "400px"
        self.play = widgets.Play(**span, interval=1400, show_repeat=False)
        self.previous, self.next = (
            widgets.Button(description=text, layout={"width": "96px"})
            for text in ("Previous", "Next")
        )
        self.screen = widgets.HTML()
        wrapping = {"flex_flow": "row wrap", "max_width": f"{WIDTH}px"}
        self.stepper = widgets.HBox(
            [self.previous, self.next, self.play, self.step], layout=wrapping | {"display": "none"}
        )
        self.box = widgets.VBox(
            [
                self.stepper,
                widgets.HBox(list(self.inputs.values()), layout=wrapping),
                self.screen,
            ]
        )
        self._refilm()
        widgets.link((self.step, "value"), (self.play, "value"))
        self.previous.on_click(lambda _: setattr(self.step, "value", self.step.value - 1))
        self.next.on_click(lambda _: setattr(self.step, "value", self.step.value + 1))
        self.step.observe(self._stepped, "value")
        for widget in self.inputs.values():
            widget.observe(self._refilm, "value")

    def _stepped(self, _change: object) -> None:
        if not self.touring:
            self._show()
            return
        self.busy = True
        for name, value in self.explorer.tour[self.step.value - self.step.min].items():
            self.inputs[name].value = value
        self.busy = False
        self._refilm()

    def _refilm(self, _change: object = None) -> None:
        if self.busy:
            return
        self.frames = self.explorer.film(**{name: w.value for name, w in self.inputs.items()})
        count = len(self.explorer.tour if self.touring else self.frames)
        self.step.max = self.play.max = self.step.min + count - 1
        if count > 1:  # with one frame there is nothing to step through
            self.stepper.layout.display = None
        self._show()

    def _show(self) -> None:
        self.shown = self.frames[0 if self.touring else self.step.value - self.step.min]
        self.previous.disabled = self.step.value == self.step.min
        self.next.disabled = self.step.value == self.step.max
        self.screen.value = (
            f'{self.shown.picture.html()}<p style="max-width:{WIDTH}px;min-height:3em;'
            f'margin:6px 0 0;font-size:15px;line-height:1.5">{escape(self.shown.caption)}</p>'
        )


_WHOLE_LABEL = {"description_width": "initial"}


def _input_widget(spec: Slider | TextBox, value: Any) -> Any:
    # A widget's description is typeset, so maths signs are swapped for their full-width twins.
    common = {"description": spec.label.replace("$", "＄").replace("\\", "＼"), "value": value}
    if isinstance(spec, TextBox):
        return widgets.Textarea(**common, rows=2, layout={"width": "98%"}, style=_WHOLE_LABEL)
    return widgets.IntSlider(**common, min=spec.low, max=spec.high, layout={"width": "430px"})
