"""The SQL for evaluations under way."""

from collections.abc import Collection
from datetime import timedelta

from comity_aces.progress import Post, Progress
from comity_core.domain.aces.planning import PanelSizes
from comity_core.domain.aces.results import KINDS, Stage
from comity_core.domain.aces.settings import Checklists
from comity_core.runtime.postgres import Connection, Queryable

_POSTS = """
    SELECT evaluations.key AS evaluation, evaluations.community, comment_key,
        evaluations.revision, author, cluster, media, trigger, finished_at IS NOT NULL AS closed
    FROM evaluations JOIN comments ON comments.key = comment_key
"""


async def post(source: Queryable, evaluation: int) -> Post | None:
    """The post under evaluation, or None if it was erased."""
    row = await source.fetchrow(f"{_POSTS} WHERE evaluations.key = $1", evaluation)
    return Post(**row) if row else None


async def text_of(source: Queryable, post: Post) -> str:
    text: str | None = await source.fetchval(
        """
        SELECT text FROM comments WHERE key = $1 AND revision = $2
        UNION ALL SELECT text FROM comment_revisions WHERE comment_key = $1 AND revision = $2
        """,
        post.comment_key,
        post.revision,
    )
    return text or ""


async def begin(
    connection: Connection, evaluation: int, sizes: PanelSizes, checklists: Checklists
) -> None:
    await connection.execute(
        """
        INSERT INTO evaluation_progress (evaluation, stage, first_panel, panel, checklists)
        VALUES ($1, 1, $2, $3, $4) ON CONFLICT DO NOTHING
        """,
        evaluation,
        sizes.first,
        sizes.later,
        checklists,
    )


async def lock(connection: Connection, evaluation: int) -> Progress | None:
    """Lock and read an evaluation's progress, or None if it is over.

    Only the holder advances it.
    """
    row = await connection.fetchrow(
        f"""
        SELECT *, now() FROM evaluation_progress JOIN ({_POSTS}) AS posts USING (evaluation)
        WHERE evaluation = $1 AND due_at IS NOT NULL FOR NO KEY UPDATE OF evaluation_progress
        """,
        evaluation,
    )
    if row is None:
        return None
    # In a query of its own, which sees an erasure that committed while the lock was awaited.
    query = "SELECT id, text FROM declarations WHERE evaluation = $1 ORDER BY position"
    drawn = map(dict, await connection.fetch(query, evaluation)) if row["stage"] == 4 else None
    return Progress.model_validate({**row, "declarations": drawn})


async def save(connection: Connection, progress: Progress) -> None:
    await connection.execute(
        """
        UPDATE evaluation_progress
        SET stage = $2, tally = $3, hands = $4, stage_started_at = $5
        WHERE evaluation = $1
        """,
        progress.evaluation,
        progress.stage,
        progress.tally,
        progress.hands,
        progress.stage_started_at,
    )
    if progress.declarations:
        await connection.executemany(
            """
            INSERT INTO declarations (evaluation, position, id, text) VALUES ($1, $2, $3, $4)
            ON CONFLICT DO NOTHING
            """,
            [
                (progress.evaluation, position, each.id, each.text)
                for position, each in enumerate(progress.declarations, 1)
            ],
        )


async def look_again(source: Queryable, evaluation: int, after_seconds: float | None) -> None:
    """Set when the evaluation is next due. None marks it as over."""
    await source.execute(
        "UPDATE evaluation_progress SET due_at = now() + $2::interval WHERE evaluation = $1",
        evaluation,
        None if after_seconds is None else timedelta(seconds=after_seconds),
    )


async def take_due(
    source: Queryable, stages: Collection[Stage], limit: int, lease_seconds: float
) -> list[int]:
    """Evaluations to look at. The lease keeps other workers off them, and lets one that fails
    wait its turn again."""
    rows = await source.fetch(
        """
        UPDATE evaluation_progress SET due_at = now() + $3::interval WHERE evaluation IN (
            SELECT evaluation FROM evaluation_progress WHERE due_at <= now() AND stage = ANY($1)
            ORDER BY due_at LIMIT $2 FOR NO KEY UPDATE SKIP LOCKED
        ) RETURNING evaluation
        """,
        list(stages),
        limit,
        timedelta(seconds=lease_seconds),
    )
    return [evaluation for (evaluation,) in rows]


async def already_asked(source: Queryable, post: Post) -> list[str]:
    """The members who were asked about the post, in this evaluation or an earlier one."""
    rows = await source.fetch(
        "SELECT member FROM tasks WHERE comment_key = $1 AND kind = ANY($2) AND state <> $3",
        post.comment_key,
        list(KINDS.values()),
        "cancelled",
    )
    return [member for (member,) in rows]


async def some_viewers(source: Queryable, post: Post, from_lot: float, limit: int) -> list[str]:
    """A random sample of the post's viewers in its cluster, from `from_lot` on, wrapping round."""
    viewers = """
        SELECT member FROM post_viewers AS viewers
        JOIN members ON (members.community, id) = (viewers.community, member)
        WHERE comment_key = $1 AND $2 = ANY(clusters) AND lot {} $3 ORDER BY lot LIMIT $4
    """
    rows = await source.fetch(
        f"({viewers.format('>=')}) UNION ALL ({viewers.format('<')}) LIMIT $4",
        post.comment_key,
        post.cluster,
        from_lot,
        limit,
    )
    return [member for (member,) in rows]
