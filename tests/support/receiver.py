"""A platform's webhook endpoint, on loopback. It keeps what it is sent, and answers as scripted."""

import json
import threading
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from standardwebhooks import Webhook

from tests.support.launcher import wait_for

ALLOW_RECEIVERS = {"COMITY_WEBHOOK_ALLOWED_NETWORKS": "127.0.0.1"}


@dataclass(frozen=True)
class Post:
    path: str
    headers: dict  # names in lower case
    body: bytes

    @property
    def id(self):
        return self.headers["webhook-id"]

    @property
    def event(self):
        return json.loads(self.body)

    def verified(self, secret):
        return Webhook(secret).verify(self.body, self.headers)


class Receiver:
    """`respond` takes a Post, and gives a status or (status, headers). It may block."""

    def __init__(self, tls=None):
        self.respond = lambda post: 204
        self.posts = []
        self._tls = tls

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.receiver = self
        if self._tls:
            self._server.socket = self._tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.url = f"http://127.0.0.1:{self.port}"
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def wait_for(self, count):
        wait_for(lambda: len(self.posts) >= count, f"{count} webhook deliveries")
        return list(self.posts)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def handle(self):
        with suppress(OSError):
            super().handle()

    def do_POST(self):
        headers = {name.lower(): value for name, value in self.headers.items()}
        post = Post(self.path, headers, self.rfile.read(int(headers["content-length"])))
        # Chosen first, so that a test that has seen the post can script the next.
        respond = self.server.receiver.respond
        self.server.receiver.posts.append(post)
        answer = respond(post)
        status, extra = answer if isinstance(answer, tuple) else (answer, {})
        self.send_response(status)
        for name, value in {"Content-Length": "0", **extra}.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *args):
        pass
