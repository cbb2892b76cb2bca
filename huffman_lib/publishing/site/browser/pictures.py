"""Fitting our pictures into a page, whether they were drawn at build time or in the browser."""

import base64
import re

_IN_AN_IMAGE = re.compile(r'<img src="data:image/svg\+xml;base64,([\w+/=]+)"[^>]*>')
_PICTURE = re.compile(
    r'(<svg [^>]*? width="([\d.]+)"[^>]*hl-picture[^>]*>)<style>.*?</style>(.*?</svg>)', re.S
)


def for_the_page(html: str) -> str:
    """Each picture inline, to follow the theme, and in a box that scrolls on a narrow screen."""

    def unwrapped(image: re.Match[str]) -> str:
        svg = base64.b64decode(image[1]).decode(errors="replace")
        return svg if _PICTURE.fullmatch(svg) else image[0]

    box = r'<div class="picture" tabindex="0" style="--width:\2px">\1\3</div>'
    return _PICTURE.sub(box, _IN_AN_IMAGE.sub(unwrapped, html))
