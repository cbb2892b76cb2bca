"""Printing pages to PDF with Chromium or Chrome."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def find_browser() -> str:
    """The program that HUFFMAN_BROWSER names, or else the first browser on PATH."""
    setting = os.environ.get("HUFFMAN_BROWSER")
    if found := next(filter(None, map(shutil.which, [setting] if setting else _BROWSERS)), None):
        return found
    raise ValueError(
        (
            f"HUFFMAN_BROWSER is {setting!r}, which is not a program"
            if setting
            else "no browser is on PATH"
        )
        + "; a PDF needs Chromium or Chrome: install one (on Debian, apt install chromium), "
        "or set HUFFMAN_BROWSER to its full path"
    )


def print_pages(
    pages: Iterable[str], browser: str, query: str = "", when_ready: str = "body"
) -> Iterator[bytes]:
    """A PDF of each page's HTML, once it has an element that matches `when_ready`."""
    from playwright.sync_api import Error, sync_playwright

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        try:
            page = playwright.chromium.launch(executable_path=browser).new_page()
            for number, html in enumerate(pages):
                path = Path(folder, f"{number}.html")
                path.write_text(html, encoding="utf-8")
                page.goto(f"{path.as_uri()}?{query}", timeout=0)
                page.wait_for_selector(when_ready)
                yield page.pdf(prefer_css_page_size=True, print_background=True)
        except Error as error:
            raise ValueError(
                f"{browser} could not print: {error.message.splitlines()[0]}"
            ) from None
