"""The learner's own copy of the course, and JupyterLab on it."""

import os
import secrets
from pathlib import Path

from huffman_lib.course.masters import load_master, student_version
from huffman_lib.course.notebooks import notebook_text
from huffman_lib.formats.course_files import HOMEWORK, lessons
from huffman_lib.formats.saving import save


def fill(folder: Path) -> list[Path]:
    """Add the lessons and the students' homework that the folder lacks. Returns what was added."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    (folder / "homework").mkdir(parents=True, exist_ok=True)
    added = []
    for lesson in lessons():
        if not os.path.lexists(copy := folder / lesson.name):
            save(copy, lesson.read_bytes())
            added.append(copy)
    for master in sorted(HOMEWORK.glob("*.ipynb")):
        if not os.path.lexists(copy := folder / "homework" / master.name):
            save(copy, notebook_text(student_version(load_master(str(master)))))
            added.append(copy)
    return added


def open_lab(folder: Path, browser: bool, port: int | None) -> None:
    """Serve the folder on loopback, behind a token, until interrupted."""
    # These settings hide nbgrader's menus, which a learner has no use for, and the news pop-up.
    settings = [str(Path(__file__).with_name("jupyter_config")), os.getenv("JUPYTER_CONFIG_PATH")]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))
    from jupyterlab.labapp import LabApp

    first = f"/lab/tree/{lessons()[0].name}"
    arguments = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url={first}",
        f"--ServerApp.default_url={first}",
        *(["--no-browser"] if not browser else []),
        *([f"--port={port}", "--ServerApp.port_retries=0"] if port else []),
        *(["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    ]
    server = LabApp.initialize_server(arguments)
    if not server.identity_provider.token:  # the user's own settings may have turned it off
        server.identity_provider.token = secrets.token_hex(24)
        server.identity_provider.token_generated = True
    server.start()
