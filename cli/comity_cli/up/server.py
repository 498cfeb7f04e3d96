"""What the embedded servers have in common."""

import errno
import os
import signal
import socket
import time
from abc import abstractmethod
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from comity_cli.up.child import Child
from comity_cli.up.directories import claim, make_private, socket_directory
from comity_cli.up.process import POLL_INTERVAL_S, Process, kill_leftover
from comity_core.domain.errors import StartupError

_START_TIMEOUT_S = 120


class EmbeddedServer(Child):
    """It listens only on a Unix socket in a private directory, so it needs no password or port."""

    def __init__(self, name: str, directory: Path, socket_name: str) -> None:
        super().__init__(name)
        self._directory = directory.resolve()
        self._socket_directory = socket_directory(self._directory)
        self._socket = self._socket_directory / socket_name
        self._log = self._directory / "server.log"
        self._pid_file = self._directory / "server.pid"
        self._held: ExitStack | None = None

    @property
    @abstractmethod
    def url(self) -> str:
        """The server's URL, which is the same for every start in this directory."""

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def is_listening(self) -> bool:
        """Whether a server listens on the socket, whoever started it."""
        with socket.socket(socket.AF_UNIX) as connection:
            # A server that hangs fills its queue of connections, and one more would wait for ever.
            connection.setblocking(False)
            return connection.connect_ex(str(self._socket)) in (0, errno.EAGAIN)

    def start(self) -> None:
        """Start the server unless it is running, and wait until it answers."""
        deadline = time.monotonic() + _START_TIMEOUT_S
        try:
            if self.ending() or not self.is_ready():
                self.launch()
            while not self.is_ready():
                self.require_running()
                if time.monotonic() > deadline:
                    raise StartupError(
                        f"{self.name} does not answer after {_START_TIMEOUT_S} s; see {self._log}"
                    )
                time.sleep(POLL_INTERVAL_S)
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        super().stop()
        if self._held:
            self._clear_leftovers()
            if self._socket_directory != self._directory:
                with suppress(OSError):
                    self._socket_directory.rmdir()
            self._held.close()
            self._held = None

    def last_words(self) -> str:
        try:
            lines = self._log.read_text(errors="replace").strip().splitlines()
        except OSError:
            return ""
        grave = [line for line in lines if any(w in line for w in ("FATAL", "PANIC", "error:"))]
        return f"{(grave or lines)[-1].strip()} (see {self._log})" if lines else ""

    @abstractmethod
    def _clear_leftovers(self) -> None:
        """Remove what a killed server leaves in the way. Runs with the directory locked."""

    def _prepare_directory(self) -> None:
        if self._held is None:
            with ExitStack() as held:
                held.enter_context(claim(self._directory))
                make_private(self._directory)
                make_private(self._socket_directory)
                self._held = held.pop_all()
        make_private(self._socket_directory)  # A cleaner of /tmp may have taken it since.
        kill_leftover(self._pid_file)
        self._clear_leftovers()
        with suppress(FileNotFoundError):
            self._log.replace(self._log.with_name("previous.log"))

    def _run(self, command: Sequence[str], stop_signal: signal.Signals) -> Process:
        with self._log.open("ab") as log:
            return Process(
                command,
                # The caller's PG* variables, locale and secrets are none of a server's business.
                environment={"PATH": os.defpath, "LC_ALL": "C", "TZ": "UTC"},
                output=log,
                pid_file=self._pid_file,
                directory=self._directory,
                stop_signal=stop_signal,
            )
