"""The names that learning platforms give to what students hand in."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Collection
from itertools import takewhile
from typing import NamedTuple

CANVAS, MOODLE, BLACKBOARD, BRIGHTSPACE = "Canvas", "Moodle", "Blackboard", "Brightspace"
ANONYMOUS = "Canvas (anonymous)"


class Label(NamedTuple):
    """What a file's or a folder's name says."""

    platform: str
    name: str
    id: str = ""
    rest: str = ""  # the name that the student gave it
    order: tuple[int, ...] = ()  # greater for a later one
    late: bool = False


_MOODLE = re.compile(r"(.+?)(?:_(\d+))?_assignsubmission_(?:file|onlinetext|comments)_?(.*)")
_BLACKBOARD = re.compile(r"(.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)")
_BRIGHTSPACE = re.compile(
    r"(\d+)-\d+ ?- (.+?) ?- ((?:(?! - ).)*(?<!\d)20\d\d(?!\d)(?:(?! - ).)*)(?: - (.+))?"
)
_ANONYMOUS = re.compile(r"(LATE_)?anon_([A-Za-z0-9]+)_(?:(\d+)_(.+)|((?:text|link)\.html))")
_CANVAS_TEXT = re.compile(r"(.+?)(_LATE|_late)?_([1-9]\d*)_((?:text|link)\.html)")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def _brightspace_time(text: str) -> tuple[int, ...]:
    """Empty if it is not an English date.

    >>> _brightspace_time("Oct 1, 2026 930 PM"), _brightspace_time("05 March 2026 12:05 AM")
    ((2026, 10, 1, 21, 30), (2026, 3, 5, 0, 5))
    """
    words = text.lower().replace(".", "")
    found = re.fullmatch(r"(.*?),? (\d{4}),? (\d\d?)[:_ ]?(\d\d)\s*([ap]m)?", words)
    day = found and re.search(r"\d+", found[1])
    months = [number for number, month in enumerate(_MONTHS, 1) if re.search(rf"\b{month}", words)]
    if not (found and day and months):
        return ()
    hour = int(found[3]) % 12 + 12 * (found[5] == "pm") if found[5] else int(found[3])
    return int(found[2]), months[0], int(day[0]), hour, int(found[4])


def _unmistakable(entry: str) -> Label | None:
    """These names cannot arise by chance. Students choose how they end, so the start decides."""
    labels = {}
    if found := _BRIGHTSPACE.fullmatch(entry):
        number, name, time, rest = found.groups("")
        labels[0] = Label(BRIGHTSPACE, name, number, rest, _brightspace_time(time))
    if found := _ANONYMOUS.fullmatch(entry):
        late, code, file, rest, typed = found.groups("")
        labels[0] = Label(
            ANONYMOUS, f"anon_{code}", code, rest or typed, (int(file or 0),), bool(late)
        )
    if found := _BLACKBOARD.fullmatch(entry):
        moment = tuple(map(int, found[2].split("-")))
        labels[found.end(1)] = Label(BLACKBOARD, found[1], "", found[3] or "", moment)
    if found := _MOODLE.fullmatch(entry):
        labels[found.end(1)] = Label(MOODLE, found[1], found[2] or "", found[3])
    return labels[min(labels)] if labels else None


def _with_usernames(labels: dict[str, Label]) -> dict[str, Label]:
    """Split Blackboard's TITLE_username. Both may hold underscores; the title is what is shared."""
    theirs = {entry: label for entry, label in labels.items() if label.platform == BLACKBOARD}
    columns = zip(*(label.name.split("_")[:-1] for label in theirs.values()), strict=False)
    shared = len(list(takewhile(lambda words: len(set(words)) == 1, columns)))
    for entry, label in theirs.items():
        labels[entry] = label._replace(name="_".join(label.name.split("_")[shared:]))
    return labels


def _canvas_readings(entry: str) -> list[Label]:
    """NAME[_LATE]_USER_FILE_REST. In `team_1_104_9004_a`, two pairs could be USER and FILE."""
    words, readings = entry.split("_"), list[Label]()
    for i in range(1, len(words) - 2):
        if all(re.fullmatch(r"[1-9]\d{0,19}", word) for word in words[i : i + 2]):
            late = words[i - 1].upper() == "LATE" and i > 1
            name, rest = "_".join(words[: i - late]), "_".join(words[i + 2 :])
            readings.append(Label(CANVAS, name, words[i], rest, (int(words[i + 1]),), late))
        elif readings:
            break
    if not readings and (typed := _CANVAS_TEXT.fullmatch(entry)):
        readings.append(Label(CANVAS, typed[1], typed[3], typed[4], (), bool(typed[2])))
    return readings


def _as_canvas(entries: Collection[str]) -> dict[str, Label]:
    """Canvas numbers files as they arrive, so those of one homework have numbers of like size."""
    readings = {entry: found for entry in entries if (found := _canvas_readings(entry))}
    certain = [
        found[0].order[0] for found in readings.values() if len(found) == 1 and found[0].order
    ]

    def oddness(label: Label) -> float:
        if certain and label.order:
            return abs(math.log(label.order[0] / statistics.median_low(certain)))
        return len(label.id) < 3

    return {entry: min(found, key=oddness) for entry, found in readings.items()}


def _is_date(label: Label) -> bool:
    number, next_one = int(label.id), max(label.order, default=99)
    is_year_and_month = 2000 <= number < 2100 and next_one <= 31
    is_day_and_time = re.fullmatch(r"20\d\d[01]\d[0-3]\d", label.id) and next_one < 2400
    return bool(is_year_and_month or is_day_and_time or max(number, next_one) <= 31)


def _is_really_canvas(labels: dict[str, Label], entries: Collection[str]) -> bool:
    """Any name may have two numbers in it, so the download as a whole has to bear it out."""
    # A file's number is its own. A group's members may share one, but then they share its name too.
    names = Counter(order for order, _ in {(label.order, label.rest) for label in labels.values()})
    shared_numbers = sum(bool(label.order) and names[label.order] > 1 for label in labels.values())
    people = {(label.name, label.id) for label in labels.values()}
    shared_users = len(people) - len({number for _, number in people})
    others = [e for e in entries if e not in labels and ("." not in e or e.endswith(".ipynb"))]
    return (
        len(labels) >= len(others)
        and 2 * shared_numbers < len(labels)
        and not shared_users
        and 2 * sum(map(_is_date, labels.values())) < len(labels)
        and not any(re.fullmatch(r"(?i)(hw|homework)_?\d*", name) for name, _ in people)
    )


def recognise(entries: Collection[str], canvas: bool | None = None) -> dict[str, Label]:
    """The labels of those names in one folder that a platform made. `canvas` settles a doubt."""
    labels = {entry: label for entry in entries if (label := _unmistakable(entry))}
    maybe = _as_canvas(entries)
    if canvas or (
        canvas is None and len(maybe) > len(labels) and _is_really_canvas(maybe, entries)
    ):
        labels = {e: label for e, label in labels.items() if label.platform == ANONYMOUS} | {
            entry: label for entry, label in maybe.items() if not _ANONYMOUS.fullmatch(entry)
        }
    return _with_usernames(labels)


def could_be_canvas(entry: str) -> bool:
    return bool(_canvas_readings(entry))
