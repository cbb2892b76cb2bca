"""Lessons 06 to 10."""

from huffman_lib.exercises.predictions import RIGHT, Prediction

PREDICTIONS = [
    Prediction(
        name="tie_in_a_heap",
        question="A program with no tickets fails as soon as two weights in its heap tie. Which "
        "of these weights does it survive?",
        choices={
            "1, 2, 3": "They are all different at first. But look at the heap after one merge.",
            "1, 2, 4": RIGHT,
            "Both": "Merged trees go into the heap too, and they can tie with a leaf.",
        },
        answer="With 1, 2, 3 the first merge makes a second 3.",
        explanation="So such a bug can pass its tests, and stay hidden until two sums happen to "
        "be equal.",
    ),
    Prediction(
        name="mend_the_groups",
        question="A has grown the bits `0`, and C the bits `011`, so this is no prefix code. Which "
        "repair mends it, and adds no bits?",
        choices={
            "Flip every bit": "Then A is `1` and C is `100`, and they still clash.",
            "Reverse each string": RIGHT,
            "Drop each last bit": "Then A has no bits at all.",
        },
        answer="Merges run from the leaves to the root, and a codeword is read from the root down.",
        explanation="The lengths are right either way, which means that a test of the cost alone "
        "will never catch this bug.",
    ),
    Prediction(
        name="other_siblings",
        question="For the weights 3, 4, 5, 6, Huffman makes 3 and 4 siblings. Another tree pairs 3 "
        "with 6, and 4 with 5. What does that one cost?",
        choices={
            "Less": "Its two halves are more even, but the cost depends only on the depths.",
            "The same": RIGHT,
            "More": "It would if a heavy symbol had gone deeper. Here no depth has changed.",
        },
        answer="So the lemma can claim only some optimal tree, not every one.",
        explanation="That is all that the proof needs.",
    ),
    Prediction(
        name="steadier_lengths",
        question="Both codes average 2.2 bits a symbol. Oldest first is three levels deep, and "
        "newest first four. Which has the smaller variance?",
        choices={
            "Oldest first": RIGHT,
            "Newest first": "It has the shortest codeword, but also the longest ones.",
            "They are equal": "Equal means do not make equal variances: look at the depths.",
        },
        answer="Taking the oldest tree on a tie keeps merged trees from sinking further.",
        explanation="This rule gives the least variance of all Huffman codes, a fact that we state "
        "without proof. That is why it is our default.",
    ),
    Prediction(
        name="different_ties",
        question="The sender breaks ties oldest first, and the receiver newest first. Both codes "
        "are optimal. How much of MEET AT NOON arrives?",
        choices={
            "All of it": "The two codes cost the same, but their codewords differ.",
            "All but a letter or two": "One changed tie moves whole branches. And once a "
            "codeword is cut in the wrong place, the next starts in the wrong place too.",
            "Almost none": RIGHT,
        },
        answer="Equally good is not good enough: both ends need the same code, bit for bit.",
    ),
    Prediction(
        name="read_the_table",
        question="The first eight bits are the letter B, and the next are `0101`. Given only these "
        "bits, what is B's codeword?",
        choices={
            "`0`": "It might be, with the next letter starting at the 1. What would tell you?",
            "`01`": "That is what the sender meant, but the receiver has not seen the code.",
            "`010`": "It might be, but nothing in the bits marks a codeword's end.",
            "There is no way to tell": RIGHT,
        },
        answer="Nothing says where a codeword ends, or where the table does.",
        explanation="The prefix rule cannot help, because the receiver does not yet know the code.",
    ),
    Prediction(
        name="padding",
        question="We pad the payload of MEET AT NOON with 0s. What does the receiver decode?",
        choices={
            "MEET AT NOON": "To the decoder, a 0 of padding looks like any other 0.",
            "Nothing: it raises an error": "It would if the padding stopped in mid-codeword. Here "
            "it happens not to.",
            "A longer message": RIGHT,
        },
        answer="The padding is read as three more letters.",
    ),
    Prediction(
        name="four_letter_text",
        question="With the tree header, the story's file is smaller from 75 bytes on. Where is the "
        "break-even point for the text ACGTACGT…?",
        choices={
            "About 15 bytes": RIGHT,
            "About 40 bytes": "Count it up: 32 bits, a header of 39, and 2 bits a letter.",
            "About 75 bytes": "The header is not a fixed cost: it takes 10 bits for each symbol.",
        },
        answer="Four symbols make a small header, and each letter saves 6 bits.",
    ),
    Prediction(
        name="price_of_the_limit",
        question="Huffman's code takes about 700,000 bits for the book. How many more does the "
        "best code with at most 15 bits take?",
        choices={
            "None": "Other optimal codes might have avoided depth 16, but here none does.",
            "About 30": RIGHT,
            "About 300": "Only rare bytes have to move, and each is paid for a few times.",
        },
        answer="The symbols that give way are so rare that they hardly count.",
    ),
    Prediction(
        name="shuffled_story",
        question="We shuffle the story's characters, and compress it again. Which file is smaller?",
        choices={
            "The real gzip's": "Its lead came from the repeats, and they are gone.",
            "They are the same": "They would be if gzip gave up looking for repeats.",
            "Ours": RIGHT,
        },
        answer="The counts are the same, so our size is too. The real gzip loses its repeats.",
        explanation="It still finds short repeats by chance, and they cost more to describe than "
        "they save.",
    ),
    Prediction(
        name="compress_again",
        question="We hand our own compressed file to the real gzip. What happens to its size?",
        choices={
            "It shrinks a little": RIGHT,
            "It shrinks by half again": "Our file's bytes are already almost equally common.",
            "It grows": "It would if our file had no pattern left. But our coder knows nothing of "
            "repeats.",
        },
        answer="A repeated phrase becomes repeated bits, which now and then fall on the same byte "
        "boundary.",
        explanation="The real gzip's own output has lost its repeats too, so a second round only "
        "adds a wrapper. By lesson 01, the shrinking has to stop somewhere.",
    ),
    Prediction(
        name="pairs_or_triples",
        question="For the probabilities 0.7, 0.15, 0.15, which costs fewer bits a symbol?",
        choices={
            "Pairs": RIGHT,
            "Triples": "The bound H + 1/k is lower for triples, but a bound is not the cost.",
            "They cost the same": "Each size of block has its own luck in rounding.",
        },
        answer="AA has a probability very near one half, which suits a one-bit codeword.",
        explanation="Triples have no such luck. The bound falls steadily, but the cost itself "
        "wobbles beneath it.",
    ),
]
