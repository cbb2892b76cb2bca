"""The class's compressors in order of size, with the known methods among them."""

from collections.abc import Iterator
from typing import NamedTuple

from huffman_lib.course.masters import Master
from huffman_lib.grading.entries import Entry


class Row(NamedTuple):
    sizes: list[int]
    entry: Entry | None = None
    place: int = 0  # equal totals share one
    landmark: str = ""

    @property
    def total(self) -> int:
        return sum(self.sizes)


class Ranking(NamedTuple):
    files: list[str]
    original: int
    rows: list[Row]
    unranked: int


def rankings(entries: list[Entry], master: Master) -> Iterator[Ranking]:
    """One for each question that measured a compressor."""
    graded = [entry for entry in entries if entry.result.marks]
    for question in master.questions:
        measured = [(e, sizes) for e in graded if (sizes := e.result.marks[question.id].sizes)]
        if not measured:
            continue
        students = [Row(list(sizes["Yours"].values()), entry) for entry, sizes in measured]
        totals = sorted(row.total for row in students)
        rows = [row._replace(place=totals.index(row.total) + 1) for row in students]
        known = dict(measured[0][1])
        original, files = sum(known.pop("Original").values()), list(known.pop("Yours"))
        rows += [Row(list(sizes.values()), landmark=name) for name, sizes in known.items()]
        rows.sort(key=lambda row: (row.total, row.sizes))
        yield Ranking(files, original, rows, len(graded) - len(measured))
