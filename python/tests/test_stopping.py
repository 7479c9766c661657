"""A stopped call gives the best answer so far, and leaves no process. The fixture scratch checks the files."""

import os
import select
import signal
import subprocess
import sys
import threading
from datetime import timedelta

import pytest

import arbcut

CLIQUE = [(u, v, 1 + (u * v) % 7) for u in range(12) for v in range(12) if u != v]

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and named pipes")


@pytest.mark.parametrize("limit", [0, 1e-9, timedelta(0), "0ms"])
def test_time_limit(limit):
    result = arbcut.block(CLIQUE, 3, weight="w", top=5, time_limit=limit)
    assert result.status == "time_limit" and result.value and arbcut.verify(CLIQUE, result).valid


def test_time_limit_without_an_answer():
    with pytest.raises(arbcut.ArbcutError, match="^stopped before there was an answer"):
        arbcut.solid(CLIQUE, time_limit=0)


@pytest.fixture
def pipe(tmp_path):
    """Give a named pipe. Opening its other end waits until the command has got so far."""
    os.mkfifo(tmp_path / "pipe")
    return tmp_path / "pipe"


def interrupt():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


def assert_no_child():
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@pytest.fixture(autouse=True)
def ctrl_c_works():
    """A shell has its background jobs ignore Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@posix
def test_ctrl_c_gives_the_best_so_far(pipe):
    def feed():
        with open(pipe, "w") as graph:
            graph.writelines(f"{u} {v} {weight}\n" for u, v, weight in CLIQUE)
        threading.Timer(0.2, interrupt).start()

    threading.Thread(target=feed, daemon=True).start()
    try:
        with pytest.warns(arbcut.ArbcutWarning, match="interrupted"):
            result = arbcut.block(pipe, 4, weight="weight", top=10**6, threads=1)
    except KeyboardInterrupt:
        pytest.skip("the machine is so busy that the command was still reading")
    assert result.status == "time_limit" and result.lower_bound <= result.value
    assert_no_child()


@posix
def test_ctrl_c_without_an_answer_is_raised(pipe):
    held = []
    threading.Thread(target=lambda: (held.append(open(pipe, "w")), interrupt()), daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        arbcut.block(pipe, 1)
    held[0].close()
    assert_no_child()


@posix
def test_the_command_ends_with_its_caller(pipe, tmp_path):
    caller = subprocess.Popen([sys.executable, "-c", "import arbcut, sys; arbcut.info(sys.argv[1])", pipe],
                              env={**os.environ, "TMPDIR": str(tmp_path)})
    with open(pipe, "w") as graph:
        caller.kill()
        caller.wait()
        readerless = select.poll()
        readerless.register(graph, select.POLLERR | select.POLLHUP)
        assert readerless.poll(60_000)
