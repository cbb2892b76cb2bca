"""How symbols and numbers are written wherever they are shown."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from html import escape

from huffman_lib.coding.weights import Weight

_JOINERS = "\u200c\u200d"
_EMOJI_FORMS = "\ufe0e\ufe0f"
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+")
# Latin, Greek and Cyrillic letters, and the signs that our own pictures use.
_PLAIN = re.compile("[\x00-\u024f\u0370-\u0482\u2010-\u22ff␣△◀▸✓✗]*")


def _is_mark(character: str) -> bool:
    """An accent or a vowel sign, which is drawn on the letter before it."""
    return unicodedata.category(character).startswith("M")


def label(symbol: object) -> str:
    r"""A symbol as visible text.

    >>> print(label(" "), label("\n"), label("$"), label(("a", "b")), label(65))
    ␣ \n $ ab 65
    >>> print(label("ि"), label("कि"), label("\ufe0f"))
    ◌ि कि \ufe0f
    """
    if isinstance(symbol, tuple) and symbol:
        parts = [label(part) for part in symbol]
        return ("" if all(len(part) == 1 for part in parts) else ",").join(parts)
    text = str(symbol).replace(" ", "␣")
    if text and not text.strip(_JOINERS + _EMOJI_FORMS):
        return ascii(text)[1:-1]
    visible = (c if c.isprintable() or c in _JOINERS else repr(c)[1:-1] for c in text)
    return "◌" * (bool(text) and _is_mark(text[0])) + "".join(visible) or "''"


def number(value: Weight) -> str:
    """A weight or a cost, briefly.

    >>> number(12345), number(0.1 + 0.2), number(Fraction(1, 3)), number(2**80)
    ('12,345', '0.3', '1/3', '1.21e24')
    """
    if not -(10**10) < value < 10**10:
        return f"{Decimal(int(value)):.2e}".replace("+", "")
    if value == int(value):
        return f"{int(value):,}"
    if isinstance(value, Fraction) and value.denominator < 1000:
        return str(value)
    return f"{float(value):,.1f}" if abs(float(value)) >= 1000 else f"{float(value):.4g}"


def shorten(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


def listing(items: Iterable[str], most: int = 40) -> str:
    """Items with commas between them, and a count of any that are left out."""
    every = list(items)
    rest = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(every[:most]) + rest


def plural(count: Weight, noun: str) -> str:
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def needs_browser(text: str) -> bool:
    """Might matplotlib lack a font for this text, or fail to join its letters?"""
    return not _PLAIN.fullmatch(text)


def without_maths(html: str, tag: str = "span") -> str:
    """Keep $ and \\ as text: MathJax does not pair signs that stand in different elements."""
    return html.replace("$", f"<{tag}>$</{tag}>").replace("\\", f"<{tag}>\\</{tag}>")


def isolated(text: str) -> str:
    """Stop a Hebrew or Arabic symbol from turning round the numbers and brackets beside it."""
    return text if text.isascii() else _RIGHT_TO_LEFT.sub("\u2068\\g<0>\u2069", text)


def as_markup(text: str, tag: str = "span") -> str:
    """Text for a page or, with "tspan", for an SVG, that can only be read as text."""
    return without_maths(escape(isolated(text)), tag)
