"""The quiz command."""

from pathlib import Path
from typing import Annotated, Literal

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
    versions: Annotated[int, typer.Option(min=1, help="How many different sheets.")] = 4,
    seed: Annotated[
        int | None,
        typer.Option(help="Chooses the numbers. Default: that of the key in DIR, or a random one."),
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
    title: Annotated[str, typer.Option(help="The heading of each page.")] = "Huffman coding quiz",
    paper: Annotated[
        Literal["a4", "letter"], typer.Option(case_sensitive=False, help="The paper's size.")
    ] = "a4",
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also print both with Chromium or Chrome.")
    ] = False,
    force: Force = False,
) -> None:
    """Make quiz sheets to print, each with its own numbers, and a key with worked steps."""
    from huffman_lib.course.output_folder import OutputFolder
    from huffman_lib.publishing.quiz.sheets import Quiz, chosen_kinds, seed_for, write_quiz

    chosen, folder = chosen_kinds(kinds or []), OutputFolder(out, force)
    if versions > (most := MOST_PROBLEMS // max(map(chosen.count, chosen))):
        raise ValueError(f"these kinds allow at most {most} versions; print each more than once")
    wanted = Quiz(chosen, versions, seed_for(out) if seed is None else seed, title, paper)
    with progress("Making versions", versions) as advance:
        names = write_quiz(wanted, folder, pdf, advance)
    for name in names:
        print(f"wrote {out / name}")
    print(f"The seed is {wanted.seed}. It gives the key, so keep it to yourself.")
