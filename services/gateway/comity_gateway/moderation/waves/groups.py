"""The queue's near-copies, in groups."""

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_gateway.moderation.review.items import QueueScope
from comity_gateway.moderation.waves import likeness
from comity_gateway.moderation.waves.selection import EXCERPT_CHARS, MAX_COMMENTS

_ITEMS_READ = 2 * MAX_COMMENTS


class QueueGroup(Frozen):
    excerpt: str = Field(description="The start of its first comment.")
    comments: list[str] = Field(description="Their ids, the most urgent first.")
    authors: int


class QueueGroups(Frozen):
    items: list[QueueGroup]
    more: bool = Field(description=f"Only the {_ITEMS_READ:,} most urgent items were compared.")


async def in_queue(source: Queryable, community: str, scope: QueueScope) -> QueueGroups:
    """Groups of two or more, the largest first."""
    where = scope.where(community)
    rows = await source.fetch(
        f"""
        SELECT comments.id, author, left(text, {likeness.READ_CHARS}) AS text FROM (
            SELECT id, priority, comment_key FROM review_items
            WHERE {where} ORDER BY -priority, id LIMIT {_ITEMS_READ + 1}
        ) AS item JOIN comments ON key = comment_key ORDER BY -priority, item.id
        """,
        *where.arguments,
    )
    texts = list(enumerate(row["text"] for row in rows[:_ITEMS_READ]))
    found = await offload(likeness.grouped, texts)
    groups = [
        QueueGroup(
            excerpt=rows[group[0]]["text"][:EXCERPT_CHARS],
            comments=[rows[at]["id"] for at in group],
            authors=len({rows[at]["author"] for at in group}),
        )
        for group in sorted(found, key=len, reverse=True)
        if len(group) > 1
    ]
    return QueueGroups(items=groups, more=len(rows) > _ITEMS_READ)
