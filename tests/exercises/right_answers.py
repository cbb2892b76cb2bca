"""Model-written right answers, in the styles that learners use. The checker must accept each."""

import bisect
import heapq
import itertools
import math
import random
import re
from collections import Counter, OrderedDict, defaultdict, deque
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from queue import PriorityQueue

import numpy as np

RIGHT = []


def right(exercise):
    def add(answer):
        RIGHT.append((exercise, answer))
        return answer

    return add


def walk(tree, prefix=""):
    """The code of a tree made of two-item lists."""
    if not isinstance(tree, list):
        return {tree: prefix or "0"}
    return walk(tree[0], prefix + "0") | walk(tree[1], prefix + "1")


@right("huffman_code")
def heap_of_lists(weights):
    heap = [[w, [s, ""]] for s, w in weights.items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        lo = heapq.heappop(heap)
        hi = heapq.heappop(heap)
        for pair in lo[1:]:
            pair[1] = "0" + pair[1]
        for pair in hi[1:]:
            pair[1] = "1" + pair[1]
        heapq.heappush(heap, [lo[0] + hi[0], *lo[1:], *hi[1:]])
    return {s: c or "0" for s, c in heap[0][1:]}


class Node:
    def __init__(self, freq, char=None, left=None, right=None):
        self.freq, self.char, self.left, self.right = freq, char, left, right

    def __lt__(self, other):
        return self.freq < other.freq


@right("huffman_code")
def node_class(weights):
    heap = [Node(f, c) for c, f in weights.items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        a, b = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, Node(a.freq + b.freq, None, a, b))
    codes, stack = {}, [(heap[0], "")]
    while stack:
        node, path = stack.pop()
        if node.char is not None:
            codes[node.char] = path or "0"
        else:
            stack += [(node.left, path + "0"), (node.right, path + "1")]
    return codes


@dataclass(order=True)
class Item:
    weight: int
    tree: object = field(compare=False)


@right("huffman_code")
def dataclass_in_priority_queue(weights):
    q = PriorityQueue()
    for s, w in weights.items():
        q.put(Item(w, s))
    while q.qsize() > 1:
        a, b = q.get(), q.get()
        q.put(Item(a.weight + b.weight, [a.tree, b.tree]))
    return walk(q.get().tree)


@right("huffman_code")
def recursion_on_joined_names(weights):
    if len(weights) <= 2:
        return dict(zip(weights, "01", strict=False))
    a, b = sorted(weights, key=weights.get)[:2]
    rest = {s: w for s, w in weights.items() if s not in (a, b)}
    rest[a + b] = weights[a] + weights[b]
    code = recursion_on_joined_names(rest)
    stem = code.pop(a + b)
    code[a], code[b] = stem + "0", stem + "1"
    return code


@right("huffman_code")
def two_queues(weights):
    leaves = deque(sorted((w, s) for s, w in weights.items()))
    merged = deque()

    def take():
        if not merged or (leaves and leaves[0][0] < merged[0][0]):
            return leaves.popleft()
        return merged.popleft()

    for _ in range(len(weights) - 1):
        a, b = take(), take()
        merged.append((a[0] + b[0], [a[1], b[1]]))
    return walk(take()[1])


@right("huffman_code")
def random_ties(weights):
    trees = [(w, s) for s, w in weights.items()]
    while len(trees) > 1:
        random.shuffle(trees)
        trees.sort(key=lambda t: t[0])
        a, b = trees.pop(0), trees.pop(0)
        trees.append((a[0] + b[0], random.sample([a[1], b[1]], 2)))
    return walk(trees[0][1])


@right("huffman_code")
def mirrored_into_defaultdict(weights):
    if len(weights) == 1:
        return {next(iter(weights)): "0"}
    code = defaultdict(str)
    groups = Counter({(s,): w for s, w in weights.items()})
    while len(groups) > 1:
        (a, _), (b, _) = groups.most_common()[-2:]
        for s in a:
            code[s] = "1" + code[s]
        for s in b:
            code[s] = "0" + code[s]
        groups[a + b] = groups.pop(a) + groups.pop(b)
    return code


@right("huffman_code")
def numpy_arrays(weights):
    w = np.array(list(weights.values()), dtype=float)
    owner = np.arange(len(w))
    words = np.full(len(w), "", dtype="U64")
    for _ in range(len(w) - 1):
        i, j = np.argsort(w)[:2]
        words[owner == i] = np.char.add("0", words[owner == i])
        words[owner == j] = np.char.add("1", words[owner == j])
        owner[owner == j] = i
        w[i], w[j] = w[i] + w[j], np.inf
    return {s: word or "0" for s, word in zip(np.array(list(weights)), words, strict=True)}


@right("huffman_code")
def canonical_from_lengths(weights):
    lengths = sorted((len(c), s) for s, c in node_class(weights).items())
    code, value, last = OrderedDict(), 0, 0
    for n, s in lengths:
        value <<= n - last
        code[s] = format(value, f"0{n}b")
        value, last = value + 1, n
    return code


@right("huffman_code")
def prints_while_working(weights):
    groups = [(w, [s]) for s, w in weights.items()]
    code = dict.fromkeys(weights, "")
    while len(groups) > 1:
        groups.sort()
        print("groups:", groups)
        a, b = groups.pop(0), groups.pop(0)
        for bit, group in enumerate((a, b)):
            for s in group[1]:
                code[s] += str(bit)
                print(s, "is now", code[s])
        groups.append((a[0] + b[0], a[1] + b[1]))
    return {s: c[::-1] or "0" for s, c in code.items()}


@right("huffman_code")
def probabilities_and_insort(weights):
    total = sum(weights.values())
    trees = sorted(((w / total, s) for s, w in weights.items()), key=lambda t: t[0])
    while len(trees) > 1:
        a, b, *trees = trees
        bisect.insort(trees, (a[0] + b[0], [a[1], b[1]]), key=lambda t: t[0])
    return walk(trees[0][1])


TICKETS = itertools.count()


@right("huffman_code")
def global_tie_counter(weights, verbose=False):
    heap = sorted((w, -next(TICKETS), s) for s, w in weights.items())
    while len(heap) > 1:
        a, b = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (a[0] + b[0], -next(TICKETS), [a[2], b[2]]))
    return walk(heap[0][2])


