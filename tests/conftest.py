import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

from huffman_lib.publishing.pdf import find_browser
from tests.helpers import ROOT, missing

RELEASE = "b46b64d"

settings.register_profile("course", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("course")


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("HUFFMAN_CORPUS")
    if not folder:
        pytest.skip("HUFFMAN_CORPUS does not name a folder with the corpus (see data/README.md)")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The release of format version 1, from git's history."""
    folder = tmp_path_factory.mktemp("release")
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this copy of the project lacks commit {RELEASE}")
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=folder, check=True)
    return folder


@pytest.fixture(scope="session")
def chromium():
    try:
        return find_browser()
    except ValueError:
        missing("no Chromium or Chrome is on PATH or in HUFFMAN_BROWSER")


@pytest.fixture
def page(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        yield browser.new_page(viewport={"width": 1280, "height": 720})
        browser.close()
