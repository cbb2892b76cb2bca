"""How symbols and numbers are written wherever they are shown."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from huffman_lib.coding.weights import Weight


def label(symbol: object) -> str:
    r"""A symbol as visible text.

    >>> print(label(" "), label("\n"), label("$"), label(("a", "b")), label(65))
    ␣ \n $ ab 65
    """
    if isinstance(symbol, tuple) and symbol:
        parts = [label(part) for part in symbol]
        return ("" if all(len(part) == 1 for part in parts) else ",").join(parts)
    visible = (c if c.isprintable() else repr(c)[1:-1] for c in str(symbol).replace(" ", "␣"))
    return "".join(visible) or "''"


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


def without_maths(html: str) -> str:
    """Keep $ and \\ as text: MathJax does not pair signs that stand in different elements."""
    return html.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
