"""HTTP routes for acting on members, and for reading their record."""

from typing import Annotated

from fastapi import Path, Query
from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Input, Paragraph
from comity_gateway.api.http.routing import (
    AsMember,
    AsReviewer,
    MemberId,
    Moderator,
    community_router,
)
from comity_gateway.base.pages import MAX_BIGINT, Page, Paging
from comity_gateway.moderation.karma.suspensions import ListedSuspension, Suspension
from comity_gateway.moderation.people import actions, records, strikes, suspending
from comity_gateway.moderation.people.actions import Grounds, MemberAction, MemberWarning
from comity_gateway.moderation.people.records import MemberRecord, RulingOnMember
from comity_gateway.moderation.people.strikes import Strike
from comity_gateway.moderation.people.suspending import AppealRuling, SuspensionOrder
from comity_gateway.moderation.review.appeals import AppealRequest

router = community_router("people")

Paged = Annotated[Paging, Query()]
RowId = Annotated[int, Path(ge=0, le=MAX_BIGINT)]


class MemberNote(Input):
    note: Paragraph = Field(description="For moderators alone.")


class TrustGrounds(Input):
    reason: Paragraph | None = None
    note: Paragraph | None = Field(None, description="For moderators alone.")


@router.get("/members/{member}/record")
async def get_member_record(context: AsReviewer, member: MemberId) -> MemberRecord:
    """A member's details, counts, trust and suspensions. Any author has one, synced or not."""
    return await records.read(context.app.pool, context.community, member)


@router.get("/members/{member}/rulings")
async def list_rulings_on_member(
    context: AsReviewer, member: MemberId, paging: Paged
) -> Page[RulingOnMember]:
    """What moderators and juries decided about the member's comments, newest first."""
    return await records.rulings_on(context.app.pool, context.community.id, member, paging)


@router.put("/members/{member}/suspension")
async def suspend_member(
    context: AsReviewer, member: MemberId, moderator: Moderator, order: SuspensionOrder
) -> ListedSuspension:
    """Refuse the member's comments and edits. It replaces any suspension in force."""
    async with context.app.database.transaction() as tx:
        return await suspending.suspend(tx, context.community.id, member, moderator, order)


@router.put("/members/{member}/suspension/appeal")
async def appeal_suspension(context: AsMember, request: AppealRequest | None = None) -> Suspension:
    """Ask the moderators to lift a suspension. It can be done once."""
    reason = request.reason if request else None
    async with context.app.database.transaction() as tx:
        return await suspending.appeal(
            tx, context.community.id, context.member, context.caller.name, reason
        )


@router.post("/members/{member}/suspension/appeal/ruling", status_code=204)
async def decide_suspension_appeal(
    context: AsReviewer, member: MemberId, moderator: Moderator, ruling: AppealRuling
) -> None:
    async with context.app.database.transaction() as tx:
        await suspending.decide_appeal(tx, context.community.id, member, moderator, ruling)


@router.post("/members/{member}/warnings")
async def warn_member(
    context: AsReviewer, member: MemberId, moderator: Moderator, grounds: Grounds
) -> MemberAction:
    """Put a warning on the member's record, and tell the platform. It restricts nothing."""
    async with context.app.database.transaction() as tx:
        return await actions.take(
            tx, context.community.id, member, moderator, "warning", **dict(grounds)
        )


@router.get("/members/{member}/warnings")
async def list_member_warnings(context: AsMember, paging: Paged) -> Page[MemberWarning]:
    """The warnings that stand, newest first, with no moderator's name or note."""
    page = await actions.of_member(
        context.app.pool, context.community.id, context.member, paging, standing="warning"
    )
    return Page(items=[MemberWarning(**dict(each)) for each in page.items], next=page.next)


@router.put("/members/{member}/trust")
async def trust_member(
    context: AsReviewer, member: MemberId, moderator: Moderator, grounds: TrustGrounds | None = None
) -> MemberAction:
    """Publish the member's doubtful comments at once, and review them afterwards."""
    async with context.app.database.transaction() as tx:
        return await actions.take(
            tx, context.community.id, member, moderator, "trust", **dict(grounds or TrustGrounds())
        )


@router.delete("/members/{member}/trust", status_code=204)
async def end_trust(context: AsReviewer, member: MemberId, moderator: Moderator) -> None:
    async with context.app.database.transaction() as tx:
        if (trust := await actions.trust_in(tx.sql, context.community.id, member)) is None:
            raise NotFoundError(f'member "{member}" is not trusted')
        await actions.undo(tx, context.community.id, member, moderator, trust.id)


@router.post("/members/{member}/notes")
async def add_member_note(
    context: AsReviewer, member: MemberId, moderator: Moderator, body: MemberNote
) -> MemberAction:
    async with context.app.database.transaction() as tx:
        return await actions.take(
            tx, context.community.id, member, moderator, "note", reason=None, note=body.note
        )


@router.get("/members/{member}/actions")
async def list_member_actions(
    context: AsReviewer, member: MemberId, paging: Paged
) -> Page[MemberAction]:
    """Warnings, trust and notes, newest first, undone ones too."""
    return await actions.of_member(context.app.pool, context.community.id, member, paging)


@router.delete("/members/{member}/actions/{action_id}", status_code=204)
async def undo_member_action(
    context: AsReviewer, member: MemberId, action_id: RowId, moderator: Moderator
) -> None:
    """Take back a warning, trust or a note."""
    async with context.app.database.transaction() as tx:
        await actions.undo(tx, context.community.id, member, moderator, action_id)


@router.get("/members/{member}/strikes")
async def list_strikes(context: AsMember, paging: Paged) -> Page[Strike]:
    """The member's strikes on the ladder, newest first, refunded and expired ones too."""
    return await strikes.of_member(context.app.pool, context.community.id, context.member, paging)


@router.delete("/members/{member}/strikes/{strike_id}", status_code=204)
async def refund_strike(
    context: AsReviewer, member: MemberId, strike_id: RowId, moderator: Moderator
) -> None:
    """Take a strike back, and any suspension that rests on it. The comment stays as it is."""
    async with context.app.database.transaction() as tx:
        await strikes.refund(tx, context.community, member, moderator, strike_id)
