"""A child that is given by its command line, as each service is."""

import os
import re
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NoReturn

from comity_cli.up.child import Child
from comity_cli.up.process import Process
from comity_cli.up.relay import LogRelay
from comity_core.domain.errors import StartupError

_DRAIN_TIMEOUT_S = 2
_URL_PASSWORD = re.compile(r"(://[^:/@\s]*:)\S+@")
_REFUSAL = "comity: "
_ERROR_PREFIX = re.compile(rf"^({_REFUSAL})?(error: )?", re.IGNORECASE)


def refuse(error: StartupError) -> NoReturn:
    """End a child so that its parent reports `error`, whatever else its libraries print."""
    # One write, on a line of its own: a native thread may be halfway through a line.
    line = f"\n{_REFUSAL}{error}\n"
    os.write(sys.stderr.fileno(), line.encode(errors="backslashreplace"))
    sys.exit(1)


class Program(Child):
    def __init__(
        self,
        name: str,
        command: Sequence[str],
        *,
        environment: Mapping[str, str],
        pid_files: Path,
        relay: LogRelay,
        is_ready: Callable[[], bool] = lambda: True,
    ) -> None:
        super().__init__(name)
        self._command = command
        self._environment = environment
        self._pid_file = pid_files / f"{name}.pid"
        self._relay = relay
        self._is_ready = is_ready
        self._reader: threading.Thread | None = None
        self._refusal = self._last_plain_line = b""

    def is_ready(self) -> bool:
        return self._is_ready()

    def last_words(self) -> str:
        self._drain()
        line = (self._refusal or self._last_plain_line).decode(errors="replace").strip()
        return _URL_PASSWORD.sub(r"\1***@", _ERROR_PREFIX.sub("", line))

    def stop(self) -> None:
        super().stop()
        self._drain()

    def _spawn(self) -> Process:
        self._refusal = self._last_plain_line = b""
        read_end, write_end = os.pipe()
        self._reader = threading.Thread(target=self._read, args=[read_end], daemon=True)
        self._reader.start()
        try:
            return Process(
                self._command,
                environment=self._environment,
                output=write_end,
                pid_file=self._pid_file,
            )
        finally:
            os.close(write_end)

    def _read(self, descriptor: int) -> None:
        with os.fdopen(descriptor, "rb") as output:
            for line in output:
                if line.startswith(_REFUSAL.encode()):
                    self._refusal = line
                # Logs are JSON. The end of a traceback, or a library's last complaint, is not.
                elif line.strip() and not line.startswith(b"{"):
                    self._last_plain_line = line
                self._relay.forward(line.removesuffix(b"\n") + b"\n")

    def _drain(self) -> None:
        if self._reader:
            self._reader.join(_DRAIN_TIMEOUT_S)
