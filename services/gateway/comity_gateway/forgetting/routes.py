"""The HTTP route for erasure."""

from pydantic import Field

from comity_core.fields import Input, Label
from comity_gateway.forgetting.erasure import Erased, erase
from comity_gateway.http.routing import AsPlatform, community_router

router = community_router("members")


class ErasureRequest(Input):
    # In the body: an author's id need not fit in a path, and paths end up in proxies' logs.
    member: Label = Field(description="A member's or an author's id.", examples=["zed"])


@router.post("/erasures")
async def erase_member(at: AsPlatform, request: ErasureRequest) -> Erased:
    """Delete a member for good, with all that they wrote and did, and what was learned from it."""
    app = at.app
    return await erase(
        app.database, app.service.redis, at.community.id, request.member, at.caller.name
    )
