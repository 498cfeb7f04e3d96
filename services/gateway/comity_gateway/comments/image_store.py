"""The SQL for images."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen
from comity_core.domain.images import Attachment
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection, Queryable
from comity_gateway.base import audit
from comity_gateway.base.pages import MAX_BIGINT, Page, Paging, page_of
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment


class RemovedImage(Frozen):
    id: int
    image: str = Field(description="The image's id.")
    comment: str | None = Field(description="The id of the comment that had it, unless erased.")
    rules: list[str]
    created_at: datetime


async def attach(
    connection: Connection, comment: StoredComment, images: Sequence[Attachment]
) -> StoredComment:
    """Give a locked comment these images. Those of its earlier revisions are kept."""
    refs = tuple(image.ref for image in images)
    if refs == comment.images:
        return comment
    await connection.executemany(
        "INSERT INTO comment_images VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        [(comment.key, image.id, image.jpeg) for image in images],
    )
    await connection.execute("UPDATE comments SET images = $2 WHERE key = $1", comment.key, refs)
    return comment.model_copy(update={"images": refs})


async def jpeg_of(source: Queryable, comment: StoredComment, image_id: str) -> bytes:
    query = "SELECT jpeg FROM comment_images WHERE comment_key = $1 AND image = $2"
    jpeg: bytes | None = await source.fetchval(query, comment.key, image_id)
    if jpeg is None:
        raise NotFoundError(f'comment "{comment.id}" has no image {image_id}')
    return jpeg


async def remember_removed(tx: Transaction, changes: Sequence[Change]) -> None:
    """Catch re-uploads of a comment's images for as long as a moderator's removal stands."""
    for change in changes:
        comment, verdict = change.after, change.after.verdict
        if change.cause is None or not comment.images:
            continue
        await tx.sql.execute("DELETE FROM removed_images WHERE comment_key = $1", comment.key)
        by_moderator = verdict is not None and verdict.decided_by == "moderator"
        if verdict and by_moderator and verdict.violations and await _ruling_teaches(tx, comment):
            rules = [each.rule for each in verdict.violations]
            await tx.sql.executemany(
                """
                INSERT INTO removed_images (community, comment_key, image, fingerprint, rules)
                VALUES ($1, $2, $3, ('x' || ($4::text[])[1])::bit(256), $5)
                """,
                [
                    (comment.community, comment.key, image.id, image.fingerprints, rules)
                    for image in dict.fromkeys(comment.images)
                ],
            )


async def _ruling_teaches(tx: Transaction, comment: StoredComment) -> bool:
    query = """
        SELECT teaches FROM rulings WHERE comment_key = $1 AND undone_at IS NULL
        ORDER BY id DESC LIMIT 1
    """
    return bool(await tx.sql.fetchval(query, comment.key))


async def list_removed(source: Queryable, community: str, paging: Paging) -> Page[RemovedImage]:
    rows = await source.fetch(
        """
        SELECT id, image, rules, created_at,
            (SELECT id FROM comments WHERE key = comment_key) AS comment
        FROM removed_images WHERE community = $1 AND id < $2 ORDER BY id DESC LIMIT $3
        """,
        community,
        MAX_BIGINT if paging.cursor is None else paging.cursor,
        paging.limit + 1,
    )
    return page_of([RemovedImage(**row) for row in rows], paging.limit, lambda each: each.id)


async def allow_again(tx: Transaction, community: str, moderator: str, image_id: str) -> None:
    query = "DELETE FROM removed_images WHERE community = $1 AND image = $2 RETURNING id"
    if not await tx.sql.fetch(query, community, image_id):
        raise NotFoundError(f"image {image_id} is not among the removed ones")
    await audit.record(tx, community, moderator, "image.allowed", image_id)
