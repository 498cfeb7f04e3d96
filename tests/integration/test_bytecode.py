import subprocess
import sys

from tests.support.launcher import PATIENCE_S, clean_environment

START = """
import sys, time
from pathlib import Path
from comity_cli.up.bytecode import compiling

with compiling(Path(sys.argv[1])) as is_compiled:
    print(is_compiled())
    while not is_compiled():
        time.sleep(0.05)
"""


def test_an_installation_that_takes_no_bytecode_is_compiled_once_elsewhere(tmp_path):
    installed, cache = tmp_path / "installed", tmp_path / "cache"
    environment = clean_environment(PYTHONPYCACHEPREFIX=str(installed), PYTHONDONTWRITEBYTECODE="1")

    def was_compiled_already():
        command = [sys.executable, "-c", START, cache]
        return subprocess.check_output(command, env=environment, timeout=PATIENCE_S) == b"True\n"

    assert not was_compiled_already()
    assert was_compiled_already()
    assert any(cache.rglob("faststream/__init__.*.pyc"))
    assert not installed.exists()
