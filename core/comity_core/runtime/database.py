"""Transactions that commit a change together with the events that announce it."""

import asyncio
import math
import time
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager

import asyncpg
import structlog
from redis import RedisError
from redis import TimeoutError as RedisTimeoutError
from redis.asyncio import Redis
from redis.asyncio.client import Pipeline

from comity_core.events.base import Event, Signal
from comity_core.runtime import feed
from comity_core.runtime.bus import outbox, overflow
from comity_core.runtime.bus.outbox import EventT
from comity_core.runtime.bus.signals import Signals
from comity_core.runtime.outages import POSTGRES_IS_FULL, outage_cause
from comity_core.runtime.postgres import Connection, Pool

# Longer than a handler pauses between attempts.
_REMEMBER_REFUSAL_SECONDS = 3

log = structlog.get_logger()


class Transaction:
    def __init__(self, connection: Connection) -> None:
        self.sql = connection
        self._events: list[tuple[Event, str]] = []
        self._notices: list[feed.Notice] = []
        self._signals: list[Signal] = []
        self._callbacks: list[Callable[[], object]] = []

    async def claim(self, group: str, events: Sequence[EventT]) -> list[EventT]:
        """The events that this group has not applied yet. Committing marks them as applied."""
        return await outbox.claim(self.sql, group, events)

    def publish_event(self, event: Event) -> None:
        """Add an event to the outbox. It is sent to its stream after the commit."""
        self._events.append((event, event.model_dump_json()))

    def append_to_feed(self, community: str, kind: str, subject: str, data: object) -> None:
        """Add an entry to the community's feed, which the platform reads."""
        self._notices.append(feed.Notice(community, kind, subject, data))

    def broadcast(self, signal: Signal) -> None:
        """Send a signal to every running process, after the commit. It may be lost."""
        self._signals.append(signal)

    def after_commit(self, callback: Callable[[], object]) -> None:
        self._callbacks.append(callback)

    async def _write_outbox_and_feed(self) -> None:
        if self._events:
            await outbox.add(self.sql, self._events)
        if self._notices:
            self._signals.append(await feed.append(self.sql, self._notices))

    def _committed(self, redis: Redis, signals: Signals) -> Pipeline:
        """Runs what waited for the commit, and gives what Redis is to be sent."""
        for callback in self._callbacks:
            callback()
        # Atomic, or a waiting reader would wake for the first entry alone and split the batch.
        pipeline = redis.pipeline(transaction=len(self._events) > 1)
        overflow.queue_appends(pipeline, self._events)
        for signal in self._signals:
            if signal.echoes:
                signals.echo(signal)
            pipeline.publish(signals.channel(signal), signal.model_dump_json())
        return pipeline


class Database:
    def __init__(self, pool: Pool, redis: Redis, signals: Signals) -> None:
        self.pool = pool
        self._redis = redis
        self._signals = signals
        self._was_full_at = -math.inf
        self._redis_hangs = False
        self._sends: set[asyncio.Task[None]] = set()

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[Transaction]:
        try:
            async with self.pool.acquire() as connection, connection.transaction():
                tx = Transaction(connection)
                yield tx
                await tx._write_outbox_and_feed()
        except asyncpg.DiskFullError:
            self._was_full_at = time.monotonic()
            raise
        pipeline = tx._committed(self._redis, self._signals)
        if not len(pipeline):
            return
        if self._redis_hangs:
            # The change is safe, so its caller need not sit out another timeout.
            task = asyncio.create_task(self._send(pipeline))
            self._sends.add(task)
            task.add_done_callback(self._sends.discard)
        else:
            await self._send(pipeline)

    def recent_refusal(self) -> str | None:
        """Set if Postgres has just had no room for a transaction."""
        is_recent = time.monotonic() - self._was_full_at < _REMEMBER_REFUSAL_SECONDS
        return POSTGRES_IS_FULL if is_recent else None

    async def _send(self, pipeline: Pipeline) -> None:
        try:
            await pipeline.execute()
            self._redis_hangs = False
        except (RedisError, OSError) as error:
            self._redis_hangs |= isinstance(error, RedisTimeoutError)
            cause = outage_cause(error) or "Redis refused them"
            log.warning("events wait in the outbox", cause=cause, exc_info=error)
