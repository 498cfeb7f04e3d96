"""One group's handling of one stream: batches, retries and dead letters."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from dataclasses import dataclass
from typing import Any, Generic

import structlog
from prometheus_client import Counter
from pydantic import ValidationError
from redis import RedisError

from comity_core.domain.fields import describe
from comity_core.events.base import correlation_id
from comity_core.runtime.bus import dead_letters, outbox
from comity_core.runtime.bus.outbox import EventT
from comity_core.runtime.bus.streams import Entry, GroupStream
from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.logs import correlated
from comity_core.runtime.outages import is_outage
from comity_core.runtime.series import start_at_zero
from comity_core.runtime.threads import offload
from comity_core.runtime.work_context import WorkContext, set_work_context

MAX_DELIVERIES = 4
OVERTAKE_AFTER_SECONDS = 0.25
# Such as a draft with many examples. It is parsed in a thread.
_LARGE_BYTES = 1_000_000
_FIRST_PAUSE_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS = 2.0

EVENTS = Counter("comity_events", "Events handled, by outcome.", ["stream", "group", "outcome"])

log = structlog.get_logger()


@dataclass(frozen=True)
class Subscription(Generic[EventT]):
    event: type[EventT]
    group: str
    # Must claim each durable event in the transaction that applies it.
    handle: Callable[[Sequence[EventT]], Awaitable[None]]
    batch_size: int = 1
    max_in_flight: int = 8
    # Runs in the transaction that makes an event a dead letter, so its subject is not left hanging.
    give_up: Callable[[Transaction, EventT], Awaitable[None]] | None = None
    # Whether other communities' events may overtake one community's backlog, and so change order.
    fair: bool = False
    # For events that nobody waits for: a pause after a batch that was not full, so the next may be.
    gather_seconds: float = 0
    # Whether the events of a batch are handled one by one, at the same time. Each then frees its
    # slot as soon as it is done, so a slow one cannot hold the slots of its batch mates.
    apart: bool = False


class Consumer(Generic[EventT]):
    def __init__(
        self, subscription: Subscription[EventT], stream: GroupStream, database: Database
    ) -> None:
        self.subscription = subscription
        self.stream = stream
        self._database = database
        self.in_flight: set[bytes] = set()
        # The events of those entries, once read. Kept for a fair subscription only.
        self.in_hand: dict[bytes, EventT] = {}
        # Handled apart, and awaiting their batch mates to be acknowledged with them.
        self._finished: set[bytes] = set()
        self.full = asyncio.Event()
        self._tasks: set[asyncio.Task[None]] = set()
        self._room = asyncio.Event()
        outcomes = "handled", "failed", "dead", *(["overtook"] if subscription.fair else [])
        start_at_zero(EVENTS, [subscription.event.name], [subscription.group], outcomes)

    @property
    def free_slots(self) -> int:
        return self.subscription.max_in_flight - len(self.in_flight) + len(self._finished)

    def start(self, entries: Sequence[Entry]) -> None:
        if entries := [entry for entry in entries if entry.id not in self.in_flight]:
            self.in_flight.update(entry.id for entry in entries)
            self.spawn(self._work(entries))
            if self.free_slots <= 0:
                self.full.set()

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def handle_early(self, payloads: Sequence[str]) -> None:
        """One community's events, ahead of their entries. Failures are left for those to meet."""
        try:
            events = [await self._parse(payload) for payload in payloads]
            if not any(map(self._is_too_new, events)):
                correlation_id.set(events[0].correlation_id if len(events) == 1 else None)
                set_work_context(WorkContext(events[0].community))
                parts = [[event] for event in events] if self.subscription.apart else [events]
                await asyncio.gather(*map(self._outlast_outages, parts))
                self._count("overtook", len(events))
                self._trace(events)
        except Exception as error:
            log.warning("events keep their place in line", stream=self.stream.key, exc_info=error)

    async def wait_for_room(self) -> None:
        while self.free_slots <= 0:
            self._room.clear()
            await self._room.wait()

    async def drain(self, timeout: float) -> None:
        """Let work in flight finish. What does not stays pending, for another worker."""
        if self._tasks:
            await asyncio.wait(self._tasks, timeout=timeout)
            await cancel_all(self._tasks)

    async def _work(self, entries: Sequence[Entry]) -> None:
        try:
            readable = []
            for entry in entries:
                if (event := await self._read(entry)) is not None:
                    readable.append((entry, event))
            if readable and self.subscription.fair:
                readable = await self._without_overtakers(readable)
                self.in_hand.update((entry.id, event) for entry, event in readable)
            if readable:
                await self._handle(readable)
        except Exception as error:
            log.warning("events left pending", stream=self.stream.key, exc_info=error)
        finally:
            self.in_flight.difference_update(entry.id for entry in entries)
            self._finished.difference_update(entry.id for entry in entries)
            self._make_room(entries)

    def _make_room(self, done: Sequence[Entry]) -> None:
        for entry in done:
            self.in_hand.pop(entry.id, None)
        if self.free_slots > 0:
            self.full.clear()
        self._room.set()

    async def _without_overtakers(
        self, batch: list[tuple[Entry, EventT]]
    ) -> list[tuple[Entry, EventT]]:
        if time.time() - batch[0][0].added_at < OVERTAKE_AFTER_SECONDS:
            return batch
        events = [event for _, event in batch]
        try:
            owed = await outbox.owed_among(self._database.pool, self.subscription.group, events)
        except Exception:
            return batch  # This only saves work. The handler knows how to wait for Postgres.
        if done := [entry for entry, event in batch if event.id not in owed]:
            await self._ack(done)
        return [(entry, event) for entry, event in batch if event.id in owed]

    def _is_too_new(self, event: EventT) -> bool:
        known: int = self.subscription.event.model_fields["schema_version"].default
        return event.schema_version > known

    async def _parse(self, payload: str | bytes) -> EventT:
        parse = self.subscription.event.model_validate_json
        return await offload(parse, payload) if len(payload) > _LARGE_BYTES else parse(payload)

    async def _read(self, entry: Entry) -> EventT | None:
        try:
            event = await self._parse(entry.payload)
        except ValidationError as error:
            await self._bury(entry, None, f"unreadable: {describe(error.errors()[0])}")
            return None
        if self._is_too_new(event):
            await self._bury(entry, None, "its schema is newer than this service; upgrade, replay")
        elif entry.deliveries > MAX_DELIVERIES:
            await self._bury(entry, event, f"{MAX_DELIVERIES} deliveries ended with no result")
        else:
            return event
        return None

    async def _handle(self, batch: Sequence[tuple[Entry, EventT]]) -> None:
        if self.subscription.apart and len(batch) > 1:
            outcomes = await asyncio.gather(*map(self._attempt_apart, batch))
            handled = [pair for outcome in outcomes for pair in outcome]
        else:
            handled = await self._attempt(batch)
        if handled:
            self._count("handled", len(handled))
            with correlated(handled[0][1].correlation_id if len(handled) == 1 else None):
                self._trace([event for _, event in handled])
            await self._ack([entry for entry, _ in handled])

    async def _attempt_apart(self, pair: tuple[Entry, EventT]) -> list[tuple[Entry, EventT]]:
        try:
            return await self._attempt([pair])
        finally:
            if pair[0].id in self.in_flight:
                self._finished.add(pair[0].id)
                self._make_room([pair[0]])

    async def _attempt(self, batch: Sequence[tuple[Entry, EventT]]) -> list[tuple[Entry, EventT]]:
        """Those that were handled."""
        entry, event = batch[0]
        correlation_id.set(event.correlation_id if len(batch) == 1 else None)
        set_work_context(WorkContext(event.community, entry.added_at) if len(batch) == 1 else None)
        try:
            await self._outlast_outages([event for _, event in batch])
        except Exception as error:
            if len(batch) > 1:
                # One bad event must not fail its batch mates.
                return [handled for pair in batch for handled in await self._attempt([pair])]
            log.error("event failed", stream=self.stream.key, id=str(event.id), exc_info=error)
            self._count("failed")
            if not event.durable:
                await self._ack([entry])
            elif entry.deliveries >= MAX_DELIVERIES:
                await self._bury(entry, event, f"{type(error).__name__}: {error}")
            return []
        return list(batch)

    async def _outlast_outages(self, events: Sequence[EventT]) -> None:
        """Retry through an outage of Postgres or Redis, without using up the event's deliveries."""
        pause = _FIRST_PAUSE_SECONDS
        while True:
            try:
                return await self.subscription.handle(events)
            except Exception as error:
                if not is_outage(error):
                    raise
                if pause == _FIRST_PAUSE_SECONDS:
                    log.warning("waiting for a server", stream=self.stream.key, exc_info=error)
            await asyncio.sleep(pause)
            pause = min(pause * 2, _LONGEST_PAUSE_SECONDS)

    async def _bury(self, entry: Entry, event: EventT | None, cause: str) -> None:
        kind, group = self.subscription.event, self.subscription.group
        if kind.durable:
            async with self._database.transaction() as tx:
                owed = await dead_letters.bury(tx.sql, kind.name, group, entry.payload, cause)
                if owed and event is not None and self.subscription.give_up is not None:
                    await self.subscription.give_up(tx, event)
        with correlated(event.correlation_id if event else None):
            log.error("event given up", stream=self.stream.key, entry=entry.id.decode())
        self._count("dead")
        await self._ack([entry])

    async def _ack(self, entries: Sequence[Entry]) -> None:
        try:
            await self.stream.ack(entries)
        except (RedisError, OSError) as error:
            log.warning("ack failed; a second delivery changes nothing", exc_info=error)

    def _trace(self, events: Sequence[EventT]) -> None:
        """Log one line for a batch. By default, none for checks."""
        write = log.info if self.subscription.event.durable else log.debug
        if len(events) == 1:
            write("event handled", stream=self.stream.key, community=events[0].community)
        else:
            ids = [event.correlation_id for event in events]
            write("events handled", stream=self.stream.key, correlation_ids=ids)

    def _count(self, outcome: str, events: int = 1) -> None:
        EVENTS.labels(self.subscription.event.name, self.subscription.group, outcome).inc(events)
