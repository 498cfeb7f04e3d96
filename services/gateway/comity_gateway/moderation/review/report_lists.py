"""Lists of reports and appeals, newest first."""

from typing import Literal, TypeVar

from pydantic import Field

from comity_core.domain.fields import ExternalId, Label
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import Page, Paging, page_of
from comity_gateway.moderation.review.reports_and_appeals import Appeal, Report

ReportOrAppealT = TypeVar("ReportOrAppealT", Report, Appeal)


class ReportOrAppealFilter(Paging):
    comment: ExternalId | None = None
    author: Label | None = Field(None, description="Only those about this member's comments.")
    status: Literal["open", "upheld", "dismissed", "granted", "denied", "lapsed"] | None = None


async def list_reports_or_appeals(
    source: Queryable,
    kind: type[ReportOrAppealT],
    community: str,
    wanted: ReportOrAppealFilter,
    member: str | None = None,
) -> Page[ReportOrAppealT]:
    where = Where().add("filed.community = {0} AND comments.community = {0}", community)
    where.add("member = {}", member).add("comments.id = {}", wanted.comment)
    where.add("author = {}", wanted.author)
    where.add("filed.status = {}", wanted.status).add("filed.id < {}", wanted.cursor)
    rows = await source.fetch(
        f"""
        SELECT filed.*, comments.id AS comment
        FROM {"reports" if kind is Report else "appeals"} AS filed
        JOIN comments ON key = comment_key
        WHERE {where} ORDER BY filed.id DESC LIMIT {wanted.limit + 1:d}
        """,
        *where.arguments,
    )
    return page_of([kind(**row) for row in rows], wanted.limit, lambda each: each.id)
