"""HTTP routes for comments."""

from http import HTTPStatus
from typing import Annotated, Any

from fastapi import Query, Response

from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.api.http.routing import (
    AsPlatform,
    AsReviewer,
    CommentId,
    Moderator,
    community_router,
    direct_router,
)
from comity_gateway.base.pages import Page
from comity_gateway.comments import deletion, store
from comity_gateway.comments.models import Comment, Edit, Revision, Ruling, Submission
from comity_gateway.comments.situations.conversation import conversations
from comity_gateway.moderation.decisions import decide

router = community_router("comments")
submission_router = direct_router("comments")

Wait = Annotated[
    float,
    Query(
        ge=0,
        allow_inf_nan=False,
        description=f"Seconds to wait for the verdict. No wait is over {MAX_WAIT_SECONDS:.0f}.",
    ),
]
PENDING: dict[int | str, dict[str, Any]] = {
    202: {"model": Comment, "description": "It is stored, and its verdict will follow."}
}


@submission_router.post("/comments", responses=PENDING)
async def submit_comment(
    context: AsPlatform, submission: Submission, response: Response, wait: Wait = 0
) -> Comment:
    """Store a comment and judge it. The same id and text again gives the same comment."""
    comment = await context.app.intake.submit(
        context.community, submission, min(wait, MAX_WAIT_SECONDS)
    )
    return accepted(response, comment)


@router.get("/comments/{comment_id}")
async def get_comment(context: AsPlatform, comment_id: CommentId, wait: Wait = 0) -> Comment:
    return await context.app.intake.get(
        context.community.id, comment_id, min(wait, MAX_WAIT_SECONDS)
    )


@router.put("/comments/{comment_id}", responses=PENDING)
async def edit_comment(
    context: AsPlatform, comment_id: CommentId, edit: Edit, response: Response, wait: Wait = 0
) -> Comment:
    """Replace the text. It is judged again."""
    comment = await context.app.intake.edit(
        context.community, comment_id, edit, min(wait, MAX_WAIT_SECONDS)
    )
    return accepted(response, comment)


@router.delete("/comments/{comment_id}")
async def delete_comment(context: AsPlatform, comment_id: CommentId) -> Comment:
    """Withdraw it for good. Its queue item, jury and evaluation close; its text stays on record."""
    app = context.app
    return await deletion.delete(
        app.database, app.settlement, context.community.id, comment_id, context.caller.name
    )


@router.get("/comments/{comment_id}/conversation")
async def get_conversation(context: AsReviewer, comment_id: CommentId) -> Page[Comment]:
    """The few comments that led up to a reply, oldest first."""
    pool, community = context.app.pool, context.community.id
    comment = await store.get(pool, community, comment_id)
    (found,) = await conversations(pool, community, [(comment.id, comment.reply_to)])
    return Page[Comment](items=list(found.comments))


@router.get("/comments/{comment_id}/revisions")
async def list_revisions(context: AsReviewer, comment_id: CommentId) -> Page[Revision]:
    """Each text that the comment has had, oldest first, with what was decided about it."""
    comment = await store.get(context.app.pool, context.community.id, comment_id)
    return Page(items=await store.history(context.app.pool, comment))


@router.post("/comments/{comment_id}/ruling")
async def rule_on_comment(
    context: AsReviewer, comment_id: CommentId, moderator: Moderator, ruling: Ruling
) -> Comment:
    """Publish or remove a comment, whatever its status. By default, the judge learns from it."""
    return await decide(
        context.app.database,
        context.app.communities,
        context.app.settlement,
        context.community.id,
        comment_id,
        moderator,
        ruling,
    )


def accepted(response: Response, comment: Comment) -> Comment:
    if comment.status == "pending":
        response.status_code = HTTPStatus.ACCEPTED
    return comment
