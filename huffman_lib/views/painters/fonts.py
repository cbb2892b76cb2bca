"""The fonts that matplotlib draws with, and what it writes for a character that none has."""

import re
from contextlib import suppress
from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

OWN, OWN_MONO = "DejaVu Sans", "DejaVu Sans Mono"  # these come with matplotlib
_INVISIBLE = re.compile("[\u200c\u200d\ufe0e\ufe0f]")  # joiners, and the choice of an emoji's form
_PLACEHOLDERS = ("Last Resort", "cm")  # fonts whose glyphs are not the characters asked for


@cache
def _installed() -> list[str]:
    """Our own font first, and then those without serifs."""
    faces = font_manager.fontManager.ttflist
    names = {face.name for face in faces if (face.style, face.weight) == ("normal", 400)}
    usable = (name for name in names if not name.startswith(_PLACEHOLDERS))
    return sorted(usable, key=lambda name: (name != OWN, "Sans" not in name, name))


@cache
def _characters(family: str) -> frozenset[int]:
    with suppress(OSError, RuntimeError, ValueError):  # a font that was removed, or is damaged
        file = font_manager.findfont(FontProperties(family=[family]), fallback_to_default=False)
        return frozenset(font_manager.get_font(file).get_charmap())
    return frozenset()


@cache
def family_for(character: str) -> str | None:
    return next((name for name in _installed() if ord(character) in _characters(name)), None)


def drawable(text: str) -> str:
    """The text, with each character that no font can draw given by its Unicode number."""
    return "".join(c if family_for(c) else f"U+{ord(c):04X}" for c in _INVISIBLE.sub("", text))


@lru_cache(maxsize=4096)
def font(text: str, size: float, bold: bool, mono: bool) -> FontProperties:
    """The fonts that between them have every character of a drawable text."""
    families = dict.fromkeys([OWN_MONO if mono else OWN, *filter(None, map(family_for, text))])
    # Few fonts for other scripts have a bold face, and matplotlib complains of each that has not.
    bold = bold and families.keys() <= {OWN, OWN_MONO}
    return FontProperties(family=list(families), size=size, weight="bold" if bold else "normal")


@lru_cache(maxsize=4096)
def _advance(letters: str, bold: bool, mono: bool) -> float:
    """The width at size 1: measured between two bars, since a space has no ink."""
    face = font(letters, 100, bold, mono)
    inside, empty = (
        text_to_path.get_text_width_height_descent(text, face, False)[0]
        for text in (f"|{letters}|", "||")
    )
    return (inside - empty) / 100


def measure(text: str, size: float, bold: bool = False, mono: bool = False) -> float:
    text = drawable(text)
    pieces = text if text.isascii() else [text]  # other scripts may join their letters
    return size * sum(_advance(piece, bold, mono) for piece in pieces)
