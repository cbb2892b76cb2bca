"""The report command."""

import re
import warnings
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

app = typer.Typer()

_WITH_A_VALUE = ("--encoding", "--decimal", "--symbols")


class _WeightsMayTakeAValue(TyperCommand):
    """`--weights` is a flag by itself, and with a value it names a column as well."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        args = [
            part
            for arg in args
            for part in (arg.split("=", 1) if arg.startswith("--weights=") else [arg])
        ]
        loose = [
            place
            for place, (before, arg) in enumerate(zip(["", *args], args, strict=False))
            if not arg.startswith("--") and before not in _WITH_A_VALUE
        ]
        for place in loose if len(loose) > 1 else ():
            if place and args[place - 1] == "--weights":
                args.insert(place, "--weights-column")
                break
        return super().parse_args(ctx, args)


def _as_flags(message: str) -> str:
    return re.sub(r"\b(symbols|weights|decimal)= ?", r"--\1 ", message)


@app.command(
    cls=_WeightsMayTakeAValue,
    epilog="Example: huffman-course report novel.txt; or: report letters.xlsx --weights count",
)
def report(
    file: Annotated[Path, typer.Argument(help="Any file of up to 100 MB.")],
    weights: Annotated[
        bool,
        typer.Option(
            "--weights",
            help="Read FILE as a table of symbols and weights. A name or a number after it chooses "
            "their column.",
        ),
    ] = False,
    weights_column: Annotated[str | None, typer.Option(hidden=True)] = None,
    symbols: Annotated[
        str | None,
        typer.Option(metavar="COLUMN", help="The table's symbols, by name or by number from 1."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(help="Such as cp1252. Default: found out.")
    ] = None,
    decimal: Annotated[str | None, typer.Option(help="The table's decimal sign: . or ,")] = None,
) -> None:
    """Show a file's entropy and its size in each code and header; or a table's code."""
    from huffman_lib.files.loading import load
    from huffman_lib.files.tables.reading import TABLE_LIMIT, Wishes, read_table
    from huffman_lib.views import sizes

    if not (weights or symbols):
        print(sizes.report(file, encoding))
        if file.suffix.lower() in (".csv", ".tsv", ".xlsx"):
            print("\nIf this is a table of symbols and weights, add --weights for their code.")
        return
    columns = (
        int(each) if each and each.isdecimal() and int(each) in range(1, 100) else each
        for each in (symbols, weights_column)
    )
    try:
        table = read_table(load(file, TABLE_LIMIT), file.name, encoding, Wishes(decimal, *columns))
    except ValueError as error:
        raise ValueError(_as_flags(str(error))) from None
    for note in table.notes:
        warnings.warn(f"{file.name}: {_as_flags(note)}", stacklevel=1)
    print(sizes.weights_report(table.weights))
