"""Which names a statement sets and which it reads, found without running it."""

import ast
import re
from collections.abc import Iterator

_FUNCTIONS = ast.FunctionDef | ast.AsyncFunctionDef
_COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_SCOPES = _FUNCTIONS | _COMPREHENSIONS | ast.Lambda | ast.ClassDef
_ALTERING = re.compile("(append|extend|pop).*|add|clear|insert|remove|reverse|seed|sort|update")


def _same_scope(node: ast.AST) -> Iterator[ast.AST]:
    """A node and what lies under it, without going inside a function or a comprehension."""
    yield node
    if not isinstance(node, _SCOPES):
        for child in ast.iter_child_nodes(node):
            yield from _same_scope(child)


def names_set(node: ast.AST) -> set[str]:
    """The names that get a new value.

    >>> sorted(names_set(ast.parse("import os.path; a, b = [c for c in d]")))
    ['a', 'b', 'os']
    """
    names = set()
    for part in _same_scope(node):
        match part:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.arg(name):
                names.add(name)
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                names.add(part.name)
            case ast.ExceptHandler(name=str(name)) | ast.MatchAs(name=str(name)):
                names.add(name)
            case ast.alias(name, alias):
                names.add(alias or name.partition(".")[0])
    return names


def names_changed(node: ast.AST) -> set[str]:
    """The names whose value may be altered in place.

    >>> sorted(names_changed(ast.parse("a[0] = 1; b.sort(); print(c); heappush(d, 1)")))
    ['a', 'b', 'd']
    """
    targets: list[ast.expr] = []
    for part in _same_scope(node):
        match part:
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                targets.append(part)
            case ast.Expr(ast.Call(function, [first, *_])) if _alters_its_argument(function):
                targets.append(first)
            case ast.Call(ast.Attribute(owner, method)) if _ALTERING.fullmatch(method):
                targets.append(owner)
    names = set()
    for target in targets:
        while isinstance(target, ast.Subscript | ast.Attribute):
            target = target.value
        if isinstance(target, ast.Name):
            names.add(target.id)
    return names


def _alters_its_argument(function: ast.expr) -> bool:
    return last_name(function).startswith(("heap", "shuffle", "insort"))


def last_name(node: ast.AST) -> str:
    """`check`, for both `check` and `hl.check`."""
    return node.id if isinstance(node, ast.Name) else getattr(node, "attr", "")


def own_names(scope: ast.AST) -> set[str]:
    """The arguments and local variables of a function or a comprehension."""
    return set().union(*map(names_set, ast.iter_child_nodes(scope)))


def names_read(node: ast.AST) -> set[str]:
    """The names whose value comes from outside, those in the bodies of functions included.

    >>> sorted(names_read(ast.parse("def f(x, n=n): return [g(x, y) for y in z]")))
    ['g', 'n', 'z']
    """
    match node:
        case ast.Name(name, ast.Load()):
            return {name}
        case ast.AugAssign(ast.Name(name), _, value):
            return {name} | names_read(value)
    names: set[str] = set().union(*map(names_read, ast.iter_child_nodes(node)))
    if isinstance(node, _FUNCTIONS | ast.Lambda):
        return names - own_names(node) | names_read(node.args)
    if isinstance(node, _COMPREHENSIONS):
        return names - own_names(node) | names_read(node.generators[0].iter)
    if isinstance(node, ast.For):
        return names - names_set(node.target) | names_read(node.iter)
    return names
