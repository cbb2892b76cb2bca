"""Measure the checker's inputs: python -m tests.mutation.run [EXERCISE...]

Every mutant of several right solutions is tried on the visible cases, and on 20 seeds. One that
passes must also pass a far larger search, on inputs that were written apart from the checker's.
"""

import ast
import difflib
import re
import resource
import signal
import sys
import warnings
from collections import Counter
from functools import cache
from multiprocessing import Pool
from pathlib import Path
from random import Random

import huffman_lib as hl
from huffman_lib.checking.guarded_runs import Outcome, attempt
from huffman_lib.checking.subjects import Local
from huffman_lib.checking.trials import Trial, cases_of
from huffman_lib.course.masters import load_master
from huffman_lib.course.statements import behind, split
from huffman_lib.exercises.catalogue import exercises, find
from tests.grading.pile import notebook, written
from tests.mutation.mutants import mutants
from tests.mutation.wide_inputs import DRAW

SEEDS, WIDE_INPUTS, AUTHORS = range(1, 21), 2000, ["m01", "m03", "m04", "m05"]


def solutions():
    """Each right solution, as (exercise, the function's name, source)."""
    for name, exercise in exercises("lessons").items():
        if name in DRAW:
            yield name, exercise.defines, exercise.solution
    parts = re.split(r"(?m)^# %% (\w+) (\w+)\n", Path(__file__).with_name("styles.txt").read_text())
    yield from zip(parts[1::3], parts[2::3], parts[3::3], strict=True)
    for homework in ("hw1", "hw2", "hw3"):
        tests = "".join(question.test for question in load_master(homework).questions)
        for made in (notebook("", homework), *(written(author, homework) for author in AUTHORS)):
            code = {i: c["source"] for i, c in enumerate(made["cells"]) if c["cell_type"] == "code"}
            for name, defines in re.findall(r'hl\.check\("(\w+)", (\w+)\)', tests):
                yield name, defines, "\n".join(s.source for s in behind([defines], split(code)))


class Overdue(BaseException):
    pass


def overdue(*_):
    raise Overdue


def timed(job, seconds):
    """The checker's limits, kept by a timer: quicker than its thread for each of many calls."""
    signal.setitimer(signal.ITIMER_PROF, seconds, 0.05)
    try:
        outcome = attempt(job)
        signal.setitimer(signal.ITIMER_PROF, 0)
    except Overdue:
        signal.setitimer(signal.ITIMER_PROF, 0)
        return Outcome("stopped")
    return Outcome("stopped") if "Overdue" in outcome.error_types else outcome


def prepare():
    signal.signal(signal.SIGPROF, overdue)
    resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)
    warnings.simplefilter("ignore")


@cache
def wide_inputs(name):
    rng = Random(name)
    return sorted((DRAW[name](rng) for _ in range(WIDE_INPUTS)), key=lambda args: len(repr(args)))


@cache
def hidden_cases(name):
    """The cases of all the seeds that are not among the visible ones, by group."""
    visible = cases_of(find(name), None)
    each = [cases_of(find(name), seed) for seed in SEEDS]
    return {g: [args for cases in each for args in cases[g][len(visible[g]) :]] for g in visible}


def fate(job):
    """What becomes of a program, and an input that shows a fault in the checker, if any."""
    name, defines, source = job
    names = {"hl": hl, "__name__": "__main__"}
    if timed(lambda: exec(source, names), 1).ending != "returned" or defines not in names:
        return "does not run", None
    trial = Trial(find(name), Local(names[defines], timed), ())
    failed = trial.failures(cases_of(find(name), None), every_group=name.startswith("hw"))
    if failed and not name.startswith("hw"):
        return "killed", None
    passed = {g: cases for g, cases in hidden_cases(name).items() if g not in failed}
    if hidden := trial.failures(passed, every_group=False):
        kind = "MARKS DIFFER BY SEED" if failed else "SURVIVED THE VISIBLE CASES"
        return kind, next(iter(hidden.values())).args
    if failed:
        return "killed", None
    wide = trial.first_failure(wide_inputs(name))
    return ("SURVIVED", wide.args) if wide else ("equivalent", None)


def change(source, mutant):
    lines = difflib.ndiff(ast.unparse(ast.parse(source)).splitlines(), mutant.splitlines())
    return "\n".join(f"    {line}" for line in lines if line[0] in "+-")


def main(wanted):
    counts = Counter()
    with Pool(initializer=prepare) as pool:
        for name, defines, source in solutions():
            if wanted and name not in wanted:
                continue
            programs = [source, *mutants(source)]
            own, *fates = pool.map(fate, [(name, defines, each) for each in programs], 4)
            counts["solutions" if own[0] == "equivalent" else "SOLUTIONS REFUSED"] += 1
            counts.update(kind for kind, _ in fates)
            for program, (kind, args) in zip(programs, [own, *fates], strict=True):
                if kind.isupper() or (program is source and kind != "equivalent"):
                    print(f"{name}: {kind}: {args!r:.300}\n{change(source, program)}", flush=True)
    print(*(f"{count:6} {kind}" for kind, count in counts.most_common()), sep="\n")
    return any(kind.isupper() for kind in counts)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
