"""The library's exercises, as a student's code sees them while it is being graded.

Their definitions are out of that code's reach, so the runner asks the grader, which answers just
as the library would in the student's own notebook.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import huffman_lib
from huffman_lib.checking.plain_data import plain
from huffman_lib.checking.problems import Problem, same_id
from huffman_lib.checking.verdict import Verdict


@dataclass(frozen=True, repr=False)
class _Posed(Problem):
    request: tuple[Any, ...]  # how to ask for it again; the grader takes no numbers from us


def stand_in(ask: Callable[..., Any]) -> None:
    """Replace the functions of `huffman_lib` that need the exercises' definitions."""

    def pose(*request: Any) -> Problem:
        name, given, statement = ask("pose", request)
        return _Posed(name, given, statement, request)

    def problem(name: str, student_id: object) -> Problem:
        return pose("problem", str(name), same_id(student_id))

    def practice(kind: str = "huffman", seed: int | None = None) -> Problem:
        return pose("practice", str(kind), str(seed or 0))

    def check(exercise: str | Problem, answer: Any) -> Verdict:
        """A function is judged later in any case, so only a value is sent."""
        request = exercise.request if isinstance(exercise, _Posed) else ("name", str(exercise), "")
        is_code = callable(answer) or (isinstance(answer, tuple) and any(map(callable, answer)))
        credit, headline = (1, "") if is_code else ask("check", request, plain(answer))
        return Verdict(request[1], credit, headline)

    def marks(exercise: str | Problem, answer: Any, points: float) -> float:
        return points * check(exercise, answer).credit

    def no_help(*_args: Any, **_options: Any) -> None:
        return

    functions = {"problem": problem, "practice": practice, "check": check, "marks": marks}
    vars(huffman_lib).update(functions, sample_files=lambda: ask("files"))
    vars(huffman_lib).update(hint=no_help, solution=no_help, steps=no_help)
