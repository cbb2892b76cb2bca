"""The `huffman-course` program: its commands, and how a mistake is reported."""

import io
import signal
import sys
import warnings

import typer

from huffman_lib.commands import compress, grade, homework, quiz, report, site, slides, start

app = typer.Typer(
    help="A course on Huffman coding. Begin with: huffman-course start",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for group in (start, site, slides, homework, grade, quiz, compress, report):
    app.add_typer(group.app)


def main() -> None:
    """Run the program. A ValueError or OSError is the user's to mend, and gets one line."""
    # Leave by an exception when asked to stop, so that half-written files are removed.
    for stop in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        if signal.getsignal(stop) != signal.SIG_IGN:  # as it is under nohup
            signal.signal(stop, lambda number, _frame: sys.exit(128 + number))
    warnings.formatwarning = lambda message, *_, **__: f"Note: {message}\n"
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a file's letters
    try:
        sys.exit(app(sys.argv[1:] or ["--help"], "huffman-course", standalone_mode=False))
    except typer.Abort:
        sys.exit("Stopped.")
    except typer.TyperException as error:
        sys.exit(f"Error: {error.format_message()} (--help shows an example.)")
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"Error: {place}{error.strerror or error}")
    except ValueError as error:
        sys.exit(f"Error: {error}")
    except ModuleNotFoundError as error:
        sys.exit(
            f'Error: {error.name} is missing; in the course\'s folder, run: pip install ".[teach]"'
        )
