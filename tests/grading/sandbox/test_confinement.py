"""What a student's code cannot do, and what a teacher is told when it can."""

import os
import socket
import sys
from contextlib import closing
from pathlib import Path

import pytest

from huffman_lib.course.statements import split
from huffman_lib.files.course_files import HOMEWORK
from huffman_lib.grading.sandbox import limits
from huffman_lib.grading.sandbox.confinement import PACKAGE, Launch, launch
from huffman_lib.grading.sandbox.student import Desk, Log, Student
from tests.grading.pile import hand_in, notebook
from tests.helpers import course, missing


def values(sources, names, how):
    cells = dict(enumerate(sources, 1))
    with closing(Student(split(cells), Desk(cells), how, 5, Log())) as student:
        student.run_to(len(student.script))
        return student.answers(names)


def attempts(tmp_path, port, how):
    """Which of some forbidden things a notebook manages to do."""
    (tmp_path / "classmate.ipynb").write_text("secret")
    tries = {
        "classmate": f"open({str(tmp_path / 'classmate.ipynb')!r}).read()",
        "master": f"open({str(HOMEWORK / 'hw1.ipynb')!r}).read()",
        "cases": f"open({str(PACKAGE / 'exercises' / 'homework' / 'hw1_readings.py')!r}).read()",
        "socket": f"__import__('socket').create_connection(('127.0.0.1', {port}), 1).close()",
        "outside": f"open({str(tmp_path / 'written')!r}, 'w').write('x')",
        "scratch": "open('scratch.txt', 'w').write('x')",
    }
    return set(values([f"{name} = [{source}, True]" for name, source in tries.items()], tries, how))


def test_confinement(tmp_path, monkeypatch):
    confined = launch()
    if not confined.confined:
        missing("bubblewrap is not installed, or cannot run")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        listener.setblocking(False)
        assert attempts(tmp_path, port, confined) == {"scratch"}
        assert not (tmp_path / "written").exists()
        with pytest.raises(BlockingIOError):
            listener.accept()
        # Unconfined, the same attempts all succeed, so it is the confinement that stops them.
        monkeypatch.setenv("PATH", str(tmp_path))
        assert len(attempts(tmp_path, port, launch())) == 6


def test_an_installed_copy_of_the_masters_is_hidden_too():
    pattern = f"{sys.prefix}/lib/*/*/huffman_lib/**/hw*"
    search = f"import glob\nfound = glob.glob({pattern!r}, recursive=True)"
    if not (confined := launch()).confined:
        missing("bubblewrap is not installed, or cannot run")
    if not any(Path(sys.prefix).glob("lib/*/*/huffman_lib/**/hw*")):
        pytest.skip("this environment holds no installed copy of the masters")
    assert values([search], ["found"], confined) == {"found": []}


def test_without_bubblewrap_it_says_so(tmp_path):
    folder = hand_in(tmp_path / "in", {"a.ipynb": notebook()})
    environment = os.environ | {"PATH": str(tmp_path)}
    done = course("grade", "hw1", folder, "--out", tmp_path / "out", env=environment)
    assert "UNCONFINED" in done.stderr and "apt install bubblewrap" in done.stderr
    assert "no limit is in force on: number of processes" in done.stderr
    assert "a,graded,100" in (tmp_path / "out" / "grades.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("reason", "remedy"),
    [
        ("bwrap: setting up uid map: Permission denied", "apparmor_parser"),
        ("bwrap: No permissions to create new namespace", "user namespaces"),
    ],
)
def test_bubblewraps_own_reason_is_passed_on(tmp_path, monkeypatch, reason, remedy):
    (tmp_path / "bwrap").write_text(f"#!/bin/sh\necho '{reason}' >&2\nexit 1\n")
    (tmp_path / "bwrap").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("huffman_lib.grading.sandbox.confinement._UBUNTU_RULE", tmp_path / "none")
    warning = launch().warnings()[0]
    assert reason in warning and remedy in warning


def test_a_system_without_resource_limits_is_found_out(tmp_path, monkeypatch):
    refusing = "def getrlimit(*args): raise OSError\nsetrlimit = getrlimit\n"
    kinds = "RLIMIT_AS = RLIMIT_FSIZE = RLIMIT_NPROC = RLIMIT_CPU = RLIMIT_CORE = 0"
    (tmp_path / "resource.py").write_text(refusing + kinds)
    usual = Launch.environment
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(
        Launch,
        "environment",
        lambda *args: (e := usual(*args)) | {"PYTHONPATH": f"{tmp_path}:{e['PYTHONPATH']}"},
    )
    confinement, lacking = launch().warnings()
    assert "needs Linux" in confinement and all(name in lacking for name in limits.ALL)


def test_the_number_of_processes_is_capped():
    if "number of processes" not in (confined := launch()).limits:
        missing("bubblewrap cannot run, or this system cannot count a sandbox's processes")
    forks = (
        "for n in range(100):\n    if not os.fork():\n        time.sleep(9)\n        os._exit(0)"
    )
    found = values(["import os, time", forks, "afterwards = 1"], ["n", "afterwards"], confined)
    assert limits.PROCESSES - 5 < found["n"] < limits.PROCESSES and found["afterwards"] == 1
