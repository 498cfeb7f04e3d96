"""Servers as production has them: PgBouncer, Sentinels, and a Postgres whose disk can fill up.

Each is the real program, on loopback or a Unix socket.
"""

import os
import shlex
import shutil
import signal
import socket
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import asyncpg
import psutil
import pytest
import redis

from comity_cli.up.directories import make_private, socket_directory
from comity_cli.up.postgres import program
from comity_cli.up.programs import valkey_program
from comity_cli.up.unprivileged import unprivileged_identity
from tests.deploy.tools import PATH, need
from tests.support.launcher import wait_for
from tests.support.servers import query
from tests.support.stack import free_ports

_OWN_MOUNTS = ("unshare", "--user", "--map-root-user", "--mount")


class Server:
    """A program that listens on a port of 127.0.0.1."""

    def __init__(self, command, port, log):
        self.port = port
        self._command, self._log = command, log

    def __enter__(self):
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(self._command, stdout=log, stderr=log)
        wait_for(self._listens, self._log.stem)
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.__exit__()
        self.__enter__()

    def _listens(self):
        assert self.process.poll() is None, self._log.read_text()
        with socket.socket() as line:
            return line.connect_ex(("127.0.0.1", self.port)) == 0


@contextmanager
def frozen(*pids):
    """SIGSTOP these processes and their children."""
    with ExitStack() as thaw:
        for parent in map(psutil.Process, pids):
            _freeze(parent, thaw)
            for child in parent.children():
                _freeze(child, thaw)
        yield


def _freeze(process, thaw):
    with suppress(psutil.NoSuchProcess):
        process.suspend()
        thaw.enter_context(suppress(psutil.NoSuchProcess))
        thaw.callback(process.resume)


class PgBouncer(Server):
    """In transaction mode, with each transaction on the next of a few sessions."""

    SESSIONS = 8

    def __init__(self, database_url, directory, **settings):
        need("pgbouncer")
        (port,) = free_ports(1)
        parts = urlsplit(database_url)
        given = {"host": parts.hostname, "port": parts.port, "password": parts.password}
        target = given | {"user": parts.username, "dbname": parts.path[1:]}
        target |= dict(parse_qsl(parts.query))
        settings = {
            "listen_addr": "127.0.0.1",
            "listen_port": port,
            "unix_socket_dir": "",
            "auth_type": "any",
            "pool_mode": "transaction",
            "default_pool_size": self.SESSIONS,
            "server_round_robin": 1,
            "server_login_retry": 1,
        } | settings
        lines = [
            "[databases]",
            "comity = " + " ".join(f"{name}={value}" for name, value in target.items() if value),
            "[pgbouncer]",
            *(f"{name} = {value}" for name, value in settings.items()),
        ]
        file = directory / "pgbouncer.ini"
        file.write_text("\n".join(lines) + "\n")
        pgbouncer = shutil.which("pgbouncer", path=PATH)
        command = [*unprivileged_identity(pgbouncer).prefix, pgbouncer, file]
        super().__init__(command, port, directory / "pgbouncer.log")
        self.url = f"postgresql://comity@127.0.0.1:{port}/comity"


def redis_server(directory, *lines, flags=()):
    (port,) = free_ports(1)
    own = directory / f"redis-{port}"
    own.mkdir()
    base = "bind 127.0.0.1", f"port {port}", f"dir {own}"
    (own / "redis.conf").write_text("\n".join((*base, *lines)) + "\n")
    return Server([valkey_program(), own / "redis.conf", *flags], port, own / "redis.log")


class Sentinels(ExitStack):
    """A primary, two replicas and three Sentinels, with a password for each kind."""

    def __init__(self, directory):
        super().__init__()
        self._directory = directory

    def start(self):
        common = 'save ""', "requirepass data", "masterauth data", "repl-diskless-sync-delay 0"
        first = self._run(*common)
        replicas = [self._run(*common, f"replicaof 127.0.0.1 {first.port}") for _ in range(2)]
        self.servers = [first, *replicas]
        with redis.Redis("127.0.0.1", first.port, password="data") as client:
            wait_for(lambda: client.info()["connected_slaves"] == 2, "the replicas")
        watching = (
            "requirepass watch",
            "sentinel announce-ip 127.0.0.1",
            f"sentinel monitor main 127.0.0.1 {first.port} 2",
            "sentinel auth-pass main data",
            "sentinel down-after-milliseconds main 1000",
            "sentinel failover-timeout main 2000",
        )
        self.sentinels = [self._run(*watching, flags=["--sentinel"]) for _ in range(3)]
        hosts = ",".join(f"127.0.0.1:{each.port}" for each in self.sentinels)
        self.url = f"redis+sentinel://:data@{hosts}/main/3?sentinel_password=watch"
        return self

    def primary(self):
        with redis.Redis("127.0.0.1", self.sentinels[-1].port, password="watch") as client:
            port = client.sentinel_master("main")["port"]
        return next(each for each in self.servers if each.port == port)

    def _run(self, *lines, flags=()):
        return self.enter_context(redis_server(self._directory, *lines, flags=flags))


class SmallDiskPostgres(ExitStack):
    """Its tables are on a small file system that only it has mounted. Its log is not, since
    Postgres stops when that is full.
    """

    def __init__(self, directory):
        super().__init__()
        self._directory = directory
        self._disk = directory / "disk"
        self._disk.mkdir()

    def start(self):
        mount = ["mount", "-t", "tmpfs", "-o", "size=96m", "none", self._disk]
        trial = shutil.which("unshare") and subprocess.run(
            [*_OWN_MOUNTS, *mount], env={"PATH": PATH}
        )
        if not trial or trial.returncode:
            pytest.skip("needs user namespaces, to mount a small disk")
        sockets, data = socket_directory(self._directory), self._disk / "data"
        make_private(sockets)
        self.callback(shutil.rmtree, sockets, ignore_errors=True)
        nobody = "unshare", "--user", "--map-user=65534"
        options = "--auth=trust", "--encoding=UTF8", "--locale=C", "--username=comity", "--no-sync"
        steps = (
            mount,
            [*nobody, program("initdb"), *options, f"--waldir={self._directory / 'wal'}", data],
            ["exec", *nobody, program("postgres"), "-D", data, "-k", sockets, "-h", ""],
        )
        script = " && ".join(shlex.join(map(os.fspath, step)) for step in steps)
        log = self._directory / "postgres.log"
        with log.open("ab") as output:
            self.process = subprocess.Popen(
                [*_OWN_MOUNTS, "sh", "-c", script], env={"PATH": PATH}, stdout=output, stderr=output
            )
        self.callback(self.process.wait)
        self.callback(self.process.send_signal, signal.SIGQUIT)
        self.url = f"postgresql://comity@/postgres?host={sockets}&port=5432"

        def answers():
            assert self.process.poll() is None, log.read_text()
            with suppress(OSError, asyncpg.CannotConnectNowError):
                return query(self.url, "SELECT 1")

        wait_for(answers, "Postgres")
        return self

    @contextmanager
    def full(self):
        filler = Path(f"/proc/{self.process.pid}/root{self._disk}/filler")
        try:
            with filler.open("wb", buffering=0) as file, pytest.raises(OSError, match="No space"):
                file.writelines(bytes(2**20) for _ in range(100))
            yield
        finally:
            filler.unlink()
