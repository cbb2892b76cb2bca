"""The page for the whole class."""

import statistics
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from huffman_lib.course.masters import Question
from huffman_lib.grading.downloads.submissions import Download
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.pages.ranking import rankings
from huffman_lib.grading.pages.rendering import render


class Difficulty(NamedTuple):
    question: Question
    share: float
    full: int
    zero: int


def _difficulty(question: Question, entries: list[Entry]) -> Difficulty | None:
    earned = [points for entry in entries if (points := entry.points(question.id)) is not None]
    if not (earned and question.points):
        return None
    share = statistics.fmean(earned) / question.points
    return Difficulty(question, share, earned.count(question.points), earned.count(0))


def class_page(
    entries: list[Entry],
    rules: Rules,
    download: Download,
    messages: list[str],
    stems: Mapping[str, str],
    answer_pages: Mapping[Question, str],
) -> str:
    master = rules.master
    totals, top = [e.total for e in entries if e.total is not None], master.out_of or 1
    bins = Counter(min(9, int(10 * total / top)) for total in totals)
    slips = Counter(
        (slip, question.title)
        for entry in entries
        for question in master.questions
        if entry.result.marks
        for slip in entry.result.marks[question.id].slips
    )
    return render(
        "class",
        master=master,
        entries=entries,
        statuses=Counter(entry.status for entry in entries),
        totals=totals,
        mean=statistics.fmean(totals or [0]),
        median=statistics.median(totals or [0]),
        bins=[(top * i / 10, top * (i + 1) / 10, bins[i]) for i in range(10)],
        difficulties=list(filter(None, (_difficulty(q, entries) for q in master.questions))),
        slips=slips.most_common(10),
        rankings=list(rankings(entries, master)),
        stems=stems,
        answer_pages=answer_pages,
        download=download,
        messages=messages,
        rules=rules,
    )
