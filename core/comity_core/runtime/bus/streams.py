"""The Redis stream commands. An entry has one field, `event`, which holds plain JSON."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from redis import ResponseError
from redis.asyncio import Redis

PAYLOAD_FIELD = b"event"
# More than the checks that a gateway admits.
MAX_FLEETING_ENTRIES = 20_000


@dataclass(frozen=True, slots=True)
class Entry:
    id: bytes
    payload: bytes
    deliveries: int = 1

    @property
    def added_at(self) -> float:
        """When the entry was added, by Redis's clock."""
        return _position(self.id)[0] / 1000


@dataclass(frozen=True, slots=True)
class Backlog:
    """What one group has yet to finish."""

    pending: int
    lag: int
    oldest_age_seconds: float


def stream_key(event_name: str) -> str:
    return f"comity:{event_name}"


def queue_appends(pipeline: Any, events: Iterable[tuple[str, str]]) -> None:
    """Add (event name, JSON) pairs to a pipeline. No MAXLEN: it would drop unread entries."""
    for name, payload in events:
        pipeline.xadd(stream_key(name), {PAYLOAD_FIELD: payload})


async def append(redis: Redis, events: Iterable[tuple[str, str]]) -> None:
    pipeline = redis.pipeline(transaction=False)
    queue_appends(pipeline, events)
    await pipeline.execute()


async def append_fleeting(redis: Redis, event_name: str, payload: str) -> bytes:
    """Add a non-durable event, and return its entry id. A full stream drops its oldest entries."""
    key, fields = stream_key(event_name), {PAYLOAD_FIELD: payload}
    entry_id: Any = await redis.xadd(key, fields, maxlen=MAX_FLEETING_ENTRIES)  # type: ignore[arg-type]
    return bytes(entry_id)


async def gone(redis: Redis, event_name: str, entry_ids: Iterable[bytes]) -> set[bytes]:
    """Those of these entries that were finished and trimmed, or were lost with Redis's memory."""
    first: Any = await redis.xrange(stream_key(event_name), count=1)
    return {each for each in entry_ids if not first or _position(each) < _position(first[0][0])}


def _position(entry_id: bytes) -> tuple[int, int]:
    milliseconds, sequence = entry_id.split(b"-")
    return int(milliseconds), int(sequence)


class GroupStream:
    """One stream, as one consumer of one group sees it."""

    def __init__(self, redis: Redis, event_name: str, group: str, consumer: str) -> None:
        self._redis: Any = redis
        self.key = stream_key(event_name)
        self.group = group
        self.consumer = consumer

    async def create_groups(self, groups: Iterable[str]) -> None:
        """Create all of a stream's groups, so that trimming spares those not yet running."""
        for group in groups:
            try:
                # At 0, or the entries sent before the first start would be skipped.
                await self._redis.xgroup_create(self.key, group, id="0", mkstream=True)
            except ResponseError as error:
                if "BUSYGROUP" not in str(error):
                    raise

    async def ack(self, entries: Sequence[Entry]) -> None:
        await self._redis.xack(self.key, self.group, *(entry.id for entry in entries))

    async def keep(self, entry_ids: Sequence[bytes]) -> None:
        """Reset the idle time of entries still being worked on, so that nobody reclaims them."""
        await self._redis.xclaim(self.key, self.group, self.consumer, 0, entry_ids, justid=True)

    async def reclaim(self, idle_seconds: float, count: int) -> list[Entry]:
        """Take over entries that failed, or whose worker died."""
        idle_ms = int(idle_seconds * 1000)
        idle = await self._redis.xpending_range(self.key, self.group, "-", "+", count, idle=idle_ms)
        if not idle:
            return []
        deliveries = {row["message_id"]: row["times_delivered"] + 1 for row in idle}
        claimed = await self._redis.xclaim(
            self.key, self.group, self.consumer, idle_ms, list(deliveries)
        )
        return [
            Entry(entry_id, fields.get(PAYLOAD_FIELD, b""), deliveries[entry_id])
            for entry_id, fields in claimed
            if entry_id is not None
        ]

    async def trim(self) -> Backlog:
        """Drop the entries that every group has finished, and measure this group's backlog."""
        # Read in this order: an entry delivered in between is then still counted as needed.
        groups = await self._redis.xinfo_groups(self.key)
        first_needed = {group["name"].decode(): await self._first_needed(group) for group in groups}
        if self.group not in first_needed:
            raise ResponseError(f"NOGROUP {self.group} is gone from {self.key}")
        pipeline = self._redis.pipeline(transaction=False)
        minimum = "{}-{}".format(*min(first_needed.values()))
        pipeline.xtrim(self.key, minid=minimum, approximate=False)
        own = next(group for group in groups if group["name"].decode() == self.group)
        return await self._backlog(pipeline, own, first_needed[self.group])

    async def measure(self) -> Backlog:
        """The group's backlog. It changes nothing, and the group need not exist yet."""
        if not await self._redis.xlen(self.key):
            return Backlog(0, 0, 0.0)
        pipeline = self._redis.pipeline(transaction=False)
        for group in await self._redis.xinfo_groups(self.key):
            if group["name"].decode() == self.group:
                return await self._backlog(pipeline, group, await self._first_needed(group))
        return await self._backlog(pipeline, {"pending": 0}, (0, 0))

    async def _backlog(
        self, pipeline: Any, group: dict[str, Any], first_needed: tuple[int, int]
    ) -> Backlog:
        pipeline.xrange(self.key, min="{}-{}".format(*first_needed), count=1)
        pipeline.time()
        *_, oldest, (seconds, microseconds) = await pipeline.execute()
        if not oldest:
            return Backlog(group["pending"], 0, 0.0)
        if (lag := group.get("lag")) is None:
            # Redis cannot always tell, after a trim. This errs on the high side.
            lag = max(await self._redis.xlen(self.key) - group["pending"], 0)
        age = seconds + microseconds / 1e6 - _position(oldest[0][0])[0] / 1000
        return Backlog(group["pending"], lag, max(age, 0.0))

    async def _first_needed(self, group: dict[str, Any]) -> tuple[int, int]:
        milliseconds, sequence = _position(group["last-delivered-id"])
        unread = (milliseconds, sequence + 1)
        if not group["pending"]:
            return unread
        oldest_pending = (await self._redis.xpending(self.key, group["name"]))["min"]
        return min(unread, _position(oldest_pending)) if oldest_pending else unread

    async def forget_dead_consumers(self, idle_seconds: float) -> None:
        for consumer in await self._redis.xinfo_consumers(self.key, self.group):
            if not consumer["pending"] and consumer["idle"] > idle_seconds * 1000:
                await self._redis.xgroup_delconsumer(self.key, self.group, consumer["name"])
