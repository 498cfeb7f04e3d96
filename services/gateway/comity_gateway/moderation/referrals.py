"""The SQL for referrals. Whoever opens or closes one holds the lock on its comment."""

from datetime import datetime, timedelta
from typing import Literal

from comity_core.domain.scouts.settings import ScoutSettings
from comity_core.events.scouts import CommentReferred, ReferralWithdrawn
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.storage import tasks
from comity_gateway.comments.models import StoredComment

Cause = Literal["held", "reported"]
Outcome = Literal["published", "discarded", "failed", "dismissed"]


async def refer(
    tx: Transaction,
    comment: StoredComment,
    cause: Cause,
    settings: ScoutSettings,
    ruleset_version: int,
) -> None:
    key = await tx.sql.fetchval(
        """
        INSERT INTO referrals
            (community, comment_key, revision, cause, settings, ruleset_version, deadline)
        VALUES ($1, $2, $3, $4, $5, $6, now() + $7::interval) RETURNING key
        """,
        comment.community,
        comment.key,
        comment.revision,
        cause,
        settings,
        ruleset_version,
        timedelta(seconds=settings.deadline_seconds),
    )
    tx.publish_event(CommentReferred(community=comment.community, jury=key))
    notice = {"id": key, "comment": comment.id, "cause": cause}
    tx.append_to_feed(comment.community, "jury.convened", comment.id, notice)


async def open_key(source: Queryable, comment: StoredComment) -> int | None:
    """The key of the jury that has the comment now."""
    query = "SELECT key FROM referrals WHERE comment_key = $1 AND closed_at IS NULL"
    key: int | None = await source.fetchval(query, comment.key)
    return key


async def history(source: Queryable, comment: StoredComment) -> list[tuple[int, Cause]]:
    """The revision and the cause of each time that the comment was referred."""
    query = "SELECT revision, cause FROM referrals WHERE comment_key = $1"
    return [(revision, cause) for revision, cause in await source.fetch(query, comment.key)]


async def was_discarded(source: Queryable, comment: StoredComment) -> bool:
    """Whether a jury has ever discarded the comment's present text."""
    query = """
        SELECT true FROM referrals
        WHERE comment_key = $1 AND revision = $2 AND outcome = 'discarded'
    """
    return bool(await source.fetchval(query, comment.key, comment.revision))


async def was_dismissed_at(source: Queryable, comment: StoredComment, moment: datetime) -> bool:
    query = """
        SELECT true FROM referrals
        WHERE comment_key = $1 AND closed_at = $2 AND outcome = 'dismissed'
    """
    return bool(await source.fetchval(query, comment.key, moment))


async def comment_key(source: Queryable, key: int) -> int | None:
    found: int | None = await source.fetchval(
        "SELECT comment_key FROM referrals WHERE key = $1", key
    )
    return found


async def overdue(source: Queryable, by: timedelta) -> list[int]:
    query = "SELECT key FROM referrals WHERE closed_at IS NULL AND deadline < now() - $1::interval"
    return [key for (key,) in await source.fetch(query, by)]


async def close(
    tx: Transaction, key: int, comment: StoredComment, outcome: Outcome, reason: str | None
) -> None:
    query = "UPDATE referrals SET closed_at = now(), outcome = $2, reason = $3 WHERE key = $1"
    await tx.sql.execute(query, key, outcome, reason)
    notice = {"id": key, "comment": comment.id, "outcome": outcome, "reason": reason}
    tx.append_to_feed(comment.community, "jury.closed", comment.id, notice)


async def call_off(tx: Transaction, key: int, comment: StoredComment) -> None:
    """Stop a jury that is still sitting."""
    # Here as well as in the scouts service, so that the very next vote is refused.
    await tasks.cancel(tx, "scout", key)
    tx.publish_event(ReferralWithdrawn(community=comment.community, jury=key))
