"""Compiling the libraries once, where the installer did not, rather than once in each service."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from comity_cli.up.directories import make_private

# Every service imports it, and this process does not.
_WITNESS = "uvicorn"
_SHARED_IMPORTS = "import comity_core.runtime.service, fastapi"


@contextmanager
def compiling(cache: Path) -> Iterator[Callable[[], bool]]:
    """Gives a test of whether it is done. `cache` is used if the installation takes no bytecode."""
    source, compiled = _witness()
    if not compiled and (sys.dont_write_bytecode or not os.access(source.parent, os.W_OK)):
        make_private(cache)
        sys.dont_write_bytecode = False
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        sys.pycache_prefix = os.environ["PYTHONPYCACHEPREFIX"] = str(cache)
        _, compiled = _witness()
    if compiled:
        yield lambda: True
        return
    # If it fails, so will a service, and with a better message.
    with subprocess.Popen(
        [sys.executable, "-P", "-c", _SHARED_IMPORTS],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as compiler:
        try:
            yield lambda: compiler.poll() is not None
        finally:
            compiler.kill()


def _witness() -> tuple[Path, bool]:
    spec = find_spec(_WITNESS)
    assert spec is not None, "it is a dependency"
    return Path(str(spec.origin)), Path(str(spec.cached)).exists()
