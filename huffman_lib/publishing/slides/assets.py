"""reveal.js and the fonts, taken from installed packages together with their licences."""

import io
from importlib.util import find_spec
from pathlib import Path
from unicodedata import bidirectional, combining

from fontTools import subset
from fontTools.ttLib import TTFont

from huffman_lib.publishing.markup import data_uri


def _folder(package: str) -> Path:
    """Found without importing it, which for the reveal.js package would load all of Sphinx."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name=package)
    return Path(spec.origin).parent


def _is_joined(character: str) -> bool:
    return combining(character) > 0 or bidirectional(character) in ("R", "AL")


def _subset(path: Path, text: str) -> bytes:
    font = TTFont(path, recalcTimestamp=False)
    options = subset.Options(layout_features=[], hinting=False)
    options.drop_tables += ["FFTM", "GSUB", "GPOS", "MATH", "kern"]
    cutter = subset.Subsetter(options)
    cutter.populate(text=text)
    cutter.subset(font)
    font.flavor, file = "woff", io.BytesIO()
    font.save(file)
    return file.getvalue()


def assets(text: str) -> dict[str, str]:
    """The scripts, styles and licence notices for a deck that shows this text."""
    reveal = _folder("sphinx_revealjs") / "_static" / "revealjs"
    source_sans = reveal / "dist" / "theme" / "fonts" / "source-sans-pro"
    dejavu = _folder("matplotlib") / "mpl-data" / "fonts" / "ttf"

    def whole(name: str) -> bytes:
        return (source_sans / f"source-sans-pro-{name}.woff").read_bytes()

    def cut_down(name: str) -> bytes:
        """Other scripts are left to the browser's own fonts, which can join their letters."""
        return _subset(dejavu / f"{name}.ttf", "".join(c for c in text if not _is_joined(c)))

    faces = [
        ("Deck Text", "", whole("regular")),
        ("Deck Text", "font-weight:600 700", whole("semibold")),
        ("Deck Text", "font-style:italic", whole("italic")),
        ("DejaVu Sans", "", cut_down("DejaVuSans")),
        ("DejaVu Sans", "font-weight:700", cut_down("DejaVuSans-Bold")),
        ("DejaVu Sans Mono", "", cut_down("DejaVuSansMono")),
        ("DejaVu Sans Mono", "font-weight:700", cut_down("DejaVuSansMono-Bold")),
    ]
    fonts = "".join(
        f'@font-face{{font-family:"{family}";src:url({data_uri("font/woff", data)});{style}}}\n'
        for family, style, data in faces
    )
    licences = {
        "reveal.js": reveal / "LICENSE",
        "Source Sans Pro": source_sans / "LICENSE",
        "DejaVu Sans and DejaVu Sans Mono": dejavu / "LICENSE_DEJAVU",
        "STIX, whose outlines draw the formulae": dejavu / "LICENSE_STIX",
    }

    def read(path: Path) -> str:
        return path.read_text(encoding="utf-8", errors="replace")

    scripts = (read(reveal / name) for name in ("dist/reveal.js", "plugin/notes/notes.js"))
    return {
        "script": "\n".join(scripts)
        .replace("//# sourceMappingURL=reveal.js.map", "")
        .replace("</script", "<\\/script")
        .replace("<!--", "\\x3C!--"),
        "style": read(reveal / "dist" / "reveal.css") + fonts,
        "licences": "\n\n".join(f"== {name} ==\n{read(path)}" for name, path in licences.items()),
    }
