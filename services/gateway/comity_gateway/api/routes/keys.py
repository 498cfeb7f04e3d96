"""HTTP routes for keys."""

from uuid import UUID

from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.base.pages import Page
from comity_gateway.community.access.keys import IssuedKey, Key, KeyRequest

router = community_router("keys")


@router.post("/keys", status_code=201)
async def issue_key(context: AsModerator, request: KeyRequest) -> IssuedKey:
    """Make a key that reaches this community alone."""
    return await context.app.keys.issue(context.caller, context.community.id, request)


@router.get("/keys")
async def list_keys(context: AsModerator) -> Page[Key]:
    return Page(items=await context.app.keys.of_community(context.community.id))


@router.delete("/keys/{key_id}", status_code=204)
async def revoke_key(context: AsModerator, key_id: UUID) -> None:
    await context.app.keys.revoke(context.caller, context.community.id, key_id)
