"""The SQL of delivery: leases on endpoints, and what each is owed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple
from uuid import UUID

from comity_core.runtime.feed import FeedEntry
from comity_core.runtime.postgres import Connection, Queryable
from comity_gateway.community.webhooks.backoff import Health
from comity_gateway.community.webhooks.models import Attempt

PING = "ping"
ANY_ENABLED = "EXISTS (SELECT FROM webhooks WHERE disabled_reason IS NULL)"

_ENTRIES_AT_ONCE = 1_000
_ATTEMPTS_KEPT = 20
_LOG_KEPT = timedelta(days=30)


class Lease(NamedTuple):
    webhook: UUID
    community: str
    token: UUID


@dataclass(frozen=True, slots=True)
class Endpoint:
    url: str
    secrets: list[str]
    health: Health


@dataclass(frozen=True, slots=True)
class Owed:
    entry: FeedEntry
    tries: int
    attempts: list[object]


async def subscribed(source: Queryable) -> set[str]:
    query = "SELECT DISTINCT community FROM webhooks WHERE disabled_reason IS NULL"
    return {row["community"] for row in await source.fetch(query)}


async def lease(
    source: Queryable, communities: Collection[str], length: timedelta, limit: int
) -> list[Lease]:
    """Take endpoints that have work, and that no gateway holds. The longest unserved go first."""
    rows = await source.fetch(
        """
        UPDATE webhooks SET lease = gen_random_uuid(), leased_until = now() + $2
        WHERE id IN (
            SELECT id FROM webhooks AS hook
            WHERE community = ANY($1) AND disabled_reason IS NULL
                AND leased_until <= now() AND paused_until <= now()
                AND (
                    cursor < (SELECT max(cursor) FROM feed WHERE community = hook.community)
                    OR now() >= (
                        SELECT min(next_attempt_at) FROM webhook_deliveries
                        WHERE webhook = hook.id AND status = 'pending'
                    )
                )
            ORDER BY leased_until LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED
        )
        RETURNING id, community, lease
        """,
        list(communities),
        length,
        limit,
    )
    return [Lease(*row) for row in rows]


async def release(source: Queryable, held: Lease) -> None:
    query = "UPDATE webhooks SET lease = NULL, leased_until = now() WHERE id = $1 AND lease = $2"
    await source.execute(query, held.webhook, held.token)


async def renew(connection: Connection, held: Lease, length: timedelta) -> Endpoint | None:
    """Lock the endpoint, and queue its new events. None if it is no longer ours to send to."""
    row = await connection.fetchrow(
        """
        UPDATE webhooks SET leased_until = now() + $3
        WHERE id = $1 AND lease = $2 AND disabled_reason IS NULL AND paused_until <= now()
        RETURNING *, old_secret_until > now() AS overlaps
        """,
        held.webhook,
        held.token,
        length,
    )
    if row is None:
        return None
    await connection.execute(
        """
        WITH new AS (
            SELECT cursor, type, subject FROM feed
            WHERE community = $2 AND cursor > $3 ORDER BY cursor LIMIT $4 FOR KEY SHARE
        ), queued AS (
            INSERT INTO webhook_deliveries (webhook, community, cursor)
            SELECT $1, $2, cursor FROM new WHERE CASE
                WHEN type = $6 THEN subject = $1::uuid::text
                ELSE $5::text[] IS NULL OR $5 && ARRAY[type, split_part(type, '.', 1) || '.*']
            END
            ON CONFLICT DO NOTHING
        )
        UPDATE webhooks SET cursor = (SELECT max(cursor) FROM new)
        WHERE id = $1 AND EXISTS (SELECT FROM new)
        """,
        held.webhook,
        held.community,
        row["cursor"],
        _ENTRIES_AT_ONCE,
        row["types"],
        PING,
    )
    secrets = [row["secret"], row["old_secret"]] if row["overlaps"] else [row["secret"]]
    return Endpoint(row["url"], secrets, Health(row["failed_rounds"], row["failing_since"]))


async def due(source: Queryable, webhook: UUID, health: Health, limit: int) -> list[Owed]:
    """The deliveries to attempt.

    A failing endpoint gets a new event: it may refuse only old ones.
    """
    rows = await source.fetch(
        f"""
        SELECT cursor, type, subject, data, created_at, tries, attempts
        FROM webhook_deliveries JOIN feed USING (community, cursor)
        WHERE webhook = $1 AND status = 'pending' AND next_attempt_at <= now()
        ORDER BY {"tries," if health.failed_rounds else ""} next_attempt_at, cursor LIMIT $2
        """,
        webhook,
        limit,
    )
    return [Owed(FeedEntry(**row), row["tries"], row["attempts"]) for row in rows]


async def record_health(connection: Connection, held: Lease, url: str, health: Health) -> bool:
    """Save an endpoint's health. False if it was deleted, moved or leased by another gateway."""
    recorded = await connection.fetchval(
        """
        UPDATE webhooks SET failed_rounds = $4, failing_since = $5, paused_until = now() + $6,
            disabled_reason = coalesce(disabled_reason, $7)
        WHERE id = $1 AND lease = $2 AND url = $3 RETURNING true
        """,
        held.webhook,
        held.token,
        url,
        health.failed_rounds,
        health.failing_since,
        health.pause,
        health.disabled_reason,
    )
    return bool(recorded)


async def record_attempts(
    connection: Connection, webhook: UUID, results: Sequence[tuple[Owed, Attempt, timedelta | None]]
) -> None:
    """Log attempts. Each has the delay until the next one, or None if there is none."""
    await connection.executemany(
        """
        UPDATE webhook_deliveries SET status = $3, next_attempt_at = now() + $4, attempts = $5,
            tries = tries + 1, updated_at = now()
        WHERE webhook = $1 AND cursor = $2
        """,
        [
            (
                webhook,
                owed.entry.cursor,
                "pending" if delay else "delivered" if attempt.succeeded else "failed",
                delay,
                [*owed.attempts, attempt][-_ATTEMPTS_KEPT:],
            )
            for owed, attempt, delay in results
        ],
    )


async def backlog(source: Queryable) -> tuple[int, float]:
    """The pending deliveries of enabled endpoints, and the seconds that the most overdue is."""
    (row,) = await source.fetch(
        """
        SELECT count(*), greatest(extract(epoch FROM now() - min(next_attempt_at)), 0)::float8
        FROM webhook_deliveries JOIN webhooks ON id = webhook
        WHERE status = 'pending' AND disabled_reason IS NULL
        """
    )
    return row[0], row[1]


async def trim_log(source: Queryable) -> None:
    query = """
        DELETE FROM webhook_deliveries
        WHERE status <> 'pending' AND updated_at < now() - $1::interval
    """
    await source.execute(query, _LOG_KEPT)
