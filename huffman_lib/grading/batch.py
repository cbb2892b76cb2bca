"""Grading a whole class on all cores, keeping each result so that a rerun skips it."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path

from huffman_lib.course.parallel import in_parallel
from huffman_lib.files.saving import save
from huffman_lib.grading.downloads.submissions import Submission
from huffman_lib.grading.entries import Entry
from huffman_lib.grading.marking.results import Note, Result
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.marking.submission import mark_files
from huffman_lib.grading.marking.trial import try_master
from huffman_lib.grading.sandbox.confinement import PACKAGE

GRADER_FAULT = Note("the grader failed on this submission")


def _rules_key(rules: Rules) -> str:
    """Everything but the submission that a result depends on, this package's code included."""
    master = rules.master
    cells = [(cell["source"], cell["metadata"]) for cell in master.notebook["cells"]]
    settings = master.name, cells, rules.seed, rules.seconds, rules.launch.confined
    digest = sha256(ascii(settings).encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _keys(submission: Submission, rules_key: str) -> tuple[str, str]:
    """A fingerprint of what the files hold, and the name under which their result is kept."""
    contents = []
    for file in submission.files:
        contents.append(f"{file.size} {file.refusal}")
        with suppress(ValueError):
            contents[-1] = sha256(file.read()).hexdigest()
    named = rules_key, contents, [file.path for file in submission.files]
    fingerprint = sha256(ascii(sorted(contents)).encode()).hexdigest()
    return fingerprint, sha256(ascii(named).encode()).hexdigest()


def _job(item: tuple[str, Submission | None], rules: Rules) -> Result:
    _, submission = item
    if submission is None:
        try_master(rules)
        return Result()
    try:
        return mark_files(submission.files, rules)
    except Exception as error:
        return Result(notes=[GRADER_FAULT, Note(f"{type(error).__name__}: {error}"[:200])])


def _kept(path: Path) -> Result | None:
    try:
        return Result.from_json(path.read_text(encoding="utf-8"))
    except (OSError, ValueError, TypeError, KeyError):
        return None


def grade_class(
    submissions: list[Submission], rules: Rules, store: Path, advance: Callable[[float], None]
) -> tuple[list[Entry], int]:
    """Every submission's entry, and how many had to be run. Results are kept in `store`."""
    rules_key = _rules_key(rules)
    keyed = [(submission, *_keys(submission, rules_key)) for submission in submissions]
    uses = Counter(key for _, _, key in keyed)
    jobs: dict[str, Submission | None] = {rules_key: None}
    jobs |= {key: submission for submission, _, key in keyed}
    results = {key: result for key in jobs if (result := _kept(store / f"{key}.json"))}
    to_run = sum(uses[key] for key in uses if key not in results)
    advance(len(submissions) - to_run)

    store.mkdir(parents=True, exist_ok=True)
    waiting = [(key, submission) for key, submission in jobs.items() if key not in results]
    for (key, _), result in in_parallel(partial(_job, rules=rules), waiting):
        results[key] = result
        if GRADER_FAULT not in result.notes:
            save(store / f"{key}.json", result.to_json())
        advance(uses[key])

    entries = []
    for submission, fingerprint, key in keyed:
        notes = [*map(Note, submission.notes), *results[key].notes]
        entries.append(Entry(submission, results[key], rules.master, fingerprint, notes))
    return entries, to_run
