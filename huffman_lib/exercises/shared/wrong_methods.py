"""The usual wrong ways to build a code. An answer that behaves like one is told which."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate
from operator import add, itemgetter, mul
from typing import Any

from huffman_lib.checking.slips import Evidence, Imitation, Slip, Weakness, like, mended, only_when
from huffman_lib.coding.codes import fixed_length_code, total_bits
from huffman_lib.coding.huffman import huffman_code, huffman_nodes
from huffman_lib.coding.shannon_fano import fano_code, shannon_code
from huffman_lib.exercises.shared.inputs import Code, Counts

Tree = tuple[int, list[str]]
Cut = Callable[[list[int]], int]


def _merges(
    weights: Counts, order: int = 1, back: str = "sorted", combine: Callable[[int, int], int] = add
) -> Iterator[tuple[Tree, Tree]]:
    """Merge the front two of a queue. `order` is 1 for rising weight, -1 for falling, 0 for none.

    The merged tree goes `back` at the "front", at the "end", or in its "sorted" place.
    """
    queue = sorted(((w, [s]) for s, w in weights.items()), key=lambda tree: order * tree[0])
    while len(queue) > 1:
        first, second, *queue = queue
        yield first, second
        merged = (combine(first[0], second[0]), first[1] + second[1])
        queue.insert(0 if back == "front" else len(queue), merged)
        if back == "sorted":
            queue.sort(key=itemgetter(0), reverse=order < 0)


def merged_code(weights: Counts, **how: Any) -> Code:
    code = dict.fromkeys(weights, "")
    for pair in _merges(weights, **how):
        for bit, (_, group) in zip("01", pair, strict=True):
            code |= {symbol: bit + code[symbol] for symbol in group}
    return code


def merged_weights(weights: Counts, **how: Any) -> list[int]:
    return [first[0] + second[0] for first, second in _merges(weights, **how)]


def merged_cost(weights: Counts, **how: Any) -> int:
    return sum(merged_weights(weights, **how))


CHAIN = Slip(
    "Always merging into the newest tree",
    "That makes one long chain. A merged tree must go back among the others, re-sorted by the sum "
    "of its parts, and wait until it is one of the two lightest.",
)
WRONG_WEIGHT = Slip("The merged tree has the wrong weight", "It weighs the sum of the two in it.")


def wrong_merges(make: Callable[..., Any]) -> list[Imitation]:
    """`make(weights, **how)` gives a code, its cost, or the weights of its merges."""
    return [
        Imitation(CHAIN, [partial(make, back="front")], evident=make is merged_code),
        like(
            "Not re-sorting after a merge",
            "The merged tree goes to the end of the queue whatever it weighs. Find the two "
            "lightest afresh each time.",
            partial(make, back="end"),
        ),
        like(
            "Merging the heaviest",
            "Whatever is merged first ends up deepest, so start with the two lightest.",
            partial(make, order=-1),
        ),
    ]


def _reversed(code: Code) -> Code:
    return {symbol: word[::-1] for symbol, word in code.items()}


def backwards(advice: str) -> Evidence:
    return mended("Codewords not reversed", f"Read backwards, yours are right. {advice}", _reversed)


def _as_strings(code: dict[str, Any]) -> Code:
    return {s: "".join(map(str, w)) if isinstance(w, list | tuple) else w for s, w in code.items()}


MISSHAPEN_CODES = [
    mended("Codewords are lists", 'Make each a string, with `"".join(map(str, w))`.', _as_strings),
    mended(
        "The dict is the wrong way round",
        "The symbols are the keys, and their codewords the values.",
        lambda code: {symbol: word for word, symbol in code.items()},
    ),
    mended(
        "Pairs, not a dict",
        "`dict(pairs)` makes a dict of them.",
        lambda pairs: dict(pairs) if isinstance(pairs, list | tuple) else None,
    ),
    mended(
        "A bit for the root",
        "Every codeword starts with the same needless bit. The path to the root is empty.",
        lambda code: {
            s: w[1:] if len({x[0] for x in code.values()}) == 1 else "" for s, w in code.items()
        },
    ),
]


def odd_symbols(symbols_in: Callable[..., Any]) -> Weakness:
    return only_when(
        "Only some symbols work",
        "It is right on capital letters. A space, a digit or a sign is a symbol like any other, "
        "so none is free to be a marker, and `a` is not `A`.",
        lambda *args: not all("A" <= symbol <= "Z" for symbol in symbols_in(*args)),
    )


def _has_ties(weights: Counts) -> bool:
    amounts = [node.weight for node in huffman_nodes(weights)]
    return len(set(amounts)) < len(amounts)


_OF_ANY_METHOD = [
    *MISSHAPEN_CODES,
    odd_symbols(lambda weights: weights),
    only_when(
        "A lone symbol goes wrong",
        'There is nothing to merge or cut, so treat that case apart: it gets "0".',
        lambda weights: len(weights) == 1,
    ),
]

_OTHER_METHODS = [
    like("This is Fano's code", "Huffman merges from the bottom up.", fano_code),
    like("This is Shannon's code", "Huffman merges trees.", shannon_code),
    like("A fixed-length code", "The weights should matter.", fixed_length_code),
]
_UNSORTED = like(
    "The queue is never sorted",
    "Trees are merged in the order given. Take the two lightest each time.",
    *(partial(merged_code, order=0, back=back) for back in ("end", "front")),
)


def _upside_down(weights: Counts) -> Code:
    code = huffman_code(weights)
    heaviest_first = sorted(weights, key=weights.__getitem__, reverse=True)
    return dict(zip(heaviest_first, sorted(code.values(), key=len, reverse=True), strict=True))


HUFFMAN_BY_HAND = [
    *wrong_merges(merged_code),
    *_OTHER_METHODS,
    _UNSORTED,
    like("The heavy symbols are deepest", "Short codewords go to the heavy symbols.", _upside_down),
    backwards("A codeword is read from the root down to the leaf."),
    *MISSHAPEN_CODES,
]

HUFFMAN_IN_CODE = [
    *wrong_merges(merged_code),
    *_OTHER_METHODS,
    _UNSORTED,
    # A tree that weighs no more than its heavier half is always taken next, which makes a chain.
    Imitation(WRONG_WEIGHT, [partial(merged_code, back="front")], clue=r"\b(max|heappush)\b"),
    Imitation(
        WRONG_WEIGHT,
        [
            partial(merged_code, combine=combine)
            for combine in (max, mul, lambda _, b: 2 * b, lambda a, _: 2 * a)
        ],
    ),
    Imitation(wrong_merges(merged_code)[2].slip, [partial(merged_code, order=-1, back="end")]),
    backwards(
        "Merging finds a codeword's last bit first, so put each new bit in front, or reverse at "
        "the end."
    ),
    only_when(
        "Equal weights go wrong",
        "It is right when no two trees weigh the same. Do you look a tree up by its weight?",
        _has_ties,
    ),
    *_OF_ANY_METHOD,
]


def even_cut(weights: list[int]) -> int:
    return min(range(1, len(weights)), key=lambda i: abs(2 * sum(weights[:i]) - sum(weights)))


def _past_half(weights: list[int], shift: int = 0, extra: int = 0) -> int:
    running = enumerate(accumulate(weights), 1)
    return next(i for i, total in running if 2 * total >= sum(weights) + extra) + shift


def cut_code(cut: Cut, order: int, weights: Counts) -> Code:
    """Fano's method with another cut; order is -1 for heaviest first, or 0 for no sorting."""

    def split(group: list[str], path: str) -> Code:
        if len(group) == 1:
            return {group[0]: path}
        at = max(1, min(len(group) - 1, cut([weights[symbol] for symbol in group])))
        return split(group[:at], path + "0") | split(group[at:], path + "1")

    return split(sorted(weights, key=lambda symbol: order * weights[symbol]), "")


