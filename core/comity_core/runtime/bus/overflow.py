"""A length limit for streams with no load shedding. Further events wait in the outbox.

A stream that has filled takes no new events until its group has caught up. It is refilled from the
outbox meanwhile, oldest first, so today's events do not pass those of an outage.
"""

from collections.abc import Awaitable, Callable, Iterable
from typing import Any

from redis.asyncio import Redis

from comity_core.events.base import Event
from comity_core.runtime.bus import streams

MAX_ENTRIES = 10_000

# The gateway sheds what would swell its own streams and the judge's.
_SHEDDING_GROUPS = ("gateway", "judge")
_OVERFLOWING = "comity:overflowing"
_APPEND_IF_ROOM = """
    if redis.call('XLEN', KEYS[1]) >= tonumber(ARGV[1]) then
        redis.call('SADD', KEYS[2], KEYS[1])
    elseif redis.call('SISMEMBER', KEYS[2], KEYS[1]) == 0 then
        redis.call('XADD', KEYS[1], '*', ARGV[2], ARGV[3])
    end
"""


def is_limited(kind: Event | type[Event]) -> bool:
    # On a shared stream, one stopped group would hold up the others.
    return kind.durable and len(kind.groups) == 1 and kind.groups[0] not in _SHEDDING_GROUPS


def queue_appends(pipeline: Any, events: Iterable[tuple[Event, str]]) -> None:
    """Add (event, JSON) pairs to a pipeline. They must be in the outbox."""
    for event, payload in events:
        if is_limited(event):
            keys = streams.stream_key(event.name), _OVERFLOWING
            pipeline.eval(_APPEND_IF_ROOM, 2, *keys, MAX_ENTRIES, streams.PAYLOAD_FIELD, payload)
        else:
            streams.queue_appends(pipeline, [(event.name, payload)])


async def survey(redis: Redis, keys: Iterable[str]) -> tuple[list[int], set[str]]:
    """The length of each of these streams, and the keys of those that take no new events."""
    pipeline = redis.pipeline(transaction=False)
    for key in keys:
        pipeline.xlen(key)
    pipeline.smembers(_OVERFLOWING)
    *lengths, overflowing = await pipeline.execute()
    return lengths, {key.decode() for key in overflowing}


async def refill(redis: Redis, key: str, send_at_most: Callable[[int], Awaitable[int]]) -> int:
    room = MAX_ENTRIES - await redis.xlen(key)
    sent = await send_at_most(room) if room > 0 else 0
    if sent >= room:
        await redis.sadd(_OVERFLOWING, key)  # A wipe may have taken the mark.
    return sent


async def reopen(redis: Redis, key: str) -> None:
    await redis.srem(_OVERFLOWING, key)
