"""Writing a quiz: the sheets, the key, and perhaps a PDF of each."""

import re
import secrets
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from huffman_lib.checking.verdict import typeset
from huffman_lib.coding.trees import Node
from huffman_lib.course.output_folder import OutputFolder
from huffman_lib.publishing.pdf import find_browser, print_pages
from huffman_lib.publishing.quiz.numbers import Given, cost_of, versions_of, wrong_answers
from huffman_lib.publishing.quiz.problems import ON_PAPER, OnPaper
from huffman_lib.views.picture import Picture
from huffman_lib.views.scene import Box
from huffman_lib.views.trees import add_tree, describe_tree

USUAL_KINDS = ("decode", "entropy", "fano", "huffman")
TREE_BOX = Box(0, 0, 480, 330)


@dataclass(frozen=True)
class Quiz:
    kinds: Sequence[str]
    versions: int
    seed: int
    title: str
    paper: str


class Item(NamedTuple):
    problem: OnPaper
    wrong: dict[str, str]  # the name of the slip behind each usual wrong answer


def chosen_kinds(typed: Sequence[str]) -> list[str]:
    """The kinds that a teacher asked for.

    >>> chosen_kinds(["Fano, kraft", "fano"])
    ['fano', 'kraft', 'fano']
    """
    kinds = re.findall(r"[^\s,;]+", " ".join(typed).lower()) or USUAL_KINDS
    for kind in kinds:
        if kind not in (*ON_PAPER, "all"):
            raise ValueError(
                f"there is no problem of kind {kind!r}; choose from {', '.join(ON_PAPER)} or all"
            )
    return [each for kind in kinds for each in (ON_PAPER if kind == "all" else [kind])]


def seed_for(folder: Path) -> int:
    """That of the key in this folder, so that a rerun matches what was printed; or a new one."""
    key = folder / "key.html"
    text = key.read_text(encoding="utf-8", errors="replace") if key.is_file() else ""
    found = re.search(r'<meta name="seed" content="(-?\d+)">', text)
    return int(found[1]) if found else 10**8 + secrets.randbelow(9 * 10**8)


def _written(answer: Any, given: Given) -> str:
    """A wrong answer as a marker would meet it. A code goes in the order of the sheet's table."""
    if cost := cost_of(answer, given):
        return f"{cost} bits"
    if isinstance(answer, dict):
        [symbols] = given.values()
        answer = [answer[symbol] for symbol in symbols]
    if isinstance(answer, list):
        return " ".join(map(str, answer))
    return f"{round(answer, 2):g}" if isinstance(answer, float) else str(answer)


def _item(kind: str, given: Given) -> Item:
    firsts: dict[str, str] = {}
    for slip, answer in wrong_answers(kind, given):
        firsts.setdefault(slip, _written(answer, given))
    wrong: dict[str, str] = {}
    for slip, answer in firsts.items():
        wrong[answer] = (
            f"{wrong[answer]}, or {slip[0].lower()}{slip[1:]}" if answer in wrong else slip
        )
    return Item(ON_PAPER[kind](**given), wrong)


def versions(quiz: Quiz) -> Iterator[list[Item]]:
    """Asking for more versions leaves the earlier ones as they were."""
    streams = {kind: versions_of(kind, quiz.seed) for kind in quiz.kinds}
    for _ in range(quiz.versions):
        yield [_item(kind, next(streams[kind])) for kind in quiz.kinds]


def _drawn(tree: Node) -> Markup:
    size = int(TREE_BOX.width), int(TREE_BOX.height)
    picture = Picture(lambda scene: add_tree(scene, TREE_BOX, tree), describe_tree(tree), *size)
    return Markup(picture.html())


def pages(quiz: Quiz, made: Sequence[list[Item]]) -> dict[str, str]:
    loader = FileSystemLoader(Path(__file__).with_name("templates"))
    templates = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    templates.filters |= {"typeset": lambda text: Markup(typeset(text)), "drawn": _drawn}
    return {
        f"{name}.html": templates.get_template(f"{name}.html.j2").render(quiz=quiz, versions=made)
        for name in ("sheets", "key")
    }


def _refuse_to_lose_a_key(out: OutputFolder, key: str) -> None:
    """Its sheets may have been printed. More versions of the same quiz lose nothing."""
    path = out.path / "key.html"
    if path.is_file() and not out.force:
        old = path.read_text(encoding="utf-8", errors="replace")
        if not all(each in key for each in re.findall(r"(?s)<article>.*?</article>", old)):
            raise ValueError(
                f"{path} is the key to other sheets, which may have been printed; "
                "choose another folder, or add --force to replace it"
            )


def write_quiz(
    quiz: Quiz, out: OutputFolder, pdf: bool, advance: Callable[[float], None]
) -> list[str]:
    """Returns the names of the files. Nothing is written until all are ready."""
    browser = find_browser() if pdf else ""
    made = []
    for version in versions(quiz):
        made.append(version)
        advance(1)
    html = pages(quiz, made)
    _refuse_to_lose_a_key(out, html["key.html"])
    files: dict[str, str | bytes] = dict(html)
    if pdf:
        files |= zip(("sheets.pdf", "key.pdf"), print_pages(html.values(), browser), strict=True)
    out.check(files)
    has_changed = any(out.read(name) != page.encode() for name, page in html.items())
    for name, content in files.items():
        out.write(name, content)
    if has_changed:
        out.remove_all_but(files, ("sheets.pdf", "key.pdf"))
    return list(files)
