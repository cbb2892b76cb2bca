"""The library beside networkx's stock recipe, bitarray and dahuffman; and how it scales."""

import io
import tracemalloc
from functools import partial
from random import Random

import networkx as nx
from bitarray.util import huffman_code as bitarray_code
from dahuffman import HuffmanCodec
from matplotlib.figure import Figure

import huffman_lib as hl
from huffman_lib.coding.trees import walk
from huffman_lib.views.scene import Box
from huffman_lib.views.tree_layout import lay_out
from tests.benchmarks.timing import best_time, show
from tests.helpers import lettered


def stock_recipe(tree, places):
    """Arrows, draw_networkx_edge_labels and a tight bounding box, at our picture's size."""
    labels = {path: node.symbol or node.weight for path, node in walk(tree)}
    graph = nx.DiGraph((path[:-1], path) for path in labels if path)
    figure = Figure(figsize=(13.2, 7))
    ax = figure.add_subplot()
    nx.draw(graph, places, ax=ax, labels=labels, arrows=True)
    nx.draw_networkx_edge_labels(graph, places, {edge: edge[1][-1] for edge in graph.edges}, ax=ax)
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


def weights(size):
    rng = Random(0)
    return {symbol: rng.randint(1, 10**6) for symbol in range(size)}


def text(size):
    return (hl.sample_text() * 2000)[:size]


def peak_memory(job):
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    tree = hl.huffman_tree(lettered(20 + i * i for i in range(30)))
    places = dict(lay_out(tree, Box(0, 0, 880, 560)).graph.nodes(data="xy"))
    ours, stock = (
        best_time(job, 10)
        for job in (lambda: hl.draw_tree(tree).render(), partial(stock_recipe, tree, places))
    )
    show("30-leaf picture: our time / stock networkx", ours / stock, at_most=1 / 3)
    live = best_time(lambda: hl.draw_tree(tree).html(), 50)
    show("30-leaf live frame: stock networkx's time / ours", stock / live, at_least=20)

    large = weights(100_000)
    speedup = best_time(partial(bitarray_code, large)) / best_time(partial(hl.huffman_code, large))
    show("huffman_code, 100,000 symbols: bitarray's time / ours", speedup, at_least=2)

    message = text(10**6)
    code, codec = hl.huffman_code(hl.count_symbols(message)), HuffmanCodec.from_data(message)
    bits, packed = hl.encode(message, code), codec.encode(message)
    speedup = best_time(partial(codec.encode, message)) / best_time(
        partial(hl.encode, message, code)
    )
    show("encode, 1 MB: dahuffman's time / ours", speedup, at_least=3)
    speedup = best_time(partial(codec.decode, packed)) / best_time(partial(hl.decode, bits, code))
    show("decode, 1 MB: dahuffman's time / ours", speedup, at_least=10)

    for name, sizes, job in [
        ("huffman_code", (10**4, 10**5), lambda n: partial(hl.huffman_code, weights(n))),
        ("encode", (10**5, 10**6), lambda n: partial(hl.encode, text(n), code)),
        ("decode", (10**5, 10**6), lambda n: partial(hl.decode, hl.encode(text(n), code), code)),
    ]:
        small, big = map(job, sizes)
        what = f"{name}, {sizes[1]:,} symbols / {sizes[0]:,}"
        show(f"{what}: time", best_time(big, 10) / best_time(small, 10), at_most=15)
        show(f"{what}: memory", peak_memory(big) / peak_memory(small), at_most=15)


if __name__ == "__main__":
    main()
