"""Who handed in what, read from a folder or a zip."""

from enum import StrEnum


class Layout(StrEnum):
    """The teacher's word, for when our decision is wrong."""

    AUTO = "auto"
    CANVAS = "canvas"
    FILES = "files"  # every notebook is a student
    FOLDERS = "folders"  # everything at the top of the download is a student
