"""The start commands."""

import typer

app = typer.Typer()
