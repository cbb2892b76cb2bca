"""The explorers and the lesson copies of the first release, against today's library."""

import json
import shutil
import subprocess
import sys

from tests.helpers import ROOT

CALLS = """
import inspect, json, pandas as pd, huffman_lib as hl
from fractions import Fraction
six = dict(zip("ABCDEF", [45, 16, 13, 12, 9, 5]))
mixed = {1: 0.5, "b c": 0.25, ("x", "y"): 0.25}
many = {i: 50 + i for i in range(20)}
calls = {
    "alphabet": [()], "coin": [()], "arithmetic": [("ABAAC", six), ("?", six)],
    "blocks": [({"H": 0.9, "T": Fraction(1, 10)},)], "break_even": [("abracadabra " * 5,)],
    "decoder": [("1001", {"A": "10", "B": "00"})], "distribution": [(six,)], "weights": [(six,)],
    "fano": [(six,), (mixed,), (many,), ({},)], "kraft": [({"A": 1, "B": 1, "C": 2},)],
    "merges": [(six, "newest"), (mixed,), (many,), (many | {"z": 1, "y": 1, "x": 1, "w": 1},)],
    "length_limit": [(six,)], "swaps": [(hl.fano_code(six), six)], "text": [("mississippi", "")],
    "trace": [([("One.", pd.DataFrame({"n": [1, None]})), ("Two.", pd.DataFrame({"n": [2]}))],)],
}
def seen(frame):
    picture, caption, table = frame
    assert frame[1] == frame.caption
    return [repr(picture), caption, None if table is None else repr(table.to_dict("split"))]
found = {}
for name, tried in calls.items():
    make = getattr(hl.explore, name)
    found[name] = [list(inspect.signature(make).parameters)]
    found[name] += [[repr(e), *map(seen, e.frames())] for e in (make(*args) for args in tried)]
print(json.dumps(found))
"""


def test_every_explorer_keeps_its_arguments_and_frames(release):
    old, new = (
        json.loads(subprocess.check_output([sys.executable, "-c", CALLS], cwd=folder))
        for folder in (release, ROOT)
    )
    assert len(old) == 15
    for name in old:
        assert new[name] == old[name], name


def test_every_lesson_copy_runs_and_shows_what_it_did(release, tmp_path):
    """One output differs on purpose: the upload's still now gives advice that works."""
    copies = shutil.copytree(release / "notebooks", tmp_path / "copies")
    command = [sys.executable, "-m", "pytest", "-q", "--nbval", "--nbval-current-env"]
    done = subprocess.run(
        [*command, *copies.glob("*.ipynb")], cwd=copies, capture_output=True, text=True
    )
    assert "\n1 failed, " in done.stdout, done.stdout
    assert "hl.upload()" in done.stdout and "Cell outputs differ" in done.stdout
