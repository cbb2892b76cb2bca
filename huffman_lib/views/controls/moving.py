"""An activity's buttons."""

from functools import partial
from typing import Any

import ipywidgets as widgets

from huffman_lib.views.activity import Activity
from huffman_lib.views.style import WIDTH


def _button(text: str) -> Any:
    return widgets.Button(description=text, layout={"width": "auto", "min_width": "84px"})


class MoveControls:
    """One live copy of an activity. All that it keeps is the list of moves made."""

    def __init__(self, activity: Activity[Any]) -> None:
        self.play = activity.play
        self.made: list[int] = []
        self.buttons: list[Any] = []  # reused from move to move, so that the focus stays on them
        self.undo, self.restart = _button("Undo"), _button("Restart")
        self.undo.on_click(lambda button: self._show([*activity.undone(self.made)], button))
        self.restart.on_click(lambda button: self._show([], button))
        self.offered = widgets.HBox(layout={"flex_flow": "row wrap", "flex": "1"})
        self.screen = widgets.HTML()
        bar = widgets.HBox([self.offered, self.undo, self.restart])
        bar.layout.max_width, bar.layout.align_items = f"{WIDTH}px", "flex-start"
        self.box = widgets.VBox(
            [bar, self.screen] if activity.buttons_first else [self.screen, bar]
        )
        self._show([])
        if self.shown.moves and self.shown.moves != self.play([0]).moves:
            # These change under the pointer, so our JupyterLab extension ignores a double-click.
            self.offered.add_class("hl-changing")

    def _move(self, move: int, button: Any) -> None:
        if move < len(self.shown.moves):  # a quick second click may be on a button that has gone
            self._show([*self.made, move], button)

    def _show(self, made: list[int], pressed: Any = None) -> None:
        self.made, self.shown = made, self.play(made)
        while len(self.buttons) < len(self.shown.moves):
            self.buttons.append(_button(""))
            self.buttons[-1].on_click(partial(self._move, len(self.buttons) - 1))
            self.offered.children = self.buttons
        for move, button in enumerate(self.buttons):
            on_offer = move < len(self.shown.moves)
            button.description = self.shown.moves[move] if on_offer else button.description
            button.layout.display = "block" if on_offer else "none"
        self.undo.disabled = self.restart.disabled = not made
        self.screen.value = self.shown.html()

        usable = [*self.buttons[: len(self.shown.moves)], *[self.undo, self.restart] * bool(made)]
        if pressed and pressed not in usable and hasattr(pressed, "focus"):  # not in ipywidgets 7
            usable[0].focus()
