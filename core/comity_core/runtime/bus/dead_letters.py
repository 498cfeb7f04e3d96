"""Events that could not be handled, kept until an operator replays them."""

import json
from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from comity_core.domain.fields import Frozen
from comity_core.runtime.postgres import Connection, Pool


class DeadLetter(Frozen):
    id: int
    event_name: str
    consumer_group: str
    event_id: UUID | None
    cause: str
    created_at: datetime


async def bury(
    connection: Connection, event_name: str, group: str, payload: bytes, cause: str
) -> bool:
    """Move an event from the outbox to the dead letters. False if it was not in the outbox."""
    event_id = _event_id(payload)
    await connection.execute(
        """
        INSERT INTO dead_letters (event_name, consumer_group, event_id, payload, cause)
        VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING
        """,
        event_name,
        group,
        event_id,
        payload,
        cause.encode(errors="replace").decode().replace("\x00", "")[:1000],
    )
    query = "DELETE FROM outbox WHERE event_id = $1 AND consumer_group = $2 RETURNING true"
    return bool(await connection.fetchval(query, event_id, group))


async def list_all(pool: Pool) -> list[DeadLetter]:
    rows = await pool.fetch(
        """
        SELECT id, event_name, consumer_group, event_id, cause, created_at
        FROM dead_letters ORDER BY id
        """
    )
    return [DeadLetter(**row) for row in rows]


async def replay(pool: Pool, ids: Sequence[int]) -> list[int]:
    """Put dead letters back in the outbox. One that is not a valid event stays."""
    rows = await pool.fetch(
        """
        WITH revived AS (
            DELETE FROM dead_letters WHERE id = ANY($1) AND event_id IS NOT NULL RETURNING *
        ), owed AS (
            INSERT INTO outbox (event_id, consumer_group, event_name, payload, sent_at)
            SELECT event_id, consumer_group, event_name, convert_from(payload, 'UTF8'), '-infinity'
            FROM revived ON CONFLICT DO NOTHING
        )
        SELECT id FROM revived ORDER BY id
        """,
        ids,
    )
    return [row["id"] for row in rows]


async def discard(pool: Pool, ids: Sequence[int]) -> int:
    return len(await pool.fetch("DELETE FROM dead_letters WHERE id = ANY($1) RETURNING id", ids))


def _event_id(payload: bytes) -> UUID | None:
    try:
        return UUID(json.loads(payload.decode())["id"])
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
