"""What the commands share: a progress bar, and the `--force` flag."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn

Force = Annotated[bool, typer.Option("--force", help="Replace what is already there.")]


@contextmanager
def progress(what: str, total: float | None) -> Iterator[Callable[[float], None]]:
    """Show a bar on standard error. Yields a function that advances it."""
    console = Console(stderr=True)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
    )
    with Progress(*columns, console=console, disable=not console.is_terminal) as bar:
        task = bar.add_task(what, total=total)
        yield lambda amount: bar.advance(task, amount)


def refuse_to_replace(paths: Iterable[Path], force: bool) -> None:
    for path in paths:
        if path.is_dir():
            raise ValueError(f"{path} is a folder")
        if path.exists() and not force:
            raise ValueError(f"{path} already exists; add --force to replace it")
