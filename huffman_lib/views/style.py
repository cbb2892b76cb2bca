"""The palette and the fonts. Colours are Okabe and Ito's, safe for colour-blind readers."""

from functools import cache
from typing import Any, NamedTuple

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties


class Colour(NamedTuple):
    line: str
    fill: str


BLUE = Colour("#0072B2", "#D9EBF7")  # symbols and their codewords; Huffman
ORANGE = Colour("#C44E00", "#FDE0C0")  # look here: what this step takes or moves; a header
GREEN = Colour("#007A5A", "#CDEFE2")  # what this step made; Fano
PURPLE = Colour("#A8507F", "#F3DCE9")  # Shannon
GREY = Colour("#667079", "#EEF0F2")  # structure, and what is unused
INK, PAPER = "#1B1F23", "#FFFFFF"

# Sizes are CSS pixels in a notebook. A slide shows a picture 1.2 times as large.
WIDTH, HEIGHT = 880, 400
SMALL, NORMAL = 14, 16

_CJK = (
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
    "Arial Unicode MS",
)


@cache
def families(mono: bool = False) -> tuple[str, ...]:
    """Matplotlib's own font, then one for Chinese and Japanese if this machine has one."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    own = ("DejaVu Sans Mono", "DejaVu Sans") if mono else ("DejaVu Sans",)
    return (*own, *[name for name in _CJK if name in installed][:1])


@cache
def font(size: float, bold: bool = False, mono: bool = False) -> FontProperties:
    return FontProperties(
        family=list(families(mono)), size=size, weight="bold" if bold else "normal"
    )


@cache
def _has_glyph(character: str) -> bool:
    files = (font_manager.findfont(FontProperties(family=[name])) for name in families())
    return any(font_manager.get_font(file).get_char_index(ord(character)) for file in files)


def drawable(text: str) -> str:
    """The text, with each character that no font can draw given by its Unicode number."""
    if text.isascii():
        return text
    return "".join(c if c.isascii() or _has_glyph(c) else f"U+{ord(c):04X}" for c in text)


def settings() -> dict[str, Any]:
    """Matplotlib settings, applied over its defaults while a picture is made."""
    return {
        "font.family": list(families()),
        "font.size": SMALL,
        "text.parse_math": False,
        "text.color": INK,
        "axes.labelsize": 15,
        "axes.titlesize": NORMAL,
        "axes.edgecolor": GREY.line,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "grid.color": "#E2E5E8",
        "lines.linewidth": 2.5,
        "legend.frameon": False,
        "svg.hashsalt": "huffman",
    }
