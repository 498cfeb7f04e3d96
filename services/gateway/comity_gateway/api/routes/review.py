"""HTTP routes for the review queue, undo and the audit log."""

from http import HTTPStatus
from typing import Annotated

from fastapi import Path, Query, Response

from comity_gateway.api.http.routing import (
    AsModerator,
    AsReviewer,
    CommentId,
    Moderator,
    community_router,
)
from comity_gateway.base import audit
from comity_gateway.base.audit import AuditEntry, AuditFilter
from comity_gateway.base.pages import MAX_BIGINT, Page
from comity_gateway.comments.models import Comment, Ruling
from comity_gateway.moderation import decisions
from comity_gateway.moderation.review import claims, items
from comity_gateway.moderation.review.claims import Lease, NextWanted
from comity_gateway.moderation.review.items import Item, QueueFilter, QueueSummary

router = community_router("review")

ItemId = Annotated[int, Path(ge=0, le=MAX_BIGINT)]


@router.get("/queue")
async def list_queue(context: AsReviewer, wanted: Annotated[QueueFilter, Query()]) -> Page[Item]:
    """Open items, the most urgent first, and the oldest first among equals."""
    return await items.list_open(context.app.pool, context.community.id, wanted)


@router.get("/queue/summary")
async def summarise_queue(context: AsReviewer) -> QueueSummary:
    return await items.summarise(context.app.pool, context.community.id)


@router.post(
    "/queue/claim", response_model=Item, responses={204: {"description": "No item is free."}}
)
async def claim_next_item(
    context: AsReviewer, moderator: Moderator, wanted: NextWanted | None = None
) -> Item | Response:
    """Take the most urgent item that nobody is working on."""
    wanted = wanted or NextWanted()
    item = await claims.claim_next(context.app.database, context.community.id, moderator, wanted)
    return item or Response(status_code=HTTPStatus.NO_CONTENT)


@router.get("/queue/{item_id}")
async def get_item(context: AsReviewer, item_id: ItemId) -> Item:
    return await items.get(context.app.pool, context.community.id, item_id)


@router.put("/queue/{item_id}/claim")
async def claim_item(
    context: AsReviewer, item_id: ItemId, moderator: Moderator, lease: Lease | None = None
) -> Item:
    """Take this item, or renew your lease on it."""
    return await claims.claim(
        context.app.database, context.community.id, item_id, moderator, lease or Lease()
    )


@router.delete("/queue/{item_id}/claim", status_code=204)
async def release_item(
    context: AsReviewer,
    item_id: ItemId,
    moderator: Moderator,
    force: Annotated[bool, Query(description="Break somebody else's claim.")] = False,
) -> None:
    await claims.release(
        context.app.database, context.community.id, item_id, moderator, force=force
    )


@router.post("/queue/{item_id}/ruling")
async def rule_on_item(
    context: AsReviewer, item_id: ItemId, moderator: Moderator, ruling: Ruling
) -> Comment:
    """Rule on the item's comment, unless somebody else holds the item or has decided it."""
    comment = (await items.get(context.app.pool, context.community.id, item_id)).comment
    return await decisions.decide(
        context.app.database,
        context.app.communities,
        context.app.settlement,
        context.community.id,
        comment.id,
        moderator,
        ruling,
        item_id,
    )


@router.delete("/comments/{comment_id}/ruling")
async def undo_ruling(context: AsReviewer, comment_id: CommentId, moderator: Moderator) -> Comment:
    """Take back the latest ruling, and what the judge learned from it."""
    return await decisions.undo(
        context.app.database,
        context.app.settlement,
        context.app.intake,
        context.community,
        comment_id,
        moderator,
    )


@router.get("/audit")
async def list_audit_log(
    context: AsModerator, wanted: Annotated[AuditFilter, Query()]
) -> Page[AuditEntry]:
    """Who did what and why, newest first."""
    return await audit.read(context.app.pool, context.community.id, wanted)
