"""The `comity` command run in the test's own process, which spares it a second of imports."""

import io
import json
import logging
import os
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

import structlog

from comity_cli.main import main
from comity_judge.embedded import EmbeddedJudge

CASINO_RULE = "- {id: words, text: No casinos., action: block, words: [casino, 카지노]}\n"

_load_once = cache(EmbeddedJudge.load)


@dataclass(frozen=True)
class Result:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def texts(self):
        return [row["text"] for row in self.rows]


def run_comity(directory: Path, line: str, files: dict, *, stdin=b"", environment=None) -> Result:
    """Write `files` (text or bytes, by name) into `directory`, and run the command line there."""
    for name, content in files.items():
        (directory / name).write_bytes(content.encode() if isinstance(content, str) else content)
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("COMITY_")}
    out, err = io.StringIO(), io.StringIO()
    status = 0
    logging_before = structlog.get_config()
    with (
        chdir(directory),
        redirect_stdout(out),
        redirect_stderr(err),
        patch.dict(os.environ, inherited | (environment or {}), clear=True),
        patch("sys.argv", ["comity", *line.split()]),
        patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        patch.object(EmbeddedJudge, "load", _load_once),
        # The command sets up logging for its whole process.
        patch.object(logging.root, "handlers", []),
    ):
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
        finally:
            structlog.configure(**logging_before)
    return Result(status, out.getvalue(), err.getvalue())
