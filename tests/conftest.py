import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("course", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("course")


def missing(reason):
    """Skip for want of something optional; in CI, where it must be there, fail."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("HUFFMAN_CORPUS")
    if not folder:
        pytest.skip(
            "set HUFFMAN_CORPUS to a folder with the Canterbury corpus (see data/README.md)"
        )
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def chromium():
    names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
    found = os.environ.get("HUFFMAN_BROWSER") or next(filter(None, map(shutil.which, names)), None)
    return found or missing("no Chromium or Chrome on PATH, and HUFFMAN_BROWSER is not set")


@pytest.fixture
def page(chromium):
    """A 1280x720 Playwright page."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        yield browser.new_page(viewport={"width": 1280, "height": 720})
        browser.close()
