import re
import shutil
import socket
import subprocess
import sys
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from huffman_lib.course.workspace import fill
from tests.course.lab import run_all, running_lab
from tests.helpers import ROOT, contents, course


def test_a_second_start_keeps_edits_and_adds_what_is_missing(tmp_path):
    assert len(fill(tmp_path)) == 14
    edited, deleted = tmp_path / "03_entropy.ipynb", tmp_path / "homework" / "hw2.ipynb"
    edited.write_text("my work")
    before = contents(tmp_path)
    deleted.unlink()
    assert fill(tmp_path) == [deleted]
    assert contents(tmp_path) == before
    assert not any(re.search(b"SOLUTION|HIDDEN", data) for data in before.values())


def test_a_busy_port_is_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = course("start", tmp_path, "--port", taken.getsockname()[1], ok=False)
    assert "not free" in done.stderr


def test_a_lesson_in_real_jupyterlab(tmp_path, page):
    (tmp_path / "_CONFIG").mkdir()
    (tmp_path / "_CONFIG" / "jupyter_server_config.py").write_text("c.IdentityProvider.token = ''")
    with running_lab(tmp_path) as address:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(address.partition("/lab")[0] + "/api/contents")

        page.goto(address)
        expect(page.get_by_role("heading", name="00 · Start here")).to_be_visible(timeout=90_000)
        stored = page.locator(".jp-RenderedImage img").first
        expect(stored).to_be_attached()
        assert stored.evaluate("image => image.naturalWidth") > 800

        run_all(page)
        picture = page.locator(".widget-html img").first
        expect(picture).to_have_attribute("alt", re.compile("of 6 symbols"), timeout=90_000)
        before = picture.get_attribute("src")
        page.locator(".jp-WindowedPanel-outer").evaluate("panel => panel.scrollTo(0, 300)")
        page.locator(".noUi-handle").first.press("ArrowRight")
        expect(picture).to_have_attribute("alt", re.compile("of 5 symbols"), timeout=30_000)
        assert picture.get_attribute("src") != before
        page.locator(".widget-textarea textarea").fill("")
        expect(picture).to_have_attribute("alt", re.compile("empty message"), timeout=30_000)
    assert (tmp_path / "my-course" / ".gitignore").read_text() == "*\n"


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_it_starts_when_installed_outside_the_checkout(tmp_path, route):
    """The dependencies are this environment's; the course itself is the installed copy."""
    source, home = tmp_path / "source", tmp_path / "my café"
    for name in ("huffman_lib", "notebooks", "data"):
        shutil.copytree(ROOT / name, source / name)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)

    def run(*command):
        subprocess.run(command, cwd=source, check=True, capture_output=True)

    if route == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation")
        [requirement] = source.glob("dist/*.whl")
    else:
        run("git", "init")
        run("git", "add", ".")
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-mtest")
        requirement = f"git+{source.as_uri()}"
    offline = "--no-deps", "--no-index", "--no-build-isolation"
    run(sys.executable, "-m", "pip", "install", *offline, "--target", home / "lib", requirement)

    check = "import huffman_lib as hl; assert 'café' in hl.__file__; hl.load_counts('dna')"
    command = [sys.executable, "-c", f"{check}; from huffman_lib.cli import main; main()"]
    with running_lab(home, command, PYTHONPATH=str(home / "lib")):
        assert len(list((home / "my-course").rglob("*.ipynb"))) == 14
