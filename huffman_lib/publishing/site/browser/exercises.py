"""Running a learner's code among its lesson's names, and checking it."""

import ast
import builtins
import io
import linecache
import re
import sys
import textwrap
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import partial
from html import escape
from types import ModuleType
from typing import Any

import huffman_lib
from huffman_lib.checking.guarded_runs import Outcome, no_input, own_guard
from huffman_lib.checking.verdict import WRONG, Verdict, inline, panel
from huffman_lib.course.statements import behind, names_in, needed_by, split
from huffman_lib.publishing.site.browser.guard import AlarmGuard
from huffman_lib.publishing.site.browser.pictures import for_the_page

CELL_SECONDS = 2  # which the guard multiplies
MOST_PRINTED = 4000  # characters


class Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MOST_PRINTED + 1 - self.tell())])
        return len(text)

    def html(self, title: str) -> str:
        text = self.getvalue()
        text = text[:MOST_PRINTED] + "\n… and more" * (len(text) > MOST_PRINTED)
        block = (
            f'<p class="label">{title}</p><pre class="printed" tabindex="0">{escape(text)}</pre>'
        )
        return block * bool(text)


def _shown(value: Any) -> str:
    """Only the library's own objects may bring markup."""
    if value is None or value is ... or isinstance(value, Verdict):
        return ""
    if type(value).__module__.startswith("huffman_lib."):
        value = value.frames()[-1] if hasattr(value, "frames") else value
        for method in ("html", "_repr_html_"):
            if hasattr(value, method):
                return for_the_page(getattr(value, method)())
    printed = Printed()
    printed.write(repr(value))
    return printed.html("Its last line gave")


class Run:
    """One press of a button. Nothing is left over from the press before."""

    def __init__(self, above: Sequence[str], below: Sequence[str], alarm: Callable[[float], None]):
        self.cells = dict(enumerate([*above, *below], 1))
        self.first_below, self.guard = len(above) + 1, AlarmGuard(alarm)
        self.module = ModuleType("__main__")
        vars(self.module).update(hl=huffman_lib, display=print)
        self.parts: list[str] = []
        self.failures: list[Outcome] = []  # of the lesson's own statements
        self.printed_in_checking = Printed()

    def _execute(self, name: str, source: str, tree: ast.stmt) -> Any:
        linecache.cache[name] = len(source), None, source.splitlines(True), name
        if isinstance(tree, ast.Expr):
            return eval(compile(ast.Expression(tree.value), name, "eval"), vars(self.module))
        return exec(compile(ast.Module([tree], []), name, "exec"), vars(self.module))

    def _define(self, names: set[str]) -> None:
        """Run only those of the lesson's statements that the names depend on."""
        everything = split(self.cells)
        above = [statement for statement in everything if statement.cell < self.first_below]
        for statement in [*behind(names - names_in(above), everything), *behind(names, above)]:
            if statement.tree:
                source = self.cells[statement.cell]
                job = partial(self._execute, f"<cell {statement.cell}>", source, statement.tree)
                if (outcome := self.guard(job, CELL_SECONDS)).ending != "returned":
                    self.failures.append(outcome)

    def _own_code(self, code: str, answer: str) -> str:
        """Run it. Returns what went wrong, if anything."""
        code = re.sub(r"(?m)^hl\.check\(.*\)\s*\Z", "", code)  # as pasted from a notebook

        def job() -> str:
            value = None
            for tree in ast.parse(code, "<your code>").body:
                value = self._execute("<your code>", code, tree)
            if answer == "answer" and value is not None and answer not in vars(self.module):
                vars(self.module)[answer], value = value, None  # it was typed with no name
            return _shown(value)

        with redirect_stdout(printed := Printed()), redirect_stderr(printed):
            outcome = self.guard(job, CELL_SECONDS)
        self.parts += [printed.html("Your code printed"), outcome.value or ""]
        if outcome.ending == "stopped":
            return f"Your code was stopped, because {outcome.message}. Is there an endless loop?"
        return f"Your code raised {outcome.message}" * (outcome.ending == "raised")

    def _verdict(self, exercise: str, answer: str) -> Verdict | str:
        names = vars(self.module)
        asked = self.guard(lambda: (eval(exercise, names), eval(answer, names)), CELL_SECONDS)
        if asked.ending != "returned":
            return f"The check looks for `{answer}`, so your code must define that name."
        with redirect_stdout(self.printed_in_checking), redirect_stderr(self.printed_in_checking):
            return huffman_lib.check(*asked.value)

    def _prepare(self, *sources: str) -> None:
        sys.modules["__main__"], builtins.input = self.module, no_input
        own_guard.set(self.guard)
        with redirect_stdout(Printed()):
            self._define(needed_by(split(dict(enumerate(sources)))))

    def value_of(self, expression: str) -> Any:
        self._prepare(expression)
        return eval(expression, vars(self.module))

    def check(self, code: str, exercise: str, answer: str) -> dict[str, Any]:
        code = textwrap.dedent(code)  # as Jupyter does
        self._prepare(code, exercise)  # not `answer`, or another exercise's could stand in for it
        verdict = self._own_code(code, answer) or self._verdict(exercise, answer)
        if isinstance(verdict, str):
            verdict = Verdict(exercise, 0, "That could not be checked.", (("Why", verdict),))
        self.parts.append(for_the_page(replace(verdict, footer="").html()))
        if not verdict.passed:
            self.parts += [panel(WRONG, [inline(sentence)]) for sentence in self._advice()]
        self.parts.append(self.printed_in_checking.html("On the check's inputs, your code printed"))
        return {"html": "".join(self.parts), "passed": verdict.passed}

    def _advice(self) -> list[str]:
        if self.guard.missing:
            return [
                f"Python in the browser has no `{self.guard.missing[0]}`. If you need it, download "
                "this lesson's notebook, from the top of the page, and work in Jupyter."
            ]
        return [
            f"An earlier line that your code needs has failed, with {outcome.message}"
            for outcome in self.failures[:1]
        ]
