"""The least HTTP client that will do, since it shares the cores with what it measures."""

import asyncio
from typing import Self, cast

import httptools


class Connection(asyncio.Protocol):
    """One kept-alive connection, with one request on it at a time."""

    def __init__(self, key: str) -> None:
        self._headers = f"Host: comity\r\nAuthorization: Bearer {key}\r\n"
        self._parser = httptools.HttpResponseParser(self)
        self._chunks: list[bytes] = []
        self._answer: asyncio.Future[bytes] | None = None

    @classmethod
    async def open(cls, port: int, key: str) -> Self:
        loop = asyncio.get_running_loop()
        _, connection = await loop.create_connection(lambda: cls(key), "127.0.0.1", port)
        return connection

    def request(self, method: str, path: str, body: bytes = b"") -> asyncio.Future[bytes]:
        """Any status but 200 or 201 is an error, so a refusal never counts as work done."""
        head = f"{method} {path} HTTP/1.1\r\n{self._headers}"
        if body:
            head += f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n"
        self._answer = asyncio.get_running_loop().create_future()
        self._transport.write(head.encode() + b"\r\n" + body)
        return self._answer

    def close(self) -> None:
        self._transport.close()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)

    def connection_lost(self, error: Exception | None) -> None:
        if self._answer and not self._answer.done():
            self._answer.set_exception(ConnectionError("the gateway closed the connection"))

    def data_received(self, data: bytes) -> None:
        self._parser.feed_data(data)

    def on_body(self, chunk: bytes) -> None:
        self._chunks.append(chunk)

    def on_message_complete(self) -> None:
        body, self._chunks = b"".join(self._chunks), []
        if self._answer is None or self._answer.done():
            return
        if (status := self._parser.get_status_code()) in (200, 201):
            self._answer.set_result(body)
        else:
            self._answer.set_exception(RuntimeError(f"HTTP {status}: {body[:300].decode()}"))
