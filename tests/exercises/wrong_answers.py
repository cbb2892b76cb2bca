"""Model-written wrong answers, as (exercise, answer, expected).

`expected` is a phrase from the name of the fitting diagnosis, or None where none should be guessed.
"""

import itertools
import math
import re

import numpy as np

import huffman_lib as hl
from tests.exercises.right_answers import fano_tree, node_class, walk
from tests.exercises.wrong_answers_huffman import WRONG_HUFFMAN

WRONG = list(WRONG_HUFFMAN)


def wrong(exercise, expected):
    def add(answer):
        WRONG.append((exercise, answer, expected))
        return answer

    return add


def heaviest_first(weights):
    return sorted(weights, key=weights.get, reverse=True)


@wrong("fano_code", "past half")
def cuts_on_reaching_half(weights):
    def split(symbols):
        if len(symbols) == 1:
            return symbols[0]
        half, running, cut = sum(weights[s] for s in symbols) / 2, 0, 0
        while running < half:
            running += weights[symbols[cut]]
            cut += 1
        return [split(symbols[:cut]), split(symbols[cut:])]

    return walk(split(heaviest_first(weights)))


@wrong("fano_code", "past half")
def cuts_strictly_past_half(weights):
    code, todo = {}, [(heaviest_first(weights), "")]
    while todo:
        group, prefix = todo.pop()
        if len(group) == 1:
            code[group[0]] = prefix or "0"
            continue
        sums = np.cumsum([weights[s] for s in group])
        cut = min(int(np.argmax(sums > sums[-1] / 2)) + 1, len(group) - 1)
        todo += [(group[:cut], prefix + "0"), (group[cut:], prefix + "1")]
    return code


@wrong("fano_code", "unsorted")
def fano_in_given_order(weights):
    return walk(fano_tree(list(weights), weights, min))


@wrong("fano_code", "unsorted")
def fano_sorted_by_name(weights):
    return walk(fano_tree(sorted(weights), weights, max))


@wrong("fano_code", "number of symbols")
def cuts_the_list_in_the_middle(weights):
    def split(group):
        mid = len(group) // 2
        return [split(group[:mid]), split(group[mid:])] if mid else group[0]

    return walk(split(heaviest_first(weights)))


@wrong("fano_code", "huffman")
def huffman_for_fano(weights):
    return node_class(weights)


@wrong("fano_code", "picked freely")
def deals_to_the_lighter_side(weights):
    def split(group):
        if len(group) == 1:
            return group[0]
        sides = [[], []]
        for s in group:
            min(sides, key=lambda side: sum(weights[t] for t in side)).append(s)
        return [split(side) for side in sides]

    return walk(split(heaviest_first(weights)))


@wrong("decode", "last symbol")
def looks_up_before_adding_the_bit(bits, code):
    back = {w: s for s, w in code.items()}
    out, word = [], ""
    for bit in bits:
        if word in back:
            out.append(back[word])
            word = ""
        word += bit
    if word and word not in back:
        raise ValueError("bits left over")
    return out


@wrong("decode", "last symbol")
def slice_stops_short(bits, code):
    back = {w: s for s, w in code.items()}
    out, start = [], 0
    for end in range(len(bits)):
        if bits[start:end] in back:
            out.append(back[bits[start:end]])
            start = end
    return out


@wrong("decode", "leftover bits")
def findall_skips_the_rest(bits, code):
    back = {w: s for s, w in code.items()}
    return [back[w] for w in re.findall("|".join(back), bits)]


@wrong("decode", "leftover bits")
def prints_instead_of_raising(bits, code):
    out, word = [], ""
    for bit in bits:
        word += bit
        for s in code:
            if code[s] == word:
                out.append(s)
                word = ""
    if word:
        print("ValueError: bits left over")
    return out


@wrong("decode", "endless loop")
def spins_on_leftover_bits(bits, code):
    out = []
    while bits:
        for s, word in code.items():
            if bits.startswith(word):
                out.append(s)
                bits = bits[len(word) :]
    return out


@wrong("decode", "state carried over")
def default_list_keeps_growing(bits, code, out=[]):  # noqa: B006
    word = ""
    for bit in bits:
        word += bit
        if word in code.values():
            out.append(next(s for s in code if code[s] == word))
            word = ""
    if word:
        raise ValueError
    return out


