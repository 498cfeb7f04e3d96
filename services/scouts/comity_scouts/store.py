"""The SQL for juries."""

from datetime import datetime

from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import ScoutSettings
from comity_core.events.scouts import Finding
from comity_core.runtime.postgres import Connection, Queryable
from comity_core.storage.scout_pool import ScoutPool


class Jury(Frozen):
    key: int
    community: str
    comment_key: int
    revision: int
    author: str
    settings: ScoutSettings
    ruleset_version: int
    deadline: datetime
    withdrawn: bool
    pool: ScoutPool | None
    # The database's clock, which every worker shares.
    now: datetime

    @property
    def seconds_left(self) -> float:
        return (self.deadline - self.now).total_seconds()


async def lock_sitting(connection: Connection, key: int) -> Jury | None:
    """Start the referral's jury if need be, and lock it. None if it has closed, or was erased."""
    await connection.execute(
        "INSERT INTO juries (key) SELECT key FROM referrals WHERE key = $1 ON CONFLICT DO NOTHING",
        key,
    )
    row = await connection.fetchrow(
        """
        SELECT juries.key, pool, referrals.community, comment_key, referrals.revision, author,
            settings, ruleset_version, deadline, closed_at IS NOT NULL AS withdrawn,
            clock_timestamp() AS now
        FROM juries JOIN referrals USING (key) JOIN comments ON comments.key = comment_key
        WHERE juries.key = $1 AND due_at IS NOT NULL FOR NO KEY UPDATE OF juries
        """,
        key,
    )
    return None if row is None else Jury(**row)


async def adjourn(
    connection: Connection, key: int, until: datetime, pool: ScoutPool | None
) -> None:
    query = "UPDATE juries SET due_at = $2, pool = $3 WHERE key = $1"
    await connection.execute(query, key, until, pool)


async def close(
    connection: Connection, key: int, finding: Finding | None, pool: ScoutPool | None
) -> None:
    query = "UPDATE juries SET due_at = NULL, finding = $2, pool = $3 WHERE key = $1"
    await connection.execute(query, key, finding, pool)


async def due(source: Queryable, limit: int) -> list[int]:
    query = "SELECT key FROM juries WHERE due_at <= now() ORDER BY due_at LIMIT $1"
    return [key for (key,) in await source.fetch(query, limit)]
