"""Lessons 00 to 05."""

from huffman_lib.exercises.predictions import RIGHT, Prediction

PREDICTIONS = [
    Prediction(
        name="more_of_a_letter",
        question="We add ten more a's to “she sells sea shells”. What happens to the codeword "
        "for a?",
        choices={
            "It gets longer": "There are more a's to write, but each is written separately, so a "
            "longer codeword would be paid for eleven times.",
            "It stays the same": "That is so in ASCII. This code is made afresh for each sentence.",
            "It gets shorter": RIGHT,
        },
        answer="Common letters climb toward the root, and rare ones sink.",
        explanation="The whole course is about doing that exactly right.",
    ),
    Prediction(
        name="larger_alphabet",
        question="ASCII has 128 symbols, which need 7 bits. Unicode has room for about 8,700 times "
        "as many. How many times as many bits does that need?",
        choices={
            "3 times": RIGHT,
            "About 90 times": "That is the square root of 8,700. A logarithm grows more slowly "
            "still.",
            "About 8,700 times": "That would be so if each symbol needed a bit of its own. But "
            "every extra bit doubles the number of patterns.",
        },
        answer="Multiplying the alphabet only adds to the bits: 14 more doublings are enough.",
    ),
    Prediction(
        name="shrink_everything",
        question="There are 256 messages of 8 bits. How many of them could one lossless method "
        "make shorter?",
        choices={
            "All of them, if it is clever enough": "Count the outputs. There are too few to go "
            "round, so two messages would share one.",
            "All but one": RIGHT,
            "Half of them": "Half can have outputs of 7 bits, but there are shorter strings too.",
        },
        answer="Only 255 strings are shorter, and no two messages may share one.",
        explanation="The same count works at any length k, since 1 + 2 + … + 2^{k−1} = 2^{k} − 1. "
        "Large savings are rarer still: fewer than one message in 2^{7} can shrink by a whole "
        "byte.\nCompression works because the messages that we care about are a tiny, lopsided "
        "part of all possible messages.",
    ),
    Prediction(
        name="how_many_readings",
        question="With a 0, b 1, c 00, d 01 and r 10, how many different messages give the same 15 "
        "bits as abracadabra?",
        choices={
            "No other": "The bits `01` at the start are already both ab and d.",
            "About ten": "There is a choice at nearly every bit, and the choices multiply.",
            "Hundreds": RIGHT,
        },
        answer="Our word is one of 534, and nothing marks it out.",
        explanation="The trouble starts at the first bit. After reading `0`, the decoder cannot "
        "tell whether it has an a, or the beginning of a c or a d.",
    ),
    Prediction(
        name="room_for_lengths",
        question="Is there a prefix code with the lengths 1, 2, 2, 3?",
        choices={
            "Yes": "Try it. After `0`, `10` and `11`, every string of 3 bits starts with a "
            "codeword.",
            "No": RIGHT,
        },
        answer="The lengths 1, 2, 2 take 1/2 + 1/4 + 1/4, which is everything.",
    ),
    Prediction(
        name="without_the_rule",
        question="Both codes break the prefix rule, and both have a Kraft sum of at most 1. Which "
        "is uniquely decodable?",
        choices={
            "The first": "In the first, `01110` is both `01 110` and `0 111 0`.",
            "The second": RIGHT,
            "Both": "A Kraft sum sees only lengths. It promises that some prefix code has those "
            "lengths, and proves nothing about these codewords.",
            "Neither": "The prefix rule is enough for a single reading, but it is not needed.",
        },
        answer="It can always be read, though not as it arrives. The first reads `01110` in two "
        "ways.",
        explanation="After `11`, the first symbol depends on whether the run of 0s turns out odd "
        "or even, and that run may be of any length.",
    ),
    Prediction(
        name="heads_or_tails",
        question="A coin lands heads 90% of the time. Which outcome adds more to its entropy?",
        choices={
            "Heads": "Heads is nine times as common, but it is only a twenty-second as surprising.",
            "Tails": RIGHT,
            "They add the same": "That is so for a fair coin. Here the probability and the "
            "surprise pull opposite ways, and do not cancel.",
        },
        answer="Tails is rare, but so surprising that it supplies most of the 0.469 bits.",
    ),
    Prediction(
        name="four_languages",
        question="One document is written in English, French, Russian and Chinese. Chinese has by "
        "far the largest alphabet. With the best code for each, which needs the fewest bits in "
        "all?",
        choices={
            "English": "English characters are cheap, but it takes many of them.",
            "French": "French has the lowest entropy a character, but the text is long.",
            "Russian": "Russian needs the most.",
            "Chinese": RIGHT,
        },
        answer="Each character costs more, but far fewer are needed.",
        explanation="The last row is the genome of a virus, phage lambda. Its four bases are "
        "almost equally common, so the best code saves nothing over 2 bits a base. A code can "
        "only exploit unevenness that is there.",
    ),
    Prediction(
        name="heavier_but_longer",
        question="Fano lines up the weights 4, 4, 3, 3, 3, 2, 1, heaviest first. Can a symbol end "
        "up with a longer codeword than a lighter one?",
        choices={
            "Yes": RIGHT,
            "No, because the list is sorted": "The sorting decides who shares a side. It does not "
            "make one side shallower than the other.",
        },
        answer="B, of weight 4, gets three bits, and D, of weight 3, gets two.",
        explanation="B falls in the deeper part of the left side, and D heads the right. "
        "Each side is cut with no regard to the other.",
    ),
    Prediction(
        name="the_next_merge",
        question="For the weights 2, 3, 4, 4, 9, the first merge makes a tree of weight 5. What "
        "does the second merge join?",
        choices={
            "5 and 4": "A new tree has no special claim. Two of the leaves are lighter.",
            "4 and 4": RIGHT,
            "5 and 9": "That would push the heaviest symbol down, where it costs the most.",
        },
        answer="The new tree goes back among the others, and waits its turn.",
    ),
    Prediction(
        name="same_ranking",
        question="The weights 6, 5, 4, 3 and 8, 4, 2, 1 rank the symbols in the same order. Do "
        "they give trees of the same shape?",
        choices={
            "Yes": "The first merge is the same. But 4 + 3 outweighs both other symbols, and "
            "2 + 1 outweighs neither.",
            "No": RIGHT,
        },
        answer="What matters is how a sum of light weights compares with the heavy ones.",
        explanation="The first gives a flat tree, and the second a chain.",
    ),
]
