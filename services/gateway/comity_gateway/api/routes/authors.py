"""HTTP routes for a warned author's choices. The platform calls them on the author's behalf."""

from fastapi import Response

from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.api.http.routing import AsPlatform, CommentId, community_router
from comity_gateway.api.routes.comments import PENDING, Wait, accepted
from comity_gateway.comments.models import Comment, Edit
from comity_gateway.moderation.authors import choices
from comity_gateway.moderation.authors.models import WarningView

router = community_router("warnings")


@router.get("/comments/{comment_id}/warning")
async def get_warning(context: AsPlatform, comment_id: CommentId, wait: Wait = 0) -> WarningView:
    """The latest warning: why, the rewrites, and the choices. `wait` waits for the rewrites."""
    return await choices.read_warning(
        context.app.pool,
        context.app.settlement,
        context.app.service.stopping,
        context.community,
        comment_id,
        min(wait, MAX_WAIT_SECONDS),
    )


@router.post("/comments/{comment_id}/rewrite", responses=PENDING)
async def post_rewrite(
    context: AsPlatform, comment_id: CommentId, edit: Edit, response: Response, wait: Wait = 0
) -> Comment:
    """Answer a warning with a new text, suggested or not. It is judged again."""
    comment = await choices.rewrite(
        context.app.database,
        context.app.intake,
        context.community,
        context.caller.name,
        comment_id,
        edit,
    )
    if wait:
        comment = await context.app.intake.get(
            context.community.id, comment_id, min(wait, MAX_WAIT_SECONDS)
        )
    return accepted(response, comment)


@router.post("/comments/{comment_id}/withdraw")
async def withdraw_comment(context: AsPlatform, comment_id: CommentId) -> Comment:
    """Answer a warning by taking the comment back."""
    return await choices.withdraw(
        context.app.database,
        context.app.settlement,
        context.community,
        context.caller.name,
        comment_id,
    )


@router.post("/comments/{comment_id}/send-anyway")
async def send_anyway(context: AsPlatform, comment_id: CommentId) -> Comment:
    """Publish a warned comment as it is. It also goes to the moderators' queue."""
    return await choices.send_anyway(
        context.app.database,
        context.app.settlement,
        context.app.intake,
        context.community,
        context.caller.name,
        comment_id,
    )
