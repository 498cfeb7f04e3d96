"""One attempt at one delivery, signed by the Standard Webhooks scheme."""

import asyncio
import json
import ssl
import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version
from urllib.parse import urlsplit

import httpcore2
from standardwebhooks.webhooks import Webhook as Signer

from comity_core.llm.transport import retry_after_seconds
from comity_core.runtime.feed import FeedEntry
from comity_gateway.community.webhooks.models import Attempt
from comity_gateway.community.webhooks.network import UnreachableError

_USER_AGENT = f"Comity/{version('comity')}"
_MAX_ANSWER_BYTES = 65_536
_ANSWER_BODY_SECONDS = 1.0
_ASKS_FOR_REST = (429, 503)
_FAULTS = (
    httpcore2.NetworkError,
    httpcore2.ProtocolError,
    httpcore2.TimeoutException,
    UnreachableError,
    OSError,
)

_tls = cache(httpcore2.default_ssl_context)


def connections(network: httpcore2.AsyncNetworkBackend) -> httpcore2.AsyncConnectionPool:
    """A bare pool: it follows no redirect, keeps no cookie, and takes no proxy from anywhere."""
    return httpcore2.AsyncConnectionPool(_tls(), max_connections=None, network_backend=network)


def payload(community: str, entry: FeedEntry) -> bytes:
    document = {
        "type": entry.type,
        "timestamp": entry.created_at.isoformat(),
        "community": community,
        "subject": entry.subject,
        "cursor": entry.cursor,
        "data": entry.data,
    }
    return json.dumps(document, separators=(",", ":")).encode()


async def send(
    pool: httpcore2.AsyncConnectionPool,
    url: str,
    secrets: Sequence[str],
    message_id: str,
    body: bytes,
    timeout_seconds: float,
) -> Attempt:
    now, started = datetime.now(UTC), time.monotonic()
    headers = {
        # Left to itself, the pool omits the brackets of an IPv6 address.
        "host": urlsplit(url).netloc,
        "content-type": "application/json",
        "user-agent": _USER_AGENT,
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(Signer(s).sign(message_id, now, body) for s in secrets),
    }
    status = rest = error = None
    try:
        async with (
            asyncio.timeout(timeout_seconds),
            pool.stream("POST", url, headers=list(headers.items()), content=body) as answer,
        ):
            status = answer.status
            if status in _ASKS_FOR_REST:
                said = {k.decode("latin-1").lower(): v.decode("latin-1") for k, v in answer.headers}
                rest = retry_after_seconds(said, datetime.now(UTC))
            await _discard_body(answer)
    except _FAULTS as fault:
        error = None if status else _cause(fault)
    seconds = round(time.monotonic() - started, 3)
    return Attempt(at=now, seconds=seconds, status=status, error=error, retry_after_seconds=rest)


async def _discard_body(answer: httpcore2.Response) -> None:
    """Read a short response body to its end, so that the connection can be used again."""
    left = _MAX_ANSWER_BYTES
    with suppress(TimeoutError):
        async with asyncio.timeout(_ANSWER_BODY_SECONDS):
            async for chunk in answer.aiter_stream():
                if (left := left - len(chunk)) < 0:
                    return


def _cause(fault: Exception) -> str:
    """Describe a failure. The library's message is not used: it may quote the other end."""
    if isinstance(fault, UnreachableError):
        return str(fault)
    if isinstance(fault, TimeoutError | httpcore2.TimeoutException):
        return "no answer in time"
    match next(iter(fault.args), None):
        case ssl.SSLCertVerificationError() as refused:
            return f"the TLS certificate was refused: {refused.verify_message}"
        case ssl.SSLError():
            return "the TLS handshake failed"
    if isinstance(fault, httpcore2.ConnectError):
        return "could not connect"
    return "the connection broke, or the answer was not HTTP"
