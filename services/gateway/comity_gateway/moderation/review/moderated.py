"""What an author may appeal, or has appealed."""

from datetime import datetime

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Violation
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.pages import MAX_BIGINT, Page, Paging, page_of
from comity_gateway.comments.models import Status
from comity_gateway.moderation.review.reports_and_appeals import Appeal


class Moderated(Frozen):
    """With no scores, which would help an author to slip past the judge."""

    id: str
    text: str
    status: Status
    violations: tuple[Violation, ...]
    appeal: Appeal | None
    created_at: datetime


async def of_author(
    source: Queryable, community: str, author: str, paging: Paging
) -> Page[Moderated]:
    rows = await source.fetch(
        """
        SELECT key, comments.id, text, comments.status, comments.created_at,
            coalesce(verdict -> 'violations', '[]') AS violations,
            to_jsonb(appeals) || jsonb_build_object('comment', comments.id) AS appeal
        FROM comments LEFT JOIN appeals ON comment_key = key
        WHERE comments.community = $1 AND author = $2 AND key < $3
            AND (comments.status IN ('removed', 'warned') OR appeals.id IS NOT NULL)
        ORDER BY key DESC LIMIT $4
        """,
        community,
        author,
        MAX_BIGINT if paging.cursor is None else paging.cursor,
        paging.limit + 1,
    )
    keys = {row["id"]: row["key"] for row in rows}
    return page_of([Moderated(**row) for row in rows], paging.limit, lambda each: keys[each.id])
