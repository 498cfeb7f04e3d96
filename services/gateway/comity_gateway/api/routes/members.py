"""HTTP routes for members."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import Query, Request

from comity_core.domain.fields import Label
from comity_gateway.api.http.routing import (
    AsMember,
    AsPlatform,
    CommunityContext,
    MemberId,
    community_router,
)
from comity_gateway.base.pages import DEFAULT_LIMIT, Limit, Page, page_of
from comity_gateway.community.access import tokens
from comity_gateway.community.access.tokens import MemberToken, TokenRequest
from comity_gateway.community.members import store
from comity_gateway.community.members.models import (
    Home,
    Member,
    MemberBatch,
    MemberInput,
    Preferences,
    Presence,
    PresenceNoted,
    Synced,
)
from comity_gateway.moderation.tasks import closing

router = community_router("members")


@router.put("/members")
async def sync_members(context: AsPlatform, batch: MemberBatch) -> Synced:
    """Add or update members. A field that is left out stays as it was."""
    return await _sync(context, batch.items)


@router.get("/members")
async def list_members(
    context: AsPlatform,
    cursor: Annotated[Label | None, Query(description="`next` from the page before.")] = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[Member]:
    members = await store.after(context.app.pool, context.community.id, cursor or "", limit + 1)
    return page_of(members, limit, lambda member: member.id)


@router.post("/presence")
async def report_presence(context: AsPlatform, presence: Presence) -> PresenceNoted:
    """Say who is online. Juries can then be drawn from members who are there to answer."""
    online = set(presence.members)
    async with context.app.database.transaction() as tx:
        known = await store.mark_seen(tx.sql, context.community.id, online)
    return PresenceNoted(seen=len(known), unknown=sorted(online - known))


@router.get("/members/{member}")
async def get_member(context: AsMember) -> Member:
    return await store.get(context.app.pool, context.community.id, context.member)


@router.get("/members/{member}/community")
async def get_own_community(context: AsMember) -> Home:
    """What heads the member's pages."""
    return Home.model_validate(context.community.settings, from_attributes=True)


@router.put("/members/{member}/preferences")
async def set_preferences(context: AsMember, preferences: Preferences) -> Member:
    """Volunteer, or opt out. Opting out passes the member's open tasks to others."""
    await store.get(context.app.pool, context.community.id, context.member)
    await _sync(context, [MemberInput(id=context.member, **preferences.model_dump())])
    return await store.get(context.app.pool, context.community.id, context.member)


@router.post("/members/{member}/tokens", status_code=201)
async def mint_member_token(
    context: AsPlatform, member: MemberId, http: Request, request: TokenRequest | None = None
) -> MemberToken:
    """Make a short-lived token that reaches this member's own things, and nothing else."""
    await store.get(context.app.pool, context.community.id, member)
    wanted = request or TokenRequest()
    return await tokens.mint(
        context.app.pool, context.community.id, member, wanted, str(http.base_url)
    )


@router.delete("/members/{member}/tokens", status_code=204)
async def revoke_member_tokens(context: AsPlatform, member: MemberId) -> None:
    await tokens.revoke(context.app.pool, context.community.id, member)


async def _sync(context: CommunityContext, members: Sequence[MemberInput]) -> Synced:
    async with context.app.database.transaction() as tx:
        synced = await store.sync(tx.sql, context.community.id, members)
        if leaving := [member.id for member in members if member.opted_out]:
            await closing.skip_all(tx, context.community.id, leaving)
    return synced
