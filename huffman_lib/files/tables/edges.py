"""The rows at a table's top and bottom that are not its data."""

import math
from collections.abc import Collection, Sequence

from huffman_lib.coding.weights import Weight
from huffman_lib.files.tables import words
from huffman_lib.files.tables.grid import Padded, Row, meanings

HEADER = "the header"


class Edges:
    """Judges a row at either end by how it differs from the rows in the middle."""

    def __init__(self, body: Sequence[Row], symbol: int, weight: int, width: int) -> None:
        self.body, self.symbol, self.weight, self.width = body, symbol, weight, width

    def _others(self, row: Row) -> list[Row]:
        inner = [other for other in self.body if other.line != row.line]
        is_total = bool(inner) and words.TOTAL.search(inner[-1].cell(self.symbol))
        return inner[:-1] if is_total else inner

    def _longest(self, row: Row) -> int:
        names = (other.cell(self.symbol) for other in self._others(row))
        return max((len(name) for name in names if not words.SPELT_OUT.search(name)), default=1)

    def _is_phrase(self, text: str, row: Row) -> bool:
        spaced = (" " in other.cell(self.symbol).strip() for other in self._others(row))
        return " " in text.strip() and not any(spaced)

    def is_data(self, row: Row) -> bool:
        return len(row.cells) <= self.width and bool(meanings(row.cell(self.weight)))

    def _looks_unlike_a_symbol(self, text: str, row: Row) -> bool:
        return self._is_phrase(text, row) or len(text) > self._longest(row) + 4

    def _is_prose_with_a_number(self, row: Row, is_set_apart: bool) -> bool:
        name = row.cell(self.symbol)
        own, *others = (isinstance(r.cell(self.weight), Padded) for r in (row, *self._others(row)))
        reads_on = own and not any(others)
        has_a_sign = is_set_apart or reads_on or bool(words.ABOUT_THE_TABLE.search(name))
        return has_a_sign and self._looks_unlike_a_symbol(name, row)

    def is_prose(self, row: Row, is_set_apart: bool, is_aligned: bool) -> bool:
        """A title or a footnote. A row that merely lacks its weight is neither."""
        if not self._others(row):
            return False
        if self.is_data(row):
            is_a_name = words.SPELT_OUT.search(row.cell(self.symbol))
            return not is_a_name and self._is_prose_with_a_number(row, is_set_apart)
        first = next(filter(None, row.cells), "")
        text = " ".join(row.cells) if is_aligned else first
        if words.ABOUT_THE_TABLE.search(text) or words.TOTAL.search(first):
            return True
        if words.SPELT_OUT.search(first) or len(first) <= self._longest(row):
            is_a_sentence = len(row.cells) > self.width + 1 and not any(map(meanings, row.cells))
            return is_aligned and is_a_sentence
        return self._looks_unlike_a_symbol(text, row)

    def may_head_a_year(self, row: Row) -> bool:
        """Such as "Breed,2023", at the top."""
        is_dated = words.YEAR.search(row.cell(self.weight))
        return bool(is_dated and row in self.body[:1] and len(row.cell(self.symbol)) > 2)

    def is_named_as_a_summary(self, row: Row) -> bool:
        """In a list of words, "total" and "mean" are words like any other."""
        name = row.cell(self.symbol)
        if len(name) < 2 or not words.SUMMARY.match(name):
            return False
        cased = (r.cell(self.symbol) for r in self._others(row))
        is_as_cased_as_the_rest = name.islower() or (
            name.isupper() and all(map(str.isupper, cased))
        )
        return not is_as_cased_as_the_rest or " " in name or self.stands_out(row)

    def doubt(self, row: Row) -> str:
        """What else this row, which reads as data, may well be."""
        name, others = row.cell(self.symbol), [r.cell(self.symbol) for r in self._others(row)]
        if not others:
            return ""
        if row.line == self.body[0].line and row.cells == [str(n) for n in range(self.width)]:
            return HEADER * (not any(map(str.isdecimal, others)))  # as pandas writes it
        if self.may_head_a_year(row) and (words.SYMBOL.search(name) or words.LABEL.search(name)):
            return HEADER
        is_dated = words.YEAR.search(row.cell(self.weight)) and self._is_phrase(name, row)
        is_caption = words.CAPTION.search(name) and self.stands_out(row) and not name.islower()
        return "a title or a note" * bool(
            (is_dated or is_caption) and not words.SPELT_OUT.search(name)
        )

    def stands_out(self, row: Row) -> bool:
        """Is this a word, among symbols of a letter or two?"""
        name = row.cell(self.symbol)
        is_a_word = len(name) > 3 or (len(name) > 1 and bool(words.TOTAL.search(name)))
        among_letters = len(self._others(row)) > 1 and self._longest(row) <= 2
        return is_a_word and among_letters and not words.SPELT_OUT.search(name)

    def is_total(self, row: Row, weight: Weight, others: Collection[Weight]) -> bool:
        name = row.cell(self.symbol)
        if not others or not max(others) <= weight < 1e300:
            return False
        gap = abs(math.fsum(others) - weight) / (weight or 1)
        if len(name) > 1 and words.TOTAL.search(name) and (len(others) > 1 or name.istitle()):
            # Among letters it is no symbol, even if the table shows only some of what it totals.
            is_partial = self.stands_out(row) and not name.islower() and weight > sum(others)
            return gap <= (0.04 if weight in (1, 100) else 0.005) or is_partial
        is_sigma = name in ("Σ", "∑") and all(
            r.cell(self.symbol).isascii() for r in self._others(row)
        )
        return gap < 1e-9 and len(others) > 1 and (not name or is_sigma or self.stands_out(row))
