"""IPython's magics and shell commands for a student's code, without installing anything.

IPython takes longer to start than a homework takes to grade, so it starts only when it is needed.
"""

import os
import re
import sys
from functools import cached_property
from types import ModuleType
from typing import Any

_WITHOUT_EFFECT = {"pip", "conda", "mamba", "micromamba", "uv", "matplotlib", "timeit", "pinfo"}
_INSTALLING = re.compile(
    r"\b(pip[\d.]*|pipx|conda|mamba|micromamba|uv|poetry|apt|apt-get|brew|npm)(\.exe)?['\",]*\s"
    r".*\b(install|uninstall|add|remove|update|upgrade|sync)\b"
)


def skip_installers() -> None:
    """Make a command that would install a package do nothing, however it is started."""
    import subprocess

    start, system = subprocess.Popen.__init__, os.system

    def start_unless_installing(self: Any, args: Any, *more: Any, **options: Any) -> None:
        if _INSTALLING.search(str(args)):
            args = "exit 0" if options.get("shell") else [sys.executable, "-c", ""]
        start(self, args, *more, **options)

    subprocess.Popen.__init__ = start_unless_installing  # type: ignore[method-assign]
    os.system = lambda command: 0 if _INSTALLING.search(str(command)) else system(command)


def _start_ipython(module: ModuleType) -> Any:
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    class Shell(InteractiveShell):
        system = InteractiveShell.system_raw  # which goes through `subprocess`

        def enable_gui(self, gui: object = None) -> None:
            return

        def ask_exit(self) -> None:
            raise SystemExit

    config = Config({"HistoryManager": {"enabled": False}})
    before = dict(vars(module))
    shell = Shell.instance(config=config, user_module=module)
    vars(module).update(before)  # IPython sets names of its own, such as `open` and `In`
    vars(module).pop("get_ipython", None)
    return shell


class LazyShell:
    """What `get_ipython()` returns."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    @cached_property
    def _shell(self) -> Any:
        return _start_ipython(self._module)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._shell, name)

    def run_line_magic(self, name: str, line: str) -> Any:
        if name in _WITHOUT_EFFECT or "autoreload" in f"{name} {line}":
            return None
        return self._shell.run_line_magic(name, line, _stack_depth=2)

    def run_cell_magic(self, name: str, line: str, cell: str) -> Any:
        is_script = name in ("bash", "sh", "script", "cmd")
        if name in _WITHOUT_EFFECT or (is_script and _INSTALLING.search(cell)):
            return None
        return self._shell.run_cell_magic(name, line, cell)