def _dealt_out(weights: Counts, path: str = "") -> Code:
    if len(weights) == 1:
        return dict.fromkeys(weights, path)
    sides: list[Counts] = [{}, {}]
    for symbol in sorted(weights, key=weights.__getitem__, reverse=True):
        min(sides, key=lambda side: sum(side.values()))[symbol] = weights[symbol]
    return _dealt_out(sides[0], path + "0") | _dealt_out(sides[1], path + "1")


def in_the_middle(up: int, weights: list[int]) -> int:
    return (len(weights) + up) // 2


_WRONG_CUTS = [
    like(
        "The cut is at the first point past half",
        "That is counting from the heavy end. The cut just before may be more even, so compare "
        "the gap between the two sides at every cut.",
        *(partial(cut_code, partial(_past_half, extra=extra), -1) for extra in (0, 1)),
    ),
    like(
        "The heavy side is always short of half",
        "One more symbol on that side may make the cut more even. Compare the gap between the two "
        "sides at every cut.",
        *(partial(cut_code, partial(_past_half, shift=-1, extra=extra), -1) for extra in (0, 1)),
    ),
    like(
        "The symbols are left unsorted",
        "Sort by falling weight before the first cut.",
        *(partial(cut_code, cut, 0) for cut in (even_cut, _past_half)),
        lambda weights: cut_code(even_cut, 0, dict(sorted(weights.items()))),
    ),
    like(
        "The cut halves the number of symbols",
        "It should halve their weight.",
        *(partial(cut_code, partial(in_the_middle, up), -1) for up in (0, 1)),
    ),
    like(
        "This is Huffman's code", "Fano works from the top, by cutting a sorted list.", huffman_code
    ),
    like("This is Shannon's code", "Fano rounds nothing; he cuts a sorted list.", shannon_code),
    like(
        "One symbol is cut off at a time",
        "That makes a chain. Cut where the two sides weigh most nearly the same.",
        partial(cut_code, lambda _: 1, -1),
        evident=True,
    ),
    like(
        "The sides are picked freely",
        "Fano keeps the sorted order, and only chooses where to cut it.",
        _dealt_out,
    ),
]
FANO_BY_HAND = [*_WRONG_CUTS, backwards("The first cut gives the first bit."), *MISSHAPEN_CODES]
FANO_IN_CODE = [
    *_WRONG_CUTS,
    backwards("The first cut gives the first bit, so append the bit of each later cut."),
    *_OF_ANY_METHOD,
]


