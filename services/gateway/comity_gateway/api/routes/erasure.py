"""The HTTP route for erasure."""

from pydantic import Field

from comity_core.domain.fields import Input, PlatformId
from comity_gateway.api.http.routing import AsPlatform, community_router
from comity_gateway.tools.erasure.member import Erased, erase

router = community_router("members")


class ErasureRequest(Input):
    # In the body: an author's id need not fit in a path, and paths end up in proxies' logs.
    member: PlatformId = Field(description="A member's or an author's id.", examples=["zed"])


@router.post("/erasures")
async def erase_member(context: AsPlatform, request: ErasureRequest) -> Erased:
    """Delete a member for good, with all that they wrote and did, and what was learned from it."""
    app = context.app
    return await erase(
        app.database, app.service.redis, context.community.id, request.member, context.caller.name
    )
