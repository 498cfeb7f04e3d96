"""Suspensions of the right to post."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Literal

from pydantic import Field, computed_field

from comity_core.domain.errors import ForbiddenError
from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import Penalties
from comity_core.events.base import Signal
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Pool, Queryable
from comity_core.runtime.service import Service
from comity_gateway.base.fresh_cache import FreshCache
from comity_gateway.community.directory import Community
from comity_gateway.moderation.tasks import closing

# The end of a suspension for good. It is a time, so that no client has to expect a null.
NEVER = datetime(9999, 1, 1, tzinfo=UTC)
_LOCK_SPACE = 22

SuspensionSource = Literal["juries", "strikes", "moderator"]


class Suspension(Frozen):
    """As the member may see it."""

    reason: str
    ends_at: datetime = Field(description="In the year 9999, if it is for good.")
    appeal: Literal["open", "granted", "denied", "lapsed"] | None = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def for_good(self) -> bool:
        return self.ends_at == NEVER


class ListedSuspension(Suspension):
    id: int
    member: str
    source: SuspensionSource = "juries"
    moderator: str | None = None
    note: str | None = None
    appeal_reason: str | None = None
    created_at: datetime | None = None
    lifted_at: datetime | None = None


class SuspendedError(ForbiddenError):
    def __init__(self, member: str, suspension: Suspension) -> None:
        until = f"until {suspension.ends_at:%Y-%m-%d %H:%M} UTC"
        length = "for good" if suspension.for_good else until
        super().__init__(f'member "{member}" is suspended {length}: {suspension.reason}')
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
        SELECT * FROM current_suspensions WHERE community = $1 AND member = $2
        ORDER BY ends_at DESC, id DESC LIMIT 1
        """,
        community,
        member,
    )
    return None if row is None else Suspension(**row)


async def in_force(
    source: Queryable, community: str, before: int | None, limit: int, *, appealed: bool = False
) -> list[ListedSuspension]:
    """Current suspensions, newest first. For each member, only the one that ends last."""
    rows = await source.fetch(
        """
        SELECT * FROM (
            SELECT DISTINCT ON (member) * FROM current_suspensions
            WHERE community = $1 AND (NOT $4 OR appeal = 'open')
            ORDER BY member, ends_at DESC, id DESC
        ) AS longest
        WHERE $2::bigint IS NULL OR id < $2 ORDER BY id DESC LIMIT $3
        """,
        community,
        before,
        limit,
        appealed,
    )
    return [ListedSuspension(**row) for row in rows]


async def take_turn(tx: Transaction, community: str) -> None:
    """Or two decisions at once would each miss the strike or suspension that the other gives."""
    await tx.sql.execute("SELECT pg_advisory_xact_lock($1, hashtext($2))", _LOCK_SPACE, community)


def end_of(start: datetime, seconds: float | None) -> datetime:
    return NEVER if seconds is None else start + timedelta(seconds=seconds)


async def enforce(tx: Transaction, community: str, members: Sequence[str]) -> None:
    """After members' suspensions changed: tell the platform, and free the seats of those barred."""
    barred = []
    for member in members:
        # A platform goes by the latest event, so it is told of the one that ends last.
        if longest := await current(tx.sql, community, member):
            notice = {"member": member, **longest.model_dump(exclude={"appeal"})}
            tx.append_to_feed(community, "member.suspended", member, notice)
            barred.append(member)
    if barred:
        await closing.skip_all(tx, community, barred)
        tx.broadcast(MembersSuspended(community=community))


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
        RETURNING member
        """,
        community,
        members,
        reason,
        penalties.strikes,
        penalties.window_days,
        penalties.suspension_days,
    )
    await enforce(tx, community, [member for (member,) in rows])


async def lift(
    tx: Transaction, community: str, members: Sequence[str], *, only_unfounded: bool
) -> bool:
    """End suspensions early: all, or those that too few juries' penalties still bear out."""
    rows = await tx.sql.fetch(
        """
        SELECT id FROM current_suspensions
        WHERE community = $1 AND member = ANY($2)
            AND (NOT $3 OR source = 'juries' AND strikes_needed > (
                SELECT count(*) FROM standing_penalties AS penalties
                WHERE penalties.id = ANY(strikes)
            ))
        """,
        community,
        members,
        only_unfounded,
    )
    return await lift_these(tx, community, [row["id"] for row in rows])


async def lift_these(tx: Transaction, community: str, ids: Sequence[int]) -> bool:
    """That grants an appeal which is open. Says whether any was still in force."""
    rows = await tx.sql.fetch(
        """
        UPDATE current_suspensions
        SET lifted_at = now(), appeal = CASE appeal WHEN 'open' THEN 'granted' ELSE appeal END
        WHERE id = ANY($1) RETURNING member, appeal
        """,
        ids,
    )
    for member in sorted({member for member, appeal in rows if appeal == "granted"}):
        notice = {"member": member, "status": "granted"}
        tx.append_to_feed(community, "member.appeal.decided", member, notice)
    for member in sorted({member for member, _ in rows}):
        if await current(tx.sql, community, member) is None:
            tx.append_to_feed(community, "member.reinstated", member, {"member": member})
    return bool(rows)
