"""The rows that sum up other rows, wherever in a table they stand."""

import math
from collections.abc import Container, Iterator, Mapping

from huffman_lib.coding.weights import Weight
from huffman_lib.files.tables import words


def summaries(weights: Mapping[str, Weight], suspects: Container[str]) -> Iterator[str]:
    """Those suspects that are subtotals or totals, or the statistics straight below a total.

    >>> table = {"a": 8, "e": 12, "Total": 20, "Mean": 10, "t": 9, "Sum": 4}
    >>> list(summaries(table, {"Total", "Mean", "Sum"}))
    ['Total', 'Mean']
    """
    whole = group = 0.0
    group_size = 0
    is_below_a_total = False
    for symbol, weight in weights.items():
        if symbol in suspects and words.STATISTIC.search(symbol):
            is_summary = is_below_a_total
        else:
            # One word may tie with the word above it, so a lone row needs a plainer name.
            is_telling = group_size != 1 or " " in symbol or symbol.lower().startswith("sub")
            sums = (whole, group) if symbol in suspects and is_telling else ()
            is_summary = any(each and math.isclose(each, weight, rel_tol=1e-6) for each in sums)
        if is_summary:
            yield symbol
            group, group_size = 0.0, 0
        else:
            whole, group, group_size = whole + weight, group + weight, group_size + 1
        is_below_a_total = is_summary
