"""One stream of log lines for all the children."""

import json
import os
import threading
from collections import deque
from contextlib import suppress
from datetime import UTC, datetime

_STDERR = 2
_MAX_HELD_LINES = 1000


class LogRelay:
    """Holds lines back until `open`, so that a failed start prints its one line and no more."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._held: deque[bytes] | None = deque(maxlen=_MAX_HELD_LINES)

    def open(self) -> None:
        with self._lock:
            for line in self._held or ():
                _write(line)
            self._held = None

    def forward(self, line: bytes) -> None:
        with self._lock:
            if self._held is None:
                _write(line)
            else:
                self._held.append(line)

    def warn(self, event: str, **fields: object) -> None:
        """A line of the supervisor's own, in the shape of the services' lines."""
        timestamp = datetime.now(UTC).isoformat().replace("+00:00", "Z")
        record = {"event": event, **fields, "service": "up", "level": "warning"}
        self.forward(json.dumps(record | {"timestamp": timestamp}).encode() + b"\n")


def _write(line: bytes) -> None:
    # The terminal may be gone. Children must still be read, restarted and stopped.
    with suppress(OSError):
        while line:
            line = line[os.write(_STDERR, line) :]
