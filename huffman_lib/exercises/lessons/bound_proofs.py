"""The proofs to assemble in lessons 01 to 04, which bound what any code can do."""

from huffman_lib.checking.proofs import FalseStep, ProofExercise, Step, proof


def _counting() -> ProofExercise:
    suppose = Step(
        "Suppose that it lengthens no string, but shortens some string s to j bits.",
        "the supposition that names s and j",
    )
    stay = Step(
        "Then every string of at most j bits has an output of at most j bits.",
        "to know where the outputs of the short strings lie",
        [suppose],
    )
    differ = Step(
        "Different strings have different outputs, or the decoder could not tell them apart.",
        "the fact that no two strings share an output",
    )
    full = Step(
        "So the strings of at most j bits use up all the outputs of at most j bits.",
        "to know that every short output is taken",
        [stay, differ],
    )
    end = Step("Then s shares its output with one of them, which is impossible.", "", [full])
    return proof(
        "counting_proof",
        "No lossless method shrinks everything. If it shortens one bit string, it lengthens "
        "another.",
        [suppose, stay, differ, full, end],
        [
            FalseStep(
                "A string of more than j bits cannot have an output of j bits.",
                "It can: a method may shorten a chosen few strings as much as it likes.",
            ),
            FalseStep(
                "There are exactly j strings of at most j bits.",
                "Each extra bit doubles the count. Up to 3 bits there are 15, with the empty one.",
            ),
        ],
        hints=[
            "It is a proof by contradiction, so begin by supposing the opposite.",
            "Think of musical chairs: the short strings fill every short seat before s arrives.",
        ],
        explanation="This is the pigeonhole principle: more pigeons than holes means a shared "
        "hole.",
    )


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


def _mcmillan() -> ProofExercise:
    expand = Step(
        "Multiplied out, K^{k} has a term 2^{−n} for each message of k symbols that takes n bits.",
        "the power of K written as a sum over messages",
    )
    few = Step(
        "At most 2^{n} messages take exactly n bits, since no two share a bit string.",
        "a limit on how many messages have each size",
    )
    each = Step(
        "So the terms for any one n add up to at most 1.",
        "a bound on the terms of one size",
        [expand, few],
    )
    total = Step(
        "If the longest codeword has m bits, n runs from 1 to km at most. So K^{k} ≤ km for every "
        "k.",
        "a bound on the powers of K",
        [each],
    )
    end = Step("The powers of a number above 1 outgrow km. So K ≤ 1.", "", [total])
    return proof(
        "mcmillan_proof",
        "Every uniquely decodable code has a Kraft sum K ≤ 1.",
        [expand, few, each, total, end],
        [
            FalseStep(
                "No codeword starts another, since the code is uniquely decodable.",
                "The code `10`, `00`, `11`, `110` is uniquely decodable, and `11` starts `110`.",
            ),
            FalseStep(
                "Every message of k symbols takes the same number of bits.",
                "That is so only for a fixed-length code.",
            ),
        ],
        hints=[
            "Two steps need nothing before them: one is algebra, and one uses unique decodability.",
            "Bound the terms of one size first, then add over the sizes, then let k grow.",
        ],
        explanation="For k = 1 the bound says only K ≤ m. Its power comes from holding for every "
        "k.",
    )


def _entropy() -> ProofExercise:
    shares = Step(
        "Write q_{i} = 2^{−ℓ_{i}} for each codeword's share, so that ℓ_{i} = log_{2}(1/q_{i}).",
        "the definition of q",
    )
    gap = Step("Then H − L = Σ p_{i} log_{2}(q_{i}/p_{i}).", "H − L written as one sum", [shares])
    tangent = Step(
        "Since ln x ≤ x − 1, H − L is at most Σ p_{i}(q_{i}/p_{i} − 1) / ln 2 = (Σ q_{i} − 1) / ln "
        "2.",
        "a bound on H − L with no logarithm of q in it",
        [gap],
    )
    kraft = Step(
        "Kraft's inequality says that Σ q_{i} ≤ 1.", "a bound on the sum of the shares", [shares]
    )
    end = Step("So H − L ≤ 0.", "", [tangent, kraft])
    return proof(
        "entropy_proof",
        "Every prefix code has L ≥ H.",
        [shares, gap, tangent, kraft, end],
        [
            FalseStep(
                "Each codeword is at least as long as its symbol's surprise.",
                "A rare symbol may have a short codeword. Only the mean is bounded.",
            ),
            FalseStep(
                "The shares of a prefix code always have Σ q_{i} = 1.",
                "They add up to less than 1 if the tree has an unused branch.",
            ),
        ],
        hints=[
            "Define q before you use it.",
            "Write H − L as a sum, get rid of its logarithm, and let Kraft finish it off.",
        ],
        explanation="The curve ln x touches its tangent only at 1, so L = H needs q = p "
        "throughout.",
    )


def _shannon() -> ProofExercise:
    rounding = Step(
        "Rounding up gives log_{2}(1/p_{i}) ≤ ℓ_{i} < log_{2}(1/p_{i}) + 1.",
        "the two inequalities that rounding gives",
    )
    budget = Step(
        "The left half gives 2^{−ℓ_{i}} ≤ p_{i}, so the Kraft sum is at most Σ p_{i} = 1.",
        "a bound on the Kraft sum",
        [rounding],
    )
    exists = Step(
        "So some prefix code has these lengths.", "to know that the code exists", [budget]
    )
    mean = Step(
        "Multiply the right half by p_{i}, and add over the symbols: Σ p_{i}ℓ_{i} < H + 1.",
        "a bound on the mean of the lengths",
        [rounding],
    )
    end = Step(
        "Σ p_{i}ℓ_{i} is the average length L of that code, so L < H + 1.", "", [exists, mean]
    )
    return proof(
        "shannon_proof",
        "For two symbols or more, some prefix code has L < H + 1.",
        [rounding, budget, exists, mean, end],
        [
            FalseStep(
                "Each of the n lengths gains less than 1, so L is below H + 1/n.",
                "A mean of n gains that are each near 1 is itself near 1.",
            ),
            FalseStep(
                "Rounding down instead would also keep the Kraft sum at most 1.",
                "Three equal weights would then get one bit each, for a Kraft sum of 3/2.",
            ),
        ],
        hints=[
            "Everything starts from what rounding up does to one length.",
            "There are two things to show: that the code exists, and that it is short enough.",
        ],
        explanation="One half of the rounding pays for the code's existence, and the other bounds "
        "it.",
    )


EXERCISES = [_counting(), _kraft(), _mcmillan(), _entropy(), _shannon()]
