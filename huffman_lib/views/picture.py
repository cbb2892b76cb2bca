"""A picture that shows itself in a notebook, and says in words what it shows."""

import base64
import os
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeAlias

from huffman_lib.files.saving import save
from huffman_lib.views.glyphs import browser_width
from huffman_lib.views.labels import needs_browser
from huffman_lib.views.painters import svg
from huffman_lib.views.scene import Measure, Scene
from huffman_lib.views.style import HEIGHT, WIDTH

Bundle: TypeAlias = tuple[dict[str, Any], dict[str, Any]]  # an output's data and its metadata


@dataclass(frozen=True, repr=False)
class Picture:
    """Drawn only when shown. The description is its alt text, and what nbval compares."""

    draw: Callable[[Scene], None]
    description: str
    width: int = WIDTH
    height: int = HEIGHT

    def scene(self, measure: Measure = browser_width) -> Scene:
        scene = Scene(self.width, self.height, measure)
        self.draw(scene)
        return scene

    def render(self, kind: str = "png") -> bytes:
        """The bytes of a "png", "svg" or "pdf" file."""
        if kind not in ("png", "svg", "pdf"):
            raise ValueError(f"a picture is saved as .png, .svg or .pdf, not as {kind!r}")
        from huffman_lib.views.painters import figure, fonts  # nothing else needs matplotlib

        return figure.paint(self.scene(fonts.measure), self.description, kind)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Save as PNG, SVG or PDF, according to the file's ending."""
        save(Path(path), self.render(Path(path).suffix.lower().removeprefix(".")))

    def html(self) -> str:
        """Inline SVG, which follows the page's theme."""
        return svg.paint(self.scene(), self.description)

    def img(self) -> str:
        """The same SVG inside an image, for outputs that are saved.

        Jupyter strips inline SVG from a notebook that it does not yet trust.
        """
        source = base64.b64encode(self.html().encode()).decode()
        return (
            f'<img src="data:image/svg+xml;base64,{source}" '
            f'alt="{escape(self.description)}" width="{self.width}" '
            'style="max-width:100%;height:auto;display:block">'
        )

    def __repr__(self) -> str:
        return self.description

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        data = {"text/plain": repr(self)}
        if find_spec("matplotlib"):
            data["image/png"] = base64.b64encode(self.render()).decode()
        if "image/png" not in data or any(needs_browser(a.text) for a in self.scene().labels):
            data["text/html"] = self.img()
        return data, {"image/png": {"width": self.width}}


def sentence(text: str, height: int = HEIGHT) -> Picture:
    """What stands in for a picture when there is nothing to draw."""
    return Picture(lambda scene: scene.text(WIDTH / 2, height / 2, text, 18), text, WIDTH, height)
