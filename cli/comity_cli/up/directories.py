"""Private directories: making them, locking them, and finding room for a socket."""

import fcntl
import hashlib
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from comity_core.domain.errors import StartupError

# AF_UNIX allows 103 bytes on macOS, and the socket's own name needs some of them.
_MAX_SOCKET_DIRECTORY_BYTES = 85
# Postgres and its clients split a socket path at commas and colons.
_PLAIN_PATH = re.compile(r"[\w./-]+", re.ASCII)
# Not TMPDIR: that may be long too, and may differ from one start to the next.
_SHORT_PARENT = Path("/tmp")


@contextmanager
def claim(directory: Path) -> Iterator[None]:
    """Make the directory if need be, and keep others out until the block or the process ends."""
    try:
        directory.mkdir(mode=0o700, parents=True, exist_ok=True)
        descriptor = os.open(directory / "lock", os.O_RDWR | os.O_CREAT, 0o600)
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise StartupError(
            f"cannot use {directory} as the data directory ({cause}); choose another --data-dir"
        ) from None
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            holder = os.read(descriptor, 20).decode(errors="replace").strip()
            raise StartupError(
                f"the data directory {directory} is in use by process {holder or 'unknown'}; "
                "stop it, or choose another --data-dir"
            ) from None
        os.ftruncate(descriptor, 0)
        os.write(descriptor, f"{os.getpid()}\n".encode())
        yield
    finally:
        os.close(descriptor)


def socket_directory(directory: Path) -> Path:
    """Where the server that lives in `directory` listens: the same place at every start."""
    path = str(directory)
    if len(path) <= _MAX_SOCKET_DIRECTORY_BYTES and _PLAIN_PATH.fullmatch(path):
        return directory
    digest = hashlib.sha256(os.fsencode(directory)).hexdigest()[:16]
    return _SHORT_PARENT / f"comity-{os.geteuid()}-{digest}"


def make_private(directory: Path) -> None:
    """Make sure that the directory exists, is this user's own, and is closed to everyone else."""
    directory.mkdir(mode=0o700, exist_ok=True)
    status = directory.lstat()
    if not stat.S_ISDIR(status.st_mode) or status.st_uid != os.geteuid():
        raise StartupError(
            f"{directory} is not a directory of this user's own; "
            "run as its owner, or choose another --data-dir"
        )
    if status.st_mode & 0o077:
        directory.chmod(stat.S_IMODE(status.st_mode) & ~0o077)
