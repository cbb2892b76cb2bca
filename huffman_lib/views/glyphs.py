"""How wide a browser will draw a text, worked out with no font at hand."""

import unicodedata
from functools import lru_cache

# DejaVu Sans, in hundredths of the type size, for the characters from the space to the tilde.
# It is a wide face, so text still fits where the browser falls back on another.
_REGULAR = """
    32 40 46 84 64 95 78 27 39 39 50 84 32 36 32 34 64 64 64 64 64 64 64 64 64 64 34 34 84
    84 84 53 100 68 69 70 77 63 58 77 75 30 30 66 56 86 75 79 60 79 69 63 61 73 68 99 68 61
    68 39 34 39 84 50 50 61 63 55 63 62 35 63 63 28 28 58 28 97 63 61 63 63 41 52 39 63 59
    82 59 59 52 64 34 64 84
"""
_BOLD = """
    35 46 52 84 70 100 87 31 46 46 52 84 38 42 38 37 70 70 70 70 70 70 70 70 70 70 40 40 84
    84 84 58 100 77 76 73 83 68 68 82 84 37 37 77 64 100 84 85 73 85 77 72 68 81 77 110 77
    72 73 46 37 46 84 50 50 67 72 59 72 68 44 72 71 34 34 66 34 104 71 69 72 72 49 60 48 71
    65 92 64 65 58 71 37 71 84
"""
_WIDTHS = {
    bold: {chr(number): int(width) / 100 for number, width in enumerate(table.split(), 32)}
    for bold, table in ((False, _REGULAR), (True, _BOLD))
}
MONOSPACED, LETTER, IDEOGRAPH, EMOJI = 0.602, 0.85, 1.0, 1.25
JOINER = "\u200d"


def _advance(character: str, bold: bool) -> float:
    unaccented = unicodedata.normalize("NFD", character)[0]
    if unaccented in _WIDTHS[bold]:
        return _WIDTHS[bold][unaccented]
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf"):  # marks that sit on the letter before, and joiners
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return EMOJI if category.startswith("S") else IDEOGRAPH
    return LETTER * 1.1 if bold else LETTER


@lru_cache(maxsize=4096)
def _width(text: str, bold: bool) -> float:
    # Emoji with joiners between them are drawn as one.
    pairs = zip(" " + text, text, strict=False)
    return sum(_advance(c, bold) for before, c in pairs if before != JOINER or c.isalpha())


def browser_width(text: str, size: float, bold: bool = False, mono: bool = False) -> float:
    """Exact for ASCII, and an estimate for other scripts.

    >>> round(browser_width("AB", 100)), browser_width("中", 16)
    (137, 16.0)
    """
    return size * (MONOSPACED * len(text) if mono and text.isascii() else _width(text, bold))
