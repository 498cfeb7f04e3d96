"""Which Pythons and machines `make run` takes. Other machines are described, not run."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from scripts import check_platform

ROOT = Path(__file__).parents[2]


def test_the_stated_range_is_that_of_onnx_runtimes_locked_wheels():
    lock = tomllib.loads((ROOT / "uv.lock").read_text())
    (runtime,) = (each for each in lock["package"] if each["name"] == "onnxruntime")
    wheels = " ".join(wheel["url"] for wheel in runtime["wheels"])
    minors = sorted(map(int, re.findall(r"-cp3(\d+)-cp3", wheels)))

    assert (3, minors[0]) == check_platform.OLDEST_PYTHON
    assert (3, minors[-1]) == check_platform.NEWEST_PYTHON
    assert lock["requires-python"] == f">=3.{minors[0]}, <3.{minors[-1] + 1}"
    assert set(re.findall(r"macosx_(\w+)\.whl", wheels)) == {"14_0_arm64"}
    assert set(re.findall(r"(\w+linux_\d+_\d+)_", wheels)) == {"manylinux_2_28"}


@pytest.mark.parametrize(
    ("system", "processor", "release", "named"),
    [
        ("Linux", "x86_64", "2.28", ""),
        ("Linux", "aarch64", "2.41", ""),
        ("Darwin", "arm64", "14.0", ""),
        ("Darwin", "x86_64", "15.1", "an Intel Mac"),
        ("Darwin", "arm64", "13.6.1", "macOS 13.6.1"),
        ("Linux", "x86_64", "", "Alpine"),
        ("Linux", "x86_64", "2.17", "glibc 2.17"),
        ("Linux", "armv7l", "2.36", "armv7l"),
        ("Windows", "AMD64", "", "Windows"),
    ],
)
def test_a_machine_that_cannot_work_is_named(monkeypatch, system, processor, release, named):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: processor)
    monkeypatch.setattr(platform, "mac_ver", lambda: (release, (), processor))
    monkeypatch.setattr(platform, "libc_ver", lambda: ("glibc" if release else "", release))

    found = check_platform.unfit_machine()

    assert named in found
    assert bool(found) == bool(named)


@pytest.fixture
def make_run(tmp_path):
    """A dry run in a fresh clone, where `python3` is a stand-in that says it is 3.15."""
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    (tmp_path / "python3").write_text(
        f"#!{sys.executable}\nimport runpy, sys\n"
        "sys.version_info = (3, 15, 0)\ndel sys.argv[0]\n"
        "runpy.run_path(sys.argv[0], run_name='__main__')\n"
    )
    (tmp_path / "python3").chmod(0o755)
    command = [shutil.which("make"), "--dry-run", f"--file={ROOT / 'Makefile'}", "run"]
    return lambda: subprocess.run(
        command, cwd=tmp_path, env={"PATH": os.fspath(tmp_path)}, capture_output=True, text=True
    )


def test_make_run_says_which_python_it_needs(make_run):
    assert "Comity needs CPython 3.11 to 3.14" in make_run().stderr


def test_make_run_passes_over_a_python_that_is_too_new(make_run, tmp_path):
    (tmp_path / "python3.12").symlink_to(sys.executable)

    assert f'python="{tmp_path / "python3.12"}"' in make_run().stdout
