"""Signals: messages over Redis pub/sub. One may be lost, so its receiver polls or times out."""

import asyncio
from collections.abc import Callable
from typing import Any, TypeVar

import structlog
from redis import RedisError
from redis.asyncio import Redis

from comity_core.events.base import Signal

_RECONNECT_SECONDS = 0.25
_PING_SECONDS = 5.0

log = structlog.get_logger()


SignalT = TypeVar("SignalT", bound=Signal)


class Signals:
    def __init__(self, redis: Redis) -> None:
        self._redis = redis
        # Pub/sub ignores the database number, which is all that sets two installations apart.
        self._prefix = f"comity:{redis.connection_pool.connection_kwargs.get('db') or 0}"
        self._receivers: dict[bytes, list[Callable[[bytes], None]]] = {}
        self.connected = asyncio.Event()

    def channel(self, signal: Signal | type[Signal], to: str = "all") -> str:
        return f"{self._prefix}:{signal.name}:{to}"

    def on(self, kind: type[SignalT], receive: Callable[[SignalT], None], to: str = "all") -> None:
        """Call `receive` for each signal of this kind. Register before `listen` starts."""
        receivers = self._receivers.setdefault(self.channel(kind, to).encode(), [])
        receivers.append(lambda payload: receive(kind.model_validate_json(payload)))

    async def send(self, signal: Signal, to: str = "all") -> None:
        await self._redis.publish(self.channel(signal, to), signal.model_dump_json())

    def echo(self, signal: Signal) -> None:
        self._deliver(self.channel(signal).encode(), signal.model_dump_json().encode())

    async def listen(self) -> None:
        if not self._receivers:
            self.connected.set()
            return
        while True:
            try:
                async with self._redis.pubsub() as pubsub:
                    await pubsub.subscribe(*self._receivers)
                    await self._read(pubsub)
            except (RedisError, OSError):
                self.connected.clear()
                await asyncio.sleep(_RECONNECT_SECONDS)

    async def _read(self, pubsub: Any) -> None:
        pinged = False
        while True:
            message = await pubsub.get_message(timeout=_PING_SECONDS)
            if message is None:
                if pinged:
                    raise ConnectionError("Redis stopped answering")
                await pubsub.ping()
            elif message["type"] == "message":
                self._deliver(message["channel"], message["data"])
            else:
                self.connected.set()
            pinged = message is None

    def _deliver(self, channel: bytes, payload: bytes) -> None:
        for receive in self._receivers.get(channel, ()):
            try:
                receive(payload)
            except Exception as error:
                log.error("signal dropped", channel=channel.decode(), exc_info=error)
