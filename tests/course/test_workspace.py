import json
import re
import shutil
import socket
import subprocess
import sys

import pytest

from huffman_lib.course.editions import STAMP, fingerprint
from huffman_lib.course.notebooks import read_notebook
from huffman_lib.course.workspace import Changes, fill
from huffman_lib.files.course_files import NOTEBOOKS
from tests.course.lab import running_lab
from tests.helpers import ROOT, contents, course


def test_a_second_start_keeps_edits_and_adds_what_is_missing(tmp_path):
    assert len(fill(tmp_path).added) == 18
    edited, deleted = tmp_path / "03_entropy.ipynb", tmp_path / "homework" / "hw2.ipynb"
    edited.write_text("my work")
    before = contents(tmp_path)
    deleted.unlink()
    assert fill(tmp_path) == Changes(added=[deleted])
    assert contents(tmp_path) == before
    assert not any(re.search(b"SOLUTION|HIDDEN", data) for data in before.values())


def old_copy(release, folder, number, change=lambda notebook: None):
    [path] = (release / "notebooks").glob(f"{number}_*")
    notebook = json.loads(path.read_text("utf-8"))
    change(notebook)
    (folder / path.name).write_text(json.dumps(notebook))
    return folder / path.name


def run_and_save(notebook):
    notebook["metadata"]["language_info"]["version"] = "3.12"
    for cell in notebook["cells"]:
        cell["metadata"]["scrolled"] = True
        cell |= {"outputs": [], "execution_count": 99} if cell["cell_type"] == "code" else {}
    notebook["cells"].append({"cell_type": "code", "source": [], "metadata": {}, "outputs": []})


def test_only_the_unedited_lessons_of_an_earlier_release_are_replaced(release, tmp_path):
    unedited = [old_copy(release, tmp_path, "00"), old_copy(release, tmp_path, "01", run_and_save)]
    edits = [
        lambda notebook: notebook["cells"][2]["source"].append("  # mine"),
        lambda notebook: notebook["cells"].pop(),
        lambda notebook: notebook["cells"].reverse(),
        lambda notebook: notebook["cells"][0]["metadata"].update(slideshow={"slide_type": "skip"}),
    ]
    edited = [old_copy(release, tmp_path, f"0{i}", edit) for i, edit in enumerate(edits, 2)]
    before = [path.read_bytes() for path in edited]
    changes = fill(tmp_path)
    assert (changes.updated, changes.outdated) == (unedited, edited)
    assert [path.read_bytes() for path in edited] == before
    assert all(path.read_bytes() == (NOTEBOOKS / path.name).read_bytes() for path in unedited)

    edited[0].rename(tmp_path / "02 mine.ipynb")  # as the message says
    assert fill(tmp_path) == Changes(added=edited[:1], outdated=edited[1:])


def test_a_stamped_lesson_is_replaced_only_if_it_is_earlier_and_unedited(tmp_path):
    earlier, edited, *_ = fill(tmp_path).added
    for path in (earlier, edited):
        notebook = read_notebook(path)
        notebook["cells"][0]["source"] += " Other words."
        if path == earlier:
            notebook["metadata"][STAMP] = fingerprint(notebook)
        path.write_text(json.dumps(notebook))
    assert fill(tmp_path) == Changes(updated=[earlier])


def test_a_busy_port_is_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = course("start", tmp_path, "--port", taken.getsockname()[1], ok=False)
    assert "not free" in done.stderr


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
        assert len(list((home / "my-course").rglob("*.ipynb"))) == 18
