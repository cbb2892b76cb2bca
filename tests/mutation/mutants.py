"""Small changes to a program, each of which may or may not be a bug."""

import ast
import copy

OPERATORS = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.FloorDiv],
    ast.Div: [ast.FloorDiv, ast.Mult],
    ast.FloorDiv: [ast.Div, ast.Mod],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift, ast.Mult],
    ast.RShift: [ast.LShift],
    ast.BitOr: [ast.BitAnd, ast.BitXor],
    ast.BitAnd: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
COMPARISONS = {
    ast.Lt: [ast.LtE, ast.Gt, ast.NotEq],
    ast.LtE: [ast.Lt, ast.GtE, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt, ast.NotEq],
    ast.GtE: [ast.Gt, ast.LtE, ast.Eq],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
NAMES = {
    **{"min": "max", "max": "min", "any": "all", "all": "any", "sum": "max"},
    **{"sorted": "list", "reversed": "list", "list": "set", "set": "list"},
    **{"startswith": "endswith", "endswith": "startswith", "popleft": "pop", "values": "keys"},
    **{"ceil": "floor", "log2": "log", "zfill": "ljust", "ValueError": "KeyError"},
}


def _altered(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _replacements(node):
    match node:
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            yield from (ast.Constant(other) for other in {value + 1, value - 1, 0} - {value})
        case ast.Constant(str(text)) if len(text) < 7:
            others = {"", text + "0", text.translate({48: 49, 49: 48})}
            yield from (ast.Constant(other) for other in sorted(others - {text}))
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp():
            yield from (_altered(node, op=op()) for op in OPERATORS.get(type(node.op), []))
        case ast.Compare(ops=[first, *rest]):
            yield from (_altered(node, ops=[op(), *rest]) for op in COMPARISONS[type(first)])
        case ast.Name(name, ast.Load()) if name in NAMES:
            yield ast.Name(NAMES[name], ast.Load())
        case ast.Attribute(attr=name) if name in NAMES:
            yield _altered(node, attr=NAMES[name])
    match node:
        case ast.BinOp(left, _, right):
            yield from (left, right, _altered(node, left=right, right=left))
        case ast.BoolOp(values=values):
            yield from values
        case ast.UnaryOp(operand=operand) | ast.Call(args=[operand]):
            yield operand
        case ast.If() | ast.IfExp():
            yield from (_altered(node, test=ast.Constant(always)) for always in (True, False))
        case ast.While():
            yield ast.If(node.test, [ast.For(ast.Name("_"), ast.Constant("x"), node.body, [])], [])
        case ast.For() | ast.comprehension():
            for part in ("1:", ":-1"):
                yield _altered(
                    node, iter=ast.parse(f"[*{ast.unparse(node.iter)}][{part}]").body[0].value
                )
        case ast.Slice():
            yield from (_altered(node, **{end: None}) for end in node._fields if getattr(node, end))
        case ast.Break() | ast.Continue():
            yield from (ast.Break(), ast.Continue(), ast.Pass())
        case ast.AugAssign(target, _, value):
            yield from (ast.Assign([target], value), ast.Pass())
        case ast.Assign() | ast.Raise() | ast.Expr(ast.Call()):
            yield ast.Pass()
    if isinstance(node, ast.Call) and node.keywords:
        yield _altered(node, keywords=[])
    if isinstance(node, ast.comprehension) and node.ifs:
        yield _altered(node, ifs=[])


def _places(node):
    """Each (list, index) or (attributes, field) where a part of the tree hangs."""
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns"):
            spots = (
                [(value, i) for i in range(len(value))]
                if isinstance(value, list)
                else [(vars(node), field)]
            )
            for holder, key in spots:
                if isinstance(holder[key], ast.AST):
                    yield holder, key
                    yield from _places(holder[key])


def mutants(source):
    """The source of each different mutant."""
    tree = ast.parse(source)
    found = {ast.unparse(tree): None}
    for holder, key in list(_places(tree)):
        original = holder[key]
        for holder[key] in list(_replacements(original)):
            found[ast.unparse(ast.fix_missing_locations(tree))] = None
        holder[key] = original
    return list(found)[1:]
