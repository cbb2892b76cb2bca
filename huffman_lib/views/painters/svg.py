"""A scene as SVG with real text, which the browser draws in whatever script it is."""

import base64
import re
from collections.abc import Iterator, Sequence
from html import escape

from huffman_lib.views.labels import as_markup
from huffman_lib.views.scene import (
    DASHES,
    Label,
    Line,
    Network,
    Pen,
    Point,
    Polygon,
    Raster,
    Rectangle,
    Scene,
    Shape,
)
from huffman_lib.views.style import DARK, PAPER

SANS = "'DejaVu Sans',Verdana,sans-serif"
MONO = "'DejaVu Sans Mono',Menlo,Consolas,monospace"

# The picture brings its own paper, so on a dark page that is not listed here it stays legible.
_DARK_PAGE = "[data-jp-theme-light=false],[data-theme=dark],[theme=dark],.vscode-dark"
_DARK_RULES = "".join(
    f"[{paint}='{light}']{{{paint}:{dark}}}"
    for colour, swapped in DARK.items()
    for light, dark in zip(colour, swapped, strict=True)
    for paint in ("fill", "stroke")
)
_STYLE = f"<style>:is({_DARK_PAGE}) .hl-picture{{{_DARK_RULES}}}</style>"
_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _stroke(pen: Pen) -> str:
    if not pen.width:
        return ""
    dashes = " ".join(f"{length * pen.width:.1f}" for length in DASHES[pen.dash])
    stroke = f' stroke="{pen.colour}" stroke-width="{pen.width:g}"'
    return f'{stroke} stroke-dasharray="{dashes}"' if dashes else stroke


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _place(x: float, y: float, width: float, height: float) -> str:
    return f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'


def _elements(shape: Shape) -> Iterator[str]:
    match shape:
        case Rectangle(box, fill, pen, radius):
            yield f'<rect {_place(*box)} rx="{radius:g}" fill="{fill}"{_stroke(pen)}/>'
        case Polygon(points, fill, pen):
            yield f'<polygon points="{_points(points)}" fill="{fill}"{_stroke(pen)}/>'
        case Line(points, pen):
            yield f'<polyline points="{_points(points)}" fill="none"{_stroke(pen)}/>'
        case Raster(box, png):
            source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
            yield f'<image {_place(*box)} preserveAspectRatio="none" href="{source}"/>'
        case Network(graph, edges, nodes):
            places = dict(graph.nodes(data="xy"))
            for (parent, child), pen in edges.items():
                yield from _elements(Line([places[parent], places[child]], pen))
            for outline in nodes.values():
                yield from _elements(outline)


def _text(label: Label) -> str:
    x, y, width, _ = label.box
    # The baseline lies 0.86 of the size below the top of a line.
    if label.upright:
        x, y = x + label.align * width, y + 0.86 * label.size
        place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{_ANCHORS[label.align]}"'
    else:
        place = f'transform="translate({x + 0.14 * label.size:.1f} {y:.1f}) rotate(90)"'
    face = ' font-weight="bold"' * label.bold + f' font-family="{MONO}"' * label.mono
    return (
        f'<text {place} font-size="{label.size:g}" fill="{label.colour}"{face}>'
        f"{as_markup(label.text, 'tspan')}</text>"
    )


def paint(scene: Scene, description: str) -> str:
    """An element that can stand in a page, or be a file of its own."""
    width, height = f"{scene.width:g}", f"{scene.height:g}"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
        f'height="{height}" class="hl-picture" role="img" aria-label="{escape(description)}" '
        f'font-family="{SANS}" stroke-linejoin="round" direction="ltr" '
        'style="max-width:100%;height:auto;display:block">',
        _STYLE,
        f'<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>',
        *(element for shape in scene.shapes for element in _elements(shape)),
        *map(_text, scene.labels),
        "</svg>",
    ]
    return _NOT_XML.sub("\ufffd", "".join(parts))
