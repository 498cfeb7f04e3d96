"""The outbox: one row for each event that a consumer group has yet to apply.

A row is written in the transaction that causes the event, and deleted in the transaction that
applies it. So an event that Redis loses can be sent again, and one delivered twice acts once.
"""

from collections.abc import Sequence
from datetime import datetime
from sys import maxsize
from typing import NamedTuple, TypeVar
from uuid import UUID

from redis.asyncio import Redis

from comity_core.events.base import Event
from comity_core.runtime.bus import streams
from comity_core.runtime.postgres import Connection, Pool, Queryable

EventT = TypeVar("EventT", bound=Event)

_RESEND_BATCH = 500


async def add(connection: Connection, events: Sequence[tuple[Event, str]]) -> None:
    """Store (event, JSON) pairs."""
    rows = [(e.id, group, e.name, e.community, json) for e, json in events for group in e.groups]
    await connection.execute(
        """
        INSERT INTO outbox (event_id, consumer_group, event_name, community, payload)
        SELECT * FROM unnest($1::uuid[], $2::text[], $3::text[], $4::text[], $5::text[])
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
    """Whether the group has yet to apply the event. Ask before costly work on it."""
    query = "SELECT true FROM outbox WHERE event_id = $1 AND consumer_group = $2"
    return bool(await source.fetchval(query, event.id, group))


async def owed_among(source: Queryable, group: str, events: Sequence[Event]) -> set[UUID]:
    query = "SELECT event_id FROM outbox WHERE event_id = ANY($1) AND consumer_group = $2"
    return {owed for (owed,) in await source.fetch(query, [event.id for event in events], group)}


async def places_by_community(
    pool: Pool, event_names: Sequence[str], bytes_a_place: int
) -> dict[str, int]:
    """The length of these queues, in which a large event takes several places."""
    query = """
        SELECT community, sum(1 + octet_length(payload) / $2) AS places FROM outbox
        WHERE event_name = ANY($1) GROUP BY community
    """
    rows = await pool.fetch(query, event_names, bytes_a_place)
    return {row["community"]: row["places"] for row in rows}


async def take_out_of_turn(
    pool: Pool,
    event_name: str,
    group: str,
    *,
    in_hand: Sequence[UUID],
    except_for: Sequence[str],
    older_than: float,
    each: int,
    limit: int,
) -> list[tuple[str, str]]:
    """(community, JSON) of the next events of each community, shortest backlog first."""
    rows = await pool.fetch(
        """
        WITH behind AS (
            SELECT event_id, community, count(*) OVER (PARTITION BY community) AS backlog,
                row_number() OVER (PARTITION BY community ORDER BY created_at) AS place
            FROM outbox
            WHERE event_name = $1 AND consumer_group = $2 AND community <> ALL($4) AND NOT overtook
                AND event_id <> ALL($3) AND created_at < now() - make_interval(secs => $5)
                -- Whatever is older than this worker's own is with another worker.
                AND created_at >= (SELECT min(created_at) FROM outbox WHERE event_id = ANY($3))
        ), free AS (
            SELECT event_id FROM outbox
            WHERE consumer_group = $2 AND NOT overtook AND event_id = ANY(ARRAY(
                SELECT event_id FROM behind WHERE place <= $6
                ORDER BY backlog, community, place LIMIT $7
            ))
            FOR UPDATE SKIP LOCKED
        )
        UPDATE outbox SET overtook = true
        WHERE consumer_group = $2 AND event_id = ANY(ARRAY(SELECT event_id FROM free))
        RETURNING community, payload
        """,
        *(event_name, group, in_hand, except_for, older_than, each, limit),
    )
    return [(community, payload) for community, payload in rows]


class Ages(NamedTuple):
    # By the database's clock.
    measured_at: datetime
    # For each (event name, group), seconds since its oldest owed event was announced, or 0.
    seconds: list[float]


async def oldest_ages(pool: Pool, pairs: Sequence[tuple[str, str]]) -> Ages:
    ((now, ages),) = await pool.fetch(
        """
        SELECT now(), ARRAY(
            SELECT extract(epoch FROM now() - (
                SELECT min(created_at) FROM outbox
                WHERE event_name = name AND consumer_group = reader
            ))::float8
            FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS pairs (name, reader, place)
            ORDER BY place
        )
        """,
        [name for name, _ in pairs],
        [group for _, group in pairs],
    )
    return Ages(now, [age or 0.0 for age in ages])


async def resend(
    pool: Pool, redis: Redis, event_name: str, group: str, cutoff: datetime, limit: int = maxsize
) -> int:
    """Send again the owed events that were last sent before `cutoff`."""
    total = 0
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
        min(_RESEND_BATCH, limit - total),
    ):
        await streams.append(redis, ((event_name, row["payload"]) for row in rows))
        total += len(rows)
    return total
