"""A picture that shows itself in a notebook, and says in words what it shows."""

import base64
import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from huffman_lib.formats.saving import save
from huffman_lib.views.scene import Canvas
from huffman_lib.views.style import HEIGHT, WIDTH, settings

SHARPNESS = 1.5  # PNG pixels for each CSS pixel


@dataclass(frozen=True, repr=False)
class Picture:
    """Drawn only when shown. The description is its alt text, and what nbval compares."""

    draw: Callable[[Canvas], None]
    description: str
    width: int = WIDTH
    height: int = HEIGHT

    @contextmanager
    def drawn(self) -> Iterator[Canvas]:
        with matplotlib.style.context(["default", settings()]):
            canvas = Canvas(self.width, self.height)
            self.draw(canvas)
            yield canvas

    def render(self, kind: str = "png") -> bytes:
        """The bytes of a "png", "svg" or "pdf" file, with no date or version in them."""
        if kind not in ("png", "svg", "pdf"):
            raise ValueError(f"a picture is saved as .png, .svg or .pdf, not as {kind!r}")
        file = io.BytesIO()
        with self.drawn() as canvas:
            if kind == "png":
                canvas.figure.set_dpi(72 * SHARPNESS)
                pixels, size = FigureCanvasAgg(canvas.figure).print_to_buffer()  # type: ignore[no-untyped-call]
                Image.frombytes("RGB", size, pixels, "raw", "RGBX").save(file, "png")
            else:
                undated = {"Creator": None, "Date" if kind == "svg" else "CreationDate": None}
                canvas.figure.savefig(file, format=kind, metadata=undated)
        return file.getvalue()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Save as PNG, SVG or PDF, according to the file's ending."""
        save(Path(path), self.render(Path(path).suffix.lower().removeprefix(".")))

    def html(self) -> str:
        return (
            f'<img src="data:image/png;base64,{base64.b64encode(self.render()).decode()}" '
            f'alt="{escape(self.description)}" width="{self.width}" height="{self.height}" '
            'style="max-width:100%;height:auto;display:block">'
        )

    def __repr__(self) -> str:
        return self.description

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": base64.b64encode(self.render()).decode(), "text/plain": repr(self)}
        return data, {"image/png": {"width": self.width}}


def sentence(text: str, height: int = HEIGHT) -> Picture:
    """What stands in for a picture when there is nothing to draw."""
    return Picture(lambda canvas: canvas.text(WIDTH / 2, height / 2, text, 18), text, WIDTH, height)
