"""HTTP routes for votes, karma and suspensions."""

from typing import Annotated

from fastapi import Query
from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_gateway.api.http.routing import (
    AsMember,
    AsPlatform,
    AsReviewer,
    CommentId,
    MemberId,
    Moderator,
    community_router,
)
from comity_gateway.base.pages import DEFAULT_LIMIT, Cursor, Limit, Page, page_of
from comity_gateway.comments import store
from comity_gateway.moderation.karma import ledger, suspensions, votes
from comity_gateway.moderation.karma.ledger import KarmaEntry
from comity_gateway.moderation.karma.suspensions import ListedSuspension, Suspension
from comity_gateway.moderation.karma.votes import Vote, Votes
from comity_gateway.moderation.people import records, suspending

router = community_router("votes and karma")


class Standing(Frozen):
    karma: int = Field(description="It starts at 0.")
    strikes: int = Field(description="The penalties that count towards a suspension.")
    suspension: Suspension | None


@router.put("/comments/{comment_id}/votes/{member}")
async def vote_on_comment(
    context: AsPlatform, comment_id: CommentId, member: MemberId, vote: Vote
) -> Votes:
    """Vote on a published comment. A member has one vote, which a later one replaces."""
    return await votes.cast(context.app.database, context.community.id, comment_id, member, vote)


@router.delete("/comments/{comment_id}/votes/{member}")
async def take_back_vote(context: AsPlatform, comment_id: CommentId, member: MemberId) -> Votes:
    return await votes.cast(context.app.database, context.community.id, comment_id, member, None)


@router.get("/comments/{comment_id}/votes")
async def count_votes(context: AsPlatform, comment_id: CommentId) -> Votes:
    return await votes.count(
        context.app.pool, await store.get(context.app.pool, context.community.id, comment_id)
    )


@router.get("/members/{member}/standing")
async def get_standing(context: AsMember) -> Standing:
    pool, community = context.app.pool, context.community.id
    return Standing(
        karma=await ledger.balance(pool, community, context.member),
        strikes=await records.count_strikes(pool, context.community, context.member),
        suspension=await suspensions.current(pool, community, context.member),
    )


@router.get("/members/{member}/karma")
async def list_karma(
    context: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[KarmaEntry]:
    """The member's ledger, newest first."""
    entries = await ledger.entries(
        context.app.pool, context.community.id, context.member, cursor, limit + 1
    )
    return page_of(entries, limit, lambda entry: entry.id)


@router.get("/suspensions")
async def list_suspensions(
    context: AsReviewer,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
    appealed: Annotated[bool, Query(description="Only those with an open appeal.")] = False,
) -> Page[ListedSuspension]:
    """Each member who may not post now, newest first."""
    found = await suspensions.in_force(
        context.app.pool, context.community.id, cursor, limit + 1, appealed=appealed
    )
    return page_of(found, limit, lambda suspension: suspension.id)


@router.delete("/members/{member}/suspension", status_code=204)
async def lift_suspension(context: AsReviewer, member: MemberId, moderator: Moderator = "") -> None:
    """Let a member post again. Their strikes stay."""
    async with context.app.database.transaction() as tx:
        await suspending.lift(tx, context.community.id, member, moderator or context.caller.name)
