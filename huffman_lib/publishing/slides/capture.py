"""Runs inside the notebook's kernel, so that pictures and explorers show as frames for slides."""

from typing import Any

FRAMES = "application/vnd.huffman-course.frames+json"


def _frame(picture: Any, caption: str = "") -> dict[str, Any]:
    svg = picture.render("svg").decode()
    size = {"width": picture.width, "height": picture.height}
    return {"svg": svg, "alt": picture.description, "caption": caption, **size}


def install(shell: Any) -> None:
    """The types are named, not imported, so a notebook that draws nothing loads nothing."""
    register = shell.display_formatter.mimebundle_formatter.for_type_by_name
    register("huffman_lib.views.picture", "Picture", lambda picture: {FRAMES: [_frame(picture)]})
    register(
        "huffman_lib.views.explorer",
        "Explorer",
        lambda explorer: {FRAMES: [_frame(f.picture, f.caption) for f in explorer.slides()]},
    )
    for module, name in (("checking.verdict", "Verdict"), ("exercises.help", "Help")):
        register(f"huffman_lib.{module}", name, lambda _: {FRAMES: []})
