"""A scene as a PNG, SVG or PDF file, drawn by networkx on matplotlib."""

import io
import math
from typing import Any, cast

import matplotlib.style
import networkx as nx
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from huffman_lib.views.painters.fonts import drawable, font
from huffman_lib.views.scene import (
    DASHES,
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
from huffman_lib.views.style import PAPER

SHARPNESS = 1.5  # PNG pixels for each CSS pixel
# Hinting would make a text wider than it was measured.
_SETTINGS = {"svg.hashsalt": "huffman", "text.hinting": "no_hinting"}


class _Labels(Artist):
    """All of a scene's text. A matplotlib Text for each label would triple a picture's time."""

    zorder = 10

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene

    def draw(self, renderer: RendererBase) -> None:
        scale = cast("float", renderer.points_to_pixels(1))
        context = renderer.new_gc()
        for text, box, size, colour, _, bold, mono, upright in self.scene.labels:
            # The baseline lies 0.86 of the size below the top of a line.
            x, y = (box.x, box.y + 0.86 * size) if upright else (box.x + 0.14 * size, box.y)
            y = y if renderer.flipy() else self.scene.height - y
            context.set_foreground(colour)
            if text := drawable(text):
                face = font(text, size, bold, mono)
                renderer.draw_text(context, x * scale, y * scale, text, face, 0 if upright else 270)
        context.restore()


def _corners(shape: Rectangle | Polygon) -> list[Point]:
    if isinstance(shape, Polygon):
        return list(shape.points)
    (x, y, width, height), radius = shape.box, shape.radius
    left, right, top, bottom = x + radius, x + width - radius, y + radius, y + height - radius
    centres = [(right, bottom), (left, bottom), (left, top), (right, top)]
    return [
        (across + radius * math.cos(angle), down + radius * math.sin(angle))
        for quarter, (across, down) in enumerate(centres)
        for angle in (math.pi / 2 * (quarter + i / 8) for i in range(9 if radius else 1))
    ]


def _closed(points: list[Point]) -> Path:
    return Path([*points, points[0]], closed=True)


def _dashes(pen: Pen) -> Any:
    return (0, DASHES[pen.dash]) if DASHES[pen.dash] else "solid"


def _draw_network(ax: Axes, network: Network, layer: int) -> None:
    graph, edges, nodes = network
    places = dict(graph.nodes(data="xy"))
    if pens := list(edges.values()):
        nx.draw_networkx_edges(
            graph,
            places,
            list(edges),
            ax=ax,
            arrows=False,
            hide_ticks=False,
            edge_color=[pen.colour for pen in pens],
            width=[pen.width for pen in pens],
            style=[_dashes(pen) for pen in pens],
        ).set_zorder(layer)
    drawn = nx.draw_networkx_nodes(
        graph,
        places,
        list(nodes),
        ax=ax,
        hide_ticks=False,
        node_size=1,
        node_color=[outline.fill for outline in nodes.values()],
        edgecolors=[outline.pen.colour for outline in nodes.values()],
        linewidths=[outline.pen.width for outline in nodes.values()],
    )
    # A marker's outline is given from its centre, with y running up.
    markers = [
        _closed([(x - places[name][0], places[name][1] - y) for x, y in _corners(outline)])
        for name, outline in nodes.items()
    ]
    drawn.set_paths(markers)
    drawn.set_zorder(layer + 0.5)


def _draw(ax: Axes, shape: Shape, layer: int) -> None:
    match shape:
        case Network():
            _draw_network(ax, shape, layer)
        case Raster((x, y, width, height), png):
            extent = (x, x + width, y + height, y)
            ax.imshow(imread(io.BytesIO(png)), extent=extent, aspect="auto", zorder=layer)
        case Line(points, pen):
            xs, ys = [x for x, _ in points], [y for _, y in points]
            stroke: dict[str, Any] = {"linewidth": pen.width, "linestyle": _dashes(pen)}
            ax.add_artist(
                Line2D(xs, ys, color=pen.colour, zorder=layer, solid_capstyle="butt", **stroke)
            )
        case Rectangle(pen=pen) | Polygon(pen=pen):
            edge = {"ec": pen.colour, "lw": pen.width, "ls": _dashes(pen)}
            ax.add_artist(PathPatch(_closed(_corners(shape)), fc=shape.fill, zorder=layer, **edge))


def _figure(scene: Scene) -> Figure:
    figure = Figure(figsize=(scene.width / 72, scene.height / 72), dpi=72, facecolor=PAPER)
    ax = figure.add_axes((0, 0, 1, 1))
    ax.set_axis_off()
    for layer, shape in enumerate(scene.shapes):
        _draw(ax, shape, layer)
    ax.set(xlim=(0, scene.width), ylim=(scene.height, 0))
    figure.add_artist(_Labels(scene))
    return figure


def paint(scene: Scene, description: str, kind: str) -> bytes:
    """The bytes of a "png", "svg" or "pdf" file, with no date or version in them."""
    file = io.BytesIO()
    with matplotlib.style.context(["default", _SETTINGS]):
        figure = _figure(scene)
        if kind == "png":
            figure.set_dpi(72 * SHARPNESS)
            pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
            alt_text = PngInfo()
            alt_text.add_itxt("Description", description.encode(errors="replace").decode())
            Image.frombytes("RGB", size, pixels, "raw", "RGBX").save(file, "png", pnginfo=alt_text)
        else:
            undated = {"Creator": None, "Date" if kind == "svg" else "CreationDate": None}
            figure.savefig(file, format=kind, metadata=undated)
    return file.getvalue()
