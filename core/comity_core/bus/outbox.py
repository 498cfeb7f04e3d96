"""The outbox: one row for each event that a consumer group is still owed.

A row is written in the transaction that causes the event, and deleted in the transaction that
applies it. So an event that Redis loses can be sent again, and one delivered twice acts once.
"""

from collections.abc import Sequence
from typing import TypeVar

from redis.asyncio import Redis

from comity_core.bus import streams
from comity_core.events.base import Event
from comity_core.postgres import Connection, Pool, Queryable

EventT = TypeVar("EventT", bound=Event)

_RESEND_BATCH = 500


async def add(connection: Connection, events: Sequence[tuple[Event, str]]) -> None:
    """Store (event, JSON) pairs."""
    rows = [(e.id, group, e.name, payload) for e, payload in events for group in e.groups]
    await connection.execute(
        """
        INSERT INTO outbox (event_id, consumer_group, event_name, payload)
        SELECT * FROM unnest($1::uuid[], $2::text[], $3::text[], $4::text[])
        """,
        *zip(*rows, strict=True),
    )


async def claim(connection: Connection, group: str, events: Sequence[EventT]) -> list[EventT]:
    rows = await connection.fetch(
        "DELETE FROM outbox WHERE event_id = ANY($1) AND consumer_group = $2 RETURNING event_id",
        [event.id for event in events],
        group,
    )
    owed = {row["event_id"] for row in rows}
    return list({event.id: event for event in events if event.id in owed}.values())


async def is_owed(source: Queryable, group: str, event: Event) -> bool:
    """For a handler that is about to do something costly before it claims the event."""
    query = "SELECT true FROM outbox WHERE event_id = $1 AND consumer_group = $2"
    return bool(await source.fetchval(query, event.id, group))


async def oldest_ages(pool: Pool) -> dict[tuple[str, str], float]:
    """Seconds since the oldest owed event was announced, by (event name, group)."""
    rows = await pool.fetch(
        """
        SELECT event_name, consumer_group, extract(epoch FROM now() - min(created_at))::float8
        FROM outbox GROUP BY 1, 2
        """
    )
    return {(name, group): age for name, group, age in rows}


async def resend(pool: Pool, redis: Redis, event_name: str, group: str, older_than: float) -> int:
    """Send again the owed events that were last sent more than `older_than` seconds ago."""
    total = 0
    cutoff = await pool.fetchval("SELECT now() - make_interval(secs => $1)", older_than)
    while rows := await pool.fetch(
        """
        WITH lost AS (
            UPDATE outbox SET sent_at = clock_timestamp()
            WHERE (event_id, consumer_group) IN (
                SELECT event_id, consumer_group FROM outbox
                WHERE event_name = $1 AND consumer_group = $2 AND sent_at < $3
                ORDER BY created_at LIMIT $4 FOR UPDATE SKIP LOCKED
            )
            RETURNING payload, created_at
        )
        SELECT payload FROM lost ORDER BY created_at
        """,
        event_name,
        group,
        cutoff,
        _RESEND_BATCH,
    ):
        await streams.append(redis, ((event_name, row["payload"]) for row in rows))
        total += len(rows)
    return total
