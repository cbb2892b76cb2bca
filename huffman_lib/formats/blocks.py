"""Where to end one DEFLATE block and start the next: wherever a new code repays its header."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from huffman_lib.formats.deflate import Plan, cheapest_plan

Ints = NDArray[np.int64]

WINDOW = 1 << 21  # the bytes planned at a time, and so the longest block
PIECE = 1 << 12  # blocks end at multiples of this

# Costs are whole numbers of 1/16 bit, so that no choice hangs on a machine's rounding.
UNIT = 16
HEADER_BITS, HEADER_BITS_A_SYMBOL = 160, 3
# Making a code is the slow part, so a cut must also save a bit for every so many bytes of window.
BYTES_A_TOLL_BIT = 1024


@cache
def _n_log_n(below: int) -> NDArray[np.int32]:
    n = np.arange(below)
    return np.rint(UNIT * n * np.log2(np.maximum(n, 1))).astype(np.int32)


def _piece_counts(data: NDArray[np.uint8]) -> Ints:
    """One row of 256 counts for each piece."""
    pieces = (data[start : start + PIECE] for start in range(0, len(data), PIECE))
    return np.concatenate([np.bincount(piece, minlength=256) for piece in pieces]).reshape(-1, 256)


def _estimate(counts: Ints, n_log_n: NDArray[np.int32]) -> Ints:
    """For each row of counts, the cost of a block: its entropy, or a bit a byte, and a header."""
    sizes = counts.sum(axis=1)
    payload = np.maximum(n_log_n[sizes] - n_log_n.take(counts).sum(axis=1), UNIT * sizes)
    header = HEADER_BITS + HEADER_BITS_A_SYMBOL * np.count_nonzero(counts, axis=1)
    cost: Ints = payload + UNIT * header
    return cost


def _merge_pieces(counts: Ints) -> Ints:
    """Join neighbouring rows while that saves bits; in each round, those that save the most."""
    size = int(counts.sum())
    n_log_n = _n_log_n((1 << (size - 1).bit_length()) + 1)
    costs = _estimate(counts, n_log_n)
    while len(counts) > 1:
        together = counts[:-1] + counts[1:]
        joint = _estimate(together, n_log_n)
        gains = costs[:-1] + costs[1:] - joint + UNIT * (size // BYTES_A_TOLL_BIT)
        kept = [True] * len(counts)
        busy = [False] * len(counts)
        chosen = []
        for i in np.argsort(-gains, kind="stable")[: np.count_nonzero(gains > 0)].tolist():
            if not (busy[i] or busy[i + 1]):
                busy[i] = busy[i + 1] = True
                kept[i + 1] = False
                chosen.append(i)
        if not chosen:
            break
        counts[chosen], costs[chosen] = together[chosen], joint[chosen]
        counts, costs = counts[kept], costs[kept]
    return counts


def plan_blocks(window: bytes | memoryview) -> list[tuple[int, Plan]]:
    """Cut up to WINDOW bytes into blocks, each given as (size, plan).

    >>> [size for size, _ in plan_blocks(b"ab" * 4096 + bytes(range(256)) * 16)]
    [8192, 4096]
    """
    if not window:
        return [(0, cheapest_plan({}))]
    counts = _piece_counts(np.frombuffer(window, np.uint8))
    used = np.flatnonzero(counts.any(axis=0)).tolist()
    rows = _merge_pieces(counts.take(used, axis=1))

    def planned(row: Ints) -> tuple[int, Plan]:
        present = {byte: count for byte, count in zip(used, row.tolist(), strict=True) if count}
        return sum(present.values()), cheapest_plan(present)

    blocks = [planned(row) for row in rows]
    # The cuts come from estimates. In a short window, see that they really beat a single block.
    if len(blocks) > 1 and len(window) < WINDOW:
        single = planned(rows.sum(axis=0))
        if single[1].cost <= sum(plan.cost for _, plan in blocks):
            return [single]
    return blocks
