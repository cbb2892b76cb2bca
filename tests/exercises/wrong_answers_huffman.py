"""Model-written wrong answers to "huffman_code", each with the diagnosis that fits it."""

import heapq
import math
from queue import PriorityQueue

from tests.exercises.right_answers import Node, fano_ascending, node_class, walk

WRONG_HUFFMAN = []


def wrong(expected):
    def add(answer):
        WRONG_HUFFMAN.append(("huffman_code", answer, expected))
        return answer

    return add


def leaves(weights):
    return sorted(((w, s) for s, w in weights.items()), key=weight)


def weight(tree):
    return tree[0]


def join(a, b):
    return (a[0] + b[0], [a[1], b[1]])


@wrong("newest tree")
def folds_into_one_tree(weights):
    tree, *rest = leaves(weights)
    for leaf in rest:
        tree = join(tree, leaf)
    return walk(tree[1])


@wrong("newest tree")
def merged_tree_put_in_front(weights):
    trees = leaves(weights)
    while len(trees) > 1:
        a, b = trees.pop(0), trees.pop(0)
        trees.insert(0, join(b, a))
    return walk(trees[0][1])


@wrong("not re-sorting")
def sorts_only_once(weights):
    trees = leaves(weights)
    while len(trees) > 1:
        trees = [*trees[2:], join(trees[0], trees[1])]
    return walk(trees[0][1])


@wrong("not re-sorting")
def sorted_result_thrown_away(weights):
    trees = sorted(((w, s) for s, w in weights.items()), reverse=True)
    while len(trees) > 1:
        trees.insert(0, join(trees.pop(), trees.pop()))
        sorted(trees, key=weight, reverse=True)
    return walk(trees[0][1])


@wrong("heaviest")
def pops_the_wrong_end(weights):
    trees = leaves(weights)
    while len(trees) > 1:
        trees.append(join(trees.pop(), trees.pop()))
        trees.sort(key=weight)
    return walk(trees[0][1])


@wrong("heaviest")
def negated_heap(weights):
    return node_class({s: -w for s, w in weights.items()})


@wrong("not reversed")
def appends_bits(weights):
    code = dict.fromkeys(weights, "")
    groups = [(w, [s]) for s, w in weights.items()]
    while len(groups) > 1:
        a, b, *groups = sorted(groups)
        for s in a[1]:
            code[s] += "0"
        for s in b[1]:
            code[s] += "1"
        groups.append((a[0] + b[0], a[1] + b[1]))
    return {s: c or "0" for s, c in code.items()}


@wrong("not reversed")
def climbs_from_the_leaves(weights):
    pool, parent = dict(weights), {}
    while len(pool) > 1:
        a, b = sorted(pool, key=pool.get)[:2]
        pool[a, b] = pool.pop(a) + pool.pop(b)
        parent[a], parent[b] = ((a, b), "1"), ((a, b), "0")
    code = {}
    for s in weights:
        node, word = s, ""
        while node in parent:
            node, bit = parent[node]
            word += bit
        code[s] = word or "0"
    return code


@wrong("not prefix-free")
def rank_in_binary(weights):
    return {s: bin(i)[2:] for i, s in enumerate(sorted(weights, key=weights.get, reverse=True))}


@wrong("not prefix-free")
def leading_zeros_lost(weights):
    return {s: bin(int(c, 2))[2:] for s, c in node_class(weights).items()}


@wrong("fixed-length")
def fixed_length(weights):
    n = max(1, math.ceil(math.log2(len(weights))))
    return {s: format(i, f"0{n}b") for i, s in enumerate(weights)}


@wrong("fano")
def splits_from_the_top(weights):
    return fano_ascending(weights)


@wrong("bit for the root")
def root_gets_a_bit(weights):
    if len(weights) == 1:
        return dict.fromkeys(weights, "0")
    return {s: "0" + c for s, c in node_class(weights).items()}


@wrong("tied weights")
def tuples_of_trees_in_a_heap(weights):
    heap = leaves(weights)
    while len(heap) > 1:
        heapq.heappush(heap, join(heapq.heappop(heap), heapq.heappop(heap)))
    return walk(heap[0][1])


class Box:
    def __init__(self, tree):
        self.tree = tree


@wrong("tied weights")
def objects_without_an_order(weights):
    q = PriorityQueue()
    for s, w in weights.items():
        q.put((w, Box(s)))
    while q.qsize() > 1:
        (w0, a), (w1, b) = q.get(), q.get()
        q.put((w0 + w1, Box([a.tree, b.tree])))
    return walk(q.get()[1].tree)


