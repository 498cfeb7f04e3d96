"""One process's subscriptions, and the jobs that reclaim, resend and trim their entries."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import Any

import structlog
from redis.asyncio import Redis

from comity_core.events.base import Event
from comity_core.runtime.bus import outbox, overflow, sentinel, streams
from comity_core.runtime.bus.consumer import Consumer, Subscription
from comity_core.runtime.bus.outbox import EventT
from comity_core.runtime.bus.overtaking import Overtaking
from comity_core.runtime.bus.reader import Reader
from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.database import Database, Transaction

_DEAD_CONSUMER_SECONDS = 3_600
_NO_BACKLOG = streams.Backlog(pending=0, lag=0, oldest_age_seconds=0.0)

log = structlog.get_logger()


class Bus:
    def __init__(
        self, url: str, redis: Redis, database: Database, instance: str, reclaim_seconds: float
    ) -> None:
        self._redis = redis
        self._database = database
        self._instance = instance
        self._reclaim_seconds = reclaim_seconds
        self._consumers: list[Consumer[Any]] = []
        self._reader = Reader(url, self._consumers)
        self._upkeep: list[asyncio.Task[None]] = []
        self._stopping = False
        self._consumers_swept_at = -float(_DEAD_CONSUMER_SECONDS)

    @property
    def alive(self) -> bool:
        return self._reader.alive

    def subscribe(self, subscription: Subscription[EventT]) -> None:
        event, group = subscription.event, subscription.group
        if group not in event.groups:
            raise ValueError(f'add "{group}" to {event.__name__}.groups before subscribing')
        stream = streams.GroupStream(self._redis, event.name, group, self._instance)
        self._consumers.append(Consumer(subscription, stream, self._database))

    def react(
        self,
        event: type[EventT],
        group: str,
        apply: Callable[[Transaction, EventT], Awaitable[None]],
    ) -> None:
        """Subscribe a handler that needs only the database: it acts exactly once on each event."""

        async def handle(events: Sequence[EventT]) -> None:
            async with self._database.transaction() as tx:
                for claimed in await tx.claim(group, events):
                    await apply(tx, claimed)

        self.subscribe(Subscription(event, group, handle, max_in_flight=4))

    async def send(self, event: Event) -> bytes:
        """Send an event that is not durable. Durable ones are published in a transaction."""
        if event.durable:
            raise ValueError(f"{event.name} is durable: use Transaction.publish_event")
        return await streams.append_fleeting(self._redis, event.name, event.model_dump_json())

    async def start(self) -> None:
        await self._reader.start(await sentinel.find_primary(self._redis))
        # Apart, so that a slow database cannot make live work look abandoned.
        self._upkeep = [
            asyncio.create_task(self._repeat(job)) for job in (self._hold_on, self._tend)
        ]
        self._upkeep += (
            asyncio.create_task(Overtaking(consumer, self._database.pool).run())
            for consumer in self._consumers
            if consumer.subscription.fair
        )

    async def stop(self, timeout: float) -> None:
        self._stopping = True
        await cancel_all(self._upkeep)
        await self._reader.stop()
        await asyncio.gather(*(consumer.drain(timeout) for consumer in self._consumers))

    async def _repeat(self, job: Callable[[], Awaitable[None]]) -> None:
        failing = False
        while not self._stopping:
            try:
                await job()
                failing = False
            except Exception as error:
                if not failing:
                    log.warning("stream upkeep is failing", exc_info=error)
                failing = True
            await asyncio.sleep(self._reclaim_seconds / 3)

    async def _hold_on(self) -> None:
        try:
            primary = await sentinel.find_primary(self._redis)
            if not self._reader.alive or primary != self._reader.primary:
                await self._reader.start(primary)
                log.info("subscribed again")
            await self._redis.ping()
        except Exception:
            # FastStream would sit out a long back-off; a fresh start is quicker.
            await self._reader.stop()
            raise
        for consumer in self._consumers:
            if consumer.in_flight:
                await consumer.stream.keep(list(consumer.in_flight))

    async def _tend(self) -> None:
        pairs = [(c.subscription.event.name, c.subscription.group) for c in self._consumers]
        now, ages = await outbox.oldest_ages(self._database.pool, pairs)
        sweep = time.monotonic() - self._consumers_swept_at > _DEAD_CONSUMER_SECONDS
        keys = (consumer.stream.key for consumer in self._consumers)
        lengths, overflowing = await overflow.survey(self._redis, keys)
        for consumer, age, length in zip(self._consumers, ages, lengths, strict=True):
            # An event that comes by way of the outbox is nearly one such period late.
            if consumer.stream.key in overflowing and age < 2 * self._reclaim_seconds:
                await overflow.reopen(self._redis, consumer.stream.key)
            # Most streams are empty most of the time, and then there is nothing more to ask.
            backlog = await consumer.stream.trim() if length else _NO_BACKLOG
            if backlog.pending:
                await self._reclaim(consumer)
            if age:
                await self._resend(consumer, backlog, now)
            if sweep:
                await consumer.stream.forget_dead_consumers(_DEAD_CONSUMER_SECONDS)
                self._consumers_swept_at = time.monotonic()

    async def _reclaim(self, consumer: Consumer[Any]) -> None:
        # A full worker still takes one, or a long backlog would starve the abandoned entries.
        count = max(consumer.free_slots, 1)
        for entry in await consumer.stream.reclaim(self._reclaim_seconds, count):
            consumer.start([entry])

    async def _resend(
        self, consumer: Consumer[Any], backlog: streams.Backlog, measured_after: datetime
    ) -> None:
        """Resend outbox events older than the group's oldest unfinished entry: Redis lost them.

        The age is Redis's and the time is the database's, so their clocks need not agree. The time
        was read first, so that a pause in this process makes no event look lost.
        """
        event, group = consumer.subscription.event, consumer.subscription.group
        age = timedelta(seconds=backlog.oldest_age_seconds + self._reclaim_seconds / 2)
        pool, cutoff = self._database.pool, measured_after - age
        resend = partial(outbox.resend, pool, self._redis, event.name, group, cutoff)
        if overflow.is_limited(event):
            resent = await overflow.refill(self._redis, consumer.stream.key, resend)
        else:
            resent = await resend()
        if resent:
            log.warning("events sent again from the outbox", stream=event.name, count=resent)
