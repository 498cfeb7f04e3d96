"""HTTP routes for reports and appeals."""

from typing import Annotated

from fastapi import Query

from comity_gateway.api.http.routing import (
    AsMember,
    AsPlatform,
    AsReviewer,
    CommentId,
    community_router,
)
from comity_gateway.base.pages import Page, Paging
from comity_gateway.moderation.review import moderated
from comity_gateway.moderation.review.appeals import AppealRequest, file_appeal
from comity_gateway.moderation.review.moderated import Moderated
from comity_gateway.moderation.review.report_lists import (
    ReportOrAppealFilter,
    list_reports_or_appeals,
)
from comity_gateway.moderation.review.reports import Complaint, ReportRequest
from comity_gateway.moderation.review.reports_and_appeals import Appeal, Report

router = community_router("reports and appeals")

Wanted = Annotated[ReportOrAppealFilter, Query()]


@router.post("/comments/{comment_id}/reports")
async def report_comment(
    context: AsPlatform, comment_id: CommentId, request: ReportRequest
) -> Report:
    """Ask the moderators to look at a published comment. Each member counts once."""
    return await context.app.reports.file(context.community, comment_id, request.member, request)


@router.post("/comments/{comment_id}/appeal")
async def appeal_comment(
    context: AsPlatform, comment_id: CommentId, request: AppealRequest | None = None
) -> Appeal:
    """Appeal for the author of a removed or warned comment. It can be done once."""
    request = request or AppealRequest()
    return await file_appeal(
        context.app.database, context.community.id, comment_id, request, context.caller.name
    )


@router.get("/reports")
async def list_reports(context: AsReviewer, wanted: Wanted) -> Page[Report]:
    return await list_reports_or_appeals(context.app.pool, Report, context.community.id, wanted)


@router.get("/appeals")
async def list_appeals(context: AsReviewer, wanted: Wanted) -> Page[Appeal]:
    return await list_reports_or_appeals(context.app.pool, Appeal, context.community.id, wanted)


@router.put("/members/{member}/reports/{comment_id}")
async def report_as_member(
    context: AsMember, comment_id: CommentId, complaint: Complaint | None = None
) -> Report:
    return await context.app.reports.file(
        context.community, comment_id, context.member, complaint or Complaint()
    )


@router.put("/members/{member}/appeals/{comment_id}")
async def appeal_as_member(
    context: AsMember, comment_id: CommentId, request: AppealRequest | None = None
) -> Appeal:
    request = request or AppealRequest()
    return await file_appeal(
        context.app.database,
        context.community.id,
        comment_id,
        request,
        context.caller.name,
        context.member,
    )


@router.get("/members/{member}/reports")
async def list_own_reports(context: AsMember, wanted: Wanted) -> Page[Report]:
    """What the member has reported, and how each report ended."""
    return await list_reports_or_appeals(
        context.app.pool, Report, context.community.id, wanted, context.member
    )


@router.get("/members/{member}/appeals")
async def list_own_appeals(context: AsMember, wanted: Wanted) -> Page[Appeal]:
    """What the member has appealed, and how each appeal ended."""
    return await list_reports_or_appeals(
        context.app.pool, Appeal, context.community.id, wanted, context.member
    )


@router.get("/members/{member}/moderated-comments")
async def list_own_moderated_comments(
    context: AsMember, paging: Annotated[Paging, Query()]
) -> Page[Moderated]:
    """The member's comments that are removed or warned, or were appealed. Newest first."""
    return await moderated.of_author(context.app.pool, context.community.id, context.member, paging)