def fill(node, prefix="", code={}):  # noqa: B006
    if node.char is not None:
        code[node.char] = prefix or "0"
    else:
        fill(node.left, prefix + "0", code)
        fill(node.right, prefix + "1", code)
    return code


def root_of(weights):
    nodes = [Node(w, s) for s, w in weights.items()]
    while len(nodes) > 1:
        a, b, *nodes = sorted(nodes)
        nodes.append(Node(a.freq + b.freq, None, a, b))
    return nodes[0]


@wrong("lone symbol")
def lone_symbol_empty(weights):
    def visit(node, path):
        if node.left is None:
            return {node.char: path}
        return visit(node.left, path + "0") | visit(node.right, path + "1")

    return visit(root_of(weights), "")


@wrong("lone symbol")
def lone_symbol_empty_in_base_case(weights):
    if len(weights) == 1:
        return dict.fromkeys(weights, "")
    a, b = sorted(weights, key=weights.get)[:2]
    rest = dict(weights)
    rest[a] += rest.pop(b)
    code = lone_symbol_empty_in_base_case(rest)
    return code | {a: code[a] + "0", b: code[a] + "1"}


@wrong("lone symbol")
def lone_symbol_crashes(weights):
    a, b, *rest = leaves(weights)
    while rest:
        a, b, *rest = sorted([*rest, join(a, b)], key=weight)
    return walk([a[1], b[1]])


@wrong("missing")
def keyed_by_weight(weights):
    by_weight = {w: s for s, w in weights.items()}
    return node_class({s: w for w, s in by_weight.items()})


@wrong("missing")
def stops_one_merge_early(weights):
    trees = leaves(weights)
    while len(trees) > 2:
        trees = sorted([*trees[2:], join(*trees[:2])], key=weight)
    return walk(trees[-1][1])


@wrong("state carried over")
def mutable_default(weights):
    return fill(root_of(weights))


CODES = {}


@wrong("state carried over")
def global_table(weights):
    CODES.update(node_class(weights))
    return {s: CODES[s] for s in sorted(CODES, key=str)}


@wrong("input is changed")
def empties_the_weights(weights):
    trees = []
    while weights:
        trees.append(weights.popitem())
    return node_class(dict(trees))


@wrong("input is changed")
def merges_inside_the_weights(weights):
    code = dict.fromkeys(weights, "")
    while len(weights) > 1:
        a, b = sorted(weights, key=weights.get)[:2]
        for s in a:
            code[s] = "0" + code[s]
        for s in b:
            code[s] = "1" + code[s]
        weights[a + b] = weights.pop(a) + weights.pop(b)
    return {s: c or "0" for s, c in code.items()}


@wrong("endless loop")
def never_removes_the_pair(weights):
    trees = leaves(weights)
    while len(trees) > 1:
        trees.sort(key=weight)
        merged = join(trees[0], trees[1])  # noqa: F841
    return walk(trees[0][1])


@wrong("not optimal")
def forgets_heapify(weights):
    heap = [Node(w, s) for s, w in weights.items()]
    while len(heap) > 1:
        a, b = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, Node(a.freq + b.freq, None, a, b))
    return fill(heap[0], "", {})


def merging_by(weights, combine):
    trees = leaves(weights)
    while len(trees) > 1:
        a, b, *trees = sorted(trees, key=weight)
        trees.append((combine(a[0], b[0]), [a[1], b[1]]))
    return walk(trees[0][1])


@wrong("wrong weight")
def multiplies_the_weights(weights):
    return merging_by(weights, lambda a, b: a * b)


@wrong("wrong weight")
def adds_one_weight_twice(weights):
    return merging_by(weights, lambda a, b: b + b)


# Faults with no name of their own: the plain finding fits, and no cause should be guessed.
@wrong("not optimal")
def rounds_the_probabilities(weights):
    total = sum(weights.values())
    return node_class({s: round(w / total, 2) for s, w in weights.items()})


@wrong("not optimal")
def sorts_by_symbol(weights):
    groups = [(s, w, s) for s, w in weights.items()]
    while len(groups) > 1:
        a, b, *groups = sorted(groups)
        groups.append((a[0] + b[0], a[1] + b[1], [a[2], b[2]]))
    return walk(groups[0][2])


@wrong("not optimal")
def pops_first_and_third(weights):
    trees = leaves(weights)
    while len(trees) > 1:
        a = trees.pop(0)
        b = trees.pop(1 if len(trees) > 1 else 0)
        trees = sorted([*trees, join(a, b)], key=weight)
    return walk(trees[0][1])
