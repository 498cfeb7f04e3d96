"""What a member is being asked."""

from datetime import datetime
from uuid import UUID

from pydantic import ConfigDict, Field

from comity_core.domain.fields import Frozen
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.pages import Page


class ShownComment(Frozen):
    """Never its author, nor what the judge made of it."""

    id: str
    text: str
    parent: str | None = Field(description="The text that it replies to.")


class OpenTask(Frozen):
    """Each kind adds fields of its own, such as a scout's `rules`."""

    model_config = ConfigDict(extra="allow")

    id: UUID
    kind: str
    comment: ShownComment
    created_at: datetime
    deadline: datetime


async def show(
    source: Queryable, community: str, member: str, after: int, limit: int
) -> Page[OpenTask]:
    """A member's open tasks, oldest first. From now on they count as seen."""
    rows = await source.fetch(
        """
        SELECT tasks.key, tasks.id, kind, shown, tasks.created_at, deadline, seen_at,
            comments.id AS comment_id, coalesce(earlier.text, comments.text) AS text, parent
        FROM tasks
        JOIN comments ON comments.key = tasks.comment_key
        LEFT JOIN comment_revisions AS earlier
            ON (earlier.comment_key, earlier.revision) = (tasks.comment_key, tasks.revision)
        WHERE tasks.community = $1 AND member = $2 AND state = 'open' AND deadline > now()
            AND tasks.key > $3
        ORDER BY tasks.key LIMIT $4
        """,
        community,
        member,
        after,
        limit + 1,
    )
    page = rows[:limit]
    if unseen := [row["id"] for row in page if row["seen_at"] is None]:
        await source.execute(
            """
            UPDATE tasks SET seen_at = coalesce(seen_at, now()) WHERE id IN (
                SELECT id FROM tasks WHERE id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED
            )
            """,
            unseen,
        )
    tasks = [
        OpenTask(
            id=row["id"],
            kind=row["kind"],
            comment=ShownComment(id=row["comment_id"], text=row["text"], parent=row["parent"]),
            created_at=row["created_at"],
            deadline=row["deadline"],
            **row["shown"],
        )
        for row in page
    ]
    return Page(items=tasks, next=str(page[-1]["key"]) if len(rows) > limit else None)
