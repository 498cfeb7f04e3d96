"""A stand-in for an LLM server. It speaks the chat API on loopback and says what a test scripts.

It shows how Comity treats replies and faults. It says nothing about any model's accuracy.

    with ScriptedLlm() as llm:
        llm.respond = lambda request: digit(1 if "dies" in request.comment else 0)
        start_something(env=llm.environment)

`respond` runs on the request's own thread, so sync tests, async tests and other processes can all
use the server, and a reply that blocks holds up nothing else.
"""

import json
import math
import re
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

MODEL = "scripted-stand-in"


@dataclass(frozen=True)
class Request:
    path: str
    headers: dict  # names in lower case
    body: dict
    received_at: float  # time.monotonic()

    @property
    def texts(self):
        """The text of each message."""
        contents = [message["content"] for message in self.body["messages"]]
        return [
            each if isinstance(each, str) else "".join(part.get("text", "") for part in each)
            for each in contents
        ]

    @property
    def prompt(self):
        return "\n\n".join(self.texts)

    @property
    def track(self):
        """ "fast", "explained", or "other" for a probe or another service's question."""
        if "Answer with one digit" in self.texts[0]:
            return "fast"
        return "explained" if '"keywords"' in self.texts[0] else "other"

    @property
    def comment(self):
        return self.fenced("comment")

    @property
    def parent(self):
        return self.fenced("parent")

    @property
    def rule(self):
        """The text of the rule that the fast track asks about."""
        match = re.search(r"^The rule: (.*)$", self.texts[0], re.MULTILINE)
        return match[1] if match else None

    def fenced(self, name):
        """The text in the fence of this name in the last message, or None."""
        for match in re.finditer(r"<((\w+)-[0-9a-f]{16})>\n(.*?)\n</\1>", self.texts[-1], re.S):
            if match[2] == name:
                return match[3]
        return None


@dataclass(frozen=True)
class Reply:
    body: dict | bytes | None  # None drops the connection
    status: int = 200
    headers: dict = field(default_factory=dict)
    delay_seconds: float = 0
    release: threading.Event | None = None


def text(content, *, finish_reason="stop", logprobs=None, usage=True, **message):
    choice = {
        "index": 0,
        "message": {"role": "assistant", "content": content, **message},
        "finish_reason": finish_reason,
        "logprobs": logprobs,
    }
    body = {"id": "scripted", "object": "chat.completion", "model": MODEL, "choices": [choice]}
    if usage:
        body["usage"] = {"prompt_tokens": 100, "completion_tokens": 1, "total_tokens": 101}
    return Reply(body)


def digit(value, probability=0.99):
    """A fast-track answer. `probability` is that of the digit given; None sends no logprobs."""
    if probability is None:
        return text(str(int(value)))
    candidates = [
        {"token": str(int(token)), "logprob": math.log(share) if share else -9999.0}
        for token, share in ((value, probability), (not value, 1 - probability))
    ]
    logprobs = {"content": [{**candidates[0], "top_logprobs": candidates}]}
    return text(str(int(value)), logprobs=logprobs)


def json_reply(value):
    return text(json.dumps(value))


def explanation(verdict=1, summary="A scripted summary.", keywords=(), reason="A scripted reason."):
    return json_reply(
        {"verdict": verdict, "summary": summary, "keywords": list(keywords), "reason": reason}
    )


def error(status, message="scripted failure", headers=None):
    return Reply({"error": {"message": message}}, status, headers or {})


def rate_limited(retry_after=None):
    headers = {} if retry_after is None else {"Retry-After": str(retry_after)}
    return error(429, headers=headers)


def server_error():
    return error(500)


def nonsense():
    return text("Bananas are yellow.")


def refusal():
    return text(None, refusal="I can't help with that.")


def disconnect():
    return Reply(None)


def delayed(reply, seconds):
    return replace(reply, delay_seconds=seconds)


def hang(release=None, then=None):
    """Say nothing until `release` (a threading.Event) is set, or for as long as the server runs."""
    return replace(then or disconnect(), release=release or threading.Event())


def in_turn(*replies):
    """A `respond` that gives these replies in order, and then keeps giving the last."""
    remaining = iter(replies)
    return lambda request: next(remaining, replies[-1])


def allow_everything(request):
    return explanation(0) if request.track == "explained" else digit(0)


class ScriptedLlm:
    def __init__(self, respond=allow_everything):
        self.respond = respond
        self.requests = []
        self._changed = threading.Condition()
        self._stopping = False
        self._releases = []
        self._script_errors = []

    def __enter__(self):
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.llm = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"
        self._thread = threading.Thread(target=self._server.serve_forever, args=(0.02,))
        self._thread.daemon = True
        self._thread.start()
        return self

    def __exit__(self, *exception):
        self._server.shutdown()
        with self._changed:
            self._stopping = True
            for release in self._releases:
                release.set()
            self._changed.notify_all()
        self._server.server_close()
        self._thread.join()
        if self._script_errors:
            raise self._script_errors[0]

    @property
    def environment(self):
        """The variables that point Comity at this server, with no requests left to chance."""
        return {
            "COMITY_LLM_BASE_URL": self.url,
            "COMITY_LLM_MODEL": MODEL,
            "COMITY_LLM_VISION": "true",
            "COMITY_LLM_SAMPLE_SHARE": "0",
        }

    def on_track(self, track):
        return [request for request in self.requests if request.track == track]

    def wait_for_requests(self, count, track=None, timeout=30):
        """Block until `count` requests have come. In async tests, use asyncio.to_thread."""

        def arrived():
            return self.on_track(track) if track else list(self.requests)

        with self._changed:
            if not self._changed.wait_for(lambda: len(arrived()) >= count, timeout):
                raise TimeoutError(f"{len(arrived())} of {count} requests reached the stand-in LLM")
            return arrived()

    def _answer(self, request):
        with self._changed:
            self.requests.append(request)
            self._changed.notify_all()
        if request.path != "/v1/chat/completions":
            return error(404)
        try:
            reply = self.respond(request)
        except Exception as failure:
            # Raised on exit: to the client it would pass for a scripted fault.
            self._script_errors.append(failure)
            return server_error()
        with self._changed:
            if self._changed.wait_for(lambda: self._stopping, reply.delay_seconds):
                return disconnect()
            if reply.release:
                self._releases.append(reply.release)
        if reply.release:
            reply.release.wait()
        return reply


class _Server(ThreadingHTTPServer):
    request_queue_size = 512


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        # A client that has given up is part of many scripts.
        with suppress(ConnectionError):
            length = int(self.headers["Content-Length"])
            if len(sent := self.rfile.read(length)) < length:
                return
            headers = {name.lower(): value for name, value in self.headers.items()}
            request = Request(self.path, headers, json.loads(sent), time.monotonic())
            reply = self.server.llm._answer(request)
            if reply.body is None:
                return
            body = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
            self.send_response(reply.status)
            for name, value in {"Content-Type": "application/json", **reply.headers}.items():
                self.send_header(name, value)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *args):
        pass
