"""Filling in the templates, and naming the pages. Every page stands alone, and runs no script."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from huffman_lib.checking.verdict import row_html, table_html
from huffman_lib.grading.marking.results import points_text


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(Path(__file__).with_name("templates"))
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    environment.filters["points"] = points_text
    environment.filters["row"] = lambda text, name="": Markup(row_html(name, text))
    environment.filters["table"] = lambda table: Markup(table_html(table))
    return environment


def render(template: str, **values: Any) -> str:
    return _templates().get_template(f"{template}.html.j2").render(values)


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, one that is safe, and distinct, on any file system."""
    plain = {name: re.sub(r"[^\w-]+", "_", name).strip("_")[:50] for name in names}
    taken = Counter(stem.casefold() for stem in plain.values())
    reserved = re.compile(r"|con|prn|aux|nul|com\d|lpt\d", re.I)
    for name, stem in plain.items():
        if taken[stem.casefold()] > 1 or reserved.fullmatch(stem):
            plain[name] = f"{stem}_{sha256(name.encode()).hexdigest()[:8]}"
    return plain
