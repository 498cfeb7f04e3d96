"""The SQL for warnings. Whoever writes a comment's warning holds that comment's lock."""

from collections.abc import Collection, Sequence

from comity_core.runtime.postgres import Connection, Queryable
from comity_gateway.comments.models import StoredComment
from comity_gateway.moderation.authors.models import Outcome, StoredWarning

ANY_RUN_OUT = "(SELECT min(expires_at) FROM warnings WHERE outcome IS NULL) <= now()"


async def open_all(connection: Connection, warned: Sequence[tuple[StoredComment, float]]) -> None:
    """Store (comment, lifetime in seconds) pairs."""
    await connection.execute(
        """
        INSERT INTO warnings (comment_key, revision, community, expires_at)
        SELECT key, revision, community, now() + make_interval(secs => seconds)
        FROM unnest($1::bigint[], $2::integer[], $3::text[], $4::float8[])
            AS new (key, revision, community, seconds)
        ON CONFLICT (comment_key, revision)
        DO UPDATE SET expires_at = excluded.expires_at, outcome = NULL, closed_at = NULL
        """,
        *zip(*((c.key, c.revision, c.community, seconds) for c, seconds in warned), strict=True),
    )


async def close(
    connection: Connection, comment_key: int, outcome: Outcome, took_suggestion: bool
) -> int | None:
    """Close the comment's open warning. Return its revision, or None if none was open."""
    revision: int | None = await connection.fetchval(
        """
        UPDATE warnings SET outcome = $2, took_suggestion = $3, closed_at = now()
        WHERE comment_key = $1 AND outcome IS NULL RETURNING revision
        """,
        comment_key,
        outcome,
        took_suggestion,
    )
    return revision


async def latest(source: Queryable, comment: StoredComment) -> StoredWarning | None:
    """The last warning up to this revision of the comment."""
    row = await source.fetchrow(
        """
        SELECT * FROM warnings WHERE comment_key = $1 AND revision <= $2
        ORDER BY revision DESC LIMIT 1
        """,
        comment.key,
        comment.revision,
    )
    return StoredWarning(**row) if row else None


async def overdue(source: Queryable, limit: int, among: Collection[int] | None = None) -> list[int]:
    """The keys of comments whose open warning has run out."""
    rows = await source.fetch(
        """
        SELECT comment_key FROM warnings
        WHERE outcome IS NULL AND expires_at <= now()
            AND ($2::bigint[] IS NULL OR comment_key = ANY($2))
            -- An author who has appealed is waiting for a moderator.
            AND NOT EXISTS (
                SELECT FROM appeals WHERE comment_key = warnings.comment_key AND status = 'open'
            )
        ORDER BY expires_at LIMIT $1
        """,
        limit,
        None if among is None else list(among),
    )
    return [row["comment_key"] for row in rows]
