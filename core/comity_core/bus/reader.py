"""Reading new entries through FastStream, and getting it going again when Redis comes back."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from faststream import AckPolicy, StreamMessage
from faststream.redis import RedisBroker, StreamSub
from redis import RedisError

from comity_core.bus.connection import TIMEOUT_SECONDS
from comity_core.bus.consumer import Consumer
from comity_core.bus.streams import PAYLOAD_FIELD, Entry

# Well under the socket timeout, past which a blocked read stalls.
_POLL_MILLISECONDS = 2_000

# FastStream's own logger writes plain text, and two lines for every message.
_LOGGER = logging.getLogger("streams")
# When Redis comes back empty, it tells operators to restart. The bus subscribes again by itself.
_LOGGER.addFilter(lambda record: "restart the application" not in record.getMessage())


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

    @property
    def alive(self) -> bool:
        # A subscriber whose group vanished stops for good, while Redis still answers pings.
        # One that Redis refuses counts as running, though each of its reads ends its task.
        return self._broker is not None and all(
            each.running and not any(task.done() for task in getattr(each, "tasks", ()))
            for each in self._broker.subscribers
        )

    async def start(self) -> None:
        await self.stop()
        broker = RedisBroker(
            self._url,
            apply_types=False,
            logger=_LOGGER,
            graceful_timeout=0,
            socket_timeout=TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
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
        stream = StreamSub(
            consumer.stream.key,
            group=consumer.stream.group,
            consumer=consumer.stream.consumer,
            batch=True,
            max_records=consumer.subscription.batch_size,
            polling_interval=_POLL_MILLISECONDS,
        )

        @broker.subscriber(
            stream=stream, ack_policy=AckPolicy.MANUAL, parser=_parse, decoder=_decode
        )
        async def take(entries: list[Entry]) -> None:
            consumer.start(entries)
            # A full worker reads no more, which leaves the backlog to the others.
            await consumer.wait_for_room()
