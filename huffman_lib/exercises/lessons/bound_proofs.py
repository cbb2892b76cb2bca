"""The proofs that the learner assembles."""

from huffman_lib.checking.proofs import FalseStep, ProofExercise, Step, proof


def _kraft() -> ProofExercise:
    strings = Step(
        "Let m be the longest codeword's length, and consider the 2^{m} strings of m bits.",
        "m, and the strings that are being counted",
    )
    each = Step(
        "Codeword i starts exactly 2^{m−ℓ_{i}} of those strings, since the other bits are free.",
        "the number of strings that each codeword starts",
        [strings],
    )
    apart = Step(
        "None of those strings starts with two codewords, or one codeword would start the other.",
        "a reason that no string is counted twice",
        [strings],
    )
    total = Step("So Σ 2^{m−ℓ_{i}} ≤ 2^{m}.", "an inequality to divide", [each, apart])
    end = Step("Dividing by 2^{m} gives Σ 2^{−ℓ_{i}} ≤ 1.", "", [total])
    return proof(
        "kraft_proof",
        "The lengths ℓ_{1}, …, ℓ_{n} of a prefix code have Σ 2^{−ℓ_{i}} ≤ 1.",
        [strings, each, apart, total, end],
        [
            FalseStep(
                "Every one of those strings starts with some codeword.",
                "A prefix code may leave branches unused, as `10`, `000`, `001` does.",
            ),
            FalseStep(
                "Codeword i starts exactly 2^{ℓ_{i}} of those strings, since it has ℓ_{i} bits.",
                "A longer codeword fixes more of a string's bits, so it starts fewer strings.",
            ),
        ],
        hints=[
            "The proof counts strings of one length. Begin with the step that says which.",
            "Before you add up the counts, you need each one, and that they do not overlap.",
        ],
        explanation="This is the explorer's picture in words: the strings of m bits are one row.",
    )


EXERCISES = [_kraft()]
