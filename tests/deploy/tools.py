"""Debian's programs, which these tests cannot do without."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"
PATH = os.pathsep.join(
    [
        *map(str, Path("/usr/lib/postgresql").glob("*/bin")),
        os.environ["PATH"],
        os.defpath,
        "/usr/sbin",
    ]
)
_PACKAGES = {"promtool": "prometheus", "initdb": "postgresql"}


def need(*programs):
    """Skip the test if one is missing. CI sets REQUIRE_DEPLOY_TOOLS, and fails instead."""
    for program in programs:
        if not shutil.which(program, path=PATH):
            give_up = pytest.fail if os.environ.get("REQUIRE_DEPLOY_TOOLS") else pytest.skip
            give_up(f"needs {program}: apt-get install {_PACKAGES.get(program, program)}")


def attempt(*command, env=None, **options):
    env = {"PATH": PATH} | (env or {})
    return subprocess.run(command, env=env, capture_output=True, text=True, **options)


def run(*command, **options):
    ended = attempt(*command, **options)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout
