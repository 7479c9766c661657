"""The arbcut command, as pip installs it and as "python -m arbcut" runs it."""

import os
import signal
import subprocess
import sys

from ._process import EXECUTABLE


def main() -> None:
    argv = [EXECUTABLE, *sys.argv[1:]]
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, lambda *_: None)  # The console tells the command itself.
        sys.exit(subprocess.call(argv))
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the command would inherit that.
    os.execv(EXECUTABLE, argv)


if __name__ == "__main__":
    main()
