"""Running the executable, and stopping it."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from typing import NamedTuple

from ._errors import ArbcutError

EXECUTABLE = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin",
                          "arbcut.exe" if sys.platform == "win32" else "arbcut")

# The command gets a process group of its own. Else a terminal's Ctrl-C would reach it as
# well as the one that is passed on here, and it takes a second one to mean "end at once".
if sys.platform == "win32":
    _FLAGS, _STOP, _PATIENCE = subprocess.CREATE_NEW_PROCESS_GROUP, signal.CTRL_BREAK_EVENT, 0.1
else:
    _FLAGS, _STOP, _PATIENCE = 0, signal.SIGTERM, None


class Ending(NamedTuple):
    status: int
    stdout: str
    stderr: str
    interrupted: bool


def run(arguments: list[str], scratch: str) -> Ending:
    """Run the command to its end. One Ctrl-C asks it for its best answer so far; a second one is raised."""
    # Unlike a pipe, a file loses nothing when the wait is interrupted.
    with open(os.path.join(scratch, "stdout"), "w+b") as stdout, open(os.path.join(scratch, "stderr"), "w+b") as stderr:
        try:
            # A tethered command ends when its standard input does, and so with this process, however that ends.
            process = subprocess.Popen([EXECUTABLE, *arguments], stdin=subprocess.PIPE, stdout=stdout, stderr=stderr,
                                       env={**os.environ, "ARBCUT_TETHERED": "1"},
                                       start_new_session=True, creationflags=_FLAGS)
        except FileNotFoundError:
            raise ArbcutError(f"{EXECUTABLE} is missing; install the package with pip, which puts it there") from None
        except (OSError, ValueError) as error:
            raise ArbcutError(f"cannot run the command: {error}") from None
        interrupted = False
        with process:
            try:
                try:
                    _wait(process)
                except KeyboardInterrupt:
                    interrupted = True
                    process.send_signal(_STOP)
                    _wait(process)
            finally:
                process.kill()
                process.wait()
        stdout.seek(0)
        stderr.seek(0)
        return Ending(process.returncode, stdout.read().decode(), stderr.read().decode(errors="replace"), interrupted)


def _wait(process: subprocess.Popen[bytes]) -> None:
    while process.returncode is None:
        try:
            process.wait(_PATIENCE)  # On Windows, Ctrl-C does not end a wait.
        except subprocess.TimeoutExpired:
            pass


def argument(text: str) -> str:
    """Return what makes the command see this text, whatever the locale."""
    return text if sys.platform == "win32" else os.fsdecode(text.encode(errors="backslashreplace"))
