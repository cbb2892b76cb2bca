"""Notes on by-hand answers that a program found. They never change a mark."""

import ast
from collections.abc import Iterator

from huffman_lib.course.names import last_name
from huffman_lib.course.statements import Statement, behind
from huffman_lib.grading.marking.results import Note
from huffman_lib.grading.marking.scheme import Test
from huffman_lib.grading.marking.sitting import Attempt, Sitting

MANY_GUESSES = 5

# The library's functions that do what the by-hand questions ask. Counting letters is not one.
SOLVERS = {
    *("huffman_code", "huffman_tree", "fano_code", "shannon_code", "canonical_code"),
    *("fixed_length_code", "limited_lengths", "entropy", "total_bits", "average_length"),
    *("encode", "decode", "pack", "packed_fields", "code_table"),
}


def _problems(test: Test) -> set[str]:
    """The names of the by-hand problems that a test sets."""
    code = [*behind({name for s in test.body for name in s.reads}, test.preparation), *test.body]
    firsts = (
        call.args[0] for statement in code for call in statement.calls("problem") if call.args
    )
    return {str(first.value) for first in firsts if isinstance(first, ast.Constant)}


def _solvers_used(sources: list[Statement]) -> Iterator[tuple[Statement, str]]:
    """Each use of a solver, under whatever name it was imported."""
    modules, functions = set[str](), dict[str, str]()
    nodes = [(s, node) for s in sources if s.tree for node in ast.walk(s.tree)]
    for _, node in nodes:
        match node:
            case ast.Import(names):
                modules |= {a.asname or a.name for a in names if a.name.startswith("huffman_lib")}
            case ast.ImportFrom(str(module), names) if module.startswith("huffman_lib"):
                functions |= {alias.asname or alias.name: alias.name for alias in names}
    for statement, node in nodes:
        if isinstance(node, ast.Attribute) and last_name(node.value) in modules:
            name = node.attr
        else:
            name = functions.get(node.id, "") if isinstance(node, ast.Name) else ""
        if name in SOLVERS:
            yield statement, name


def notes(sitting: Sitting, test: Test, attempt: Attempt) -> Iterator[Note]:
    problems = _problems(test)
    if not problems or not attempt.points:
        return
    sources = behind(test.answers, attempt.past)
    if used := list(_solvers_used(sources)):
        names = ", ".join(sorted({f"hl.{name}" for _, name in used}))
        yield Note(
            f"the by-hand answer is computed with {names}", test.question.id, used[0][0].cell
        )
    for (statement, problem), guesses in sitting.log.guesses.items():
        enough = 2 if statement in sources else MANY_GUESSES
        if problem in problems and len(guesses) >= enough:
            fact = f"cell {statement.cell} tries {len(guesses)} answers on the check, in a loop"
            yield Note(fact, test.question.id, statement.cell)
            return
