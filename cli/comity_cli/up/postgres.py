"""A real Postgres. The wheel's own wrapper is not used: as root it adds a system user and opens
every ancestor of the data directory to the world.
"""

import os
import shutil
import signal
import time
from pathlib import Path
from urllib.parse import urlencode

import psutil

from comity_cli.up.process import POLL_INTERVAL_S, Process, kill_all
from comity_cli.up.programs import postgres_directory
from comity_cli.up.server import EmbeddedServer
from comity_cli.up.unprivileged import Identity, unprivileged_identity
from comity_core.domain.errors import StartupError

_USER = "comity"
_PORT = 5432  # Only a part of the socket's name.
_SETTINGS = {
    "listen_addresses": "",
    "port": _PORT,
    "unix_socket_permissions": "0700",
    "max_connections": 200,
    # The kernel caches the same pages anyway, and can give the memory back.
    "shared_buffers": "8MB",
    # The default is for spinning disks, and prefers reading a young table to using its index.
    "random_page_cost": 1.1,
    "max_logical_replication_workers": 0,  # Or it keeps a process to launch them.
    "log_checkpoints": "off",
    # The details of an error quote rows, and rows hold what members wrote.
    "log_error_verbosity": "terse",
}


class EmbeddedPostgres(EmbeddedServer):
    def __init__(self, directory: Path) -> None:
        super().__init__("postgres", directory, f".s.PGSQL.{_PORT}")
        self._data = self._directory / "data"
        self._unfinished_data = self._directory / "data.unfinished"

    @property
    def url(self) -> str:
        query = urlencode({"host": self._socket_directory, "port": _PORT}, safe="/")
        return f"postgresql://{_USER}@/postgres?{query}"

    @property
    def has_data(self) -> bool:
        return os.path.isdir(self._data)  # noqa: PTH112 (Path.is_dir raises if it may not look)

    def is_ready(self) -> bool:
        # Postgres reports here once it accepts connections, and pg_ctl reads the same line.
        try:
            lines = (self._data / "postmaster.pid").read_bytes().split()
        except FileNotFoundError:
            return False
        return lines[-1:] == [b"ready"] and not self.ending()

    def _spawn(self) -> Process:
        self._prepare_directory()
        postgres = program("postgres")
        identity = unprivileged_identity(postgres)
        if not self._data.exists():
            self._initialise(identity)
        identity.take(self._data)
        settings = _SETTINGS | {"unix_socket_directories": self._socket_directory}
        options = [f"--{name}={value}" for name, value in settings.items()]
        # SIGINT is the fast shutdown. SIGTERM would wait for every client to leave.
        return self._run(
            [*identity.prefix, str(postgres), "-D", str(self._data), *options], signal.SIGINT
        )

    def _initialise(self, identity: Identity) -> None:
        """Build the cluster aside, so that an interrupted one is never taken for a whole one."""
        if self._unfinished_data.exists():
            shutil.rmtree(self._unfinished_data)
        self._unfinished_data.mkdir(mode=0o700)
        identity.take(self._unfinished_data)
        options = ["--auth=trust", "--encoding=UTF8", "--locale=C", f"--username={_USER}"]
        initdb = self._run(
            [*identity.prefix, str(program("initdb")), *options, str(self._unfinished_data)],
            signal.SIGTERM,
        )
        try:
            while not (ending := initdb.ending()):
                time.sleep(POLL_INTERVAL_S)
        finally:
            initdb.stop()
        if not initdb.succeeded:
            raise StartupError(f"postgres cannot make its database: {self.last_words() or ending}")
        self._unfinished_data.rename(self._data)

    def _clear_leftovers(self) -> None:
        # A busy backend outlives a killed postmaster, and no new one starts while it is there.
        ours = {str(self._data), str(self._unfinished_data)}
        kill_all(
            process
            for process in psutil.process_iter(["name", "cwd"])
            if process.info["name"] == "postgres" and process.info["cwd"] in ours
        )
        # Postgres takes these for live locks if their process id is a zombie's or a stranger's.
        (self._data / "postmaster.pid").unlink(missing_ok=True)
        for suffix in ("", ".lock"):
            Path(f"{self._socket}{suffix}").unlink(missing_ok=True)


def program(name: str) -> Path:
    return postgres_directory() / name
