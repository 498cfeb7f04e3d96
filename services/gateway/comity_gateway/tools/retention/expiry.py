"""Deleting what has outlived a community's retention period, a small batch at a time."""

from collections import Counter
from datetime import datetime, timedelta

from comity_core.runtime.database import Database
from comity_core.runtime.postgres import Connection, Pool
from comity_gateway.tools.erasure import comments, copies, messages
from comity_gateway.tools.erasure.traces import Traces

_BATCH = 200

# Old rows that nothing else depends on, by table. $2 is the cutoff.
_OLD_ROWS = {
    "active_days": "day < $2::timestamptz::date",
    "suspensions": "least(ends_at, lifted_at) < $2",
    "strikes": "least(expires_at, refunded_at) < $2",
    # Trust lasts until it is undone.
    "member_actions": "CASE kind WHEN 'trust' THEN undone_at ELSE created_at END < $2",
    "waves": "created_at < $2 AND NOT EXISTS (SELECT FROM rulings WHERE wave = waves.id)",
    "backtests": "ended_at < $2",
    # Counts name nobody, so they are kept for at least a year.
    "hourly_counts": "hour < least($2, now() - interval '366 days')",
    "llm_usage": "day < least($2, now() - interval '366 days')::date",
}
_UNOWED_ENTRY = """
    NOT EXISTS (
        SELECT FROM webhooks AS hook WHERE hook.community = $1 AND disabled_reason IS NULL AND (
            hook.cursor < feed.cursor OR EXISTS (
                SELECT FROM webhook_deliveries
                WHERE webhook = hook.id AND cursor = feed.cursor AND status = 'pending'
            )
        )
    )
"""
# Whatever happens to a comment is told in the feed, so an entry that is left means recent life.
_SETTLED_COMMENT = """
    status IN ('published', 'removed', 'withdrawn') AND updated_at < $2
    AND NOT EXISTS (
        SELECT FROM feed WHERE community = old.community AND subject = old.id AND type = ANY($3)
    )
    AND NOT EXISTS (SELECT FROM review_items WHERE comment_key = old.key AND closed_at IS NULL)
    AND NOT EXISTS (SELECT FROM referrals WHERE comment_key = old.key AND closed_at IS NULL)
    AND NOT EXISTS (SELECT FROM reports WHERE comment_key = old.key AND status = 'open')
    AND NOT EXISTS (SELECT FROM appeals WHERE comment_key = old.key AND status = 'open')
    AND NOT EXISTS (SELECT FROM facts WHERE comment_key = old.key AND status = 'proposed')
    AND NOT EXISTS (
        SELECT FROM evaluations
        WHERE comment_key = old.key AND (finished_at IS NULL OR appeal = 'open')
    )
"""


async def expire(database: Database, community: str, days: int) -> Counter[str]:
    """Delete a community's old data, and count the rows by table. Safe to run concurrently."""
    pool = database.pool
    cutoff = await pool.fetchval("SELECT now() - $1::interval", timedelta(days=days))
    # First, since the tasks and active days that show a break in a streak are about to go.
    await pool.execute(
        """
        UPDATE streaks SET days = 0
        WHERE community = $1 AND days > 0 AND last_day < $2::timestamptz::date - 1
        """,
        community,
        cutoff,
    )
    deleted, after = Counter[str](), 0
    while cursors := await _next_old(pool, "feed", "cursor", community, cutoff, after):
        query = f"""
            DELETE FROM feed WHERE community = $1 AND cursor = ANY($2) AND {_UNOWED_ENTRY}
            RETURNING cursor
        """
        deleted["feed"] += len(await pool.fetch(query, community, cursors))
        after = cursors[-1]
    after = 0
    while keys := await _next_old(pool, "comments", "key", community, cutoff, after):
        async with database.transaction() as tx:
            deleted["comments"] += await _delete_settled(tx.sql, community, cutoff, keys)
        after = keys[-1]
    async with database.transaction() as tx:
        deleted["examples"] = await _delete_unused_examples(tx.sql, community)
    for table, is_old in _OLD_ROWS.items():
        query = f"""
            DELETE FROM {table} WHERE ctid = ANY(ARRAY(
                SELECT ctid FROM {table} WHERE community = $1 AND {is_old} LIMIT {_BATCH}
            )) RETURNING 1
        """
        while rows := await pool.fetch(query, community, cutoff):
            deleted[table] += len(rows)
    # The audit log lets go of a member only once nothing else is on their record.
    await pool.execute(
        """
        UPDATE audit_log SET subject = NULL, reason = NULL
        WHERE community = $1 AND subject IS NOT NULL AND is_about_member(action)
            AND is_gone(community, action, subject)
        """,
        community,
    )
    return +deleted


async def _next_old(
    pool: Pool, table: str, key: str, community: str, cutoff: datetime, after: int
) -> list[int]:
    """The keys of the next batch of old rows. Keys rise with time, so it reads only that batch."""
    query = f"""
        SELECT {key} FROM (
            SELECT {key}, created_at FROM {table} WHERE community = $1 AND {key} > $3
            ORDER BY {key} LIMIT {_BATCH}
        ) AS batch WHERE created_at < $2 ORDER BY {key}
    """
    return [found for (found,) in await pool.fetch(query, community, cutoff, after)]


async def _delete_settled(
    connection: Connection, community: str, cutoff: datetime, old: list[int]
) -> int:
    query = "SELECT key FROM comments WHERE key = ANY($1) FOR NO KEY UPDATE SKIP LOCKED"
    locked = [key for (key,) in await connection.fetch(query, old)]
    # A statement of its own, so that it sees an appeal that was filed just before the lock.
    query = f"SELECT key FROM comments AS old WHERE key = ANY($1) AND {_SETTLED_COMMENT}"
    rows = await connection.fetch(query, locked, cutoff, comments.COMMENT_NOTICES)
    if keys := [key for (key,) in rows]:
        await connection.execute(
            """
            UPDATE examples SET author = comments.author FROM comments
            WHERE key = ANY($1) AND comment_key = key
            """,
            keys,
        )
        await comments.delete(connection, community, keys)
        await messages.clean_dead_letters(connection, Traces(community, set(keys)))
    return len(keys)


async def _delete_unused_examples(connection: Connection, community: str) -> int:
    """Delete the examples whose comment is gone, and that only earlier ruleset versions use."""
    query = """
        DELETE FROM examples WHERE community = $1 AND author IS NOT NULL AND removed_in IS NOT NULL
        RETURNING id
    """
    if ids := [example for (example,) in await connection.fetch(query, community)]:
        await copies.redact_reasons(connection, community, ids)
    return len(ids)
