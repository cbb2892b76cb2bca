"""A long table that was folded to fit a page, made straight again."""

from huffman_lib.files.tables import words
from huffman_lib.files.tables.grid import SAMPLE_ROWS, Grid, Row, meanings, with_numbers


def _joined(rows: list[Row]) -> Row:
    """One row from its pieces, each of which may repeat the label."""
    is_labelled = len({row.cells[0] for row in rows}) == 1 and not meanings(rows[0].cells[0])
    rest = (cell for row in rows[1:] for cell in row.cells[is_labelled:])
    return Row(rows[0].line, [*rows[0].cells, *rest])


def _unwrapped(rows: list[Row]) -> list[Row] | None:
    """A row of symbols above a row of weights, and then more of both."""
    symbols, weights = rows[::2], rows[1::2]
    if len(symbols) != len(weights) or len(weights) < 2 or len(rows[0].cells) < 3:
        return None
    for above, below in zip(symbols, weights, strict=True):
        are_weights = all(map(meanings, below.cells[1:] or below.cells))
        if len(above.cells) != len(below.cells) or with_numbers([above]) or not are_weights:
            return None
    return [_joined(symbols), _joined(weights)]


def _block_width(cells: list[str]) -> int:
    """How many cells go by before the headings start again, or 0."""
    for width in range(2, len(cells) // 2 + 1):
        if cells == cells[:width] * (len(cells) // width):
            return width * any(map(words.is_heading, cells))
    return 0


def _is_letters_and_numbers(cells: list[str]) -> bool:
    are_letters = all(len(cell) == 1 and not cell.isdigit() for cell in cells[::2])
    return are_letters and len(cells) % 2 == 0 and all(map(meanings, cells[1::2]))


def _blocks_stacked(rows: list[Row]) -> list[Row] | None:
    """Blocks that stand side by side, unless they list the same symbols and so are rivals."""
    filled = [Row(row.line, list(filter(None, row.cells))) for row in rows]
    data = with_numbers(filled)
    header = next((row for row in filled if _block_width(row.cells)), None)
    if header:
        width = _block_width(header.cells)
        data = [row for row in data if row.line > header.line]
    elif len(data) > 1 and all(_is_letters_and_numbers(row.cells) for row in data):
        width = 2
    else:
        return None
    names = [cell for row in data for cell in row.cells if not meanings(cell)]
    lengths = {len(row.cells) for row in data}
    if len(set(names)) < len(names) or lengths <= {width} or any(n % width for n in lengths):
        return None
    stacked = []
    for row in filled:
        if row is header:
            stacked.append(Row(row.line, row.cells[:width]))
        elif row in data:
            starts = range(0, len(row.cells), width)
            stacked += [Row(row.line, row.cells[start : start + width]) for start in starts]
        else:
            stacked.append(row)
    return stacked


def unfolded(grid: Grid) -> Grid | None:
    """None if the table is not folded. No page holds more rows than a sample does."""
    rows = grid.sample()
    straight = len(rows) < SAMPLE_ROWS and (_unwrapped(rows) or _blocks_stacked(rows))
    return grid._replace(rows=lambda: iter(straight)) if straight else None
