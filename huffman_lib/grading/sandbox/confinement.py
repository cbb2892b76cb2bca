"""The command that starts a student's process: inside bubblewrap where that works."""

import os
import shutil
import site
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import huffman_lib
from huffman_lib.formats.course_files import DATA

PACKAGE = Path(huffman_lib.__file__).resolve().parent
SCRATCH_BYTES = 200_000_000

UNCONFINED = (
    "bubblewrap is missing or cannot run here, so submissions will run UNCONFINED: their code can "
    "read and change your files and use the network. Confinement needs Linux with bubblewrap."
)


class Launch(NamedTuple):
    command: list[str]
    environment: dict[str, str]
    confined: bool


def _libraries() -> list[Path]:
    user = [site.getusersitepackages()] if site.ENABLE_USER_SITE else []
    return [Path(folder) for folder in (*site.getsitepackages(), *user) if Path(folder).is_dir()]


def _bubblewrap(program: str, private: Iterable[Path], sized: bool) -> list[str]:
    """No network, no other processes, and a read-only view of Python and the system alone."""
    system = ["/usr", "/bin", "/lib", "/lib64", "/etc/ld.so.cache", "/etc/alternatives"]
    python = [Path(sys.prefix), Path(sys.base_prefix), Path(sys.executable).parent, *_libraries()]
    # A virtual environment's Python is a chain of links, and every link must be there.
    link = Path(sys.executable)
    while link.is_symlink():
        link = link.parent / link.readlink()
        python.append(link.parent)
    shown = [Path(os.path.normpath(path)) for path in (*map(Path, system), *python, PACKAGE, DATA)]
    shown = sorted({path for path in shown if path.exists()})

    copies = [PACKAGE, *(folder / "huffman_lib" for folder in _libraries())]
    secrets = ["_course/notebooks", "exercises/homework", "exercises/lessons"]
    hidden = [*(copy / secret for copy in copies for secret in secrets), *private]

    size = ["--size", str(SCRATCH_BYTES)] * sized
    command = [program, "--unshare-all", "--cap-drop", "ALL", "--die-with-parent", "--new-session"]
    command += ["--proc", "/proc", "--dev", "/dev", *size, "--tmpfs", "/tmp"]
    for path in shown:
        command += ["--ro-bind", str(path), str(path)]
    masks = {
        path / secret.resolve().relative_to(path.resolve()): secret.is_dir()
        for secret in hidden
        for path in shown
        if secret.exists() and secret.resolve().is_relative_to(path.resolve())
    }
    for place, is_folder in sorted(masks.items(), reverse=True):
        emptied = ["--tmpfs", str(place), "--remount-ro", str(place)]
        command += emptied if is_folder else ["--ro-bind", os.devnull, str(place)]
    command += [*size, "--tmpfs", "/home/student", "--chdir", "/home/student"]
    return [*command, "--remount-ro", "/dev", "--remount-ro", "/"]


def launch(private: Iterable[Path] = ()) -> Launch:
    """How to start the runner, with the `private` paths out of its sight."""
    python = [sys.executable, "-P", "-m", "huffman_lib.grading.sandbox.runner"]
    environment = {
        "PYTHONPATH": os.pathsep.join(map(str, (PACKAGE.parent, *_libraries()))),
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "MPLBACKEND": "Agg",
        "OPENBLAS_NUM_THREADS": "1",
        "MALLOC_ARENA_MAX": "2",
        **{name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ},
    }
    if program := shutil.which("bwrap"):
        for sized in (True, False):  # --size is new in bubblewrap 0.7
            wrapper = _bubblewrap(program, private, sized)
            trial = [*wrapper, sys.executable, "-c", "pass"]
            if subprocess.run(trial, capture_output=True, check=False).returncode == 0:
                return Launch([*wrapper, *python], environment | {"HOME": "/home/student"}, True)
    return Launch(python, environment, False)
