"""Each student's files, and an account of every file in the download."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from huffman_lib.course.notebooks import parse_notebook
from huffman_lib.grading.downloads import Layout
from huffman_lib.grading.downloads.files import File, files_in, without_copy_marks
from huffman_lib.grading.downloads.layout import Claim, Reader, typed_id
from huffman_lib.grading.downloads.platforms import BLACKBOARD, BRIGHTSPACE, Label

Parts = tuple[str, ...]


class Submission(NamedTuple):
    student: str  # distinct in the class
    files: list[File]  # the likeliest to be the one to grade comes first
    label: Label
    notes: tuple[str, ...] = ()


class Download(NamedTuple):
    submissions: list[Submission]
    set_aside: list[tuple[Parts, str]]  # the files that are in no submission, and why
    assumptions: list[str]

    def summary(self) -> str:
        kinds = Counter(s.label.platform or "plain names" for s in self.submissions)
        each = ", ".join(f"{kind}: {count}" for kind, count in kinds.most_common())
        count = len(self.submissions)
        used = len({file.parts for s in self.submissions for file in s.files})
        return (
            f"Found {count} student{'s' * (count != 1)} ({each}). "
            f"Files: {used} in their hand-ins, {len(self.set_aside)} set aside (class.html lists "
            "them)."
        )


def likeliest_first(files: Iterable[File]) -> list[File]:
    """Notebooks first and originals before copies. Among equals, the order given is kept."""
    return sorted(files, key=lambda f: (not f.is_notebook, "copy" in f.name.lower(), not f.refusal))


def _is_receipt(claim: Claim) -> bool:
    return claim.label.platform == BLACKBOARD and not claim.label.rest


def _opens(file: File) -> bool:
    with suppress(ValueError):
        return file.is_notebook and bool(parse_notebook(file.read(), file.name))
    return False


def _latest(claims: list[Claim]) -> tuple[list[File], list[str]]:
    """Of several attempts, the last with a notebook counts. The others may supply its modules."""
    every = [file for claim in claims for file in claim.files]
    times = {claim.label.order for claim in claims}
    if () in times and sum(any(f.is_notebook for f in claim.files) for claim in claims) > 1:
        return every, ["several attempts, whose dates could not be read; the best counts"]
    worked = [c.label.order for c in claims if any(file.is_notebook for file in c.files)]
    if len(times) < 2 or not worked:
        return every, []
    worked = [c.label.order for c in claims if any(map(_opens, c.files))] or worked
    files = [
        file
        for claim in claims
        for file in claim.files
        if claim.label.order == max(worked) or not file.is_notebook
    ]
    which = "the latest" if max(worked) == max(times) else "the latest with a readable notebook"
    return files, [f"several attempts; {which} counts"]


def _submission(student: str, claims: list[Claim]) -> Submission:
    claims = sorted(claims, key=lambda claim: claim.label.order, reverse=True)
    label, notes = claims[0].label, ["late"] * any(claim.label.late for claim in claims)
    claims = [c._replace(files=[] if _is_receipt(c) else c.files) for c in claims]
    claims = [c._replace(files=[f for f in c.files if not f.is_clutter]) for c in claims]
    files = [file for claim in claims for file in claim.files]
    if label.platform in (BLACKBOARD, BRIGHTSPACE):
        files, more = _latest(claims)
        notes += more
    if label.platform == BLACKBOARD and not files:
        notes.append("Blackboard has a receipt for an attempt")
    return Submission(student, likeliest_first(files), label, tuple(notes))


def _person(claim: Claim, plain: dict[Parts, File]) -> Parts:
    """What all of one person's claims share. A loose copy with the same id joins its original."""
    label = claim.label
    if label.platform:
        return label.name, label.id, label.platform
    file, name = claim.files[0], label.name
    is_loose_copy = file.parts in plain and re.search(r"(?i)copy|\(\d+\)", name)
    original = plain.get((*claim.place, without_copy_marks(file.entry)))
    if is_loose_copy and original and typed_id(file) == typed_id(original) != "":
        name = original.stem
    return name, "/".join(claim.place), ""


def _is_named_in(file: File, notebook: File) -> bool:
    mention = re.escape(file.name) + rf"|(import|from) +{re.escape(file.stem)}\b" * file.is_module
    with suppress(ValueError):
        return bool(re.search(mention.encode(), notebook.read()))
    return False


def _share_loose_files(people: dict[Parts, list[Claim]]) -> list[str]:
    """A module or data file among loose notebooks is no student; it goes to those that name it."""
    loose = {
        person: claims[0]
        for person, claims in people.items()
        if not claims[0].label.platform
        and len(claims[0].files[0].parts) == len(claims[0].place) + 1
    }
    said = []
    for person, claim in loose.items():
        if len(people[person]) > 1 or (file := claim.files[0]).is_notebook:
            continue
        users = [
            other
            for other, theirs in loose.items()
            if other in people and theirs.place == claim.place and theirs.files[0].is_notebook
            if _is_named_in(file, theirs.files[0])
        ]
        for user in users:
            people[user].append(claim._replace(label=people[user][0].label))
        if users:
            del people[person]
            names = ", ".join(name for name, *_ in users)
            said.append(f"{file.name} lies loose, and is given to those who name it: {names}.")
    return said


def _why_set_aside(file: File, owners: dict[Parts, tuple[Claim, str]]) -> str:
    if file.is_clutter:
        return "left by a system or an editor"
    if file.parts not in owners:
        return "the teacher's or the platform's own"
    claim, student = owners[file.parts]
    return f"{'the receipt' if _is_receipt(claim) else 'an earlier attempt'} of {student}"


def find_submissions(
    download: Path, homework: str, ignore: Iterable[Path] = (), layout: Layout = Layout.AUTO
) -> Download:
    """The teacher's own files, in `ignore`, are passed over."""
    everything, own = files_in(download), {path.resolve() for path in ignore}
    theirs = [f for f in everything if f.refusal or f.members or f.holder.resolve() not in own]
    reader = Reader(homework, layout)
    claims = [c for c in reader.claims(theirs) if c.files[0].entry != "index.html"]
    if not claims:
        raise ValueError(f"{download} holds no submissions")

    plain = {f.parts: f for c in claims for f in c.files if len(f.parts) == len(c.place) + 1}
    people: dict[Parts, list[Claim]] = defaultdict(list)
    for claim in claims:
        people[_person(claim, plain)].append(claim)
    shared = _share_loose_files(people)

    namesakes = Counter(name for name, _, _ in people)
    submissions, owners = [], dict[Parts, tuple[Claim, str]]()
    for (name, mark, platform), own_claims in sorted(people.items()):
        student = f"{name} ({mark or platform or 'plain'})" if namesakes[name] > 1 else name
        submissions.append(_submission(student, own_claims))
        owners |= {file.parts: (claim, student) for claim in own_claims for file in claim.files}
    used = {file.parts for submission in submissions for file in submission.files}
    aside = [(f.parts, _why_set_aside(f, owners)) for f in everything if f.parts not in used]
    return Download(submissions, aside, [*reader.assumptions, *shared])
