"""The feed: an ordered record, for each community, of what its platform should hear about."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from comity_core.domain.fields import Frozen
from comity_core.events.base import Signal
from comity_core.runtime.postgres import Connection, Queryable

_LOCK_SPACE = 1


@dataclass(frozen=True, slots=True)
class Notice:
    community: str
    type: str
    # The platform's id of what it is about: a comment, a member.
    subject: str
    data: Any


class FeedEntry(Frozen):
    cursor: int
    type: str
    subject: str
    data: dict[str, Any]
    created_at: datetime


class FeedGrew(Signal):
    name = "feed"

    subjects: dict[str, list[str]]


async def append(connection: Connection, notices: Sequence[Notice]) -> FeedGrew:
    """Add entries. Call it last in a transaction: it locks each community's feed until commit."""
    subjects: dict[str, list[str]] = {}
    for notice in notices:
        subjects.setdefault(notice.community, []).append(notice.subject)
    # Without the lock, cursors could commit out of order and a reader would skip the late one.
    await connection.execute(
        """
        SELECT pg_advisory_xact_lock($1, lock)
        FROM (SELECT hashtext(unnest($2::text[])) AS lock ORDER BY 1) AS locks
        """,
        _LOCK_SPACE,
        list(subjects),
    )
    await connection.execute(
        """
        INSERT INTO feed (community, type, subject, data)
        SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::jsonb[])
        """,
        *zip(*((n.community, n.type, n.subject, n.data) for n in notices), strict=True),
    )
    return FeedGrew(subjects=subjects)


async def read(
    source: Queryable, community: str, after: int, types: Collection[str] | None, limit: int
) -> list[FeedEntry]:
    rows = await source.fetch(
        """
        SELECT cursor, type, subject, data, created_at FROM feed
        WHERE community = $1 AND cursor > $2 AND ($3::text[] IS NULL OR type = ANY($3))
        ORDER BY cursor LIMIT $4
        """,
        community,
        after,
        None if types is None else list(types),
        limit,
    )
    return [FeedEntry(**row) for row in rows]


async def last_cursor(source: Queryable, community: str) -> int:
    query = "SELECT coalesce(max(cursor), 0) FROM feed WHERE community = $1"
    return int(await source.fetchval(query, community))