def wrong_totals(method: Callable[[Counts], Code]) -> list[Imitation]:
    """Wrong ways to add up the bits of a message in the right code."""

    def total(weights: Counts) -> Any:
        return total_bits(method(weights), weights)

    return [
        like(
            "Bits a symbol",
            "The question asks for the total.",
            lambda weights: total(weights) / sum(weights.values()),
        ),
        like(
            "An unweighted sum",
            "Multiply each length by its count.",
            lambda weights: sum(map(len, method(weights).values())),
        ),
    ]


def _cost(weights: Counts, totals: int = 0) -> int:
    return merged_cost(weights) + totals * sum(weights.values())


def _cost_either_way(weights: Counts) -> int | None:
    chain, unsorted = (merged_cost(weights, back=back) for back in ("front", "end"))
    return chain if chain == unsorted else None


WRONG_COSTS = [
    *wrong_merges(merged_cost),
    like("The root is left out", "The last merge counts too.", partial(_cost, totals=-1)),
    like("The leaves are counted too", "Add only what merges make.", partial(_cost, totals=1)),
    like(
        "Only the root is counted",
        "Add the weight that every merge makes.",
        lambda weights: sum(weights.values()),
    ),
    *wrong_totals(huffman_code),
    like(
        "A merge does not take the two lightest",
        "Find them afresh each time, among the leaves and the merged trees alike.",
        _cost_either_way,
        evident=True,
    ),
]


def given(pick: Callable[..., Any], slips: list[Imitation]) -> list[Imitation]:
    """The same imitations, for an exercise whose arguments `pick` turns into theirs."""

    def adapted(version: Callable[[Any], Any]) -> Callable[..., Any]:
        return lambda *args: version(pick(*args))

    return [replace(slip, versions=list(map(adapted, slip.versions))) for slip in slips]
