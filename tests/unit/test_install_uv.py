"""The last way to get uv, for a Python with neither pip nor ensurepip. A file stands in for the
package index.
"""

import hashlib
import importlib.util
import platform
import subprocess
import sys
import zipfile

import pytest

from scripts import install_uv


@pytest.fixture
def lock_file(tmp_path, monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda _: None)
    system = "macosx_11_0" if sys.platform == "darwin" else "manylinux_2_17"
    wheel = tmp_path / f"uv-1.0-py3-none-{system}_{platform.machine()}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("uv-1.0.data/scripts/uv", "#!/bin/sh\necho stand-in")
    digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
    (tmp_path / "uv.lock").write_text(
        '[[package]]\nname = "uv"\nversion = "1.0"\nwheels = ['
        '{url = "file:///uv-1.0-py3-none-win_amd64.whl", hash = "sha256:0"},'
        f'{{url = "{wheel.as_uri()}", hash = "sha256:{digest}"}}]'
    )
    return tmp_path / "uv.lock"


def test_locked_wheel_for_this_platform_is_installed(lock_file, tmp_path):
    install_uv.main(lock_file, tmp_path / "bin" / "uv")
    assert subprocess.check_output([tmp_path / "bin" / "uv"]) == b"stand-in\n"


def test_wheel_with_another_hash_is_refused(lock_file, tmp_path):
    next(tmp_path.glob("*.whl")).write_bytes(b"something else")
    with pytest.raises(SystemExit, match="not the one in"):
        install_uv.main(lock_file, tmp_path / "bin" / "uv")
    assert list((tmp_path / "bin").iterdir()) == []
