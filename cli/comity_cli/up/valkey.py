"""A real Valkey, or Redis, in memory only.

It holds nothing that Postgres cannot send again, and it carries the texts of checks, which must
never reach a disk.
"""

import signal
import socket
from pathlib import Path

from comity_cli.up.process import Process
from comity_cli.up.programs import valkey_program
from comity_cli.up.server import EmbeddedServer

_PING_TIMEOUT_S = 5


class EmbeddedValkey(EmbeddedServer):
    def __init__(self, directory: Path) -> None:
        super().__init__("valkey", directory, "valkey.sock")

    @property
    def url(self) -> str:
        return f"unix://{self._socket}"

    def is_ready(self) -> bool:
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(_PING_TIMEOUT_S)
            try:
                connection.connect(str(self._socket))
                connection.sendall(b"PING\r\n")
                return connection.recv(16).startswith(b"+PONG")
            except OSError:
                return False

    def _spawn(self) -> Process:
        program = valkey_program()
        self._prepare_directory()
        settings = {
            "port": "0",
            "unixsocket": str(self._socket),
            "unixsocketperm": "700",
            "save": "",
            "appendonly": "no",
            "hz": "3",  # How often a second it wakes to tidy up.
            "loglevel": "warning",
            "crash-log-enabled": "no",  # It would quote the command in hand, text and all.
        }
        options = [word for name, value in settings.items() for word in (f"--{name}", value)]
        return self._run([str(program), *options], signal.SIGTERM)

    def _clear_leftovers(self) -> None:
        self._socket.unlink(missing_ok=True)
