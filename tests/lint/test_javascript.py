"""The JavaScript check, run on a scratch checkout that has a copy of the console's files."""

import shutil
import subprocess
import sys
from importlib.resources import files

import pytest

from scripts import check_javascript

GOOD = """\
import { ApiError } from "./lib/api.js";
import { h } from "./lib/dom.js";
import { paged } from "./lib/states.js";
import audit from "./moderator/audit.js";

/** @param {unknown} error */
export function show(error) {
  return h("p", error instanceof ApiError && error.status, paged({ row: audit }));
}
"""


@pytest.fixture
def check(tmp_path):
    gateway = files("comity_gateway")
    assets = shutil.copytree(next(gateway.glob("**/console/assets")), tmp_path / "console/assets")
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)

    def run(source):
        (assets / "new.js").write_text(source)
        command = [sys.executable, check_javascript.__file__, tmp_path]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return done.returncode, done.stdout + done.stderr

    return run


def test_a_new_file_can_use_the_untyped_ones(check):
    status, output = check(GOOD)

    assert status == 0, output


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        (GOOD.replace("/** @param {unknown} error */\n", ""), "implicitly has an 'any' type"),
        (GOOD + "\n/** @type {number} */\nexport const count = document.title;\n", "TS2322"),
        (GOOD.replace("paged", "pages"), "no exported member"),
        (GOOD.replace("dom.js", "gone.js"), "Cannot find module"),
        (GOOD + "debugger;\n", "noDebugger"),
        (GOOD + "const unused = 1;\n", "noUnusedVariables"),
        (GOOD.replace('"p"', "'p'"), "format"),
    ],
    ids=["untyped", "mistyped", "no such export", "no such file", "lint", "warning", "format"],
)
def test_a_bad_new_file_fails(check, source, complaint):
    status, output = check(source)

    assert status == 1
    assert complaint in output
