"""Step one, for what programs write: JSON, a printed Python value, or a workbook."""

import ast
import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from huffman_lib.files.loading import FILE_LIMIT, MEGABYTE
from huffman_lib.files.tables.grid import Grid, Row, as_cell, grid_of

ZIP, OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
LONGEST_PYTHON = MEGABYTE  # parsing it takes a hundred times its size
MOST_COLUMNS = 1000

_ASSIGNMENT = re.compile(
    r"\A(\s*)(?:(?:const|let|var) )?[\w.]+(?:: ?[\w\[\], ]+)? ?= ?(?=[\w.]*[(\[{])"
)
_CALL = re.compile(r"(?s)\A(\s*)[\w.]+\((?:(?:<[^>]*>|\w+), )?([\[{].*)\)\s*\Z")
_TUPLE_LINES = re.compile(r"""\s*\((?:['"].*['"]|\d+), .*\),?\s*\(""")
_OPENING = re.compile(r"""\s*(?:\{\s*(?:['"].*?['"]|\d+)\s*:|\[\s*[\[({]\s*\S)""")


def _whole_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"{key!r} is repeated")
        found[key] = value
    return found


def _python_value(text: str) -> Any:
    tree = ast.parse(text.strip(), mode="eval").body
    if not isinstance(tree, ast.Dict):
        return ast.literal_eval(tree)
    keys = (str(ast.literal_eval(key or "")) for key in tree.keys)
    return _whole_object(list(zip(keys, map(ast.literal_eval, tree.values), strict=True)))


def _value(text: str) -> Any:
    read = partial(json.loads, object_pairs_hook=_whole_object)
    try:
        return read(text)
    except json.JSONDecodeError as error:
        try:
            if error.msg == "Extra data":  # one record on each line
                return [read(line) for line in text.split("\n") if line.strip()]
            return _python_value(text[:LONGEST_PYTHON])
        except (SyntaxError, TypeError, MemoryError, json.JSONDecodeError):
            raise ValueError(f"line {error.lineno}: this JSON is cut short or damaged") from None


def _entries(weights: dict[Any, Any]) -> Iterator[Row]:
    yield Row(0, ["symbol", "weight"])
    for number, pair in enumerate(weights.items(), 1):
        yield Row(number, list(map(as_cell, pair)))


def _from_list(items: list[Any]) -> Grid:
    """Rows, or records."""
    if not all(isinstance(item, dict) for item in items):
        return grid_of((i if isinstance(i, list | tuple) else [i] for i in items), "entry")
    if all(len(item) == 1 for item in items):
        return _from_value(_whole_object([next(iter(item.items())) for item in items]))
    names = list({name: None for item in items for name in item})
    return grid_of([names, *(list(map(item.get, names)) for item in items)], "entry", 0)


def _from_value(value: Any) -> Grid:
    if not isinstance(value, dict):
        return _from_list(value)
    if isinstance(value.get("data"), list) and value.keys() & {"columns", "schema"}:  # from pandas
        if isinstance(value.get("columns"), list):
            return _from_list([value["columns"], *value["data"]])
        return _from_list(value["data"])
    inner = {name: part for name, part in value.items() if isinstance(part, dict | list)}
    if not inner:
        return Grid(partial(_entries, value), line_name="entry")
    if len(inner) == 1 and len(value) - 1 <= len(*inner.values()):
        return _from_value(*inner.values())  # a table under a name, perhaps beside a title
    if len(inner) < len(value) / 2:  # then the nested ones are bad weights, and are named as such
        return Grid(partial(_entries, value), line_name="entry")
    # Named columns, as pandas writes them; or named rows, which are turned round later.
    columns = [part if isinstance(part, dict) else dict(enumerate(part)) for part in inner.values()]
    keys = {key: None for column in columns for key in column}
    rows = ([key, *(column.get(key) for column in columns)] for key in keys)
    return grid_of([["", *inner], *rows], "entry", 0)


def _bare_value(text: str) -> str:
    """Without the comments above it, the name that it is given, or the `Counter(...)` around it."""
    text = re.sub(r"\A(?:(?:#|//) .*\n)+", lambda comments: "\n" * comments[0].count("\n"), text)
    if _ASSIGNMENT.match(text):
        text = _ASSIGNMENT.sub(r"\1", text).rstrip().removesuffix(";")
    if _TUPLE_LINES.match(text):
        return "[" + re.sub(r"(?m)\)[ \t]*$", "),", text) + "]"
    return _CALL.sub(r"\1\2", text)


def data_grid(text: str) -> Grid | None:
    """None if the text is not JSON, or a dict or a list as Python prints it."""
    text = _bare_value(text)
    try:
        return _from_value(_value(text)) if _OPENING.match(text) else None
    except RecursionError:
        raise ValueError("it is nested too deep to be a table") from None


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = [
            as_cell((v.strip() or v) if isinstance(v, str) else v) for v in values[:MOST_COLUMNS]
        ]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells)


def _guarded_rows(sheet: Any) -> Iterator[Row]:
    try:
        yield from _sheet_rows(sheet)
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise ValueError(f"the sheet {sheet.title!r} is damaged") from None


def workbook_grids(data: bytes) -> dict[str, Grid]:
    """Each visible sheet by its name, starting with the one that was open when it was saved."""
    from openpyxl import load_workbook

    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        with warnings.catch_warnings(action="ignore"):
            book = size <= FILE_LIMIT and load_workbook(io.BytesIO(data), True, data_only=True)
    except Exception:
        raise ValueError("it is not a whole .xlsx workbook; save it as .xlsx or as CSV") from None
    if not book:
        raise ValueError(f"it unpacks to more than the limit of {FILE_LIMIT // MEGABYTE} MB")
    sheets = sorted(book.worksheets, key=lambda sheet: sheet is not book.active)
    return {
        sheet.title: Grid(partial(_guarded_rows, sheet), line_name="row")
        for sheet in sheets
        if sheet.sheet_state == "visible"
    }
