"""Which column holds the symbols, and which the weights."""

from typing import TypeAlias

from huffman_lib.files.tables import words
from huffman_lib.files.tables.grid import Padded
from huffman_lib.files.tables.layout import Column, Layout

Choice: TypeAlias = str | int | None  # a column's name, or its number from 1


def _asked_for(layout: Layout, choice: Choice, argument: str) -> Column | None:
    if choice is None:
        return None
    columns, text = layout.columns, str(choice).strip().casefold()
    named = [c for c in columns if c.heading.casefold() == text] or [
        c for c in columns if words.FOOTNOTE_MARK.sub("", c.heading).casefold() == text
    ]
    numbered = [column for column in columns if str(column.place + 1) == text]
    found = (numbered or named) if isinstance(choice, int) else (named or numbered)
    if len(found) != 1:
        listed = ", ".join(map(str, columns[:12]))
        raise ValueError(f"{argument}={choice!r} must pick out one of these: {listed}")
    return found[0]


def _doubt(columns: list[Column], argument: str) -> ValueError:
    headings = [column.heading for column in columns]
    are_named = all(headings) and len(set(headings)) == len(headings)
    options = (f"{argument}={c.heading if are_named else c.place + 1!r}" for c in columns[:6])
    places = " or ".join(map(str, columns[:6]))
    may_be_split = argument == "weights" and not any(headings)
    or_quote = ", or put quotes round a number that is split between them" * may_be_split
    return ValueError(f"the {argument} could be in {places}; give {' or '.join(options)}{or_quote}")


def _is_rank(column: Column, has_header: bool) -> bool:
    if words.RANK.search(column.heading):
        return True
    if column.place or words.strength(column.heading) > 1 or words.SYMBOL.search(column.heading):
        return False
    is_an_index = (
        has_header and column.heading in ("", "#") and all(map(str.isdecimal, column.cells))
    )
    return column.is_counting or is_an_index


def _is_share(column: Column) -> bool:
    total, is_whole = sum(column.numbers), all(map(str.isdecimal, column.cells))
    return abs(total - 100) < 2 or (not is_whole and total < 100)


def _in_proportion(first: Column, second: Column) -> bool:
    """As counts are to their percentages, allowing for rounding."""
    totals = sum(first.numbers), sum(second.numbers)
    pairs = zip(first.numbers, second.numbers, strict=True)
    shares = ((a / totals[0], b / totals[1]) for a, b in pairs)
    return all(totals) and all(abs(a - b) <= 0.006 + 0.02 * a for a, b in shares)


def _weights_of_two(first: Column, second: Column) -> Column:
    """The second, unless the headings or the cells say otherwise."""
    if not first.is_numeric:
        return second
    if second.is_numeric:
        is_turned = words.strength(first.heading) > words.strength(second.heading)
        is_turned &= not (isinstance(second.heading, Padded) and " " in second.heading)  # a title
        return first if is_turned or words.SYMBOL.search(second.heading) else second
    if first.is_counting and words.strength(first.heading) < 2:
        raise ValueError(
            "the numbers in column 1 could be ranks or weights; if they are weights, give weights=1"
        )
    return first


def _weights_of_many(columns: list[Column], has_header: bool) -> Column:
    numeric = [c for c in columns if c.is_numeric and not words.SYMBOL.search(c.heading)]
    rivals = [c for c in numeric if words.strength(c.heading) > 1] or [
        c for c in numeric if not (_is_rank(c, has_header) or words.DERIVED.search(c.heading))
    ]
    if not rivals:
        raise _doubt(numeric or columns, "weights")
    best = max(rivals, key=lambda column: (words.strength(column.heading), not _is_share(column)))
    rivals = [c for c in rivals if words.strength(c.heading) == words.strength(best.heading)]
    # With no header, 1,100 and 2,200 are in proportion too, and are not two columns at all.
    is_told_apart = has_header or any(map(_is_share, rivals))
    if len(rivals) > 1 and not (is_told_apart and all(_in_proportion(best, c) for c in rivals)):
        raise _doubt(rivals, "weights")
    return best


def _symbols_among(columns: list[Column], has_header: bool) -> Column:
    wordy = [c for c in columns if not c.is_numeric and not words.DERIVED.search(c.heading)]
    distinct = [c for c in wordy if len(set(c.cells) - {""}) == len(c.cells)]
    candidates = (
        [c for c in columns if words.SYMBOL.search(c.heading) and (c in wordy or not distinct)]
        or [c for c in distinct if all(len(cell) == 1 for cell in c.cells)]
        or distinct
        or wordy
        or [c for c in columns if not _is_rank(c, has_header) and words.strength(c.heading) < 2]
        or columns
    )
    if len(candidates) > 1:
        raise _doubt(candidates, "symbols")
    return candidates[0]


def choose(layout: Layout, symbols: Choice, weights: Choice) -> tuple[Column, Column]:
    """Those that were asked for, or else the only ones that are likely."""
    symbol, weight = _asked_for(layout, symbols, "symbols"), _asked_for(layout, weights, "weights")
    if symbol and symbol == weight:
        raise ValueError("the symbols and the weights cannot be in the same column")
    filled, has_header = layout.filled, layout.header is not None
    if weight is None:
        others = [column for column in filled if column != symbol]
        if len(filled) == 2:
            weight = others[0] if len(others) == 1 else _weights_of_two(*filled)
        else:
            weight = _weights_of_many(others, has_header)
    return symbol or _symbols_among([c for c in filled if c != weight], has_header), weight
