"""Writing a quiz: the sheets, the key, and perhaps a PDF of each."""

import json
import re
import secrets
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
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
    kinds: Sequence[str] = USUAL_KINDS
    versions: int = 4
    seed: int = field(default_factory=lambda: 10**8 + secrets.randbelow(9 * 10**8))
    title: str = "Huffman coding quiz"
    paper: str = "a4"


class Item(NamedTuple):
    problem: OnPaper
    wrong: dict[str, str]  # the name of the slip behind each usual wrong answer


def chosen_kinds(typed: Sequence[str]) -> list[str]:
    """The kinds that a teacher asked for.

    >>> chosen_kinds(["Fano, kraft", "fano"])
    ['fano', 'kraft', 'fano']
    """
    kinds = re.findall(r"[^\s,;]+", " ".join(typed).lower())
    for kind in kinds or [""]:
        if kind not in (*ON_PAPER, "all"):
            raise ValueError(
                f"there is no problem of kind {kind!r}; choose from {', '.join(ON_PAPER)} or all"
            )
    return [each for kind in kinds for each in (ON_PAPER if kind == "all" else [kind])]


def quiz_in(out: OutputFolder) -> Quiz | None:
    """The settings of the key that is in this folder."""
    key = (out.read("key.html") or b"").decode(errors="replace")
    found = re.search(r'<script type="application/json" id="quiz">(.*?)</script>', key)
    return Quiz(**json.loads(found[1])) if found else None


def refuse_to_lose_a_key(old: Quiz, new: Quiz) -> None:
    """Its sheets may have been printed. More versions of the same quiz lose nothing."""
    differences = {
        f"--seed {old.seed}": new.seed != old.seed,
        f"--kinds {','.join(old.kinds)}": list(new.kinds) != list(old.kinds),
        f"--versions {old.versions}": new.versions < old.versions,
    }
    if made_with := [option for option, differs in differences.items() if differs]:
        raise ValueError(
            f"this folder has the key to sheets made with {' '.join(made_with)}, which may have "
            "been printed; choose another folder, or add --force to replace them"
        )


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
        f"{name}.html": templates.get_template(f"{name}.html.j2").render(
            quiz=asdict(quiz), versions=made
        )
        for name in ("sheets", "key")
    }


def write_quiz(
    quiz: Quiz, out: OutputFolder, pdf: bool, advance: Callable[[float], None]
) -> list[str]:
    """Returns the names of the files. Nothing is written until all are ready."""
    pdf = pdf or out.is_ours("sheets.pdf")  # or it would no longer match the key
    browser = find_browser() if pdf else ""
    made = []
    for version in versions(quiz):
        made.append(version)
        advance(1)
    html = pages(quiz, made)
    files: dict[str, str | bytes] = dict(html)
    if pdf:
        files |= zip(("sheets.pdf", "key.pdf"), print_pages(html.values(), browser), strict=True)
    out.check(files)
    for name, content in files.items():
        out.write(name, content)
    return list(files)
