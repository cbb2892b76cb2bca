"""The quiz command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from huffman_lib.commands.terminal import Force, progress

app = typer.Typer()

MOST_PROBLEMS = 1000  # of one kind, in all the versions together


@app.command(
    epilog="Example: huffman-course quiz --out quiz1 --versions 30 --kinds fano,huffman --pdf"
)
def quiz(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for the sheets and the key.")
    ],
    versions: Annotated[
        int | None, typer.Option(min=1, help="How many different sheets. Default: 4.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(help="Chooses the numbers. Default: a random one.")
    ] = None,
    kinds: Annotated[
        list[str] | None,
        typer.Option(
            "--kinds",
            "--kind",
            metavar="KIND,...",
            help="From decode, kraft, entropy, shannon, fano, huffman, canonical and total; or "
            "all. Default: decode,entropy,fano,huffman.",
        ),
    ] = None,
    title: Annotated[str | None, typer.Option(help="The heading of each page.")] = None,
    paper: Annotated[
        Literal["a4", "letter"] | None,
        typer.Option(case_sensitive=False, help="The paper's size. Default: a4."),
    ] = None,
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also print both with Chromium or Chrome.")
    ] = False,
    force: Force = False,
) -> None:
    """Make quiz sheets to print, each with its own numbers, and a key with worked steps.

    A rerun keeps the settings of the quiz that is in DIR. With --force, it starts afresh.
    """
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.publishing.quiz import sheets

    folder = OutputFolder(out, force)
    old = None if force else sheets.quiz_in(folder)
    typed: dict[str, Any] = {"versions": versions, "seed": seed, "title": title, "paper": paper}
    typed["kinds"] = sheets.chosen_kinds(kinds) if kinds else None
    wanted = replace(old or sheets.Quiz(), **{k: v for k, v in typed.items() if v is not None})
    if old:
        sheets.refuse_to_lose_a_key(old, wanted)
    if wanted.versions > (most := MOST_PROBLEMS // max(map(wanted.kinds.count, wanted.kinds))):
        raise ValueError(f"these kinds allow at most {most} versions; print each more than once")
    with progress("Making versions", wanted.versions) as advance:
        names = sheets.write_quiz(wanted, folder, pdf, advance)
    for name in names:
        print(f"wrote {out / name}")
    again = ", as before" * bool(old)
    print(f"The seed is {wanted.seed}{again}. It gives the key, so keep it to yourself.")
