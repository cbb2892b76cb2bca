import heapq
from fractions import Fraction
from itertools import combinations_with_replacement, product

from bitarray.util import huffman_code as bitarray_code
from hypothesis import given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.coding.trees import code_from_tree
from tests.helpers import lettered, weight_tables

TIES = st.sampled_from(["oldest", "newest"])
BUILDERS = st.sampled_from(
    [
        hl.huffman_code,
        hl.fano_code,
        hl.shannon_code,
        hl.fixed_length_code,
        lambda weights: hl.shannon_code(weights, cumulative=True),
        lambda weights: hl.canonical_code(hl.limited_lengths(weights, 8)),
    ]
)


def cheapest_by_search(weights, longest):
    ranked = sorted(weights.values(), reverse=True)
    return min(
        sum(w * n for w, n in zip(ranked, lengths, strict=True))
        for lengths in combinations_with_replacement(range(1, longest + 1), len(ranked))
        if sum(Fraction(1, 2**n) for n in lengths) <= 1
    )


@given(st.text() | st.binary(), BUILDERS)
def test_round_trip(message, build):
    code = build(hl.count_symbols(message))
    assert hl.decode(hl.encode(message, code), code) == list(message)


@given(weight_tables(), BUILDERS)
def test_prefix_free(weights, build):
    code = build(weights)
    assert list(code) == list(weights)
    assert not any(code[a].startswith(code[b]) for a in code for b in code if a != b)


@given(weight_tables(), st.sampled_from([hl.huffman_code, hl.shannon_code]))
def test_within_one_bit_of_the_entropy(weights, build):
    entropy = hl.entropy(weights)
    assert entropy - 1e-12 <= hl.average_length(build(weights), weights) < entropy + 1


@given(weight_tables(max_size=7), TIES)
def test_huffman_equals_exhaustive_search(weights, ties):
    cost = hl.total_bits(hl.huffman_code(weights, ties), weights)
    assert cost == cheapest_by_search(weights, len(weights) - 1)


@given(weight_tables(), TIES)
def test_huffman_equals_bitarray(weights, ties):
    theirs = {symbol: word.to01() for symbol, word in bitarray_code(weights).items()}
    assert hl.total_bits(hl.huffman_code(weights, ties), weights) == hl.total_bits(theirs, weights)


@given(st.lists(st.integers(1, 4), min_size=2, max_size=20).map(lettered), TIES)
def test_two_queues_follow_the_tie_rule_as_a_heap_does(weights, ties):
    heap = sorted((w, i, hl.Node(w, s)) for i, (s, w) in enumerate(weights.items()))
    for made in range(100, 99 + len(weights)):
        (a, _, left), (b, _, right) = heapq.heappop(heap), heapq.heappop(heap)
        ticket = made if ties == "oldest" else -made
        heapq.heappush(heap, (a + b, ticket, hl.Node(a + b, None, left, right)))
    assert hl.huffman_tree(weights, ties) == heap[0][2]
    assert hl.huffman_code(weights, ties) == code_from_tree(heap[0][2])


@given(weight_tables())
def test_fano_takes_the_earliest_most_even_cut(weights):
    def split(group, path):
        if len(group) == 1:
            return {group[0]: path}
        w = [weights[symbol] for symbol in group]
        cut = min(range(1, len(w)), key=lambda i: abs(sum(w[:i]) - sum(w[i:])))
        return split(group[:cut], path + "0") | split(group[cut:], path + "1")

    assert hl.fano_code(weights) == split(sorted(weights, key=lambda s: -weights[s]), "")


@given(
    st.lists(st.sampled_from([1, 1, 2, 3, 5, 8, 30, 99]), min_size=5, max_size=12),
    st.integers(4, 5),
)
def test_package_merge_equals_exhaustive_search(counts, limit):
    weights = lettered(counts)
    limit -= len(counts) <= 8
    code = hl.canonical_code(hl.limited_lengths(weights, limit))
    assert max(map(len, code.values())) <= limit
    assert hl.total_bits(code, weights) == cheapest_by_search(weights, limit)


@given(st.lists(st.text("01", min_size=1, max_size=3), min_size=1, max_size=4))
def test_unique_decodability_equals_a_search_for_two_readings(words):
    texts = ["".join(message) for n in range(1, 7) for message in product(words, repeat=n)]
    assert hl.is_uniquely_decodable(lettered(words)) == (len(set(texts)) == len(texts))
