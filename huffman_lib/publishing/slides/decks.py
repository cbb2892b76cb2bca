"""Building decks: run each notebook, compose its steps, and export them with nbconvert."""

import re
from collections.abc import Callable
from html import unescape
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from huffman_lib.course.output_folder import OutputFolder
from huffman_lib.course.parallel import in_parallel
from huffman_lib.publishing.notebooks import refuse_clashes, run_with_capture
from huffman_lib.publishing.pdf import find_browser, print_pages

TEMPLATES = Path(__file__).with_name("templates")


def build_deck(path: Path) -> str:
    from nbconvert import SlidesExporter

    from huffman_lib.publishing.markup import text_of
    from huffman_lib.publishing.slides.assets import assets
    from huffman_lib.publishing.slides.composing import as_notebook, compose

    notebook = run_with_capture(path, "huffman_lib.publishing.slides.capture")
    title, steps = compose(notebook, path)
    characters = "".join(sorted({c for step in steps for c in text_of(step.html)}))
    exporter = SlidesExporter(template_file="deck.html.j2", extra_template_paths=[str(TEMPLATES)])
    resources = {"deck": {"title": title, **assets(characters)}}
    html, _ = exporter.from_notebook_node(as_notebook(steps), resources)
    return str(html)


def _index(out: OutputFolder) -> str:
    """Lists every deck in the folder, so that rebuilding one keeps the others."""
    decks = []
    for path in sorted(out.path.glob("*.html")):
        text = path.read_text(encoding="utf-8", errors="replace")
        if 'class="reveal"' in text and (title := re.search(r"<title>(.*?)</title>", text, re.S)):
            pdf = path.with_suffix(".pdf")
            decks.append((unescape(title[1]), path.name, pdf.name if pdf.exists() else None))
    templates = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True)
    return templates.get_template("contents.html.j2").render(decks=decks)


def build_decks(
    paths: list[Path], out: OutputFolder, pdf: bool, done: Callable[[str], None]
) -> None:
    """Nothing is written until every deck is ready, so a failure leaves the folder as it was."""
    refuse_clashes(paths, ["index"])
    browser = find_browser() if pdf else ""
    endings = (".html", ".pdf") if pdf else (".html",)
    out.check(["index.html", *(path.stem + ending for path in paths for ending in endings)])

    decks: dict[Path, str] = {}
    for path, deck in in_parallel(build_deck, [path.resolve() for path in paths]):
        decks[path] = deck
        done(f"{path.stem}.html")
    files: dict[str, str | bytes] = {f"{path.stem}.html": deck for path, deck in decks.items()}
    if pdf:
        pdfs = print_pages(decks.values(), browser, "print-pdf", "html[data-printable] .pdf-page")
        for path, printed in zip(decks, pdfs, strict=True):
            files[f"{path.stem}.pdf"] = printed
            done(f"{path.stem}.pdf")
    for name, content in files.items():
        out.write(name, content)
    out.write("index.html", _index(out))
