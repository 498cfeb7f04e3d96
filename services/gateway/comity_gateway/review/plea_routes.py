"""HTTP routes for reports and appeals."""

from comity_gateway.http.routing import AsPlatform, CommentId, community_router
from comity_gateway.review.appeals import AppealRequest, file_appeal
from comity_gateway.review.pleas import Appeal, Report
from comity_gateway.review.reports import ReportRequest

router = community_router("reports and appeals")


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
    return await file_appeal(at.app.database, at.community.id, comment_id, request)
