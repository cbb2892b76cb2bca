"""A notebook's code as a list of statements, each of which can be run, or fail, on its own."""

import ast
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from huffman_lib.course.names import last_name, names_changed, names_read, names_set

LONGEST_PARSED = 500_000  # characters; a syntax tree takes a hundred times the memory of its text
MOST_PIECES = 200

# A line that can begin a statement: not indented, not a comment, and not the rest of another.
_BEGINNING = re.compile(r"(?m)^(?![\s#)\]}]|(?:else|elif|except|finally)\b|$)")
# These magics only report on the code that follows them.
_REPORTING = re.compile(r"\A(\s*)%%(?:time|capture|prun)\b.*|^([ \t]*)%time +(?!-)", re.M)
_DEFINITIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef


@dataclass(frozen=True, eq=False)
class Statement:
    cell: int  # counted from 1, among all the notebook's cells
    line: int
    source: str
    tree: ast.stmt | None  # None if it is not valid Python
    sets: frozenset[str]
    changes: frozenset[str] = frozenset()
    reads: frozenset[str] = frozenset()

    @property
    def is_definition(self) -> bool:
        return isinstance(self.tree, _DEFINITIONS)

    @property
    def is_import(self) -> bool:
        return isinstance(self.tree, ast.Import | ast.ImportFrom)

    @property
    def replaces(self) -> bool:
        """Is whatever its names held before certainly gone?"""
        return self.is_definition or self.is_import or isinstance(self.tree, ast.Assign)

    def calls(self, *names: str) -> list[ast.Call]:
        """The calls of any of these functions, with or without `hl.` in front."""
        if self.tree is None or not any(name in self.source for name in names):
            return []
        calls = (node for node in ast.walk(self.tree) if isinstance(node, ast.Call))
        return [call for call in calls if last_name(call.func) in names]

    def only_calls(self, *names: str) -> bool:
        """Is this a call of one of the library's functions, whose result is not kept?"""
        match self.tree:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name("hl" | "huffman_lib"), name))):
                return name in names
            case ast.Expr(ast.Call(ast.Attribute(ast.Attribute(ast.Name("hl"), namespace)))):
                return namespace in names
        return False


def _parsed(source: str) -> ast.Module | None:
    if len(source) > LONGEST_PARSED:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


@lru_cache(maxsize=256)
def _without_magics(source: str) -> str:
    source = _REPORTING.sub(lambda found: found[1] or found[2] or "", source)
    skipped = source[: len(source) - len(source.lstrip())].count("\n")
    try:
        from IPython.core.inputtransformer2 import TransformerManager  # slow, and seldom needed

        with warnings.catch_warnings(action="ignore"):
            return "\n" * skipped + str(TransformerManager().transform_cell(source))
    except Exception:  # it gives up on some broken code, and a browser does not have it
        return source


def as_python(source: str) -> str:
    """A cell with IPython's magics rewritten as calls, on the same lines."""
    has_magics = re.search(r"[%!?]|>>>|\A\s*[ \t]\S", source) and not _parsed(source)
    return _without_magics(source) if has_magics and len(source) <= LONGEST_PARSED else source


def _unreadable(cell: int, line: int, source: str) -> Statement:
    """Code that cannot be parsed, with the names that it seems meant to set."""
    names = set(re.findall(r"(?m)^(?:def|class) +(\w+)", source))
    for targets in re.findall(r"(?m)^(\w+(?:, *\w+)*) *(?::[^=\n]+)?=(?!=)", source):
        names.update(re.findall(r"\w+", targets))
    return Statement(cell, line, source, None, frozenset(names))


def _each_statement(cell: int, above: int, source: str, module: ast.Module) -> Iterator[Statement]:
    lines = source.encode(errors="replace").split(b"\n")  # the parser counts columns in bytes
    for tree in module.body:
        first = min(node.lineno for node in (tree, *getattr(tree, "decorator_list", ())))
        own = lines[first - 1 : tree.end_lineno]
        own[-1] = own[-1][: tree.end_col_offset]
        text = b"\n".join(own)[tree.col_offset :].decode()
        try:
            sets, changes, reads = names_set(tree), names_changed(tree), names_read(tree)
        except RecursionError:
            yield _unreadable(cell, above + first, text)
        else:
            names = frozenset(sets), frozenset(changes), frozenset(reads)
            yield Statement(cell, above + first, text, tree, *names)


def _salvaged(cell: int, source: str) -> Iterator[Statement]:
    """The statements of a cell with a syntax error, which spoils only the one that it is in."""
    cuts = sorted({0, len(source), *(found.start() for found in _BEGINNING.finditer(source))})
    pieces = [source[start:stop] for start, stop in pairwise(cuts)]
    if len(pieces) > MOST_PIECES or len(source) > LONGEST_PARSED:
        pieces = [source]
    above = 0
    while pieces:
        # A decorator or a long string makes one statement of several pieces.
        joined = ((n, "".join(pieces[:n])) for n in range(1, len(pieces) + 1))
        whole = ((n, text, module) for n, text in joined if (module := _parsed(text)))
        taken, text, module = next(whole, (1, pieces[0], None))
        if module:
            yield from _each_statement(cell, above, text, module)
        else:
            yield _unreadable(cell, above + 1, text)
        pieces, above = pieces[taken:], above + text.count("\n")


def split(cells: Mapping[int, str]) -> list[Statement]:
    r"""The statements of some numbered cells, in order.

    >>> [(s.line, s.source.strip(), bool(s.tree)) for s in split({1: "a = 1; b = 2\nc = (\nd = 4"})]
    [(1, 'a = 1', True), (1, 'b = 2', True), (2, 'c = (', False), (3, 'd = 4', True)]
    """
    found: list[Statement] = []
    for cell, written in cells.items():
        source = as_python(written)
        module = _parsed(source)
        found += _each_statement(cell, 0, source, module) if module else _salvaged(cell, source)
    return found


def names_in(statements: Iterable[Statement]) -> set[str]:
    return {name for statement in statements for name in statement.sets}


def needed_by(statements: Iterable[Statement]) -> set[str]:
    """The names that some statements read before they have set them.

    >>> needed_by(split({1: "a = b; c = a"}))
    {'b'}
    """
    needed, known = set[str](), set[str]()
    for statement in statements:
        needed |= statement.reads - known
        known |= statement.sets
    return needed


def behind(names: Iterable[str], statements: Sequence[Statement]) -> list[Statement]:
    """The statements on which some names depend, once all the statements have run.

    >>> [s.source for s in behind("f", split({1: "a = 1; f = 0\\ndef f(): return a\\na = 2"}))]
    ['def f(): return a', 'a = 2']
    """
    wanted = [(name, len(statements)) for name in names]
    seen, found = set(wanted), set[int]()
    for name, moment in wanted:
        for place in reversed(range(moment)):
            statement = statements[place]
            if name not in statement.sets and name not in statement.changes:
                continue
            found.add(place)
            # A function looks its names up when it is called, and not when it is defined.
            when = moment if statement.is_definition else place
            more = {(read, when) for read in statement.reads} - seen
            wanted += more
            seen |= more
            if statement.replaces and name in statement.sets:
                break
    return [statements[place] for place in sorted(found)]
