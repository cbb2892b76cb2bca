"""`compress` treats permissions, pipes and links as gzip does."""

import gzip
import os
import signal
import subprocess
import threading
import time

import pytest

from tests.helpers import COMMAND, course

DATA = b"abracadabra " * 500


@pytest.fixture
def file(tmp_path):
    (tmp_path / "in").write_bytes(DATA)
    return tmp_path / "in"


@pytest.mark.parametrize("mode", [0o600, 0o444, 0o755])
def test_permissions_and_time_are_kept(file, mode):
    file.chmod(mode)
    os.utime(file, (10**9, 10**9))
    course("compress", file)
    facts = file.with_suffix(".gz").stat()
    assert (facts.st_mode & 0o777, facts.st_mtime) == (mode, 10**9)


@pytest.mark.parametrize("arguments", ["-", "in -o -", "- -o -", "in -o /dev/stdout"])
def test_standard_input_and_output(file, arguments):
    command = [*COMMAND, "compress", *arguments.split()]
    done = subprocess.run(command, input=DATA, capture_output=True, cwd=file.parent, check=True)
    assert gzip.decompress(done.stdout) == DATA and list(file.parent.iterdir()) == [file]


def test_a_pipe_and_a_link_are_written_through(file):
    pipe, link, target = (file.with_name(name) for name in ("pipe", "link", "target"))
    os.mkfifo(pipe)
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    course("compress", file, "-o", pipe, "--force")
    reader.join(60)
    target.write_text("old")
    link.symlink_to(target)
    course("compress", file, "-o", link, ok=False)
    course("compress", file, "-o", link, "--force")
    assert pipe.is_fifo() and link.is_symlink()
    assert gzip.decompress(received[0]) == gzip.decompress(target.read_bytes()) == DATA


def test_a_closed_terminal_leaves_nothing(tmp_path):
    with subprocess.Popen(
        [*COMMAND, "compress", "-", "-o", tmp_path / "out"],
        stdin=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # even under nohup
    ) as running:
        while not any(tmp_path.iterdir()) and running.poll() is None:
            time.sleep(0.05)
        running.send_signal(signal.SIGHUP)
        assert running.wait(60) == 128 + signal.SIGHUP
    assert not any(tmp_path.iterdir())
