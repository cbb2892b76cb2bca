"""Reading the bank of model-written answers in bank/."""

import linecache
import re
from pathlib import Path
from typing import NamedTuple

import huffman_lib as hl

FOLDER = Path(__file__).with_name("bank")


class Entry(NamedTuple):
    exercise: str  # its name, NAME@ID for a homework problem, or practice-KIND@SEED
    right: bool
    defines: str
    description: str
    slip: str  # the name that a wrong answer's verdict gives, if any
    source: str

    def verdict(self):
        name, _, whose = self.exercise.partition("@")
        if name.startswith("practice-"):
            name = hl.practice(name.removeprefix("practice-"), int(whose))
        elif whose:
            name = hl.problem(name, whose)
        names, file = {"hl": hl, "__name__": "__main__"}, f"<cell {hash(self.source)}>"
        linecache.cache[file] = len(self.source), None, self.source.splitlines(True), file
        exec(compile(self.source, file, "exec"), names)
        return hl.check(name, names[self.defines])


def entries(folder=FOLDER):
    text = "\n".join(path.read_text("utf-8") for path in sorted(folder.glob("*.txt")))
    parts = re.split(r"(?m)^# %% (\S+) \| (\w+) \| (\w+) \| (.*)\n(?:# told: (.*)\n)?", text)
    fields = zip(*(parts[i::6] for i in range(1, 7)), strict=True)
    return [
        Entry(e, r == "right", d, what, slip or "", source)
        for e, r, d, what, slip, source in fields
    ]
