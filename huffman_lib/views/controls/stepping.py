"""An explorer's sliders and boxes."""

from typing import Any

import ipywidgets as widgets

from huffman_lib.views.explorer import Explorer, Slider, TextBox
from huffman_lib.views.style import WIDTH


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
        self.box.add_class("hl-controls")  # by which our JupyterLab extension finds and names them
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
            self.stepper.layout.display = "flex"
        self._show()

    def _show(self) -> None:
        self.shown = self.frames[0 if self.touring else self.step.value - self.step.min]
        self.previous.disabled = self.step.value == self.step.min
        self.next.disabled = self.step.value == self.step.max
        self.screen.value = self.shown.html()


_WHOLE_LABEL = {"description_width": "initial"}


def _input_widget(spec: Slider | TextBox, value: Any) -> Any:
    # A widget's description is typeset, so maths signs are swapped for their full-width twins.
    common = {"description": spec.label.replace("$", "＄").replace("\\", "＼"), "value": value}
    if isinstance(spec, TextBox):
        return widgets.Textarea(**common, rows=2, layout={"width": "98%"}, style=_WHOLE_LABEL)
    return widgets.IntSlider(**common, min=spec.low, max=spec.high, layout={"width": "430px"})
