"""HTTP routes for the switch that holds new accounts' comments."""

from datetime import UTC, datetime, timedelta

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_gateway.api.http.routing import (
    AsModerator,
    CommunityContext,
    Moderator,
    community_router,
)
from comity_gateway.base import audit
from comity_gateway.community.directory import CommunityChanged
from comity_gateway.community.lockdown import Lockdown, LockdownRequest

router = community_router("lockdown")


class LockdownState(Frozen):
    lockdown: Lockdown | None = Field(description="Null when new accounts are not being held.")


@router.get("/lockdown")
async def get_lockdown(context: AsModerator) -> LockdownState:
    return LockdownState(lockdown=context.community.lockdown)


@router.put("/lockdown")
async def start_lockdown(
    context: AsModerator, moderator: Moderator, wanted: LockdownRequest
) -> LockdownState:
    """Hold every comment by a new account for review, from now and for a set time."""
    until = datetime.now(UTC) + timedelta(seconds=wanted.seconds)
    lockdown = Lockdown(until=until, account_days_under=wanted.account_days_under)
    await _set(context, moderator, lockdown)
    return LockdownState(lockdown=lockdown)


@router.delete("/lockdown", status_code=204)
async def end_lockdown(context: AsModerator, moderator: Moderator) -> None:
    """What it held stays in the queue."""
    if context.community.lockdown is not None:
        await _set(context, moderator, None)


async def _set(context: CommunityContext, moderator: str, lockdown: Lockdown | None) -> None:
    community = context.community.id
    async with context.app.database.transaction() as tx:
        await tx.sql.execute(
            "UPDATE communities SET lockdown = $2 WHERE id = $1", community, lockdown
        )
        action = "lockdown.started" if lockdown else "lockdown.ended"
        detail = lockdown.model_dump(mode="json") if lockdown else {}
        await audit.record(tx, community, moderator, action, **detail)
        tx.broadcast(CommunityChanged(community=community))
