"""The outline of an answer: what is left of its code without names, comments and layout."""

import ast
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from huffman_lib.course.names import last_name, names_set
from huffman_lib.course.statements import Statement, behind, split

LONGEST = 5000  # parts of one answer that are compared


def _is_idle(node: ast.AST) -> bool:
    """Is this something that can be added or removed without changing what the code does?"""
    match node:
        case ast.Expr(ast.Constant()) | ast.Pass() | ast.expr_context():
            return True
        case ast.Expr(ast.Call(function)):
            return last_name(function) == "print"
    return isinstance(node, ast.Import | ast.ImportFrom)


def _parts(node: ast.AST, own: Collection[str]) -> Iterator[str]:
    match node:
        case _ if _is_idle(node):
            return
        case ast.Name(name) | ast.arg(name):
            yield "_" if name in own else name
            return
        case ast.Constant(value):
            is_prose = isinstance(value, str) and (" " in value or value.islower())
            yield "text" if is_prose else "".join(ascii(value)[:30].split())
            return
        case ast.Attribute(_, name):
            yield "._" if name in own and not _is_built_in_method(name) else f".{name}"
        case ast.AnnAssign():
            yield "Assign"
        case _:
            yield type(node).__name__
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _parts(child, own)


def _is_built_in_method(name: str) -> bool:
    return any(hasattr(kind, name) for kind in (str, list, dict, set))


def _with_modules(script: Sequence[Statement], files: Mapping[str, bytes]) -> list[Statement]:
    """The script as if the student's own modules had been typed in at its top."""
    modules = {PurePosixPath(p).stem: data for p, data in files.items() if p.endswith(".py")}
    texts = {-n: data.decode(errors="replace") for n, data in enumerate(modules.values())}

    def is_own_import(tree: ast.stmt | None) -> bool:
        return isinstance(tree, ast.ImportFrom) and tree.module in modules

    return [*split(texts), *(s for s in script if not is_own_import(s.tree))]


def outline(names: Collection[str], script: Sequence[Statement], files: Mapping[str, bytes]) -> str:
    """The functions behind some names, as words. Their order in the notebook does not matter.

    >>> outline("f", split({1: "def f(bits: str):\\n    'Count.'\\n    return len(bits) + 1"}), {})
    'FunctionDef arguments _ Return BinOp Call len _ Add 1'
    """
    sources = behind(names, _with_modules(script, files))
    trees = [statement.tree for statement in sources if statement.tree and statement.is_definition]
    everything = [node for s in sources if s.tree and not s.is_import for node in ast.walk(s.tree)]
    named = (node for node in everything if not isinstance(node, ast.stmt | ast.alias))
    own = {node.name for node in everything if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    own |= {name for n in named if isinstance(n, ast.Name | ast.arg) for name in names_set(n)}
    stored = (node for node in everything if isinstance(node, ast.Attribute))
    own |= {node.attr for node in stored if isinstance(node.ctx, ast.Store)}
    words = " ".join(sorted(" ".join(_parts(tree, own)) for tree in trees)).split()
    return " ".join(words[:LONGEST])
