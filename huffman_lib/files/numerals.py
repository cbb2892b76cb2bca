"""Numbers as people write them: 1,234.5 and 1.234,5 and 12 % and 1/3."""

import math
import re
from fractions import Fraction

from huffman_lib.coding.weights import Weight

_GAPS = " \u00a0\u202f\u2009'’_"


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    in_threes = rf"[1-9]\d{{0,2}}(?:[{thousands}{_GAPS}]\d{{3}})+"
    in_lakhs = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(
        rf"(?=[{decimal}]?\d)(?P<whole>{in_threes}|{in_lakhs}|\d*)(?:[{decimal}](?P<part>\d*))?"
        r"(?:[eE](?P<power>[-+]?\d{1,3}))?"
    )


_STYLES = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(text: str) -> dict[str, Weight]:
    """What a cell could mean, for each decimal sign that makes it a number.

    >>> readings("1,234"), readings("0,5"), readings("12.5%"), readings("many")
    ({'.': 1234, ',': 1.234}, {',': 0.5}, {'.': 0.125}, {})
    """
    text = text.strip().replace("−", "-")
    if len(text) > 100:
        return {}
    if text.isdecimal():
        return dict.fromkeys(_STYLES, int(text))
    sign = -1 if text.startswith("-") else 1
    text = text[1:].strip() if text.startswith(("-", "+")) else text
    if fraction := re.fullmatch(r"(?:(\d+) +)?(\d+) */ *(0*[1-9]\d*)", text):
        whole, top, bottom = map(int, fraction.groups("0"))
        return dict.fromkeys(_STYLES, sign * (whole + Fraction(top, bottom)))
    percent = text.endswith("%")
    found: dict[str, Weight] = {}
    for decimal, style in _STYLES.items():
        if match := style.fullmatch(text.removesuffix("%").strip()):
            digits = re.sub(r"\D", "", match["whole"])
            if match["part"] is None and not match["power"] and not percent:
                found[decimal] = sign * int(digits)
                continue
            power = int(match["power"] or 0) - 2 * percent
            if math.isfinite(value := float(f"0{digits}.{match['part'] or 0}e{power}")):
                found[decimal] = sign * value
    if percent and len(set(found.values())) > 1:
        return {decimal: value for decimal, value in found.items() if value < 10}
    return found
