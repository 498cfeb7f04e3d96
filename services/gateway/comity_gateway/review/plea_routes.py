"""HTTP routes for reports and appeals."""

from typing import Annotated

from fastapi import Query

from comity_gateway.http.routing import (
    AsMember,
    AsModerator,
    AsPlatform,
    CommentId,
    community_router,
)
from comity_gateway.pages import Page, Paging
from comity_gateway.review import moderated
from comity_gateway.review.appeals import AppealRequest, file_appeal
from comity_gateway.review.moderated import Moderated
from comity_gateway.review.plea_lists import PleaFilter, list_pleas
from comity_gateway.review.pleas import Appeal, Report
from comity_gateway.review.reports import Complaint, ReportRequest

router = community_router("reports and appeals")

Wanted = Annotated[PleaFilter, Query()]


@router.post("/comments/{comment_id}/reports")
async def report_comment(at: AsPlatform, comment_id: CommentId, request: ReportRequest) -> Report:
    """Ask the moderators to look at a published comment. Each member counts once."""
    return await at.app.reports.file(at.community, comment_id, request.member, request)


@router.post("/comments/{comment_id}/appeal")
async def appeal_comment(
    at: AsPlatform, comment_id: CommentId, request: AppealRequest | None = None
) -> Appeal:
    """Appeal for the author of a removed or warned comment. It can be done once."""
    request = request or AppealRequest()
    return await file_appeal(at.app.database, at.community.id, comment_id, request, at.caller.name)


@router.get("/reports")
async def list_reports(at: AsModerator, wanted: Wanted) -> Page[Report]:
    return await list_pleas(at.app.pool, Report, at.community.id, wanted)


@router.get("/appeals")
async def list_appeals(at: AsModerator, wanted: Wanted) -> Page[Appeal]:
    return await list_pleas(at.app.pool, Appeal, at.community.id, wanted)


@router.put("/members/{member}/reports/{comment_id}")
async def report_as_member(
    at: AsMember, comment_id: CommentId, complaint: Complaint | None = None
) -> Report:
    return await at.app.reports.file(at.community, comment_id, at.member, complaint or Complaint())


@router.put("/members/{member}/appeals/{comment_id}")
async def appeal_as_member(
    at: AsMember, comment_id: CommentId, request: AppealRequest | None = None
) -> Appeal:
    request = request or AppealRequest()
    return await file_appeal(
        at.app.database, at.community.id, comment_id, request, at.caller.name, at.member
    )


@router.get("/members/{member}/reports")
async def list_own_reports(at: AsMember, wanted: Wanted) -> Page[Report]:
    """What the member has reported, and how each report ended."""
    return await list_pleas(at.app.pool, Report, at.community.id, wanted, at.member)


@router.get("/members/{member}/appeals")
async def list_own_appeals(at: AsMember, wanted: Wanted) -> Page[Appeal]:
    """What the member has appealed, and how each appeal ended."""
    return await list_pleas(at.app.pool, Appeal, at.community.id, wanted, at.member)


@router.get("/members/{member}/moderated-comments")
async def list_own_moderated_comments(
    at: AsMember, paging: Annotated[Paging, Query()]
) -> Page[Moderated]:
    """The member's comments that are removed or warned, or were appealed. Newest first."""
    return await moderated.of_author(at.app.pool, at.community.id, at.member, paging)
