"""The record of rulings, which undo and the statistics rest on."""

from collections import Counter
from collections.abc import Sequence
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
    wave: int | None = None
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
    await add_many(tx, [(comment, status)], ruler, taught_in, teaches=teaches)


async def add_many(
    tx: Transaction,
    ruled: Sequence[tuple[StoredComment, Status]],
    ruler: Ruler,
    taught_in: int | None,
    *,
    teaches: bool,
    wave: int | None = None,
) -> None:
    """The same for several comments of one community, each with its new status."""
    community = ruled[0][0].community
    rows = await tx.sql.fetch(
        """
        INSERT INTO rulings (
            community, ruler, taught_in, teaches, wave,
            comment_key, revision, status, status_before, verdict_before
        ) SELECT $1, $2, $3, $4, $5, *
        FROM unnest($6::bigint[], $7::integer[], $8::text[], $9::text[], $10::jsonb[])
        RETURNING *
        """,
        community,
        ruler,
        taught_in,
        teaches,
        wave,
        *zip(
            *((c.key, c.revision, status, c.status, c.verdict) for c, status in ruled), strict=True
        ),
    )
    await _count(tx, community, [PastRuling(**row) for row in rows], 1)


async def latest(tx: Transaction, comment: StoredComment) -> PastRuling | None:
    return (await latest_of_many(tx, [comment.key])).get(comment.key)


async def latest_of_many(tx: Transaction, keys: Sequence[int]) -> dict[int, PastRuling]:
    query = """
        SELECT DISTINCT ON (comment_key) * FROM rulings WHERE comment_key = ANY($1)
        ORDER BY comment_key, id DESC
    """
    return {row["comment_key"]: PastRuling(**row) for row in await tx.sql.fetch(query, keys)}


async def mark_undone(tx: Transaction, comment: StoredComment, ruling: PastRuling) -> None:
    await mark_many_undone(tx, comment.community, [ruling])


async def mark_many_undone(tx: Transaction, community: str, rulings: Sequence[PastRuling]) -> None:
    query = "UPDATE rulings SET undone_at = now() WHERE id = ANY($1)"
    await tx.sql.execute(query, [ruling.id for ruling in rulings])
    await _count(tx, community, rulings, -1)


async def _count(tx: Transaction, community: str, rulings: Sequence[PastRuling], sign: int) -> None:
    seen = Counter((each.created_at, effect) for each in rulings if (effect := each.effect))
    await counts.add(
        tx, *(Count(community, at, "rulings", effect, sign * n) for (at, effect), n in seen.items())
    )
