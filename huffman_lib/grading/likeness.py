"""Notes on hand-ins that are alike. They state a fact, and never change a mark.

Right answers to a short question are often the same, word for word, with nothing copied. So only
a large amount of matching code counts; docs/performance.md gives the measurements behind the bar.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import combinations

from huffman_lib.files.course_files import HOMEWORK
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.marking.outlines import outline
from huffman_lib.grading.marking.results import Note
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.marking.trial import own_copy

RUN = 8  # words of an outline that are compared at a time
LEAST_SHARE = 0.85  # of two answers' runs that they have in common, for the answers to match
LEAST_RUNS = 130  # in all the matching answers together, for a note

Runs = frozenset[int]
Work = Mapping[str, Runs]  # by question
Teammates = Callable[[Entry, Entry], bool]


def _runs(text: str) -> Runs:
    words = text.split()
    return frozenset(hash(tuple(words[i : i + RUN])) for i in range(len(words) - RUN + 1))


def matching(first: Work, second: Work) -> list[str]:
    """The questions on which two pieces of work match, if that is enough to mention."""
    common = {q: len(runs & second[q]) for q, runs in first.items() if runs and q in second}
    alike = [q for q in common if 2 * common[q] >= LEAST_SHARE * (len(first[q]) + len(second[q]))]
    return alike if sum(common[question] for question in alike) >= LEAST_RUNS else []


def _masters_outlines(rules: Rules, solved: bool) -> dict[str, str]:
    script = own_copy(rules, solved).script
    return {test.question.id: outline(test.answers, script, {}) for test in rules.tests}


def listed(names: list[str]) -> str:
    """The first few of some names.

    >>> listed(["a", "b"]), listed(list("abcde"))
    ('a, b', 'a, b, c and 2 more')
    """
    return ", ".join(names[:3]) + f" and {len(names) - 3} more" * (len(names) > 3)


def _note(entry: Entry, questions: list[str], whose: str) -> Note:
    fact = f"apart from names and layout, the code for {', '.join(questions)} matches {whose}"
    return Note(fact, cell=min(entry.result.marks[questions[0]].cells, default=0))


def code_notes(
    entries: list[Entry], rules: Rules, teammates: Teammates
) -> Iterator[tuple[Entry, Note]]:
    handout = own_copy(rules, solved=False).script
    defined = (name for statement in handout if statement.is_definition for name in statement.sets)
    given = frozenset[int]().union(*(_runs(outline([name], handout, {})) for name in defined))

    def work_in(outlines: Mapping[str, str]) -> dict[str, Runs]:
        return {question: _runs(text) - given for question, text in outlines.items()}

    solution = work_in(_masters_outlines(rules, solved=True))
    is_public = (HOMEWORK / f"{rules.master.name}.ipynb").exists()
    source = "the published solution" if is_public else "the master's solution"
    authors = defaultdict(list)  # identical work is compared only once
    for entry in entries:
        work = work_in(entry.result.outlines)
        if copied := matching(work, solution):
            yield entry, _note(entry, copied, source)
        authors[tuple((q, runs) for q, runs in work.items() if q not in copied)].append(entry)

    kinds = [(dict(work), group) for work, group in authors.items()]
    partners: dict[str, list[tuple[Entry, list[str]]]] = defaultdict(list)
    for (one, these), (other, those) in [*zip(kinds, kinds, strict=True), *combinations(kinds, 2)]:
        if questions := matching(one, other):
            pairs = (
                combinations(these, 2) if these is those else ((a, b) for a in these for b in those)
            )
            for first, second in (pair for pair in pairs if not teammates(*pair)):
                partners[first.student].append((second, questions))
                partners[second.student].append((first, questions))
    for entry in entries:
        by_questions = defaultdict(list)
        for partner, questions in partners[entry.student]:
            by_questions[tuple(questions)].append(partner.student)
        for shared, names in by_questions.items():
            yield entry, _note(entry, list(shared), f"that of {listed(names)}")


def id_notes(entries: list[Entry], teammates: Teammates) -> Iterator[tuple[Entry, Note]]:
    owners = defaultdict(list)
    for entry in entries:
        owners[entry.result.student_id].append(entry)
    for entry in entries:
        if entry.result.student_id == "":
            yield entry, Note("the student id is blank")
        elif entry.result.student_id:
            sharing = (other for other in owners[entry.result.student_id] if other is not entry)
            if others := [other.student for other in sharing if not teammates(entry, other)]:
                yield entry, Note(f"the student id is shared with {listed(others)}")
