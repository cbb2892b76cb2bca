"""Explorers with one slider for each symbol."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from huffman_lib.views.explorer import Explorer, Slider
from huffman_lib.views.frames import Frame, nothing_to_show
from huffman_lib.views.labels import label, shorten

MOST_SLIDERS = 12

ALL_ZERO = nothing_to_show(
    "Every slider is at zero, so there are no symbols.", "Raise a slider to begin."
)


def slider_explorer(
    show: Callable[[dict[Any, int]], Frame],
    examples: Sequence[Mapping[Any, int]],
    what: str,
    highest: int,
) -> Explorer:
    """Pass the sliders that are above zero to `show`. The main slider steps through examples."""
    symbols = list(dict.fromkeys(symbol for example in examples for symbol in example))
    if not 0 < len(symbols) <= MOST_SLIDERS:
        raise ValueError(f"give from 1 to {MOST_SLIDERS} symbols, one for each slider")
    for symbol, value in (item for example in examples for item in example.items()):
        if not isinstance(value, int) or value < 0:
            raise ValueError(f"the {what} of {symbol!r} is {value!r}; a slider takes 0, 1, 2, ...")
        highest = max(highest, value)
    names = {f"slider{i}": symbol for i, symbol in enumerate(symbols)}

    def film(**values: int) -> list[Frame]:
        raised = {names[name]: value for name, value in values.items() if value}
        return [show(raised) if raised else ALL_ZERO]

    return Explorer(
        film,
        "example",
        {name: Slider(f"{what} {shorten(label(s), 4)}", 0, highest) for name, s in names.items()},
        [{name: example.get(s, 0) for name, s in names.items()} for example in examples],
        still=0,
        first_step=1,
    )
