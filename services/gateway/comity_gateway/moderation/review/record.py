"""The record of rulings, which undo and the statistics rest on."""

from datetime import datetime

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Verdict
from comity_core.runtime.database import Transaction
from comity_gateway.comments.models import Status, StoredComment
from comity_gateway.comments.outcomes import Ruler
from comity_gateway.comments.statistics import counts
from comity_gateway.comments.statistics.counts import Count


class PastRuling(Frozen):
    id: int
    revision: int
    ruler: Ruler
    status: Status
    status_before: Status
    verdict_before: Verdict | None
    taught_in: int | None
    teaches: bool = True
    created_at: datetime
    undone_at: datetime | None

    @property
    def effect(self) -> str | None:
        """How the ruling compares with the verdict before it. None if it repeats a person's."""
        before = self.verdict_before
        if self.status == "withdrawn":
            return None
        if before is None or before.decision == "review":
            return "decided"
        if (before.decision == "allow") != (self.status == "published"):
            return "miss" if before.decision == "allow" else "false_alarm"
        return None if before.decided_by == self.ruler else "confirmed"


async def add(
    tx: Transaction,
    comment: StoredComment,
    ruler: Ruler,
    status: Status,
    taught_in: int | None,
    *,
    teaches: bool = True,
) -> None:
    """Record a ruling. `comment` is as it was before the ruling."""
    (row,) = await tx.sql.fetch(
        """
        INSERT INTO rulings (
            community, comment_key, revision, ruler, status, status_before, verdict_before,
            taught_in, teaches
        ) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING *
        """,
        comment.community,
        comment.key,
        comment.revision,
        ruler,
        status,
        comment.status,
        comment.verdict,
        taught_in,
        teaches,
    )
    await _count(tx, comment, PastRuling(**row), 1)


async def latest(tx: Transaction, comment: StoredComment) -> PastRuling | None:
    query = "SELECT * FROM rulings WHERE comment_key = $1 ORDER BY id DESC LIMIT 1"
    row = await tx.sql.fetchrow(query, comment.key)
    return PastRuling(**row) if row else None


async def mark_undone(tx: Transaction, comment: StoredComment, ruling: PastRuling) -> None:
    await tx.sql.execute("UPDATE rulings SET undone_at = now() WHERE id = $1", ruling.id)
    await _count(tx, comment, ruling, -1)


async def _count(tx: Transaction, comment: StoredComment, ruling: PastRuling, amount: int) -> None:
    if effect := ruling.effect:
        await counts.add(tx, Count(comment.community, ruling.created_at, "rulings", effect, amount))
