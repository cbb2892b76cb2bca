"""Step one, for plain text: delimited, labelled, aligned, Markdown or LaTeX."""

import ast
import csv
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from huffman_lib.files.numerals import readings
from huffman_lib.files.tables.grid import SAMPLE_ROWS, Grid, Padded, Row, usual_width, with_numbers

_RULE = re.compile(r"[\s|:+]*[-=─]{3,}[-=─\s|:+]*|\|[\s|:]*-[-\s|:]*")
_R_TYPES = re.compile(r"(?m)^( *<(?:chr|fct|int|dbl)>){2,} *$|\A# A tibble.*")
_SERIES_HEADING = re.compile(r"(?s)\A([^\n]*[^\d\s])(?=\n.*dtype: \w+\s*\Z)")
_LATEX_RULE = re.compile(
    r"\\(?:begin|end|caption|label)\b.*|\\(?:hline|\w+rule|centering)\b|(?<!\\)%.*|\\\\|(?<!\\)\$"
)
_NUMBER = r"[-+]?[\d.,]*\d[\d.,/eE+-]* ?%?"
_LABELLED = re.compile(
    r"\s*(?:[-*•] +(?=\S+ *[:=]))?(.+?)\s*(?:->|=>|→|[:=]| [-–—] )\s*([^:=]+?)[,;]?\s*"
)
_COUNTED = re.compile(r"(?:[ \d]{6}|[ \d]{3})\d (.*)")  # uniq -c, as GNU and BSD print it
_PAIR = re.compile(
    rf"\s*([^\s,;:=]+)(?:\s*[:=]\s*|\s+)({_NUMBER})(?:[,;]?\s+|[,;.]?\s*$|[,;](?=\D))"
)


def _lines(text: str) -> Iterator[str]:
    return (found[1] for found in re.finditer(r"(.*)\n?", text) if found[0])


def _unquoted(cell: str) -> str:
    quoted = re.fullmatch(r"""(['"`])(.+)\1|\*\*(.+)\*\*""", cell)
    if quoted and quoted[1] in ("'", '"') and "\\" in cell:  # as Python prints a line break
        with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
            return str(ast.literal_eval(cell))
    return (quoted[2] or quoted[3]) if quoted else cell


def _is_space_last(cells: list[str]) -> bool:
    """Where the weights come first, a blank after one is its symbol."""
    return len(cells) == 2 and cells[1] != "" and bool(readings(cells[0]))


def _delimited(text: str, delimiter: str) -> Iterator[Row]:
    # People type a quotation mark as a symbol without quoting it.
    bare_quote = re.compile(f'^"(?=[{delimiter}][^"]*$)')
    padded_quote = re.compile(f'(^|[{delimiter}]) +(?="[^"]*" *([{delimiter}]|$))')
    raw: list[str] = []  # the lines of the row in hand

    def tidy() -> Iterator[str]:
        for line in _lines(text):
            if '"' in line:
                line = padded_quote.sub(r"\1", line if raw else bare_quote.sub('""""', line))
            raw.append(line)
            yield line + "\n"

    def trimmed(cell: str) -> str:
        bare = cell.strip()
        if bare == cell or not bare or '"' + cell.replace('"', '""') + '"' in "\n".join(raw):
            return cell
        return Padded(bare) if cell[0] == " " else bare

    reader, start = csv.reader(tidy(), delimiter=delimiter), 1
    try:
        for cells in reader:
            while len(cells) > 1 and not cells[-1].strip() and not _is_space_last(cells):
                cells.pop()
            if "".join(cells).strip() or (cells == [" "] and delimiter in raw[0]):
                yield Row(start, list(map(trimmed, cells)))
            start = reader.line_num + 1
            raw.clear()
    except csv.Error:
        yield Row(start, [raw[0]])  # a quote that never closes


def _by_line(text: str, split: Callable[[str], list[str]]) -> Iterator[Row]:
    for number, line in enumerate(_lines(text), 1):
        if line.strip() and not _RULE.fullmatch(line):
            cells = split(line)
            yield from [Row(number, cells)] * any(cells)


def _markdown(line: str) -> list[str]:
    inside = re.sub(r"^\s*\||(?<!\\)\|\s*$", "", line)
    cells = (cell.strip() for cell in re.split(r"(?<!\\)\|", inside))
    return [_unquoted(re.sub(r"\\([|*_`#\\])", r"\1", cell)) for cell in cells]


def _latex(line: str) -> list[str]:
    line = re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", _LATEX_RULE.sub("", line))
    line = re.sub(r"\\(?:text|math|emph)\w*\{([^{}]+)\}", r"\1", line).replace("\\,", " ")
    cells = re.split(r"(?<!\\)&", line.replace("{,}", ","))
    bare = (re.sub(r"\\([%&$#_{}])", r"\1", cell.strip()) for cell in cells)
    return [re.sub(r"\\textbackslash(\{\})?", r"\\", cell) for cell in bare]


def _labelled(line: str) -> list[str]:
    found = _LABELLED.fullmatch(line)
    return [_unquoted(found[1]), found[2]] if found else [line.strip()]


def _aligned(gap: str, line: str) -> list[str]:
    """A quoted space is a symbol, and a per cent sign after a space belongs to its number."""
    line = re.sub(r"(\S[ \t]+\S*\d) %", r"\1%", line.strip(" \t"))
    pieces = re.split(gap, re.sub(r"""(?<!\S)(['"]) \1(?!\S)""", "\0", line))
    return [_unquoted(piece).replace("\0", " ") for piece in pieces]


