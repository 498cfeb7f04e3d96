"""The little that `comity up` asks of the gateway, through its public API."""

import json
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from comity_cli.up.addresses import Addresses
from comity_core.domain.errors import StartupError

DEMO_PATH = "/v1/communities/demo"
_DEMO_PRESETS = ("civility", "profanity", "hate", "threats", "spam")
_REQUEST_TIMEOUT_S = 5


class Gateway:
    def __init__(self, addresses: Addresses, admin_key: str) -> None:
        self._addresses = addresses
        self._admin_key = admin_key
        self.has_demo = False

    def is_ready(self) -> bool:
        return self._request("GET", "/readyz")[0] == HTTPStatus.OK

    def settle_demo(self, marker: Path) -> bool:
        """Create the demo community unless it exists or once did. False means: ask again."""
        status, body = self._request("GET", DEMO_PATH)
        if status == HTTPStatus.NOT_FOUND:
            if marker.exists():
                return True
            demo = {"name": "Demo", "rules": [{"preset": name} for name in _DEMO_PRESETS]}
            status, body = self._request("PUT", DEMO_PATH, json.dumps(demo))
        if status == HTTPStatus.SERVICE_UNAVAILABLE:
            return False
        if status not in (HTTPStatus.OK, HTTPStatus.CREATED):
            answer = " ".join(body.split())
            raise StartupError(f"cannot create the demo community: HTTP {status} {answer}")
        marker.touch(mode=0o600)
        self.has_demo = True
        return True

    def console_link(self) -> str:
        """A link that signs in to the console, or else its plain address."""
        status, body = self._request("POST", "/v1/sign-in-links")
        path: str = json.loads(body)["path"] if status == HTTPStatus.CREATED else "/"
        return self._addresses.http_url + path

    def _request(self, method: str, path: str, body: str | None = None) -> tuple[int, str]:
        # Not urllib, which would send the key to whatever proxy the environment names.
        connection = HTTPConnection(
            self._addresses.local_host, self._addresses.port, timeout=_REQUEST_TIMEOUT_S
        )
        headers = {"Authorization": f"Bearer {self._admin_key}", "Content-Type": "application/json"}
        try:
            connection.request(method, path, body, headers)
            with connection.getresponse() as response:
                return response.status, response.read().decode(errors="replace")
        except (OSError, HTTPException):
            return HTTPStatus.SERVICE_UNAVAILABLE, ""
        finally:
            connection.close()
