"""HTTP routes for ACES."""

from typing import Annotated

from fastapi import Query

from comity_core.domain.aces.planning import Assumptions, Plan, plan
from comity_core.domain.errors import ForbiddenError, NotFoundError
from comity_gateway.api.http.routing import (
    AsAnyone,
    AsMember,
    AsModerator,
    AsPlatform,
    AsReader,
    CommentId,
    api_router,
    community_router,
)
from comity_gateway.base.pages import DEFAULT_LIMIT, Cursor, Limit, Page, page_of
from comity_gateway.comments import store as comments
from comity_gateway.community.members import store as members
from comity_gateway.moderation.evaluations import endings, starting, store
from comity_gateway.moderation.evaluations.models import (
    Banner,
    Evaluation,
    EvaluationRequest,
    EvaluationRuling,
    Served,
    ViewReport,
    ViewsNoted,
)
from comity_gateway.moderation.review.appeals import AppealRequest

router = community_router("evaluations")
planning_router = api_router("evaluations", "/v1/aces")


@router.post("/comments/{comment_id}/evaluation")
async def start_evaluation(
    context: AsPlatform, comment_id: CommentId, request: EvaluationRequest
) -> Evaluation:
    """Ask a fair sample of members whether they trust a post. A repeat gives the same one."""
    async with context.app.database.transaction() as tx:
        comment = await comments.get(tx.sql, context.community.id, comment_id, lock=True)
        return await starting.on_request(tx, comment, request)


@router.get("/comments/{comment_id}/evaluation")
async def get_evaluation(context: AsPlatform, comment_id: CommentId) -> Evaluation:
    """The post's latest evaluation."""
    comment = await comments.get(context.app.pool, context.community.id, comment_id)
    return await store.get(context.app.pool, comment)


@router.get("/comments/{comment_id}/banner")
async def get_banner(context: AsReader, comment_id: CommentId) -> Banner:
    """What any member may know of a finished evaluation."""
    comment = await comments.get(context.app.pool, context.community.id, comment_id)
    evaluation = await store.latest(context.app.pool, comment)
    # The same answer for both, or a brigade could find the posts that are being evaluated.
    if evaluation is None or evaluation.stage is not None:
        raise NotFoundError(f'comment "{comment_id}" has no finished evaluation')
    return evaluation


@router.post("/comments/{comment_id}/views")
async def report_views(
    context: AsPlatform, comment_id: CommentId, report: ViewReport
) -> ViewsNoted:
    """Say how often a post was seen, and by whom. Traction or spread starts an evaluation."""
    async with context.app.database.transaction() as tx:
        comment = await comments.get(tx.sql, context.community.id, comment_id, lock=True)
        return await starting.on_views(tx, context.community, comment, report)


@router.post("/comments/{comment_id}/evaluation/appeal")
async def appeal_evaluation(
    context: AsReader, comment_id: CommentId, request: AppealRequest | None = None
) -> Evaluation:
    """Ask the moderators, once, to lift a post's restrictions. A token must be its author's."""
    async with context.app.database.transaction() as tx:
        comment = await comments.get(tx.sql, context.community.id, comment_id, lock=True)
        if context.caller.member not in (None, comment.author):
            raise ForbiddenError("only its author can appeal a post's evaluation")
        return await endings.appeal(tx, comment, request.reason if request else None)


@router.post("/comments/{comment_id}/evaluation/ruling")
async def rule_on_evaluation(
    context: AsModerator, comment_id: CommentId, ruling: EvaluationRuling
) -> Evaluation:
    """Uphold the result or overrule it, which also decides an appeal and stops a running one."""
    async with context.app.database.transaction() as tx:
        comment = await comments.get(tx.sql, context.community.id, comment_id, lock=True)
        return await endings.rule(tx, comment, context.caller.name, ruling)


@router.get("/evaluations")
async def list_evaluations(
    context: AsModerator,
    running: Annotated[bool | None, Query(description="Only those in progress, or over.")] = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[Evaluation]:
    """Newest first."""
    found = await store.before(
        context.app.pool, context.community.id, cursor, limit + 1, running=running
    )
    return page_of(found, limit, lambda evaluation: evaluation.id)


@router.get("/members/{member}/evaluations")
async def list_evaluations_served(
    context: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[Served]:
    """The evaluations that the member took part in, newest first, and how each ended."""
    await members.get(context.app.pool, context.community.id, context.member)
    found = await store.served_by(
        context.app.pool, context.community.id, context.member, cursor, limit + 1
    )
    return page_of(found, limit, lambda served: served.id)


@router.get("/members/{member}/evaluated-posts")
async def list_evaluated_posts(
    context: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[Evaluation]:
    """The finished evaluations of the member's own posts, with their appeals. Newest first."""
    found = await store.before(
        context.app.pool,
        context.community.id,
        cursor,
        limit + 1,
        running=False,
        author=context.member,
    )
    return page_of(found, limit, lambda evaluation: evaluation.id)


@planning_router.get("/plan")
async def plan_evaluations(_: AsAnyone, assumptions: Annotated[Assumptions, Query()]) -> Plan:
    """The sample size, and the share of daily users who must volunteer."""
    return plan(assumptions)
