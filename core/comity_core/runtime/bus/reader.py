"""Reading new entries through FastStream, and getting it going again when Redis comes back."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from faststream import AckPolicy, StreamMessage
from faststream.redis import RedisBroker, StreamSub
from redis import RedisError

from comity_core.runtime.addresses import keepalive_options
from comity_core.runtime.bus import sentinel
from comity_core.runtime.bus.connection import TIMEOUT_SECONDS
from comity_core.runtime.bus.consumer import Consumer
from comity_core.runtime.bus.streams import PAYLOAD_FIELD, Entry

# An entry ends a blocked read at once. Every read that ends empty is only a cost.
_BLOCK_SECONDS = 30

# FastStream's own logger writes plain text, and two lines for every message.
_LOGGER = logging.getLogger("streams")
# When Redis comes back empty, it tells operators to restart. The bus subscribes again by itself.
_LOGGER.addFilter(lambda record: "restart the application" not in record.getMessage())


def _keepalive(url: str) -> dict[str, Any]:
    if url.startswith("unix:"):
        return {}
    return {"socket_keepalive": True, "socket_keepalive_options": keepalive_options()}


async def _parse(fetched: Any) -> StreamMessage[Any]:
    # FastStream's own parser wants its binary envelope, and fails a batch for one bad entry.
    return StreamMessage(raw_message=fetched, body=b"")


async def _decode(message: StreamMessage[Any]) -> Any:
    fetched = message.raw_message
    return [
        Entry(entry_id, fields.get(PAYLOAD_FIELD, b""))
        for entry_id, fields in zip(fetched["message_ids"], fetched["data"], strict=True)
    ]


class Reader:
    def __init__(self, url: str, consumers: Sequence[Consumer[Any]]) -> None:
        self._url = url
        self._consumers = consumers
        self._broker: RedisBroker | None = None
        # Under Sentinel, the server that it reads from.
        self.primary: tuple[str, int] | None = None

    @property
    def alive(self) -> bool:
        # A subscriber whose group vanished stops for good, while Redis still answers pings.
        # One that Redis refuses counts as running, though each of its reads ends its task.
        return self._broker is not None and all(
            each.running and not any(task.done() for task in getattr(each, "tasks", ()))
            for each in self._broker.subscribers
        )

    async def start(self, primary: tuple[str, int] | None = None) -> None:
        await self.stop()
        self.primary = primary
        broker = RedisBroker(
            sentinel.primary_url(self._url, primary) if primary else self._url,
            apply_types=False,
            logger=_LOGGER,
            graceful_timeout=0,
            socket_timeout=_BLOCK_SECONDS + TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
            **_keepalive(self._url),
        )
        for consumer in self._consumers:
            await consumer.stream.create_groups(consumer.subscription.event.groups)
            self._subscribe(broker, consumer)
        self._broker = broker
        try:
            await broker.start()
        except Exception:
            await self.stop()
            raise

    async def stop(self) -> None:
        broker, self._broker = self._broker, None
        if broker is not None:
            with suppress(RedisError, OSError):
                await broker.stop()
            await asyncio.sleep(0)  # Its cancelled reads need a turn to let go of their sockets.

    @staticmethod
    def _subscribe(broker: RedisBroker, consumer: Consumer[Any]) -> None:
        subscription = consumer.subscription
        stream = StreamSub(
            consumer.stream.key,
            group=consumer.stream.group,
            consumer=consumer.stream.consumer,
            batch=True,
            max_records=subscription.batch_size,
            polling_interval=_BLOCK_SECONDS * 1000,
        )

        @broker.subscriber(
            stream=stream, ack_policy=AckPolicy.MANUAL, parser=_parse, decoder=_decode
        )
        async def take(entries: list[Entry]) -> None:
            consumer.start(entries)
            # A full worker reads no more, which leaves the backlog to the others.
            await consumer.wait_for_room()
            if subscription.gather_seconds and len(entries) < subscription.batch_size:
                await asyncio.sleep(subscription.gather_seconds)
