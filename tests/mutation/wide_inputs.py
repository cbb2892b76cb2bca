"""Random arguments for every exercise whose answer is a function.

Model-written from the tasks alone, without sight of the checker's cases.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from random import Random
from string import ascii_letters, ascii_uppercase, digits, punctuation
from typing import Any, TypeVar

T = TypeVar("T")
Code = dict[str, str]

ASCII = "".join(map(chr, range(128)))
LETTERS = ascii_letters + "éÉàñÑöÖßçøλЖ"
SYMBOLS = LETTERS + digits + punctuation + " \n\t\0€中🙂"
MAX_COUNT = 10**12


def size(rng: Random, low: int, high: int) -> int:
    """Mostly small, sometimes anywhere in the range, sometimes its very top."""
    if rng.random() < 0.07:
        return high
    return rng.randint(low, min(high, low + rng.choice([2, 4, 4, 8, high])))


def symbols(rng: Random, n: int, pool: str = SYMBOLS) -> list[str]:
    themes = [pool, pool, ascii_uppercase[:n], "aAbBzZ", "012 aA,éÉ\n\0"]
    fitting = [theme for theme in themes if len(theme) >= n and set(theme) <= set(pool)]
    return rng.sample(rng.choice(fitting), n)


def label(rng: Random, values: Sequence[T], pool: str = SYMBOLS) -> dict[str, T]:
    n = len(values)
    return dict(zip(symbols(rng, n, pool), rng.sample(values, n), strict=True))


def counts(rng: Random, n: int) -> list[int]:
    style = rng.randrange(10)
    if style == 0:
        # Fibonacci counts give the deepest trees, with a near tie at every merge.
        values = [1, rng.randint(1, 3)]
        while len(values) < n:
            values.append(values[-1] + values[-2])
    elif style == 1:
        values = [2 ** rng.randint(0, n) for _ in range(n)]
    elif style == 2:
        base = rng.choice([3, 100, MAX_COUNT])
        values = [base - rng.randint(0, 2) for _ in range(n)]
    elif style == 3:
        values = [rng.randint(1, 10 ** rng.randint(0, 12)) for _ in range(n)]
    else:
        top = rng.choice([1, 2, 3, 5, 10, 20, 100, 1000])
        values = [rng.randint(1, top) for _ in range(n)]
    return rng.sample([min(value, MAX_COUNT) for value in values[:n]], n)


def weights(rng: Random, low: int = 1, high: int = 30, pool: str = SYMBOLS) -> dict[str, int]:
    return label(rng, counts(rng, size(rng, low, high)), pool)


def text(rng: Random, alphabet: Sequence[str], length: int) -> str:
    odds = counts(rng, len(alphabet)) if rng.random() < 0.3 else None
    return "".join(rng.choices(alphabet, odds, k=length))


def message(rng: Random, pool: str) -> str:
    return text(rng, symbols(rng, size(rng, 1, len(pool)), pool), size(rng, 0, 400))


def full_tree(rng: Random, leaves: int, depth: int = 40) -> list[str]:
    words = ["0", "1"]
    lean = rng.choice([0, 0, 0.6, 1])
    while len(words) < min(leaves, 2**depth):
        shallow = [word for word in words if len(word) < depth]
        word = max(shallow, key=len) if rng.random() < lean else rng.choice(shallow)
        words.remove(word)
        words += rng.sample([word + "0", word + "1"], 2)
    return words


def prefix_words(rng: Random, low: int = 1, depth: int = 40) -> list[str]:
    words = full_tree(rng, size(rng, 2, depth + 8), depth)
    if rng.random() < 0.45:
        words = rng.sample(
            words, rng.choice([max(low, len(words) - 1), size(rng, low, len(words))])
        )
    if rng.random() < 0.3:
        for i in rng.sample(range(len(words)), size(rng, 1, len(words))):
            words[i] += text(rng, "01", size(rng, 0, depth - len(words[i])))
    return words


def any_code(rng: Random, depth: int) -> Code:
    if rng.random() < 0.45:
        longest, alphabet = size(rng, 2, depth), rng.choice(["01"] * 8 + ["0", "1"])
        words = [text(rng, alphabet, rng.randint(1, longest)) for _ in range(size(rng, 1, 10))]
        return label(rng, words if rng.random() < 0.25 else sorted(set(words)))
    words = prefix_words(rng, depth=depth)
    if rng.random() < 0.4:
        # A suffix code is uniquely decodable, but seldom prefix-free.
        words = [word[::-1] for word in words]
    if rng.random() < 0.5:
        word, joined = rng.choice(words), text(rng, words, rng.randint(2, 5))
        cut = rng.randint(1, len(joined) - 1)
        extras = [[word], [word[:-1]], [word + "0"], [joined], [joined[:cut], joined[cut:]]]
        words += [extra[:depth] for extra in rng.choice(extras) if extra]
    return label(rng, words)


def width_args(rng: Random) -> tuple[int]:
    power = 2 ** rng.randint(0, 62)
    n = rng.choice([size(rng, 1, 300), power + rng.randint(-1, 1), rng.randint(1, power)])
    return (max(1, min(n, 2**62)),)


def decode_args(rng: Random) -> tuple[str, Code]:
    words = prefix_words(rng)
    bits = text(rng, words, size(rng, 0, 200))
    last = rng.choice(words)
    if len(last) > 1 and rng.random() < 0.4:
        bits += last[: rng.randrange(1, len(last))]
    return bits, label(rng, words)


def entropy_args(rng: Random) -> tuple[dict[str, float]]:
    values: list[float] = [*counts(rng, size(rng, 1, 100))]
    if rng.random() < 0.5:
        divisor, share = rng.choice([sum(values), 1, 3, 10, 1000, 1e15]), rng.choice([1, 1, 0.5])
        values = [value / divisor if rng.random() < share else value for value in values]
    if rng.random() < 0.35:
        values += rng.choices([0, 0.0], k=rng.randint(1, 4))
    return (label(rng, values),)


def with_counts(rng: Random, code: Code) -> tuple[Code, dict[str, int]]:
    order = rng.sample(list(code), len(code))
    return code, dict(zip(order, counts(rng, len(code)), strict=True))


def average_args(rng: Random) -> tuple[Code, dict[str, int]]:
    return with_counts(
        rng, label(rng, prefix_words(rng)) if rng.random() < 0.8 else any_code(rng, 8)
    )


def file_size_args(rng: Random) -> tuple[str]:
    alphabet = symbols(rng, size(rng, 2, 52), ascii_letters)
    letters = [*alphabet, *text(rng, alphabet, size(rng, 0, 600))]
    return ("".join(rng.sample(letters, len(letters))),)


def bytes_args(rng: Random, long: int) -> tuple[bytes]:
    n = long if rng.random() < 0.01 else size(rng, 0, 300)
    if n == long or rng.random() < 0.6:
        return (rng.randbytes(n),)
    return (bytes(rng.choices(b"\x00\x00\x01\x7f\x80\xff \n0A", k=n)),)


def block_weights_args(rng: Random) -> tuple[dict[str, int], int]:
    table = weights(rng, 1, 54, LETTERS)
    longest = max(n for n in range(1, 21) if len(table) ** n <= 3000)
    return table, size(rng, 1, longest)


def undo_args(rng: Random) -> tuple[list[float]]:
    # Quarters add exactly, so right answers cannot differ by rounding.
    top, unit = rng.choice([1, 3, 10, 300, MAX_COUNT]), rng.choice([1] * 9 + [0.25])
    low = rng.choice([0, -top, -top])
    return ([rng.randint(low, top) * unit for _ in range(size(rng, 0, 100))],)


def readings_args(rng: Random) -> tuple[str, Code]:
    code = any_code(rng, rng.choice([2, 3, 12, 12]))
    length = size(rng, 0, 150)
    if rng.random() < 0.25:
        return text(rng, "01", length), code
    bits = ""
    for word in rng.choices(list(code.values()), k=length):
        if len(bits + word) <= max(length, len(word)):
            bits += word
    return (bits[:-1] if rng.random() < 0.1 else bits), code


def resync_args(rng: Random) -> tuple[str, Code, int]:
    # Every full tree is Huffman's for some weights; the task's example leaves symbols unused.
    code = label(rng, full_tree(rng, size(rng, 2, 30), rng.choice([2, 3, 40, 40, 40])))
    sent = text(rng, list(code), size(rng, 1, 120))
    last = sum(len(code[symbol]) for symbol in sent) - 1
    return (
        sent,
        code,
        rng.choice([size(rng, 0, last), rng.randint(0, last), last - size(rng, 0, last)]),
    )


def parser_args(rng: Random) -> tuple[str]:
    lengths = [len(word) for word in prefix_words(rng, depth=15)]
    if rng.random() < 0.1:
        lengths = [n for n in range(rng.randint(5, 8), 16) for _ in range(rng.choice([0, 8, 15]))]
    lengths = sorted(lengths)[:128] or [15]
    tallies = [min(15, lengths.count(n)) for n in range(1, lengths[-1] + 1)]
    words, free = [], 0
    for length, tally in enumerate(tallies, 1):
        words += [f"{free + i:0{length}b}" for i in range(tally)]
        free = 2 * (free + tally)
    sent = size(rng, 0, 255)
    head = "".join(f"{n:04b}" for n in [len(tallies), *tallies])
    head += "".join(f"{ord(symbol):08b}" for symbol in symbols(rng, len(words), ASCII))
    bits = f"{head}{sent:08b}{text(rng, words, sent)}"
    if rng.random() < 0.4:
        end = len(bits) - 1
        cuts = [size(rng, 0, end), rng.randint(0, end), rng.randint(len(head), end), end]
        return (bits[: rng.choice(cuts)],)
    padding = rng.choice([0, -len(bits) % 8, size(rng, 1, 24)])
    return (bits + text(rng, rng.choice(["0", "1", "01"]), padding),)


def blocks_args(rng: Random) -> tuple[list[str], int]:
    alphabet = symbols(rng, size(rng, 1, 12))
    pieces: list[str] = []
    local, drift = alphabet, rng.choice([0.3, 1])
    for _ in range(size(rng, 1, 24)):
        # Cuts only pay when the symbols in use change along the message.
        if rng.random() < drift:
            local = rng.sample(alphabet, size(rng, 1, len(alphabet)))
        repeat = pieces and rng.random() < 0.15
        pieces.append(rng.choice(pieces) if repeat else text(rng, local, size(rng, 1, 40)))
    return pieces, size(rng, 0, rng.choice([10, 40, 40, 100, 10**6, MAX_COUNT]))


def ascii_code(rng: Random) -> Code:
    return label(rng, full_tree(rng, size(rng, 2, 128), rng.choice([7, 40, 127])), ASCII)


def read_header_args(rng: Random) -> tuple[str]:
    code = ascii_code(rng)
    nodes = {word[:i]: "0" for word in code.values() for i in range(len(word))}
    nodes |= {word: f"1{ord(symbol):08b}" for symbol, word in code.items()}
    header = "".join(nodes[path] for path in sorted(nodes))
    payload = text(rng, rng.choice([list(code.values()), "01", "0", "1"]), size(rng, 1, 100))
    return (header + rng.choice(["", payload, payload, payload, header]),)


def slot_weights(rng: Random) -> dict[str, int]:
    if rng.random() < 0.3:
        # With a total that is a power of two, points land exactly on the ends of shares.
        words = full_tree(rng, size(rng, 2, 8), 4)
        return label(rng, [2 ** (max(map(len, words)) - len(word)) for word in words])
    return {symbol: min(count, 1000) for symbol, count in weights(rng, 1, 20).items()}


def arithmetic_args(rng: Random) -> tuple[str, int, dict[str, int]]:
    table, count = slot_weights(rng), size(rng, 0, 120)
    if rng.random() < 0.5:
        return text(rng, rng.choice(["01"] * 8 + ["0", "1"]), size(rng, 1, 400)), count, table
    total, starts = sum(table.values()), slot_starts(table)
    low, width, scale = 0, 1, 1
    for symbol in text(rng, list(table), count):
        low, width = low * total + width * starts[symbol], width * table[symbol]
        scale *= total
    length = max(1, ((scale - 1) // width).bit_length()) + rng.choice([0, 0, 0, 1, 70])
    # The encoder's point, or the one just below the interval.
    point = max(0, -(-low * 2**length // scale) - (rng.random() < 0.2))
    return f"{point:0{length}b}", rng.choice([count, count, size(rng, 0, count + 5)]), table


def slot_starts(table: dict[str, int]) -> dict[str, int]:
    return dict(zip(table, accumulate(table.values(), initial=0), strict=False))


def ans_args(rng: Random) -> tuple[int, int, dict[str, int]]:
    table, count = slot_weights(rng), size(rng, 0, 200)
    total, starts = sum(table.values()), slot_starts(table)
    if rng.random() < 0.4:
        anything = rng.getrandbits(size(rng, 1, 2000))
        return rng.choice([0, rng.randint(0, total), anything, anything]), count, table
    x = total
    for symbol in text(rng, list(table), count):
        turns, place = divmod(x, table[symbol])
        x = turns * total + starts[symbol] + place
    return x, rng.choice([count, count, size(rng, 0, count + 5)]), table


def table_args(rng: Random) -> tuple[dict[Any, str], int]:
    words = prefix_words(rng, depth=size(rng, 1, 9))
    width = max(map(len, words)) + rng.choice([0, 0, 0, 1, 3])
    if rng.random() < 0.3:
        # DEFLATE's symbols are numbers, and 0 is one of them.
        numbers = rng.sample(range(rng.choice([len(words), 286])), len(words))
        return dict(zip(numbers, words, strict=True)), width
    return label(rng, words), width


def tokens_args(rng: Random) -> tuple[list[int | tuple[int, int]]]:
    pool = rng.choice([bytes(range(256)), b"ABC", b"\x00\x01\x7f\x80\xff"])
    tokens: list[int | tuple[int, int]] = []
    written, share = 0, rng.choice([0, 0.3, 0.3, 0.7])
    far = rng.random() < 0.01  # fills DEFLATE's window of 32,768 bytes
    for _ in range(300 if far else size(rng, 0, 60)):
        if written and rng.random() < (0.5 if far else share):
            length = 258 if far else size(rng, 1, rng.choice([10, 258, 300]))
            choices = [size(rng, 1, written), rng.randint(1, written), written, length]
            tokens.append((length, min(written, rng.choice(choices))))
            written += length
        else:
            tokens.append(rng.choice(pool))
            written += 1
    return (tokens,)


def sibling_args(rng: Random) -> tuple[list[tuple[int, int]]]:
    n, less = 2 * size(rng, 1, 30), rng.randint(0, 1)
    values = sorted(value - less for value in counts(rng, n))
    if rng.random() < 0.15:
        rng.shuffle(values)
    elif n > 2 and rng.random() < 0.6:
        # A near miss: two neighbouring pairs trade one weight.
        i = rng.randrange(2, n, 2)
        j = i - rng.randint(1, 2)
        values[i], values[j] = values[j], values[i]
    turned = [rng.sample(values[i : i + 2], 2) for i in range(0, n, 2)]
    return ([(a, b) for a, b in rng.sample(turned, len(turned))],)


DRAW: dict[str, Callable[[Random], tuple[Any, ...]]] = {
    "fix_width": width_args,
    "count_symbols": lambda rng: (message(rng, SYMBOLS),),
    "fix_prefix_free": lambda rng: (any_code(rng, 40),),
    "decode": decode_args,
    "entropy": entropy_args,
    "fix_average_length": average_args,
    "fano_code": lambda rng: (weights(rng),),
    "huffman_code": lambda rng: (weights(rng),),
    "fix_heap": lambda rng: (weights(rng),),
    "fix_groups": lambda rng: (weights(rng),),
    "two_queue_cost": lambda rng: (sorted(counts(rng, size(rng, 2, 30))),),
    "best_swap": lambda rng: with_counts(rng, label(rng, prefix_words(rng, low=2))),
    "canonical_code": lambda rng: (
        label(rng, [len(w) for w in prefix_words(rng, 1, 56)], LETTERS),
    ),
    "fix_file_size": file_size_args,
    "stream_bits": lambda rng: bytes_args(rng, 2000),
    "fix_trailer": lambda rng: bytes_args(rng, 70_000),
    "block_weights": block_weights_args,
    "fix_undo": undo_args,
    "write_header": lambda rng: (ascii_code(rng),),
    "read_header": read_header_args,
    "arithmetic_decode": arithmetic_args,
    "ans_decode": ans_args,
    "decoding_table": table_args,
    "expand_copies": tokens_args,
    "sibling_property": sibling_args,
    "hw1_readings": readings_args,
    "hw1_free_word": lambda rng: (label(rng, prefix_words(rng)),),
    "hw1_decodable": lambda rng: (any_code(rng, 14),),
    "hw2_ternary": lambda rng: (weights(rng, 2, 15),),
    "hw2_resync": resync_args,
    "hw2_alphabetic": lambda rng: (weights(rng, 2, 26, ascii_uppercase),),
    "hw3_parser": parser_args,
    "hw3_front": lambda rng: (message(rng, ascii_uppercase),),
    "hw3_blocks": blocks_args,
}
