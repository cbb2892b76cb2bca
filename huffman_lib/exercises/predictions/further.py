"""Lessons 11 to 13."""

from huffman_lib.exercises.predictions import RIGHT, Prediction

PREDICTIONS = [
    Prediction(
        name="same_symbols",
        question="ABAAC and CAABA have the same symbols in another order. How do their intervals "
        "compare?",
        choices={
            "They are the same interval": "Then the decoder could not tell the two messages apart.",
            "Same width, different places": RIGHT,
            "CAABA's is narrower": "Its first step narrows more, but the other catches up at the "
            "end.",
        },
        answer="The width is a product of probabilities, in any order. The place records the "
        "order.",
    ),
    Prediction(
        name="a_hundred_heads",
        question="Huffman's code spends 100 bits on 100 heads in a row. How many bits long is the "
        "integer that ANS makes of them?",
        choices={
            "About 20": RIGHT,
            "About 47": "That is the mean for 100 tosses. A head alone is far less surprising.",
            "About 100": "Most heads leave the number of binary digits as it was.",
        },
        answer="Each head adds about 0.15 of a bit to the 4 that we started with.",
    ),
    Prediction(
        name="second_look",
        question="Eight of the ten codewords are too long for the first table. If each symbol's "
        "probability is its share, how many look-ups does a symbol take on average?",
        choices={
            "1.25": RIGHT,
            "1.8": "That would be so if the ten were equally common. Long codewords are rare.",
            "2.22": "That is the number of steps down the tree.",
        },
        answer="The eight long codewords together turn up only a quarter of the time.",
        explanation="The figures are those of the example in zlib's algorithm.txt, by Gailly and "
        "Adler. zlib itself starts with a table of 9 bits.",
    ),
    Prediction(
        name="overlapping_copy",
        question="The decoder has written XY, and is told to copy 5 symbols from 2 back. What is "
        "the whole output?",
        choices={
            "XYXY": "There are only two to copy at first, but each one copied adds another.",
            "XYXYXYX": RIGHT,
            "An error": "It looks like one, but the format allows it on purpose.",
        },
        answer="The copy reads what it has just written. With distance 1, that is run-length "
        "coding.",
    ),
    Prediction(
        name="sent_or_counted",
        question="An encoder updates its tree with each symbol first, and then sends the new, "
        "shorter codeword. What happens?",
        choices={
            "It saves a few bits": "The bits are fewer, but think about who has to read them.",
            "It makes no difference": "An update can move a leaf, and then its codeword changes.",
            "The decoder goes wrong": RIGHT,
        },
        answer="The decoder cannot count a symbol until it has read it. So send first, and update "
        "after.",
    ),
    Prediction(
        name="learning_or_header",
        question="For the first 200 bytes of the story, which takes the fewest bits?",
        choices={
            "A tree header": "Its 10 bits for each different symbol are a heavy load on a short "
            "text.",
            "An agreed English code": RIGHT,
            "The code that learns": "It has no header, but it spells out each new symbol in 8 "
            "bits.",
        },
        answer="Knowing the language beats learning it, until the text is long enough to differ.",
        explanation="The code that learns stays close to the tree header at every length, and "
        "needs only one pass. Lesson 08's adaptive code starts with all of ASCII in its tree, "
        "which helps at first and is a burden later.",
    ),
]
