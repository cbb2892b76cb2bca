"""From a notebook that has been run to the steps of a deck."""

import re
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode

from huffman_lib.checking.verdict import typeset
from huffman_lib.course.notebooks import LECTURER
from huffman_lib.publishing import markup
from huffman_lib.publishing.slides.capture import FRAMES, PREDICT
from huffman_lib.views.labels import isolated

CAPTION_LINE = 88  # about so many characters fit across a slide
SHOW_CODE = "show-code"
BACKGROUND = "<p><em>Background, as the lesson tells it:</em></p>"

_HEADING = re.compile(r"\s*<h([1-6])>(.*?)</h\1>", re.S)
_CHECK = re.compile(r"\b(hl|huffman_lib)\.(check|hint|solution|marks)\(")


class Step(NamedTuple):
    kind: str  # slide, subslide, fragment, notes, or "-" to continue
    html: str


def is_left_out(cell: NotebookNode) -> bool:
    """Exercises are neither run nor shown."""
    return "exercise" in cell.metadata.get("tags", [])


def slide_type(cell: NotebookNode) -> str | None:
    """The type that the lecturer set, if any."""
    if is_left_out(cell) or (cell.cell_type == "code" and _CHECK.search(cell.source)):
        return "skip"
    return (cell.metadata.get("slideshow") or {}).get("slide_type") or None


def _figures(frames: list[dict[str, Any]]) -> list[str]:
    """deck.js makes each as large as fits. All keep room for the longest caption, so none jumps."""
    longest = max((len(frame.get("caption", "")) for frame in frames), default=0)
    room = f'style="min-height:{1.2 * -(-longest // CAPTION_LINE):.1f}em"'
    pieces = []
    for frame in frames:
        if "html" in frame:
            pieces.append(frame["html"])
            continue
        caption = f"<figcaption {room}>{escape(isolated(frame['caption']))}</figcaption>"
        pieces.append(f"<figure>{frame['svg']}{caption * bool(longest)}</figure>")
    return [piece for piece in pieces if piece]


def _question_and_answer(predict: dict[str, Any]) -> list[str]:
    choices = "".join(f"<li>{typeset(choice)}</li>" for choice in predict["choices"])
    question = f"<p><strong>Predict.</strong> {typeset(predict['question'])}</p>"
    answer = f"<p><strong>{typeset(predict['right'])}.</strong> {typeset(predict['answer'])}</p>"
    asked = f'<p class="asked">{typeset(predict["question"])}</p>'
    results = markup.self_contained(predict["results"])
    return [
        f'<blockquote>{question}<ul class="choices">{choices}</ul></blockquote>',
        f'{asked}<blockquote class="answer">{answer}</blockquote>{results}',
    ]


def _notes_on_guesses(cell: NotebookNode) -> list[Step]:
    """What a lecturer can say to each answer from the room."""
    lines = []
    for output in cell.get("outputs", []):
        if predict := output.get("data", {}).get(PREDICT):
            lines.append(f"Take a show of hands. The answer is “{predict['right']}”.")
            lines += [f"To “{guess}”: {why}" for guess, why in predict["choices"].items() if why]
            lines += predict["explanation"].splitlines()
    return [Step("notes", f"<p>{typeset(line)}</p>") for line in lines]


def _text(text: str) -> str:
    lines = text.splitlines()
    text = "\n".join(line[i : i + 100] for line in lines for i in range(0, len(line) or 1, 100))
    return markup.monospaced(text, escape(text), "result") if text else ""


def _output(output: NotebookNode, folder: Path, title: str) -> list[str]:
    """An output's HTML: one piece, or one for each frame of an explorer."""
    data = output.get("data", {})
    if FRAMES in data:
        return _figures(data[FRAMES])
    if PREDICT in data:
        return _question_and_answer(data[PREDICT])
    return [markup.output(output, folder, title, _text)]


