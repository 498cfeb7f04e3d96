"""Suspending members by their strikes. Whoever moves one on the ladder has taken their turn."""

from collections.abc import Collection
from datetime import datetime

from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.community.directory import Community
from comity_gateway.moderation.karma import suspensions


async def count_strikes(
    source: Queryable, community: str, member: str, since: datetime | None = None
) -> int:
    """Those that count now; or with `since`, that have counted at any time from then on."""
    query = """
        SELECT coalesce(sum(weight), 0) FROM strikes
        WHERE community = $1 AND member = $2 AND refunded_at IS NULL
            AND expires_at > coalesce($3, now())
    """
    return int(await source.fetchval(query, community, member, since))


async def step_up(tx: Transaction, community: Community, members: Collection[str]) -> None:
    """For members with new strikes. A suspension in force for the same step is not renewed."""
    if (settings := community.settings.strikes) is None:
        return
    for member in sorted(members):
        if step := settings.step_for(await count_strikes(tx.sql, community.id, member)):
            rows = await tx.sql.fetch(
                """
                INSERT INTO suspensions
                    (community, member, reason, strikes_needed, ends_at, source, strikes)
                SELECT $1, $2, $3, $4::integer, $5, 'strikes', '{}' WHERE NOT EXISTS (
                    SELECT FROM current_suspensions WHERE community = $1 AND member = $2
                        AND source = 'strikes' AND strikes_needed >= $4::integer
                ) RETURNING id
                """,
                community.id,
                member,
                _reason(step.strikes),
                step.strikes,
                suspensions.end_of(await tx.sql.fetchval("SELECT now()"), step.seconds),
            )
            if rows:
                await suspensions.enforce(tx, community.id, [member])


async def step_down(tx: Transaction, community: Community, members: Collection[str]) -> None:
    """After refunds: end each suspension that lacks its strikes, or cut it to a lower step's."""
    if not members:
        return
    query = """
        SELECT *, now() FROM current_suspensions
        WHERE community = $1 AND member = ANY($2) AND source = 'strikes'
    """
    unfounded, changed, settings = [], set(), community.settings.strikes
    for row in await tx.sql.fetch(query, community.id, list(members)):
        left = await count_strikes(tx.sql, community.id, row["member"], row["created_at"])
        if left >= row["strikes_needed"]:
            continue
        changed.add(row["member"])
        step = settings.step_for(left) if settings else None
        if step and (end := suspensions.end_of(row["created_at"], step.seconds)) > row["now"]:
            cut = """
                UPDATE suspensions
                SET ends_at = least(ends_at, $2), strikes_needed = $3, reason = $4 WHERE id = $1
            """
            await tx.sql.execute(cut, row["id"], end, step.strikes, _reason(step.strikes))
        else:
            unfounded.append(row["id"])
    await suspensions.lift_these(tx, community.id, unfounded)
    await suspensions.enforce(tx, community.id, sorted(changed))


def _reason(strikes: int) -> str:
    return f"removed comments have earned them {strikes} strike{'s' * (strikes > 1)} or more"
