"""A platform's deleting of a comment."""

from comity_core.runtime.database import Database
from comity_gateway.base import audit
from comity_gateway.comments import store
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import Settlement


async def delete(
    database: Database, settlement: Settlement, community: str, comment_id: str, actor: str
) -> StoredComment:
    """Withdraw a comment for good, whatever its status. A repeat changes nothing."""
    async with database.transaction() as tx:
        comment = await store.get(tx.sql, community, comment_id, lock=True)
        if comment.status == "withdrawn":
            return comment
        await audit.record(tx, community, actor, "comment.deleted", comment.id, was=comment.status)
        # The verdict stays, or deleting a removed comment would clear its author.
        return await settlement.settle(tx, comment, "withdrawn", comment.verdict)
