"""An explorer: a pure function from settings to frames."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from huffman_lib.views.controls import view
from huffman_lib.views.frames import Frame
from huffman_lib.views.picture import Bundle

Settings = Mapping[str, Any]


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
        return "\n".join(["Explorer:", *(f"- {frame!r}" for frame in self.slides())])

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        from huffman_lib.views.controls.stepping import Controls  # frames need no ipywidgets

        data, metadata = self.frames()[self.still].still()
        return data | view(Controls(self).box) | {"text/plain": repr(self)}, metadata
