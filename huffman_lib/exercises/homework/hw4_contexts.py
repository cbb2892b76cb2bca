"""Homework 4: the proof that a code for each context never lengthens the payload."""

from huffman_lib.checking.proofs import FalseStep, Step, proof

_WHOLE = Step("Let C be a Huffman code for the counts of the whole message.", "the definition of C")
_USABLE = Step(
    "C has a codeword for every symbol of every group, and is prefix-free.",
    "to know that C is one of the codes that a group could use",
    [_WHOLE],
)
_EACH = Step(
    "By Huffman's theorem, each group costs no more in its own code than it does in C.",
    "a comparison for each group by itself",
    [_USABLE],
)
_PARTS = Step(
    "Each place in the message is in exactly one group, so what the groups cost in C adds up to "
    "the payload of the whole message in C.",
    "to know what the groups' costs in C add up to",
    [_WHOLE],
)
_END = Step(
    "Adding over the groups, their own codes cost at most the payload of the single code.",
    "",
    [_EACH, _PARTS],
)

EXERCISES = [
    proof(
        "hw4_contexts",
        "Sort the places of a message into groups by the symbol that comes just before, with one "
        "more group for the first place. Give each group a Huffman code for its own counts. The "
        "payloads add up to no more than that of a single Huffman code.",
        [_WHOLE, _USABLE, _EACH, _PARTS, _END],
        [
            FalseStep(
                "Each group's entropy is at most the entropy of the whole message.",
                "After a rare symbol, the next may be much harder to guess than usual.",
            ),
            FalseStep(
                "No symbol has a longer codeword in a group's own code than it has in C.",
                "A symbol that is common overall may be rare within one group.",
            ),
            FalseStep(
                "The groups' headers together are no longer than the header of C.",
                "A symbol that is in several groups is listed in each of their headers.",
            ),
        ],
    )
]
