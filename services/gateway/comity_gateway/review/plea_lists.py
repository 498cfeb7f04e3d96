"""Lists of reports and appeals, newest first."""

from typing import Literal, TypeVar

from comity_core.fields import ExternalId
from comity_core.postgres import Queryable
from comity_gateway.conditions import Where
from comity_gateway.pages import Page, Paging, page_of
from comity_gateway.review.pleas import Appeal, Report

PleaT = TypeVar("PleaT", Report, Appeal)


class PleaFilter(Paging):
    comment: ExternalId | None = None
    status: Literal["open", "upheld", "dismissed", "granted", "denied", "lapsed"] | None = None


async def list_pleas(
    source: Queryable,
    kind: type[PleaT],
    community: str,
    wanted: PleaFilter,
    member: str | None = None,
) -> Page[PleaT]:
    where = Where().add("pleas.community = {0} AND comments.community = {0}", community)
    where.add("member = {}", member).add("comments.id = {}", wanted.comment)
    where.add("pleas.status = {}", wanted.status).add("pleas.id < {}", wanted.cursor)
    rows = await source.fetch(
        f"""
        SELECT pleas.*, comments.id AS comment
        FROM {"reports" if kind is Report else "appeals"} AS pleas
        JOIN comments ON key = comment_key
        WHERE {where} ORDER BY pleas.id DESC LIMIT {wanted.limit + 1:d}
        """,
        *where.arguments,
    )
    return page_of([kind(**row) for row in rows], wanted.limit, lambda plea: plea.id)
