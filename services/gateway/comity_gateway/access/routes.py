"""HTTP routes for keys."""

from uuid import UUID

from comity_gateway.access.keys import IssuedKey, Key, KeyRequest
from comity_gateway.http.routing import AsModerator, community_router
from comity_gateway.pages import Page

router = community_router("keys")


@router.post("/keys", status_code=201)
async def issue_key(at: AsModerator, request: KeyRequest) -> IssuedKey:
    """Make a key that reaches this community alone."""
    return await at.app.keys.issue(at.caller, at.community.id, request)


@router.get("/keys")
async def list_keys(at: AsModerator) -> Page[Key]:
    return Page(items=await at.app.keys.of_community(at.community.id))


@router.delete("/keys/{key_id}", status_code=204)
async def revoke_key(at: AsModerator, key_id: UUID) -> None:
    await at.app.keys.revoke(at.caller, at.community.id, key_id)