@right("huffman_code")
def groups_as_strings(weights):
    code = dict.fromkeys(weights, "")
    pool = dict(weights)
    while len(pool) > 1:
        name, total = "", 0
        for bit in "01":
            least = min(pool, key=pool.get)
            total += pool.pop(least)
            name += least
            for s in least:
                code[s] = bit + code[s]
        pool[name] = total
    return {s: c or "0" for s, c in code.items()}


def fano_tree(symbols, weights, choose):
    if len(symbols) == 1:
        return symbols[0]
    ws = [weights[s] for s in symbols]
    gaps = {i: abs(sum(ws[:i]) - sum(ws[i:])) for i in range(1, len(ws))}
    cut = choose([i for i in gaps if gaps[i] == min(gaps.values())])
    return [fano_tree(part, weights, choose) for part in (symbols[:cut], symbols[cut:])]


@right("fano_code")
def fano_last_of_equal_cuts(weights):
    return walk(fano_tree(sorted(weights, key=weights.get, reverse=True), weights, max))


@right("fano_code")
def fano_ascending(weights):
    return walk(fano_tree(sorted(weights, key=weights.get), weights, min))


@right("fano_code")
def fano_random_ties(weights):
    order = sorted(weights, key=lambda s: (-weights[s], random.random()))
    return walk(fano_tree(order, weights, random.choice))


@right("fano_code")
def fano_iterative_mirrored(weights):
    code, todo = {}, deque([(Counter(weights).most_common(), "")])
    while todo:
        items, prefix = todo.popleft()
        if len(items) == 1:
            code[items[0][0]] = prefix or "0"
            continue
        sums = np.cumsum([w for _, w in items])
        cut = int(np.argmin(abs(sums[:-1] - sums[-1] / 2))) + 1
        todo += [(items[:cut], prefix + "1"), (items[cut:], prefix + "0")]
    return code


@right("fano_code")
def fano_from_both_ends(weights, prefix=""):
    items = sorted(weights.items(), key=lambda kv: (kv[1], kv[0]), reverse=True)
    if len(items) == 1:
        return {items[0][0]: prefix or "0"}
    rest, top, bottom = deque(items), {}, {}
    while rest:
        if sum(top.values()) <= sum(bottom.values()):
            top.update([rest.popleft()])
        else:
            bottom.update([rest.pop()])
    return fano_from_both_ends(top, prefix + "0") | fano_from_both_ends(bottom, prefix + "1")


@right("decode")
def decode_tree_walk(bits, code):
    root = {}
    for symbol, word in code.items():
        node = root
        for bit in word[:-1]:
            node = node.setdefault(bit, {})
        node[word[-1]] = symbol
    out, node = [], root
    for bit in bits:
        node = node[bit]
        if not isinstance(node, dict):
            out.append(node)
            node = root
    if node is not root:
        raise ValueError
    return out


@right("decode")
def decode_startswith(bits, code):
    out = []
    while bits:
        for symbol, word in code.items():
            if bits.startswith(word):
                out.append(symbol)
                bits = bits[len(word) :]
                break
        else:
            raise ValueError(f"left over: {bits}")
    return out


class LeftoverError(ValueError):
    pass


@right("decode")
def decode_regex(bits, code):
    back = {word: symbol for symbol, word in code.items()}
    words = re.findall("|".join(back), bits)
    if "".join(words) != bits:
        raise LeftoverError("bits left over")
    return [back[word] for word in words]


@right("decode")
def decode_recursive(bits, code):
    if bits == "":
        return []
    for symbol in code:
        if bits[: len(code[symbol])] == code[symbol]:
            return [symbol, *decode_recursive(bits[len(code[symbol]) :], code)]
    raise ValueError("no codeword fits")


@right("entropy")
def entropy_numpy(weights):
    p = np.array(list(weights.values())) / sum(weights.values())
    return -(p[p > 0] * np.log2(p[p > 0])).sum()


@right("entropy")
def entropy_rearranged(weights):
    n = sum(weights.values())
    return math.log(n, 2) - sum(w * math.log(w, 2) for w in weights.values() if w) / n


@right("entropy")
def entropy_fractions(weights):
    total = sum(map(Fraction, weights.values()))
    shares = [Fraction(w) / total for w in weights.values()]
    return sum(p * math.log10(1 / p) for p in shares if p) / math.log10(2)


@right("entropy")
def entropy_decimal(weights):
    ws = [Decimal(w) for w in weights.values() if w]
    return sum(w / sum(ws) * (sum(ws) / w).ln() for w in ws) / Decimal(2).ln()


@right("entropy")
def entropy_bare_except(weights):
    h = 0
    for w in weights.values():
        try:
            p = w / sum(weights.values())
            h -= p * math.log2(p)
        except:  # noqa: E722
            continue
    return h