def _pieces(cell: NotebookNode, kind: str | None, folder: Path, title: str) -> list[str]:
    """What a cell shows. Each piece after the first needs a slide of its own."""
    if cell.cell_type == "markdown":
        return [markup.markdown(cell.source, folder, cell.get("attachments"))]
    if cell.cell_type != "code":
        return []
    pieces = [""]
    for output in cell.outputs:
        first, *later = _output(output, folder, title) or [""]
        pieces = [*pieces[:-1], pieces[-1] + first, *later]
    # A cell that shows nothing can only be on a slide for its code.
    silent = not cell.outputs and (kind not in (None, "notes") or "def " in cell.source)
    if SHOW_CODE in cell.metadata.get("tags", []) or (silent and kind != "notes"):
        pieces[0] = markup.code(cell.source) * bool(cell.source.strip()) + pieces[0]
    return [piece for piece in pieces if piece.strip()]


@dataclass
class _Deck:
    """The steps so far, and what the next one needs to know of them."""

    steps: list[Step] = field(default_factory=list)
    title: str = ""
    heading: str = ""
    is_full: bool = False  # does the present slide already hold a figure?
    is_cued: bool = False  # has a lecturer's cue come since the last of the other notes?

    @property
    def is_empty(self) -> bool:
        return all(step.kind == "notes" for step in self.steps)

    def _first_kind(self, kind: str | None, pieces: list[str]) -> str:
        """How a cell begins. With no slide type, a heading or a second figure starts a slide."""
        if kind in (None, "-") and len(pieces) > 1 and self.is_full:
            return "subslide"
        leaves_the_title = "<figure>" in pieces[0] and self.heading == self.title
        needs_room = _HEADING.match(pieces[0]) or self.is_full or leaves_the_title
        return "slide" if self.is_empty or (kind is None and needs_room) else kind or "-"

    def _add(self, kind: str, html: str) -> None:
        if kind in ("slide", "subslide"):
            self.is_full = False
            if own := _HEADING.match(html):
                self.heading = own[2]
                self.title = own[2] if self.is_empty and own[1] == "1" else self.title
            elif self.heading:
                html = f"<h2>{self.heading}</h2>{html}"
        self.is_full |= "<figure>" in html
        self.steps.append(Step(kind, html))

    def add_cell(self, cell: NotebookNode, kind: str | None, pieces: list[str]) -> None:
        if kind == "notes":
            # In the course's lessons, what follows a cue is the learner's text.
            self.steps += [Step("notes", BACKGROUND * self.is_cued + html) for html in pieces[:1]]
            self.is_cued = False
            return
        for place, html in enumerate(pieces):
            self._add("subslide" if place else self._first_kind(kind, pieces), html)
        if cue := cell.metadata.get(LECTURER):
            self.steps.append(Step("notes", f"<p><strong>{typeset(str(cue))}</strong></p>"))
            self.is_cued = True
        self.steps += _notes_on_guesses(cell)


def compose(notebook: NotebookNode, path: Path) -> tuple[str, list[Step]]:
    """The deck's title, and its steps. A slide with no heading repeats the one before."""
    deck = _Deck()
    for number, cell in enumerate(notebook.cells, 1):
        if (kind := slide_type(cell)) == "skip":
            continue
        try:
            pieces = _pieces(cell, kind, path.parent, markup.text_of(deck.heading) or path.stem)
        except Exception as error:
            raise ValueError(f"{path.name}, cell {number}: {error}") from None
        deck.add_cell(cell, kind, pieces)
    if deck.is_empty:
        raise ValueError(f"{path.name} has no cell to show on a slide")
    if not deck.title:
        deck.title = escape(path.stem.replace("_", " "))
        deck.steps.insert(0, Step("slide", f"<h1>{deck.title}</h1>"))
    return markup.text_of(deck.title), deck.steps


def as_notebook(steps: list[Step]) -> NotebookNode:
    """The steps as cells for nbconvert. A slide's notes become one cell, shared by its frames."""
    slides: list[tuple[list[Step], list[str]]] = []
    for step in steps:
        if step.kind in ("slide", "subslide"):
            slides.append(([], slides[-1][1] if step.kind == "subslide" and slides else []))
        if step.kind != "notes":
            slides[-1][0].append(step)
        elif slides:
            slides[-1][1].append(step.html)
    cells = [
        nbformat.v4.new_raw_cell(html, metadata={"slideshow": {"slide_type": kind}})
        for shown, notes in slides
        # Notes go before the fragments, or reveal.js would show them only with the last one.
        for kind, html in [shown[0], *[Step("notes", "".join(notes))] * bool(notes), *shown[1:]]
    ]
    notebook: NotebookNode = nbformat.v4.new_notebook(cells=cells)
    return notebook
