"""The shape of the project: its public names, its layers, its commands and its dependencies."""

import ast
import re
import subprocess
import sys
import tomllib

import pytest
import yaml

import huffman_lib as hl
from tests.helpers import ROOT, course

LAYERS = [
    "coding",
    "files",
    "formats",
    "views",
    "checking",
    "exercises",
    "course",
    "grading",
    "publishing",
    "commands",
]


def test_each_folder_imports_only_from_those_before_it():
    for rank, layer in enumerate(LAYERS):
        for path in (ROOT / "huffman_lib" / layer).rglob("*.py"):
            nodes = ast.walk(ast.parse(path.read_text("utf-8")))
            modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
            used = {name.split(".")[1] for name in modules if name.startswith("huffman_lib.")}
            assert used <= set(LAYERS[: rank + 1]), path


def test_coding_and_checking_load_no_drawing_library():
    program = (
        "import sys, huffman_lib as hl; hl.check('huffman_code', hl.huffman_code);"
        "print({'matplotlib', 'pandas', 'ipywidgets', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_every_public_function_has_an_example_and_is_in_the_reference():
    reference = (ROOT / "docs" / "library.md").read_text("utf-8")
    for module in (hl, hl.explore, hl.plot):
        for name in set(module.__all__) - {"explore", "plot"}:
            assert ">>>" in getattr(module, name).__doc__, name
            assert f"`{name}(" in reference, name


@pytest.mark.parametrize(
    "name",
    ["start", "site", "slides", "assign", "grade", "gradescope", "quiz", "compress", "report"],
)
def test_help_has_an_example(name):
    assert f"Example: huffman-course {name}" in course(name, "--help").stdout


def test_a_mistyped_command_line_is_one_line():
    assert "--out" in course("grade", "hw1", ".", ok=False).stderr


def test_conda_and_pip_ask_for_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    python, *packages, pip, local = yaml.safe_load((ROOT / "environment.yml").read_text())[
        "dependencies"
    ]
    assert python == "python" + project["requires-python"]
    assert [name.replace("_", "-") for name in packages] == project["dependencies"]
    assert (pip, local) == ("pip", {"pip": ["-e .[teach]"]})


def test_links_in_the_docs_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
