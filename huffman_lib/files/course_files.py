"""Where the lessons and their data are: inside the wheel, or beside the package in a checkout."""

import json
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "_course" if (_PACKAGE / "_course").is_dir() else _PACKAGE.parent

NOTEBOOKS = _ROOT / "notebooks"
HOMEWORK = NOTEBOOKS / "homework"
DATA = _ROOT / "data"


def lessons() -> list[Path]:
    """The lesson notebooks, in order."""
    return sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))


def load_counts(name: str) -> dict[str, int] | dict[int, int]:
    """A count table of the course: alice (bytes), english, french, russian, chinese or dna.

    >>> load_counts("dna")
    {'A': 12334, 'C': 11362, 'G': 12820, 'T': 11986}
    """
    tables = {path.stem: path for path in sorted(DATA.glob("*.json"))}
    if name not in tables:
        raise ValueError(f"there is no count table {name!r}; choose from {', '.join(tables)}")
    return dict(json.loads(tables[name].read_text(encoding="utf-8")))


def sample_text() -> str:
    """Several thousand characters of English, model-written for the course.

    >>> len(sample_text()) > 5000
    True
    """
    return (DATA / "sample_text.txt").read_text(encoding="utf-8")


def sample_gzip() -> bytes:
    """A short note, as compressed by the real gzip program.

    >>> sample_gzip()[10:20]
    b'letter.txt'
    """
    return (DATA / "letter.txt.gz").read_bytes()
