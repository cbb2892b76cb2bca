"""Tables as pandas DataFrames."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from huffman_lib.coding.codes import Code
from huffman_lib.coding.weights import Weights
from huffman_lib.views.labels import label, without_maths
from huffman_lib.views.rows import Rows, code_rows


class Table(pd.DataFrame):
    """A DataFrame that shows its symbols as visible text, never as markup or maths."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def _shown(self) -> pd.DataFrame:
        shown = pd.DataFrame(self, copy=True)
        if "symbol" in shown:
            shown["symbol"] = [label(symbol) for symbol in shown["symbol"]]
        return shown

    def __repr__(self) -> str:
        return self._shown().to_string(index=self._has_index(), max_rows=100)

    def _has_index(self) -> bool:
        return "symbol" not in self or self.index.name is not None

    def _repr_html_(self) -> str:
        html = self._shown().to_html(index=self._has_index(), max_rows=100, border=0)
        return without_maths(html)


def as_dataframe(rows: Rows) -> pd.DataFrame:
    if "symbol" not in rows.columns:
        return pd.DataFrame(rows.values, rows.places, list(rows.columns))
    columns = {name: rows.column(name) for name in rows.columns}
    symbols = pd.Series(columns["symbol"], rows.places, dtype=object)
    return Table(columns | {"symbol": symbols}, rows.places)


def code_table(code: Code, weights: Weights) -> pd.DataFrame:
    """One row a symbol: its weight, probability, codeword, length, and bits (weight × length).

    >>> code_table({"A": "0", "B": "10"}, {"A": 3, "B": 1})
    symbol  weight  probability codeword  length  bits
         A       3         0.75        0       1     3
         B       1         0.25       10       2     2
    """
    return as_dataframe(code_rows(code, weights))


def tabulate(
    items: Mapping[str, Any], measures: Mapping[str, Callable[[Any], Any]], digits: int = 3
) -> pd.DataFrame:
    """A row for each named item, and a column for what each named function makes of it.

    >>> tabulate({"pair": "AB", "triple": "ABC"}, {"length": len})
            length
    pair         2
    triple       3
    """
    columns = {
        title: [measure(item) for item in items.values()] for title, measure in measures.items()
    }
    return pd.DataFrame(columns, list(items)).round(digits)
