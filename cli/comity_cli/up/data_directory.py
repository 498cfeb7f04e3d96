"""The layout of the data directory, and the admin key that is kept in it."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from comity_cli.up.directories import claim, make_private
from comity_cli.up.process import kill_leftover
from comity_core.domain.errors import StartupError


class DataDirectory:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.admin_key_file = path / "admin.key"
        self.demo_marker = path / "demo.created"
        self.postgres = path / "postgres"
        self.valkey = path / "valkey"
        self.pid_files = path / "run"
        self.bytecode = path / "bytecode"

    def admin_key(self) -> str:
        """The key in `admin.key`, which is made if there is none."""
        file = self.admin_key_file
        try:
            if not file.exists():
                _write_secret(file, f"comity_{secrets.token_urlsafe(32)}\n")
            saved = file.read_bytes()
            key = saved.decode("utf-8-sig", errors="replace").strip()
            if not is_header_safe(key):
                raise StartupError(f"{file} holds no usable key; delete it to have a new one made")
            # `$(cat admin.key)` would keep the BOM or the CR that an editor added.
            if saved.removesuffix(b"\n") != key.encode() or file.stat().st_mode & 0o077:
                _write_secret(file, f"{key}\n")
        except OSError as error:
            raise StartupError(
                f"cannot use {file} ({error.strerror}); run as its owner, or set COMITY_ADMIN_KEY"
            ) from None
        return key


def is_header_safe(key: str) -> bool:
    return bool(key) and key.isascii() and key.isprintable()


def locate(path: Path) -> DataDirectory:
    # A shell leaves the tilde alone in `--data-dir=~/comity`.
    return DataDirectory(Path(os.path.realpath(os.path.expanduser(path))))  # noqa: PTH111


@contextmanager
def open_data_directory(path: Path) -> Iterator[DataDirectory]:
    """Make the directory if need be, hold its lock, and end what an earlier start left running."""
    directory = locate(path)
    with claim(directory.path):
        # A directory that also holds other things (`--data-dir .`) is not ours to close. What
        # goes into it is private anyway.
        is_empty = [entry.name for entry in directory.path.iterdir()] == ["lock"]
        if is_empty and directory.path.stat().st_uid == os.geteuid():
            make_private(directory.path)
        make_private(directory.pid_files)
        # A gateway left by a killed start would still hold the ports.
        for pid_file in directory.pid_files.glob("*.pid"):
            kill_leftover(pid_file)
        yield directory


def _write_secret(file: Path, secret: str) -> None:
    """Write a secret atomically, never readable by other users."""
    unfinished = file.with_suffix(".unfinished")
    unfinished.unlink(missing_ok=True)
    with os.fdopen(os.open(unfinished, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as stream:
        stream.write(secret)
        stream.flush()
        os.fsync(stream.fileno())
    unfinished.rename(file)
