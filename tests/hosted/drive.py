"""Drive every explorer and activity, and get a verdict with a picture. Needs no test tools."""

import huffman_lib as hl
from huffman_lib.views.controls import WIDGET_VIEW
from huffman_lib.views.controls.moving import MoveControls
from huffman_lib.views.controls.stepping import Controls

SIX = dict(zip("ABCDEF", [45, 16, 13, 12, 9, 5], strict=True))
CODE = hl.huffman_code(SIX)
A, B = hl.Node(1, "A"), hl.Node(2, "B")
AB = hl.Node(3, None, A, B)
LEAVES = {"A": 1, "B": 2}
EXPLORERS = {
    "adaptive": ("abb",),
    "ans": ("AB", SIX),
    "copies": ("aaaa",),
    "cursors": (
        [
            ([(1, 1), (2, 2)], LEAVES, {1: [0, 0, 0], 2: [0, 0, 0]}),
            ([(3, 3)], LEAVES, {1: [0, 0, 3], 2: [0, 0, 3], 3: [1, 2, 0]}),
        ],
    ),
    "groups": ([(["A", "B"], {"A": "", "B": ""}), (["AB"], {"A": "0", "B": "1"})], LEAVES),
    "heap": ([[(1, A), (2, B)], [(3, AB)]],),
    "lookup": ("0100", CODE),
    "packages": (SIX, 3),
    "queues": ([[A, B], [AB]],),
    "alphabet": (),
    "arithmetic": ("ABAAC", SIX),
    "blocks": ({"H": 0.9, "T": 0.1},),
    "break_even": (hl.sample_text()[:100],),
    "coin": (),
    "decoder": ("0100", CODE),
    "distribution": (SIX, {"A": 1}),
    "fano": (SIX,),
    "kraft": ({"A": 1}, {"A": 2}),
    "length_limit": (SIX,),
    "merges": (SIX,),
    "swaps": (CODE, SIX),
    "text": ("नमस्ते", "😀"),
    "weights": (SIX, {"A": 1}),
}
ACTIVITIES = {"build": (SIX,), "cut": (SIX,), "walk": ("0100", CODE)}
# `trace` is given DataFrames, so whoever calls it has pandas.
assert {*EXPLORERS, *ACTIVITIES, "trace"} == set(hl.explore.__all__)


def drive(shown, controls, button):
    data, _ = shown._repr_mimebundle_()
    assert WIDGET_VIEW in data and {"image/png", "text/html"} & set(data)
    before = controls.screen.value
    button(controls).click()
    assert controls.screen.value != before


for name, arguments in EXPLORERS.items():
    explorer = getattr(hl.explore, name)(*arguments)
    assert all(frame.html().startswith("<svg") for frame in explorer.frames())
    drive(explorer, Controls(explorer), lambda c: c.previous if c.next.disabled else c.next)
activities = [getattr(hl.explore, name)(*arguments) for name, arguments in ACTIVITIES.items()]
for activity in [*activities, hl.steps("kraft_proof")]:
    drive(activity, MoveControls(activity), lambda controls: controls.buttons[0])

assert "image/svg+xml" in hl.check("huffman_code", hl.fano_code).html()
assert hl.unpack(hl.pack("abracadabra")) == b"abracadabra"
print("driven")
