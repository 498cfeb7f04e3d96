"""The SQL for comments."""

from collections.abc import Collection, Sequence
from datetime import datetime

from comity_core.domain.errors import NotFoundError
from comity_core.domain.images import ImageRef
from comity_core.domain.verdicts import HUMAN_TIERS, Verdict
from comity_core.runtime.postgres import Connection, Queryable
from comity_gateway.comments.models import Revision, Status, StoredComment, Submission
from comity_gateway.comments.situations.places import place_of


async def get(
    source: Queryable, community: str, comment_id: str, *, lock: bool = False
) -> StoredComment:
    query = "SELECT * FROM comments WHERE community = $1 AND id = $2"
    row = await source.fetchrow(query + " FOR NO KEY UPDATE" * lock, community, comment_id)
    if row is None:
        raise NotFoundError(f'community "{community}" has no comment "{comment_id}"')
    return StoredComment(**row)


async def lock(connection: Connection, keys: Collection[int]) -> dict[int, StoredComment]:
    """Lock and read comments, in key order to avoid deadlocks. Erased ones are left out."""
    rows = await connection.fetch(
        "SELECT * FROM comments WHERE key = ANY($1) ORDER BY key FOR NO KEY UPDATE", list(keys)
    )
    return {row["key"]: StoredComment(**row) for row in rows}


async def insert_new(
    connection: Connection, submissions: Sequence[tuple[str, Submission]]
) -> list[StoredComment]:
    """Store (community, submission) pairs as pending. An id that is taken is skipped."""
    rows = await connection.fetch(
        """
        INSERT INTO comments (community, id, author, text, parent, channel, title, url, reply_to)
        SELECT * FROM unnest(
            $1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[],
            $8::text[], $9::text[]
        )
        ON CONFLICT (community, id) DO NOTHING RETURNING *
        """,
        *zip(
            *(
                (c, s.id, s.author, s.text, s.parent, *place_of(s.context).values())
                for c, s in submissions
            ),
            strict=True,
        ),
    )
    return [StoredComment(**row) for row in rows]


async def set_outcomes(
    connection: Connection, outcomes: Sequence[tuple[int, Status, Verdict | None]]
) -> datetime:
    """Write each (key, status, verdict), and return the time. Only `Settlement` calls this."""
    now: datetime = await connection.fetchval(
        """
        UPDATE comments SET status = new.status, verdict = new.verdict, updated_at = now()
        FROM unnest($1::bigint[], $2::text[], $3::jsonb[]) AS new (key, status, verdict)
        WHERE comments.key = new.key RETURNING updated_at
        """,
        *zip(*outcomes, strict=True),
    )
    return now


async def revise(
    connection: Connection, comment: StoredComment, text: str, parent: str | None
) -> StoredComment:
    """Keep the present text and verdict as history, and put the new text in their place."""
    (row,) = await connection.fetch(
        """
        WITH kept AS (
            INSERT INTO comment_revisions
                (comment_key, revision, text, images, verdict, channel, title, reply_to)
            SELECT key, revision, text, images, verdict, channel, title, reply_to
            FROM comments WHERE key = $1
        )
        UPDATE comments SET text = $2, parent = $3, revision = revision + 1
        WHERE key = $1 RETURNING *
        """,
        comment.key,
        text,
        parent,
    )
    return StoredComment(**row)


async def set_attachments(
    connection: Connection, comment: StoredComment, names: Sequence[str]
) -> StoredComment:
    """The comment must be locked."""
    if tuple(names) == comment.attachments:
        return comment
    query = "UPDATE comments SET attachments = $2 WHERE key = $1"
    await connection.execute(query, comment.key, names)
    return comment.model_copy(update={"attachments": tuple(names)})


async def first_had(
    source: Queryable, comment: StoredComment, text: str, images: Sequence[ImageRef]
) -> bool:
    query = """
        SELECT text = $2 AND images = $3 FROM comment_revisions
        WHERE comment_key = $1 AND revision = 1
    """
    return bool(await source.fetchval(query, comment.key, text, images))


async def approval_of_same_text(source: Queryable, comment: StoredComment) -> Verdict | None:
    """The latest approval that a person gave to this very text, in this very place."""
    stored = await source.fetchval(
        f"""
        SELECT verdict FROM comment_revisions
        WHERE comment_key = $1 AND text = $2 AND images = $3 AND verdict ->> 'decision' = 'allow'
            AND verdict ->> 'decided_by' IN {HUMAN_TIERS}
            AND (channel, title, reply_to) IS NOT DISTINCT FROM ($4, $5, $6)
        ORDER BY revision DESC LIMIT 1
        """,
        comment.key,
        comment.text,
        comment.images,
        comment.channel,
        comment.title,
        comment.reply_to,
    )
    return Verdict.model_validate(stored) if stored else None


async def history(source: Queryable, comment: StoredComment) -> list[Revision]:
    rows = await source.fetch(
        """
        SELECT revision, text, images, revisions.verdict, judgements.verdict AS machine_verdict
        FROM (
            SELECT comment_key, revision, text, images, verdict FROM comment_revisions
            UNION ALL SELECT key, revision, text, images, verdict FROM comments
        ) AS revisions LEFT JOIN judgements USING (comment_key, revision)
        WHERE comment_key = $1 ORDER BY revision
        """,
        comment.key,
    )
    return [Revision(**row) for row in rows]
