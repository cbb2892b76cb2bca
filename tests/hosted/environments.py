"""The course in environments that are not ours. `make hosted` builds them and runs these tests."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

from huffman_lib.files.course_files import lessons
from tests.helpers import ROOT


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """Our package as `pip install --no-deps` leaves it."""
    folder = tmp_path_factory.mktemp("installed")
    offline = "--no-deps", "--no-index", "--no-build-isolation", "--quiet"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "-t", folder, ROOT], check=True
    )
    return os.environ | {"PYTHONPATH": str(folder)}


def python(name):
    return str(ROOT / "build" / name / "bin" / "python")


def run(name, installed, program):
    done = subprocess.run(
        [python(name), "-P", "-"], input=program, env=installed, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("name", "absent"),
    [("bare", ["numpy", "pandas", "matplotlib", "bitarray"]), ("colab", ["bitarray", "nbgrader"])],
)
def test_explorers_and_verdicts(installed, name, absent):
    assert all(map(find_spec, absent))  # so the names are spelt rightly
    look = f"from importlib.util import find_spec; print(any(map(find_spec, {absent})))"
    assert run(name, installed, look) == "False\n"
    assert run(name, installed, (ROOT / "tests/hosted/drive.py").read_text("utf-8")) == "driven\n"


def test_an_upload_as_ipywidgets_7_sends_it(installed):
    program = """
import huffman_lib as hl
chooser = hl.upload()
sent = {"metadata": [{"name": "a.txt"}], "data": [memoryview(b"ABRACADABRA")], "_counter": 1}
chooser.button.set_state(sent)
print(chooser.screen.value)
"""
    assert "a.txt is text" in run("colab", installed, program)


@pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)
def test_a_lesson_gives_its_stored_outputs_on_colabs_versions(installed, lesson, tmp_path):
    kernel = tmp_path / "kernels" / "colab"
    kernel.mkdir(parents=True)
    command = [python("colab"), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    settings = {"PYTHONPATH": installed["PYTHONPATH"]}
    (kernel / "kernel.json").write_text(
        json.dumps({"argv": command, "env": settings, "display_name": "", "language": "python"})
    )
    nbval = ["--nbval", "--nbval-kernel-name=colab", shutil.copy(lesson, tmp_path)]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *nbval],
        cwd=tmp_path,
        env=os.environ | {"JUPYTER_PATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
