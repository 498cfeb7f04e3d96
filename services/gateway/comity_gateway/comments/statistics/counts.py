"""Counting things in the transaction in which they happen."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Pool
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment

Metric = Literal["decisions", "tiers", "violations", "choices", "rulings", "reviews", "review_ms"]

ANY_NEW = "EXISTS (SELECT FROM new_counts)"
FOLD_SECONDS = 5.0


class Count(NamedTuple):
    community: str
    at: datetime
    metric: Metric
    label: str
    # Negative to take an earlier count back.
    amount: int = 1


async def add(tx: Transaction, *counts: Count) -> None:
    if counts:
        await tx.sql.execute(
            """
            INSERT INTO new_counts (community, hour, metric, label, amount)
            SELECT community, date_trunc('hour', at, 'UTC'), metric, label, amount
            FROM unnest($1::text[], $2::timestamptz[], $3::text[], $4::text[], $5::bigint[])
                AS new (community, at, metric, label, amount)
            """,
            *zip(*counts, strict=True),
        )


async def count_verdicts(tx: Transaction, changes: Sequence[Change]) -> None:
    """Count the first verdict on each text."""
    seen: Counter[Count] = Counter()
    for change in changes:
        if change.before.status == "pending":
            seen.update(_verdict_counts(change.after))
        elif change.after.status == "pending" and change.cause == "undo":
            seen.subtract(_verdict_counts(change.before))
    await add(tx, *(count._replace(amount=amount) for count, amount in seen.items()))


def _verdict_counts(comment: StoredComment) -> Iterator[Count]:
    if (verdict := comment.verdict) is not None:
        where = comment.community, comment.updated_at
        yield Count(*where, "decisions", verdict.decision)
        yield Count(*where, "tiers", verdict.decided_by)
        yield from (Count(*where, "violations", each.rule) for each in verdict.violations)


async def fold(pool: Pool) -> None:
    async with pool.acquire() as connection, connection.transaction():
        # One gateway at a time, or two could deadlock on the same hours.
        if await connection.fetchval("SELECT pg_try_advisory_xact_lock(hashtext('statistics'))"):
            await connection.execute(
                """
                WITH taken AS (DELETE FROM new_counts RETURNING *)
                INSERT INTO hourly_counts
                SELECT community, hour, metric, label, sum(amount) FROM taken GROUP BY 1, 2, 3, 4
                ON CONFLICT (community, hour, metric, label)
                DO UPDATE SET amount = hourly_counts.amount + excluded.amount
                """
            )
