"""A student's notebook, lined up with the master that it came from."""

import re
from collections import Counter
from functools import cached_property
from typing import Any

from huffman_lib.course.masters import Master, Question, without_solution
from huffman_lib.course.statements import Statement, names_in, split

Cell = dict[str, Any]


def _labels(cell: Cell) -> list[str]:
    """The ways to recognise a cell, the surest first. Editors may strip the first two."""
    marks = cell["metadata"].get("nbgrader")
    grade_id = marks.get("grade_id") if isinstance(marks, dict) else None
    text = re.split(r"(?m)^.*BEGIN HIDDEN TESTS", cell["source"])[0].strip()
    found = {"grade_id": grade_id, "id": cell.get("id"), "text": text}
    return [f"{kind} {label}" for kind, label in found.items() if label]


def _essence(source: str) -> str:
    idle = r"(?m)^\s*(#.*|pass|raise NotImplementedError\(\))$"
    return "".join(re.sub(idle, "", source).split())


def saved_text(cell: Cell) -> str:
    """The text of a cell's stored outputs. It may be stale or forged, so no mark rests on it."""
    parts = []
    for output in outputs_of(cell):
        data = output.get("data")
        text = data.get("text/plain") if isinstance(data, dict) else output.get("text")
        if "ename" in output:
            text = f"{output['ename']}: {output.get('evalue')}"
        parts.append("".join(map(str, text[:100])) if isinstance(text, list) else str(text or ""))
    return "\n".join(part[:5000].rstrip() for part in parts)


def outputs_of(cell: Cell) -> list[dict[str, Any]]:
    outputs = cell.get("outputs")
    return [o for o in outputs[:30] if isinstance(o, dict)] if isinstance(outputs, list) else []


class HandIn:
    def __init__(self, cells: list[Cell], master: Master) -> None:
        self.cells = dict(enumerate(cells, 1))
        self.master = master

    @cached_property
    def code(self) -> dict[int, str]:
        """The code cells. An untouched copy of an answer cell must not wipe out the answer."""
        code = {n: cell["source"] for n, cell in self.cells.items() if cell["cell_type"] == "code"}
        blanks = {_essence(without_solution(source)) for source in self.master.solutions.values()}
        untouched = {n for n, source in code.items() if _essence(source) in blanks}
        if not untouched:
            return code
        answered = names_in(split({n: code[n] for n in code if n not in untouched}))
        stale = {n for n in untouched if names_in(split({n: code[n]})) & answered}
        return {n: source for n, source in code.items() if n not in stale}

    @cached_property
    def script(self) -> list[Statement]:
        return split(self.code)

    @cached_property
    def origins(self) -> dict[int, int]:
        """For each cell that came with the handout, its number in the master."""
        labelled = [
            (label, number)
            for number, cell in enumerate(self.master.notebook["cells"], 1)
            for label in _labels(cell)
        ]
        uses = Counter(label for label, _ in labelled)
        known = {label: number for label, number in labelled if uses[label] == 1}
        found = {n: [known[x] for x in _labels(c) if x in known] for n, c in self.cells.items()}
        return {n: numbers[0] for n, numbers in found.items() if numbers}

    def is_teachers_text(self, number: int) -> bool:
        origin = self.origins.get(number)
        original = self.master.notebook["cells"][origin - 1] if origin else None
        if original is None or original["metadata"].get("nbgrader", {}).get("solution"):
            return False
        shown = original["source"].split("BEGIN MARK SCHEME")[0].rstrip("=# \n")
        return bool(self.cells[number]["source"].strip() == shown.strip())

    def written_answer(self, question: Question) -> list[int]:
        """A question's own cell, and any cells that the student added just above or below it."""
        above = max((n for n in self.origins.values() if n < question.cell), default=0)
        own_cell = self.master.notebook["cells"][question.cell - 1]
        is_task = own_cell["metadata"]["nbgrader"].get("task")
        after_another = any(q.cell == above and q.test is None for q in self.master.questions)
        if question.cell in self.origins.values() and (is_task or after_another):
            above = -1  # what stands above belongs to the question before
        found, last_known = [], 0
        for number, cell in self.cells.items():
            last_known = self.origins.get(number, last_known)
            is_added = number not in self.origins
            if last_known == question.cell or (last_known == above and is_added):
                is_empty = _essence(cell["source"]) in ("", "YOURANSWERHERE")
                is_heading = cell["cell_type"] != "code" and cell["source"].startswith("#")
                if (is_heading or not is_empty) and not self.is_teachers_text(number):
                    found.append(number)
        return found