def _counted(text: str) -> Iterator[Row]:
    yield Row(0, ["count", "symbol"])
    for number, line in enumerate(_lines(text), 1):
        count, _, symbol = line.lstrip(" ").partition(" ")
        if count:
            yield Row(number, [count, symbol or "\n"])  # an empty line was counted


def _is_counted(lines: list[str]) -> bool:
    found = [_COUNTED.fullmatch(line) for line in lines if line]
    if not found or not all(found) or not any(line.startswith(" ") for line in lines):
        return False
    has_more_columns = all(re.search(rf"\S\s+{_NUMBER}$", each[1]) for each in found if each)
    return not has_more_columns and all(re.match(r" *\d+ ", line) for line in lines if line)


def _pairs(line: str) -> list[Row]:
    """All on one line, as an exercise gives them: A 5, B 3."""
    found = list(_PAIR.finditer(line))
    is_whole = len(found) > 1 and "".join(pair[0] for pair in found) == line
    return [Row(1, [_unquoted(pair[1]), pair[2].rstrip(",.")]) for pair in found] * is_whole


def _fit(grid: Grid) -> tuple[int, int]:
    """How many rows look like data, and alike; failing that, how many are split at all."""
    sample = grid.sample()
    numbered = [row for row in with_numbers(sample) if not re.search(r"\S\t\S", row.cells[0])]
    width = usual_width(numbered)
    fitting = sum(len(row.cells) == width or row.cells[:-1] == ["", ""] for row in numbered)
    return fitting, 0 if fitting or not grid.delimiter else sum(len(r.cells) > 1 for r in sample)


def _untidiness(grid: Grid) -> tuple[bool, int]:
    """Whether row numbers are stuck to the symbols, and how many rows are ragged."""
    sample = grid.sample()
    data = with_numbers(sample)
    stuck = [re.match(rf"{n}[.)]? \S", row.cells[0]) for n, row in enumerate(data, 1)]
    width = usual_width(data)
    return len(stuck) > 1 and all(stuck), sum(len(row.cells) != width for row in sample)


def _comma_or(rival: Grid, comma: Grid, decimal: str | None) -> Grid:
    """In "e 17,40", the comma may stand between cells, or inside the number."""
    rows = [row for row in with_numbers(rival.sample()) if "," in row.cells[-1]]
    names = [row.cells[0] for row in rows]
    first = comma.sample()[0].cells
    has_header = len(first) > 1 and first[-1][:1].isalpha() and not isinstance(first[-1], Padded)
    signs = {decimal} if decimal else {".", ","}
    are_numbers = all(signs & readings(row.cells[-1]).keys() for row in rows)
    if not rows or has_header or not are_numbers or len(set(names)) < len(names):
        return comma
    if all(
        re.fullmatch(r"\d+:\d\d", row.cells[0]) for row in with_numbers(comma.sample())
    ):  # times
        return comma
    if decimal or all(len(name) <= 2 or name.islower() or name.isdecimal() for name in names):
        return rival
    whole, _, part = rows[0].cells[-1].rpartition(",")
    longer = f"{names[0]} {whole}"
    raise ValueError(
        f"line {rows[0].line} could be {names[0]!r} with the weight {whole},{part}, or {longer!r} "
        f'with {part}; give decimal="," for the first, and decimal="." or a header for the second'
    )


def text_grid(text: str, decimal: str | None) -> Grid:
    """The form that makes the most rows look like data. On a tie, the earlier one wins."""
    text = re.sub(r'\A"?sep=[\t;,|]"?(?=\n)', "", text)  # Excel's own hint
    text = _SERIES_HEADING.sub(r"\1    count", _R_TYPES.sub("", text))
    if "\\begin{tabular}" in text or re.search(r"(?m)^.+ & .*\d.*\\\\", text[:2000]):
        return Grid(partial(_by_line, text, _latex))
    opening = list(islice(_lines(text), SAMPLE_ROWS))
    if _is_counted(opening):
        return Grid(partial(_counted, text))
    if len(filled := list(filter(str.strip, opening))) == 1 and (pairs := _pairs(filled[0])):
        return Grid(lambda: iter(pairs))
    markdown = Grid(partial(_by_line, text, _markdown))
    if any("|" in line and _RULE.fullmatch(line) for line in opening):
        return markdown
    tab, semicolon, comma = (Grid(partial(_delimited, text, each), each) for each in "\t;,")
    aligned = (
        Grid(partial(_by_line, text, partial(_aligned, gap)), is_aligned=True)
        for gap in (r"[ \t]*\t[ \t]*| {2,}", r"[ \t]+")
    )
    spaced = [
        Grid(partial(_by_line, text, _labelled)),
        *sorted(aligned, key=_untidiness),
    ]
    fits = [(_fit(grid), grid) for grid in (tab, semicolon, markdown, comma, *spaced)]
    most = max(fit for fit, _ in fits)
    best, *rivals = (grid for fit, grid in fits if fit == most)
    if not most[0] and not best.delimiter:
        return comma
    if best is not comma or not most[0]:
        return best
    phrases = Grid(partial(_by_line, text, lambda line: line.strip().rsplit(maxsplit=1)))
    rivals += [phrases] * (_fit(phrases) == most)  # as in "New York 9,9"
    return _comma_or(rivals[0], comma, decimal) if rivals else comma
