"""Suspensions of the right to post."""

from collections.abc import Sequence
from datetime import datetime

from comity_core.domain.errors import ForbiddenError
from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import Penalties
from comity_core.events.base import Signal
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Pool, Queryable
from comity_core.runtime.service import Service
from comity_gateway.base.fresh_cache import FreshCache
from comity_gateway.community.directory import Community


class Suspension(Frozen):
    reason: str
    ends_at: datetime


class ListedSuspension(Suspension):
    id: int
    member: str


class SuspendedError(ForbiddenError):
    def __init__(self, member: str, suspension: Suspension) -> None:
        until = f"{suspension.ends_at:%Y-%m-%d %H:%M} UTC"
        super().__init__(f'member "{member}" is suspended until {until}: {suspension.reason}')
        self._suspension = suspension

    @property
    def extensions(self) -> dict[str, object]:
        return self._suspension.model_dump(mode="json")


class MembersSuspended(Signal):
    name = "members.suspended"
    echoes = True

    community: str


class SuspensionCheck:
    """Refuses a suspended author, at the cost of no query for anyone else."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._suspects = FreshCache(self._load)

    def register(self, service: Service) -> None:
        service.signals.on(MembersSuspended, lambda s: self._suspects.forget(s.community))

    async def admit(self, community: Community, author: str) -> None:
        if author in await self._suspects.get(community.id) and (
            suspension := await current(self._pool, community.id, author)
        ):
            raise SuspendedError(author, suspension)

    async def _load(self, community: str) -> frozenset[str]:
        query = "SELECT member FROM current_suspensions WHERE community = $1"
        return frozenset(member for (member,) in await self._pool.fetch(query, community))


async def current(source: Queryable, community: str, member: str) -> Suspension | None:
    row = await source.fetchrow(
        """
        SELECT reason, ends_at FROM current_suspensions WHERE community = $1 AND member = $2
        ORDER BY ends_at DESC LIMIT 1
        """,
        community,
        member,
    )
    return None if row is None else Suspension(**row)


async def in_force(
    source: Queryable, community: str, before: int | None, limit: int
) -> list[ListedSuspension]:
    """Current suspensions, newest first. For each member, only the one that ends last."""
    rows = await source.fetch(
        """
        SELECT * FROM (
            SELECT DISTINCT ON (member) id, member, reason, ends_at FROM current_suspensions
            WHERE community = $1 ORDER BY member, ends_at DESC, id DESC
        ) AS longest
        WHERE $2::bigint IS NULL OR id < $2 ORDER BY id DESC LIMIT $3
        """,
        community,
        before,
        limit,
    )
    return [ListedSuspension(**row) for row in rows]


async def suspend_repeaters(
    tx: Transaction, community: str, members: Sequence[str], penalties: Penalties
) -> None:
    reason = (
        "scouts discarded comments that they wrote or upvoted, "
        f"and the limit is {penalties.strikes} in {penalties.window_days:g} days"
    )
    rows = await tx.sql.fetch(
        """
        INSERT INTO suspensions (community, member, reason, strikes, strikes_needed, ends_at)
        SELECT $1, member, $3, array_agg(id), $4::integer, now() + $6 * interval '24 hours'
        FROM standing_penalties
        WHERE community = $1 AND member = ANY($2) AND created_at > now() - $5 * interval '24 hours'
        GROUP BY member HAVING count(*) >= $4::integer
        RETURNING member, reason, ends_at
        """,
        community,
        members,
        reason,
        penalties.strikes,
        penalties.window_days,
        penalties.suspension_days,
    )
    for row in rows:
        tx.append_to_feed(community, "member.suspended", row["member"], dict(row))
    if rows:
        tx.broadcast(MembersSuspended(community=community))


async def lift(
    tx: Transaction, community: str, members: Sequence[str], *, only_unfounded: bool
) -> bool:
    """End suspensions early: all, or those that too few penalties still bear out."""
    rows = await tx.sql.fetch(
        """
        UPDATE current_suspensions SET lifted_at = now()
        WHERE community = $1 AND member = ANY($2) AND (NOT $3 OR strikes_needed > (
            SELECT count(*) FROM standing_penalties AS penalties WHERE penalties.id = ANY(strikes)
        ))
        RETURNING member
        """,
        community,
        members,
        only_unfounded,
    )
    for member in sorted({member for (member,) in rows}):
        if await current(tx.sql, community, member) is None:
            tx.append_to_feed(community, "member.reinstated", member, {"member": member})
    return bool(rows)