@wrong("decode", None)
def each_symbol_only_once(bits, code):
    return list(dict.fromkeys(hl.decode(bits, code)))


def shares(weights):
    return [w / sum(weights.values()) for w in weights.values() if w]


@wrong("entropy", "natural logarithm")
def math_log(weights):
    return -sum(p * math.log(p) for p in shares(weights))


@wrong("entropy", "natural logarithm")
def numpy_log(weights):
    p = np.array(shares(weights))
    return p @ np.log(1 / p)


@wrong("entropy", "sign is lost")
def no_minus_sign(weights):
    return sum(p * math.log2(p) for p in shares(weights))


@wrong("entropy", "as probabilities")
def counts_used_as_probabilities(weights):
    return -sum(w * math.log2(w) for w in weights.values() if w)


@wrong("entropy", "logarithm of zero")
def log_of_zero(weights):
    total = sum(weights.values())
    return -sum(w / total * math.log2(w / total) for w in weights.values())


@wrong("entropy", "logarithm of zero")
def nan_from_zero(weights):
    p = np.array(list(weights.values())) / sum(weights.values())
    with np.errstate(all="ignore"):
        return -np.sum(p * np.log2(p))


@wrong("entropy", "input is changed")
def normalises_in_place(weights):
    total = sum(weights.values())
    for s in weights:
        weights[s] /= total
    return -sum(p * math.log2(p) for p in weights.values() if p)


@wrong("entropy", "counted once")
def equal_weights_counted_once(weights):
    return -sum(p * math.log2(p) for p in set(shares(weights)))


@wrong("entropy", "one term")
def returns_inside_the_loop(weights):
    h = 0
    for p in shares(weights):
        h -= p * math.log2(p)
        return h
    return h


@wrong("fix_average_length", "unweighted mean")
def mean_of_lengths(code, weights):
    return np.mean([len(word) for word in code.values()])


@wrong("fix_average_length", "unweighted mean")
def divides_by_the_code_size(code, weights):
    return len("".join(code.values())) / len(code)


@wrong("fix_average_length", "by position")
def pairs_by_position(code, weights):
    pairs = zip(code.values(), weights.values(), strict=True)
    return sum(len(c) * w for c, w in pairs) / sum(weights.values())


@wrong("fix_average_length", "division")
def floor_division(code, weights):
    return sum(len(code[s]) * weights[s] for s in weights) // sum(weights.values())


def payload(message):
    counts = hl.count_symbols(message)
    return hl.total_bits(hl.huffman_code(counts), counts)


@wrong("fix_file_size", "header")
def rounds_up_without_the_tree(message):
    return math.ceil((32 + payload(message)) / 8)


@wrong("fix_file_size", "header")
def four_bytes_and_the_payload(message):
    return 4 + (payload(message) + 7) // 8


@wrong("fix_file_size", "padding")
def tree_counted_but_rounded_down(message):
    return (32 + 10 * len(set(message)) - 1 + payload(message)) // 8


@wrong("fix_file_size", "padding")
def fraction_of_a_byte(message):
    n = len(set(message))
    return (32 + (2 * n - 1) + 8 * n + payload(message)) / 8


@wrong("fix_file_size", "every letter")
def tree_sized_by_the_message(message):
    return math.ceil((32 + 10 * len(message) - 1 + payload(message)) / 8)


@wrong("best_swap", "loss is returned")
def saving_may_be_negative(code, weights):
    pairs = itertools.combinations(code, 2)
    return max((weights[a] - weights[b]) * (len(code[a]) - len(code[b])) for a, b in pairs)


@wrong("two_queue_cost", "newest tree")
def running_totals(weights):
    return sum(list(itertools.accumulate(weights))[1:])


@wrong("two_queue_cost", "not re-sorting")
def one_queue(weights):
    total = 0
    while len(weights) > 1:
        a, b, *weights = weights
        weights.append(a + b)
        total += a + b
    return total


# MISSISSIPPI RIVER: 32 bits of length, 79 of tree and 46 of payload make 157 bits, or 20 bytes.
WRONG += [
    ("total_by_hand", 10, "header"),
    ("total_by_hand", 6, "header"),
    ("total_by_hand", 19, "padding"),
    ("total_by_hand", 19.625, "padding"),
    ("total_by_hand", 157, "bits, not bytes"),
    ("total_by_hand", 42, None),
]
