"""Backups of the embedded database, in pg_dump's custom format."""

import asyncio
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from comity_cli.operations.servers import database
from comity_cli.up.data_directory import open_data_directory
from comity_cli.up.postgres import EmbeddedPostgres, program
from comity_core.domain.errors import StartupError
from comity_core.migrations import migrate
from comity_core.runtime.settings import Settings, read_settings


def back_up(data_dir: Path, file: Path) -> None:
    """One consistent snapshot, in a private file that appears whole or not at all."""
    _require_embedded("pg_dump")
    if file.exists():
        raise StartupError(f"{file} exists; choose another name")
    try:
        with database(data_dir) as url, tempfile.TemporaryDirectory(dir=file.parent) as scratch:
            unfinished = Path(scratch, "backup")
            unfinished.touch(mode=0o600)
            _run("pg_dump", url, "--format=custom", f"--file={unfinished}")
            unfinished.rename(file)
    except OSError as error:
        raise StartupError(f"cannot write {file}: {error.strerror}") from None


def restore_into(data_dir: Path, file: Path) -> None:
    """It never replaces a database, and leaves none behind if it fails."""
    _require_embedded("pg_restore")
    with open_data_directory(data_dir) as directory:
        if EmbeddedPostgres(directory.postgres).has_data:
            raise StartupError(f"{directory.path} has a database already; choose a new --data-dir")
        # Built aside, so that not even kill -9 leaves an empty database that passes for the backup.
        unfinished = directory.postgres.with_name("restoring")
        shutil.rmtree(unfinished, ignore_errors=True)
        try:
            with EmbeddedPostgres(unfinished) as postgres:
                options = ("--single-transaction", "--no-owner", "--no-privileges")
                _run("pg_restore", postgres.url, *options, str(file.resolve()))
                asyncio.run(migrate(postgres.url))
            shutil.rmtree(directory.postgres, ignore_errors=True)
            unfinished.rename(directory.postgres)
        finally:
            shutil.rmtree(unfinished, ignore_errors=True)
        # A demo community that is not in the backup was never wanted.
        directory.demo_marker.touch(mode=0o600)


def _require_embedded(tool: str) -> None:
    if read_settings(Settings).database_url is not None:
        raise StartupError(f"COMITY_DATABASE_URL is set; for a server of your own, use its {tool}")


def _run(tool: str, url: str, *arguments: str) -> None:
    done = subprocess.run(
        [program(tool), f"--dbname={url}", *arguments],
        env={"PATH": os.defpath, "LC_ALL": "C", "PGCONNECT_TIMEOUT": "10"},
        capture_output=True,
        errors="replace",
    )
    if done.returncode:
        raise StartupError(next(iter(done.stderr.splitlines()), f"{tool} was stopped"))
