"""The slides commands."""

import typer

app = typer.Typer()
