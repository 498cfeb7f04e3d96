"""The gateway's public API, which is all that the demo touches."""

import json
import time
from collections.abc import Callable
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any, TypeVar
from urllib.parse import urlsplit

from comity_core.domain.errors import ComityError

_PATIENCE_S = 90
_POLL_S = 0.05
_CONNECTIONS = {"http": HTTPConnection, "https": HTTPSConnection}

T = TypeVar("T")


class DemoError(ComityError):
    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class Api:
    def __init__(self, url: str, key: str) -> None:
        self.url = url.rstrip("/")
        self._headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}
        try:
            parts = urlsplit(self.url)
            # Not urllib's client, which would send the key to a proxy that the environment names.
            self._connection = _CONNECTIONS[parts.scheme](parts.netloc, timeout=_PATIENCE_S)
        except (KeyError, ValueError, HTTPException):
            raise DemoError(f"--url must look like http://127.0.0.1:8080, not {url!r}") from None
        self._prefix = parts.path

    def call(self, method: str, path: str, body: object = None) -> Any:
        sent = None if body is None else json.dumps(body).encode()
        try:
            self._connection.request(method, self._prefix + path, sent, self._headers)
            with self._connection.getresponse() as response:
                status, content = response.status, response.read()
            answer = json.loads(content)
            if status < HTTPStatus.MULTIPLE_CHOICES:
                return answer
            raise DemoError(f"{method} {path} got {status}: {answer['detail']}", status)
        except (OSError, HTTPException) as error:
            raise DemoError(f"cannot reach Comity at {self.url}: {error}") from None
        except (ValueError, KeyError, TypeError):
            raise DemoError(f"what answers at {self.url} is not Comity's API") from None

    def close(self) -> None:
        self._connection.close()


def wait_for(find: Callable[[], T | None], what: str) -> T:
    give_up_at = time.monotonic() + _PATIENCE_S
    while not (found := find()):
        if time.monotonic() > give_up_at:
            raise DemoError(f"gave up waiting for {what}; `comity status` shows what is running")
        time.sleep(_POLL_S)
    return found
