"""The build backend (PEP 517) through which pip has the release builder make a wheel for this machine."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile


class UnsupportedOperation(Exception):
    """There is no source distribution, as the package's source is the whole repository."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("arbcut builds only a wheel, and from a clone of its repository")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    repository = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    if not os.path.exists(os.path.join(repository, "go.mod")):
        raise SystemExit("building arbcut needs its whole repository, of which this is the directory python")
    go = shutil.which("go")
    if go is None:
        raise SystemExit("building arbcut needs Go on the PATH; a wheel of a release does not")
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    with tempfile.TemporaryDirectory() as out:
        # With the flags of the executable, the builder shares its compiled packages.
        subprocess.run([go, "run", "-trimpath", "./tools/release", "-wheel", platform, "-out", out],
                       cwd=repository, env={**os.environ, "CGO_ENABLED": "0"}, check=True)
        (wheel,) = os.listdir(out)
        shutil.copy(os.path.join(out, wheel), wheel_directory)
    return wheel
