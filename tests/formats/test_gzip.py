import gzip
import os
import signal
import subprocess
import time
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffman_lib as hl
from huffman_lib.formats.blocks import WINDOW, plan_blocks
from huffman_lib.formats.deflate import DYNAMIC, FIXED, STORED, PlainWriter
from huffman_lib.formats.gzip_file import gzip_stream, windows_of
from tests.helpers import COMMAND, course

STORY = hl.sample_text().encode()


def fibonacci_bytes():
    counts = [1, 2]
    while len(counts) < 24:
        counts.append(counts[-1] + counts[-2])
    data = [byte for byte, count in enumerate(counts) for _ in range(count)]
    return bytes(Random(0).sample(data, len(data)))


CASES = {
    "empty": b"",
    "one byte": b"a",
    "one repeated byte": b"\xff" * 70_000,
    "random": Random(0).randbytes(140_000),
    "fibonacci": fibonacci_bytes(),
    "every byte": bytes(range(256)),
    "mixed": STORY * 4 + Random(1).randbytes(70_001) + b"\0" * 9000 + STORY[:777],
}


def assert_opens(data):
    packed = hl.gzip_compress(data)
    assert gzip.decompress(packed) == data
    subprocess.run(["gzip", "-t"], input=packed, check=True)
    assert subprocess.check_output(["gzip", "-dc"], input=packed) == data
    return packed


def plainly(data):
    return b"".join(gzip_stream(windows_of(data), PlainWriter()))


@pytest.mark.parametrize("name", CASES)
def test_edge_cases_open_and_equal_the_plain_writer(name):
    assert assert_opens(CASES[name]) == plainly(CASES[name])


@given(st.lists(st.tuples(st.binary(min_size=1, max_size=40), st.integers(1, 700)), max_size=4))
def test_any_data_opens_and_equals_the_plain_writer(runs):
    data = b"".join(pattern * times for pattern, times in runs)
    assert assert_opens(data) == plainly(data)


@pytest.mark.parametrize("size", [WINDOW - 1, WINDOW, WINDOW + 1, 2 * WINDOW])
def test_window_edges(size):
    assert_opens((STORY * 400)[:size])


def test_random_bytes_grow_by_under_a_thousandth():
    data = Random(2).randbytes(3_000_000)
    assert len(assert_opens(data)) < 1.001 * len(data) + 18


def test_each_block_type_is_used_where_it_is_smallest():
    def kinds(data):
        return [plan.kind for _, plan in plan_blocks(data)]

    assert (kinds(b"hello"), kinds(STORY), kinds(CASES["random"])) == ([FIXED], [DYNAMIC], [STORED])
    assert {DYNAMIC, STORED} <= set(kinds(CASES["mixed"]))


def test_the_length_limit_bites_on_fibonacci_counts():
    code = hl.read_codes(hl.gzip_compress(CASES["fibonacci"]))["literal/length"]
    assert max(map(len, code.values())) == 15


def test_compress_keeps_the_original_and_replaces_nothing_unasked(tmp_path):
    original, packed = tmp_path / "é [b].txt", tmp_path / "é [b].txt.gz"
    original.write_bytes(STORY)
    course("compress", original)
    assert packed.read_bytes() == hl.gzip_compress(STORY)
    packed.write_bytes(b"mine")
    assert "--force" in course("compress", original, ok=False).stderr
    assert packed.read_bytes() == b"mine"
    course("compress", original, "-o", original, "--force", ok=False)
    course("compress", original, "--force")
    assert gzip.decompress(packed.read_bytes()) == original.read_bytes() == STORY
    assert "absent" in course("compress", tmp_path / "absent", ok=False).stderr


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits")
def test_a_failed_write_leaves_nothing(tmp_path):
    import resource

    (tmp_path / "in").write_bytes(CASES["random"])

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    course("compress", tmp_path / "in", ok=False, preexec_fn=small_disk)
    assert [path.name for path in tmp_path.iterdir()] == ["in"]


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_nothing(tmp_path, interruption):
    with subprocess.Popen(
        [*COMMAND, "compress", "/dev/stdin", "-o", tmp_path / "out.gz"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(STORY * 600)
        while not any(tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(interruption)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode != 0
    assert not any(tmp_path.iterdir())
