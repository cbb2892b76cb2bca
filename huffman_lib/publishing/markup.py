"""Markdown, maths and code as HTML that needs nothing from outside."""

import base64
import re
from collections.abc import Callable, Collection
from html import escape, unescape
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import ziamath
from bs4 import BeautifulSoup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer
from ziamath.zmath import tex2mml

BODY_SIZE = 30  # pixels, as in deck.css
SMALLEST_SIZE = 20
_ANSI = re.compile(r"\x1b\[[0-9;]*m")
_ENVIRONMENTS = re.compile(r"(align(ed)?|split|cases|array|[pbvBV]?matrix|equation)\*?")


def data_uri(mime: str, data: bytes) -> str:
    return f"data:{mime};base64,{base64.b64encode(data).decode()}"


def maths(tex: str, inline: bool) -> str:
    """A formula as SVG. The converter passes over what it does not know, so that is looked for."""
    problem = ""
    try:
        ziamath.config.svg2, ziamath.config.precision = False, 2
        ziamath.config.minsizefraction = SMALLEST_SIZE / (BODY_SIZE - 2)  # for scripts on scripts
        mathml = tex2mml(tex, inline=inline)
        # Left stretchy, a sum inside \left( \right) makes the brackets grow without bound.
        mathml = re.sub(r"<mo>(?=&#x022(11|0F|2B);)", '<mo stretchy="false">', mathml)
        svg = ziamath.Math(mathml, size=BODY_SIZE - 2 if inline else BODY_SIZE).svg()
    except Exception:
        problem = "it is incomplete or malformed"
    else:
        unknown = re.findall(r"\\[A-Za-z]+", mathml)
        unknown += [
            e for e in re.findall(r"\\begin\{(.*?)\}", tex) if not _ENVIRONMENTS.fullmatch(e)
        ]
        problem = f"{unknown[0]} is not known" if unknown else ""
    if problem:
        raise ValueError(f"cannot render the maths {' '.join(tex.split())!r}: {problem}")
    box = re.search(r'viewBox="\S+ (\S+) \S+ (\S+)"', svg)
    below_baseline = float(box[1]) + float(box[2]) if box else 0
    spoken = escape(" ".join(text_of(mathml.replace("<", " <")).split()))
    attributes = f'role="img" aria-label="{spoken}" style="vertical-align:{-below_baseline:.1f}px"'
    svg = svg.replace("<svg ", f"<svg {attributes} ", 1)
    return f'<span class="{"maths" if inline else "maths display"}">{svg}</span>'


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return maths(body, inline=True)

    def block_math(self, body: str) -> str:
        return maths(body, inline=False)

    def latex_environment(self, name: str, body: str) -> str:
        return maths(f"\\begin{{{name}}}{body}\\end{{{name}}}", inline=False)


def self_contained(html: str, pages: Collection[str] = ()) -> str:
    """Drop scripts and styles, and refuse anything that would have to be fetched.

    A link to a notebook leads to its page if that is one of the `pages`, and otherwise nowhere.
    """
    soup = BeautifulSoup(html, "html.parser")
    for tag in soup(["script", "style", "link"]):
        tag.decompose()
    for tag in soup.select("[src]"):
        if not str(tag["src"]).startswith("data:"):
            raise ValueError(
                f"cannot put {tag['src']} inside the page; keep a picture in the notebook's folder"
            )
        tag["alt"] = tag.get("alt") or "A picture"
    for link in soup.select("a[href]"):
        target = re.fullmatch(r"(?:\./)?([^/#]+)\.(?:ipynb|html)(#.*)?", unquote(str(link["href"])))
        if target and target[1] in pages:
            link["href"] = quote(f"{target[1]}.html") + (target[2] or "")
        elif not re.match(r"https?:|mailto:" + "|#" * bool(pages), str(link["href"])):
            link.unwrap()
    # The parser lowers the case of attributes, and SVG is case-sensitive in the notes window.
    return str(soup).replace(" viewbox=", " viewBox=")


def markdown(
    source: str,
    folder: Path,
    attachments: dict[str, Any] | None = None,
    pages: Collection[str] = (),
) -> str:
    renderer = _Renderer(
        escape=False,
        embed_images=True,
        exclude_anchor_links=True,
        path=str(folder),
        attachments=attachments,
    )
    return self_contained(MarkdownWithMath(renderer=renderer).render(source), pages)


def monospaced(text: str, html: str, kind: str) -> str:
    """Set text as large as its longest line and its number of lines allow."""
    lines = text.splitlines() or [""]
    size = max(SMALLEST_SIZE, min(26, 1900 // max(1, *map(len, lines)), 340 // len(lines)))
    return f'<pre class="{kind}" style="font-size:{size}px">{html.rstrip()}</pre>'


def highlighted(source: str) -> str:
    return highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).rstrip()


def code(source: str) -> str:
    return monospaced(source, highlighted(source), "source")


def text_of(html: str) -> str:
    return unescape(re.sub(r"<[^>]+>", "", html))


def output(made: Any, folder: Path, title: str, text: Callable[[str], str]) -> str:
    """Any ordinary output of a cell. `text` sets one that is plain text."""
    data = made.get("data", {})
    for mime in ("image/svg+xml", "image/png", "image/jpeg"):
        if mime in data:
            vector = mime == "image/svg+xml"
            source = (
                data_uri(mime, data[mime].encode())
                if vector
                else f"data:{mime};base64,{data[mime]}"
            )
            alt = made.metadata.get(mime, {}).get("alt") or f"Figure: {title}"
            return f'<figure><img class="own" src="{escape(source)}" alt="{escape(alt)}"></figure>'
    if "text/html" in data:
        return self_contained(data["text/html"])
    for mime in ("text/markdown", "text/latex"):
        if mime in data:
            return markdown(data[mime], folder)
    plain = data.get("text/plain", "")
    # A live widget has no still form, and "[<Line2D at 0x...>]" is a plot's by-product.
    if any("widget" in mime for mime in data) or re.search(r" at 0x\w+>|^Text\(", plain):
        return ""
    plain = _ANSI.sub("", made.text if made.get("name") == "stdout" else plain).rstrip()
    return text(plain) if plain else ""
