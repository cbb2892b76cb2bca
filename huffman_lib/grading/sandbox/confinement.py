"""The command that starts a student's process: inside bubblewrap where that works."""

import os
import shutil
import site
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

import huffman_lib
from huffman_lib.files.course_files import DATA
from huffman_lib.grading.sandbox import limits

PACKAGE = Path(huffman_lib.__file__).resolve().parent
SCRATCH, SCRATCH_BYTES = "size of the scratch folder", 200_000_000
HOME = "/home/student"
_RUNNER = "from huffman_lib.grading.sandbox.runner import main; main()"
_FIRST_UNUSED_USER = 2_000_000_000
_UBUNTU_RULE = Path("/proc/sys/kernel/apparmor_restrict_unprivileged_userns")


class Launch(NamedTuple):
    """How to start a runner here."""

    wrapper: Sequence[str] = ()  # bubblewrap and its arguments, if it works
    leaves_root: bool = False
    limits: Sequence[str] = ()  # those that hold on this system
    obstacle: str = ""  # why there is no wrapper, and the remedy

    @property
    def confined(self) -> bool:
        return bool(self.wrapper)

    def command(self, *arguments: str) -> list[str]:
        # Processes are counted by user, so runners that work side by side each need their own.
        user = _FIRST_UNUSED_USER + os.getpid() if self.leaves_root else 0
        return [*self.wrapper, sys.executable, "-P", "-c", _RUNNER, str(user), *arguments]

    def environment(self, scratch: str) -> dict[str, str]:
        return {
            "HOME": HOME if self.confined else scratch,
            "USERPROFILE": scratch,
            "TMPDIR": "/tmp" if self.confined else scratch,
            "PYTHONPATH": os.pathsep.join(map(str, (PACKAGE.parent, *_libraries()))),
            "PYTHONHASHSEED": "0",
            "PYTHONUTF8": "1",
            "MPLBACKEND": "Agg",
            "OPENBLAS_NUM_THREADS": "1",
            "MALLOC_ARENA_MAX": "2",
            **{name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ},
        }

    def warnings(self) -> list[str]:
        """What a teacher should know before any submission runs."""
        found = []
        if not self.confined:
            found.append(
                "Submissions run UNCONFINED: their code can read and change your files and use "
                f"the network. {self.obstacle}"
            )
        if lacking := [name for name in (*limits.ALL, SCRATCH) if name not in self.limits]:
            found.append(f"On this system, no limit is in force on: {', '.join(lacking)}.")
        return found


def _libraries() -> list[Path]:
    user = [site.getusersitepackages()] if site.ENABLE_USER_SITE else []
    return [Path(folder) for folder in (*site.getsitepackages(), *user) if Path(folder).is_dir()]


def _bubblewrap(program: str, private: Sequence[Path], sized: bool, leaves_root: bool) -> list[str]:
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
    secrets = [
        "_course/notebooks",
        *(f"exercises/{part}" for part in ("homework", "lessons", "shared")),
    ]
    hidden = [*(copy / secret for copy in copies for secret in secrets), *private]

    scratch = [*["--size", str(SCRATCH_BYTES)] * sized, *["--perms", "1777"] * leaves_root]
    command = [program, "--cap-drop", "ALL", "--die-with-parent", "--new-session"]
    if leaves_root:  # the runner changes its user at once, which takes these rights away too
        command += [f"--unshare-{kind}" for kind in ("ipc", "pid", "net", "uts", "cgroup-try")]
        command += ["--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"]
    else:
        command.append("--unshare-all")
    command += ["--proc", "/proc", "--dev", "/dev", *scratch, "--tmpfs", "/tmp"]
    for folder in sorted({folder for path in (*shown, Path(HOME)) for folder in path.parents}):
        command += ["--dir", str(folder)]  # or bubblewrap would make it, for its owner alone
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
    command += [*scratch, "--tmpfs", HOME, "--chdir", HOME]
    return [*command, "--remount-ro", "/dev", "--remount-ro", "/"]


def _tried(candidate: Launch) -> Launch:
    """The same, with the limits that hold under it. OSError if it cannot start a runner."""
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(
            candidate.command("try", *["confined"] * candidate.confined),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            cwd=scratch,
            env=candidate.environment(scratch),
            text=True,
            errors="replace",
            check=False,
        )
    if done.returncode:
        raise OSError((done.stderr.strip() or f"status {done.returncode}").splitlines()[-1])
    return candidate._replace(limits=tuple(filter(None, done.stdout.splitlines())))


def _remedy(reason: str) -> str:
    restricted = _UBUNTU_RULE.exists() and _UBUNTU_RULE.read_text().strip() == "1"
    if restricted or "uid map" in reason or "RTM_NEWADDR" in reason:
        return (
            "Ubuntu 24.04 and later block it until it has an AppArmor profile. To allow it: sudo "
            "apt install apparmor-profiles && sudo cp /usr/share/apparmor/extra-profiles/"
            "bwrap-userns-restrict /etc/apparmor.d/ && sudo apparmor_parser -r "
            "/etc/apparmor.d/bwrap-userns-restrict"
        )
    return (
        "It needs user namespaces. A container usually forbids them, so grade outside it; "
        "elsewhere, see that the sysctl settings user.max_user_namespaces and "
        "kernel.unprivileged_userns_clone are not 0."
    )


def launch(private: Iterable[Path] = ()) -> Launch:
    """The safest way to start a runner that works here, with the `private` paths out of sight."""
    if sys.platform != "linux":
        obstacle = "Confinement needs Linux with bubblewrap, in a virtual machine if need be."
    elif not (program := shutil.which("bwrap")):
        obstacle = "bubblewrap is not installed. To install it: sudo apt install bubblewrap"
    else:
        hidden = list(private)
        # --size is new in bubblewrap 0.7.
        for leaves_root, sized in product([True] * (os.geteuid() == 0) + [False], (True, False)):
            try:
                found = _tried(
                    Launch(_bubblewrap(program, hidden, sized, leaves_root), leaves_root)
                )
            except OSError as error:
                reason = str(error)
            else:
                return found._replace(limits=(*found.limits, *[SCRATCH] * sized))
        obstacle = f'bubblewrap cannot run here; it says "{reason}". {_remedy(reason)}'
    return _tried(Launch(obstacle=obstacle))
