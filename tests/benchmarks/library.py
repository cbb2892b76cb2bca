"""The library beside networkx's stock recipe, bitarray and dahuffman; and how it scales."""

import gzip
import io
import json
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
from tests.files.test_weight_tables import workbook
from tests.helpers import lettered, with_peak_memory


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


def windows_text(size):
    return ("😀" + text(size)).replace("\n", "\r\n").encode()


def as_csv(rows):
    return "".join(f"{symbol},{weight}\n" for symbol, weight in rows).encode()


def as_json(rows):
    return json.dumps(dict(rows)).encode()


def table_job(write, size):
    return partial(hl.read_weights, write([(f"w{s}", w) for s, w in weights(size).items()]))


def gzip_job(read, level, size):
    return partial(
        read,
        gzip.compress(" ".join(Random(0).choices(text(9000).split(), k=size // 5)).encode(), level),
    )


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
        ("pack", (10**6, 10**7), lambda n: partial(hl.pack, text(n).encode())),
        ("unpack", (10**6, 10**7), lambda n: partial(hl.unpack, hl.pack(text(n)))),
        ("read_text", (10**6, 10**7), lambda n: partial(hl.read_text, windows_text(n))),
        ("read_weights, CSV", (5 * 10**4, 5 * 10**5), partial(table_job, as_csv)),
        ("read_weights, JSON", (4 * 10**4, 4 * 10**5), partial(table_job, as_json)),
        ("read_weights, workbook", (2000, 20_000), partial(table_job, workbook)),
        ("read_codes, stored blocks", (10**6, 10**7), partial(gzip_job, hl.read_codes, 0)),
        ("gzip_decompress", (3 * 10**4, 3 * 10**5), partial(gzip_job, hl.gzip_decompress, 6)),
    ]:
        small, big = map(job, sizes)
        what = f"{name}, {sizes[1]:,} / {sizes[0]:,}"
        show(f"{what}: time", best_time(big) / best_time(small), at_most=15)
        show(f"{what}: memory", with_peak_memory(big)[1] / with_peak_memory(small)[1], at_most=15)


if __name__ == "__main__":
    main()
