"""From a notebook to a lesson's page: its blocks in order, and the data that its scripts need."""

import ast
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any

from huffman_lib.course.notebooks import WEB
from huffman_lib.course.statements import as_python, split
from huffman_lib.exercises.catalogue import exercises
from huffman_lib.publishing import markup
from huffman_lib.publishing.notebooks import run_with_capture
from huffman_lib.publishing.site import capture

Block = dict[str, Any]  # has a "kind", which names the macro that sets it

_HEADING = re.compile(r"<h([1-3])>(.*?)</h\1>", re.S)
_MATHS_SIZE = re.compile(r'(<span class="maths[^"]*"><svg[^>]*>)')


@dataclass
class Lesson:
    stem: str
    title: str = ""
    question: str = ""  # its first paragraph
    blocks: list[Block] = field(default_factory=list)
    sections: list[tuple[str, str]] = field(default_factory=list)  # each anchor and its title
    cells: list[str] = field(default_factory=list)  # the code, for exercises to draw on

    @property
    def exercises(self) -> list[str]:
        return [block["key"] for block in self.blocks if block["kind"] == "exercise"]


def _sized_with_the_text(svg_tag: re.Match[str]) -> str:
    def in_ems(size: re.Match[str]) -> str:
        return f"{size[1]}{float(size[2]) / (markup.BODY_SIZE - 2):.3f}em"

    return re.sub(r'( width="| height="|vertical-align:)(-?[\d.]+)(?:px)?', in_ems, svg_tag[1])


def _reachable(html: str) -> str:
    """Whatever may be wider than a phone scrolls by itself, with the keyboard too."""
    html = html.replace("<table", '<div class="wide" tabindex="0"><table')
    html = html.replace("</table>", "</table></div>").replace("<pre", '<pre tabindex="0"')
    html = _MATHS_SIZE.sub(_sized_with_the_text, html)
    return html.replace('class="maths display"', 'class="maths display" tabindex="0"')


def _prose(lesson: Lesson, html: str) -> Block:
    def anchored(heading: re.Match[str]) -> str:
        level, title = heading[1], markup.text_of(heading[2])
        anchor = re.sub(r"\s+", "-", title.strip())  # as Jupyter makes them
        if level == "1" and not lesson.title:
            lesson.title = title
        elif level == "2":
            lesson.sections.append((anchor, title))
        return f'<h{level} id="{escape(anchor)}">{heading[2]}</h{level}>'

    if not lesson.question and (paragraph := re.search(r"<p>(.*?)</p>", html, re.S)):
        lesson.question = markup.text_of(paragraph[1])
    return {"kind": "prose", "html": _reachable(_HEADING.sub(anchored, html))}


def _exercise(lesson: Lesson, source: str) -> Block | None:
    """A cell that ends in `hl.check`. The editor gets all that comes before that line."""
    last = split({1: source})[-1:]
    calls = [call for s in last if s.only_calls("check") for call in s.calls("check")[:1]]
    if not calls or len(calls[0].args) != 2:
        return None
    exercise, answer = calls[0].args
    name = str(exercise.value) if isinstance(exercise, ast.Constant) else "practice"
    if name not in (*exercises("lessons"), "practice"):
        raise ValueError(f"the site has no exercise {name!r}; it holds only the lessons' own")
    key = f"{lesson.stem}/{name}" if name == "practice" else name
    if repeats := sum(block.get("name") == name for block in lesson.blocks):
        key += f"/{repeats + 1}"
    return {
        "kind": "exercise",
        "name": name,
        "key": key,
        "title": next(iter(re.findall(r"<h3.*?>(.*?)</h3>", str(lesson.blocks[-1:]))), name),
        "starter": "\n".join(source.splitlines()[: last[0].line - 1]).rstrip(),
        "exercise": ast.unparse(exercise),
        "answer": ast.unparse(answer),
        "cell": len(lesson.cells),
    }


def _outputs(cell: Any, folder: Path, title: str) -> Iterator[Block]:
    def text(plain: str) -> str:
        return f'<pre class="printed">{escape(plain)}</pre>'

    for output in cell.outputs:
        part = output.get("data", {}).get(capture.PART)
        if part and part["kind"] != "static":
            yield dict(part)
        elif html := part["html"] if part else markup.output(output, folder, title, text):
            yield {"kind": "output", "html": _reachable(html)}


def _code(cell: Any, outputs: list[Block]) -> Iterator[Block]:
    """Code that only sets a picture or a table up is folded away, and a bare call is left out."""
    statements = split({1: cell.source})
    is_taught = "show-code" in cell.metadata.get("tags", []) or any(
        s.is_definition for s in statements
    )
    only_prints = all(block.get("html", "").startswith("<pre") for block in outputs)
    if len(statements) == 1 and statements[0].only_calls("predict", "steps", "upload"):
        return
    if statements:
        is_setting_up = all(statement.is_import for statement in statements) or not only_prints
        folded = is_setting_up and not is_taught
        yield {"kind": "code", "html": markup.highlighted(cell.source), "folded": folded}


def _add(lesson: Lesson, cell: Any, folder: Path, pages: Collection[str]) -> None:
    if cell.cell_type == "markdown" or WEB in cell.metadata:
        source = str(cell.metadata.get(WEB, cell.source))
        html = markup.markdown(source, folder, cell.get("attachments"), pages)
        lesson.blocks.append(_prose(lesson, html))
    elif cell.cell_type == "code" and (exercise := _exercise(lesson, cell.source)):
        lesson.blocks.append(exercise)
    elif cell.cell_type == "code":
        outputs = list(_outputs(cell, folder, lesson.title))
        lesson.blocks += [*_code(cell, outputs), *outputs]
    if cell.cell_type == "code":
        lesson.cells.append(as_python(cell.source))


def compose(path: Path, pages: Collection[str]) -> Lesson:
    """Run a notebook, and set it out. `pages` are those that its links may lead to."""
    lesson, notebook = Lesson(path.stem), run_with_capture(path, capture.__name__)
    for number, cell in enumerate(notebook.cells, 1):
        try:
            _add(lesson, cell, path.parent, pages)
        except Exception as error:
            raise ValueError(f"{path.name}, cell {number}: {error}") from None
    if not lesson.title:
        lesson.title = path.stem.replace("_", " ")
        lesson.blocks.insert(0, {"kind": "prose", "html": f"<h1>{escape(lesson.title)}</h1>"})
    return lesson
