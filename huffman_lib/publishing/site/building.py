"""Building the site: its pages, their data, and the files that they load."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

import huffman_lib as hl
from huffman_lib.course.notebooks import read_notebook
from huffman_lib.course.output_folder import OutputFolder
from huffman_lib.course.parallel import in_parallel
from huffman_lib.exercises.check import PRACTICE
from huffman_lib.publishing.notebooks import refuse_clashes
from huffman_lib.publishing.site import runtime
from huffman_lib.publishing.site.capture import explorer_part, recipe
from huffman_lib.publishing.site.composing import Block, Lesson, compose
from huffman_lib.views.style import DARK

HERE = Path(__file__).parent
OWN_PAGES = ("index", "practice")
SENTENCES = ("she sells sea shells", "abracadabra", "to be or not to be")


def _templates() -> Environment:
    loader = FileSystemLoader(HERE / "templates")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined)


def _refuse_homework(path: Path) -> None:
    for cell in read_notebook(path)["cells"]:
        if (
            re.search(r"BEGIN (SOLUTION|HIDDEN TESTS)", cell["source"])
            or "nbgrader" in cell["metadata"]
        ):
            raise ValueError(f"{path} is homework, and a site is public; give only lessons")


def _in_a_folder(name: str, files: Mapping[str, bytes]) -> tuple[str, dict[str, bytes]]:
    """The folder is named by its contents, so no browser mixes two builds from its cache."""
    digest = sha256(b"".join(files[key] for key in sorted(files))).hexdigest()[:10]
    return f"{name}-{digest}", {f"{name}-{digest}/{key}": data for key, data in files.items()}


def _own_files(modules: Path) -> dict[str, bytes]:
    files = {path.name: path.read_bytes() for path in (HERE / "static").glob("*.js")}
    files |= runtime.editor(modules)
    colours = [pair for light, dark in DARK.items() for pair in zip(light, dark, strict=True)]
    sheets = [files.pop(runtime.EDITOR_STYLE).decode()]
    sheets.append(_templates().get_template("colours.css.j2").render(picture_colours=colours))
    sheets += [path.read_text(encoding="utf-8") for path in sorted((HERE / "static").glob("*.css"))]
    return files | {"site.css": "\n".join(sheets).encode()} | runtime.libraries()


def _frames_file(blocks: Sequence[Block]) -> bytes:
    """Frames have most of their tags in common, so each is a list of places in one list of tags."""
    tags: dict[str, int] = {}

    def places(frame: str) -> list[int]:
        return [tags.setdefault(tag, len(tags)) for tag in re.split("(?=<[^/])", frame)]

    films = [list(map(places, block["frames"])) for block in blocks if block["kind"] == "explorer"]
    return json.dumps({"tags": list(tags), "films": films}, separators=(",", ":")).encode()


def _pages(lessons: Sequence[Lesson], shared: dict[str, Any]) -> dict[str, bytes]:
    sentences = explorer_part(hl.explore.text(*SENTENCES), recipe("explore.text", *SENTENCES))
    own = [Lesson("index", blocks=[sentences]), Lesson("practice")]
    files, templates = dict[str, bytes](), _templates()
    for page in (*own, *lessons):
        template = templates.get_template(f"{page.stem if page in own else 'lesson'}.html.j2")
        folder, frames = _in_a_folder("frames/of", {"frames.json": _frames_file(page.blocks)})
        html = template.render(shared, page=page, lessons=lessons, frames=f"{folder}/frames.json")
        files |= frames | {f"{page.stem}.html": html.encode(errors="replace")}
    return files


def build_site(
    paths: Sequence[Path], out: OutputFolder, packages: Path | None, done: Callable[[str], None]
) -> None:
    """Nothing is written until every page is ready, so a failure leaves the folder as it was."""
    refuse_clashes(paths, OWN_PAGES)
    for path in paths:
        _refuse_homework(path)
    stems = [*OWN_PAGES, *(path.stem for path in paths)]
    out.check(f"{stem}.html" for stem in stems)
    modules = runtime.find_packages(packages)

    composed = {}
    for path, lesson in in_parallel(partial(compose, pages=stems), [p.absolute() for p in paths]):
        composed[path.stem] = lesson
        done(f"{path.stem}.html")
    assets, own_files = _in_a_folder("assets", _own_files(modules))
    pyodide, python_files = _in_a_folder("pyodide", runtime.pyodide(modules))
    files = own_files | python_files
    downloads = {
        name: len(data) for name, data in files.items() if name.endswith((".wasm", ".zip"))
    }
    shared = {"assets": assets, "pyodide": pyodide, "downloads": downloads}
    shared |= {"kinds": list(PRACTICE), "versions": runtime.PACKAGES}
    shared["scripts"] = [
        name for name in own_files if re.search(r"(?<!/early)(?<!/worker)\.js$", name)
    ]
    files |= {f"notebooks/{path.stem}.ipynb": path.read_bytes() for path in paths}
    files |= _pages([composed[path.stem] for path in paths], shared) | {".nojekyll": b""}

    out.check(files)
    for name, content in files.items():
        out.write(name, content)
    out.remove_all_but(files, ("assets-", "pyodide-", "frames/", "notebooks/", *_old_pages(out)))


def _old_pages(out: OutputFolder) -> list[str]:
    """The pages of an earlier site in this folder, as against decks or anything else of ours."""
    return [f"{path.stem}.html" for path in (out.path / "notebooks").glob("*.ipynb")]
