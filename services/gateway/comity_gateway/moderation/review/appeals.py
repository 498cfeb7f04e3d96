"""Authors' appeals. A comment can be appealed once, and a moderator decides."""

from pydantic import Field

from comity_core.domain.errors import ConflictError, ForbiddenError
from comity_core.domain.fields import Input, Paragraph
from comity_core.runtime.database import Database
from comity_gateway.base import audit
from comity_gateway.comments import store
from comity_gateway.moderation.review.queue import enqueue
from comity_gateway.moderation.review.reports_and_appeals import Appeal


class AppealRequest(Input):
    reason: Paragraph | None = Field(None, description="The author's own words.")


async def file_appeal(
    database: Database,
    community: str,
    comment_id: str,
    request: AppealRequest,
    actor: str,
    member: str | None = None,
) -> Appeal:
    """File an appeal. With no `member`, the platform vouches for the author. Safe to repeat."""
    async with database.transaction() as tx:
        comment = await store.get(tx.sql, community, comment_id, lock=True)
        if member not in (None, comment.author):
            raise ForbiddenError("only its author can appeal a comment")
        # No moderator heard one that lapsed, so it is not the author's one appeal.
        query = "DELETE FROM appeals WHERE comment_key = $1 AND status = 'lapsed'"
        await tx.sql.execute(query, comment.key)
        if row := await tx.sql.fetchrow(
            "SELECT * FROM appeals WHERE comment_key = $1", comment.key
        ):
            earlier = Appeal(**row, comment=comment.id)
            if (earlier.status, earlier.reason) == ("open", request.reason):
                return earlier
            raise ConflictError(f"a comment can be appealed once; its appeal is {earlier.status}")
        if comment.status not in ("removed", "warned"):
            raise ConflictError(
                f"only a removed or warned comment can be appealed; this is {comment.status}"
            )
        (row,) = await tx.sql.fetch(
            """
            INSERT INTO appeals (community, comment_key, member, reason)
            VALUES ($1, $2, $3, $4) RETURNING *
            """,
            community,
            comment.key,
            comment.author,
            request.reason,
        )
        await audit.record(tx, community, actor, "comment.appealed", comment.id)
        await enqueue(tx, comment, "appealed", "Its author appealed.")
        return Appeal(**row, comment=comment.id)
