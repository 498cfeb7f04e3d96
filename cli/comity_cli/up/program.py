"""A child that is given by its command line, as each service is."""

import os
import re
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from comity_cli.up.child import Child
from comity_cli.up.process import Process
from comity_cli.up.relay import LogRelay

_DRAIN_TIMEOUT_S = 2
_URL_PASSWORD = re.compile(r"(://[^:/@\s]*:)\S+@")
_ERROR_PREFIX = re.compile(r"^(comity: )?(error: )?", re.IGNORECASE)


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
        self._last_plain_line = b""

    def is_ready(self) -> bool:
        return self._is_ready()

    def last_words(self) -> str:
        self._drain()
        line = self._last_plain_line.decode(errors="replace").strip()
        return _URL_PASSWORD.sub(r"\1***@", _ERROR_PREFIX.sub("", line))

    def stop(self) -> None:
        super().stop()
        self._drain()

    def _spawn(self) -> Process:
        self._last_plain_line = b""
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
                # Logs are JSON. The cause of an exit, or the end of a traceback, is not.
                if line.strip() and not line.startswith(b"{"):
                    self._last_plain_line = line
                self._relay.forward(line.removesuffix(b"\n") + b"\n")

    def _drain(self) -> None:
        if self._reader:
            self._reader.join(_DRAIN_TIMEOUT_S)
