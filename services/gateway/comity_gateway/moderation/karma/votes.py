"""Members' up and down votes on published comments."""

from typing import Literal

from comity_core.domain.errors import ConflictError
from comity_core.domain.fields import Frozen, Input
from comity_core.runtime.database import Database
from comity_core.runtime.postgres import Queryable
from comity_gateway.comments import store
from comity_gateway.comments.models import StoredComment


class Vote(Input):
    vote: Literal["up", "down"]


class Votes(Frozen):
    up: int
    down: int


async def cast(
    database: Database, community: str, comment_id: str, member: str, vote: Vote | None
) -> Votes:
    """Put a vote in place of the member's earlier one. None takes it back."""
    async with database.transaction() as tx:
        # Locked, so that no vote slips in or out between a removal and its penalties.
        comment = await store.get(tx.sql, community, comment_id, lock=True)
        if comment.status != "published":
            raise ConflictError(f"only a published comment takes votes; this is {comment.status}")
        if vote is None:
            query = "DELETE FROM votes WHERE comment_key = $1 AND member = $2"
            await tx.sql.execute(query, comment.key, member)
        else:
            await tx.sql.execute(
                """
                INSERT INTO votes (comment_key, community, member, up, revision)
                VALUES ($1, $2, $3, $4, $5) ON CONFLICT (comment_key, member)
                DO UPDATE SET up = excluded.up, revision = excluded.revision
                """,
                comment.key,
                community,
                member,
                vote.vote == "up",
                comment.revision,
            )
    return await count(database.pool, comment)


async def count(source: Queryable, comment: StoredComment) -> Votes:
    (row,) = await source.fetch(
        """
        SELECT count(*) FILTER (WHERE up) AS up, count(*) FILTER (WHERE NOT up) AS down
        FROM votes WHERE comment_key = $1
        """,
        comment.key,
    )
    return Votes(**row)


async def upvoters(source: Queryable, comment: StoredComment) -> list[str]:
    """The members who upvoted the comment's present text. Votes before an edit do not count."""
    query = "SELECT member FROM votes WHERE comment_key = $1 AND up AND revision = $2"
    return [member for (member,) in await source.fetch(query, comment.key, comment.revision)]
