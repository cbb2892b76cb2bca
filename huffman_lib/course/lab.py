"""JupyterLab, served on the learner's folder."""

import logging
import os
import secrets
import signal
from collections.abc import Callable
from pathlib import Path

from huffman_lib.files.course_files import lessons

_HERE = Path(__file__).parent


def _is_error(record: logging.LogRecord) -> bool:
    """The server logs its greeting as critical, so the level alone would not keep that out."""
    return record.levelno >= logging.ERROR and "token=" not in record.getMessage()


def open_lab(folder: Path, browser: bool, port: int | None, ready: Callable[[str], None]) -> None:
    """Serve on loopback, behind a token, until interrupted. `ready` is given the address."""
    # These settings turn on `stills`, encrypt the link to the kernel, and hide nbgrader's menus
    # and the news pop-up.
    settings = [str(_HERE / "jupyter_config"), os.getenv("JUPYTER_CONFIG_PATH")]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))
    from jupyterlab.labapp import LabApp

    first = f"/lab/tree/{lessons()[0].name}"
    arguments = [
        "--ip=127.0.0.1",
        "--ServerApp.log_level=ERROR",
        "--LabApp.log_level=ERROR",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url={first}",
        f"--ServerApp.default_url={first}",
        f"--LabApp.extra_labextensions_path={_HERE / 'labextensions'}",
        *(["--no-browser"] if not browser else []),
        *([f"--port={port}", "--ServerApp.port_retries=0"] if port else []),
        *(["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    ]
    server = LabApp.initialize_server(arguments)
    server.log.addFilter(_is_error)
    if not server.identity_provider.token:  # the user's own settings may have turned it off
        server.identity_provider.token = secrets.token_hex(24)
        server.identity_provider.token_generated = True
    # The server would ask for confirmation through the log, which is now silent.
    signal.signal(signal.SIGINT, signal.getsignal(signal.SIGTERM))
    server.io_loop.add_callback(ready, server.local_url)
    server.start()
