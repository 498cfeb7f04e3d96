"""A platform that follows the event stream, and reconnects as a browser's EventSource does."""

import threading
from contextlib import suppress

import httpx

from tests.support.launcher import DIRECT

_RECONNECT_S = 0.2


class Follower:
    def __init__(self, url, headers):
        # (cursor, type) of each event, as they came.
        self.heard = []
        self._url, self._headers = url, headers | {"Last-Event-ID": "0"}
        self._stopping = threading.Event()
        threading.Thread(target=self._follow, daemon=True).start()

    def stop(self):
        """Its thread ends with the gateway."""
        self._stopping.set()

    def _follow(self):
        with httpx.Client(**DIRECT) as http:
            while not self._stopping.wait(_RECONNECT_S):
                with (
                    suppress(httpx.TransportError),
                    http.stream("GET", self._url, headers=self._headers) as response,
                ):
                    self._read(response.iter_lines())

    def _read(self, lines):
        fields = {}
        for line in lines:
            if line:
                name, _, value = line.partition(": ")
                fields[name] = value
                continue
            if "data" in fields:
                self.heard.append((int(fields["id"]), fields["event"]))
                self._headers["Last-Event-ID"] = fields["id"]
            fields = {}
