"""The homework commands."""

import typer

app = typer.Typer()
