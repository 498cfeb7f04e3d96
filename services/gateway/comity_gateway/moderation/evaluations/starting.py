"""Starting an evaluation: on request, after enough reports, or for a post's views."""

from collections.abc import Sequence

from comity_core.domain.errors import ConflictError, InvalidInputError
from comity_core.events.evaluations import EvaluationRequested
from comity_core.runtime.database import Transaction
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.directory import Community
from comity_gateway.moderation.evaluations import store, triggers
from comity_gateway.moderation.evaluations.models import (
    MAX_CLUSTERS_PER_POST,
    Evaluation,
    EvaluationRequest,
    Trigger,
    ViewReport,
    ViewsNoted,
)
from comity_gateway.moderation.review.reports import Reported

GONE = ("removed", "withdrawn")
# The usual number of views is the median of this many posts, once there are enough to tell.
_USUAL_POSTS, _FEWEST_USUAL_POSTS = 200, 10


async def on_request(
    tx: Transaction, comment: StoredComment, request: EvaluationRequest
) -> Evaluation:
    """Start evaluating a locked comment, or return its earlier evaluation if that still applies."""
    earlier = await store.latest(tx.sql, comment)
    if earlier is not None and _stands(earlier):
        return earlier
    if comment.status in GONE:
        raise ConflictError(f"a {comment.status} comment cannot be evaluated")
    query = "SELECT media FROM post_views WHERE comment_key = $1"
    media = request.media or await tx.sql.fetchval(query, comment.key) or []
    return await _start(tx, comment, request.cluster, media, "request")


async def on_report(tx: Transaction, reported: Reported) -> None:
    """Start an evaluation once a post has enough reports."""
    comment, enough = reported.comment, reported.community.settings.aces.start.reports
    if enough is None or reported.count < enough:
        return
    if not _may_start_unasked(await store.latest(tx.sql, comment)):
        return
    query = "SELECT * FROM post_views WHERE comment_key = $1"
    views = await tx.sql.fetchrow(query, comment.key)
    cluster = views and (views["cluster"] or triggers.most_viewing(views["counts"]))
    query = "SELECT clusters[1] FROM members WHERE community = $1 AND id = $2"
    # With no cluster there are no natives to draw.
    if cluster := cluster or await tx.sql.fetchval(query, comment.community, comment.author):
        await _start(tx, comment, cluster, views["media"] if views else [], "reports")


async def on_views(
    tx: Transaction, community: Community, comment: StoredComment, report: ViewReport
) -> ViewsNoted:
    """Record a locked post's view totals, and start an evaluation if they trigger one."""
    counts, cluster, media = await _save_views(tx, comment, report)
    evaluation = await store.latest(tx.sql, comment)
    if _may_start_unasked(evaluation) and cluster is not None and comment.status == "published":
        start = community.settings.aces.start
        # The median costs a query, so it is read only for a post that is big enough.
        trigger = triggers.by_views(counts, 0, start)
        if trigger == "traction":
            trigger = triggers.by_views(counts, await _usual_views(tx, comment), start)
        if trigger is not None:
            evaluation = await _start(tx, comment, cluster, media, trigger)
    return ViewsNoted(views=sum(counts.values()), evaluation=evaluation)


def _stands(evaluation: Evaluation) -> bool:
    """Whether an evaluation still applies. An edit voids a clearance, but not a restriction."""
    if evaluation.stage is not None or evaluation.actions:
        return True
    undecided = evaluation.outcome in ("inconclusive", "no_claim", "stopped")
    return not evaluation.edited and (evaluation.overruled or not undecided)


def _may_start_unasked(earlier: Evaluation | None) -> bool:
    """Whether reports or views may start an evaluation: once, and again after an edit."""
    return earlier is None or (earlier.edited and not _stands(earlier))


async def _start(
    tx: Transaction, comment: StoredComment, cluster: str, media: Sequence[str], trigger: Trigger
) -> Evaluation:
    key = await tx.sql.fetchval(
        """
        INSERT INTO evaluations (community, comment_key, revision, cluster, media, trigger)
        VALUES ($1, $2, $3, $4, $5, $6) RETURNING key
        """,
        comment.community,
        comment.key,
        comment.revision,
        cluster,
        media,
        trigger,
    )
    tx.publish_event(EvaluationRequested(community=comment.community, evaluation=key))
    notice = {"id": key, "comment": comment.id, "cluster": cluster, "trigger": trigger}
    tx.append_to_feed(comment.community, "evaluation.started", comment.id, notice)
    return await store.get(tx.sql, comment)


async def _save_views(
    tx: Transaction, comment: StoredComment, report: ViewReport
) -> tuple[dict[str, int], str | None, Sequence[str]]:
    """Returns all that is now known: the counts, the post's cluster, and its media."""
    query = "SELECT counts, cluster, media FROM post_views WHERE comment_key = $1"
    known = await tx.sql.fetchrow(query, comment.key)
    counts: dict[str, int] = known["counts"] if known else {}
    cluster, media = (known["cluster"], known["media"]) if known else (None, ())
    counts |= {name: max(count, counts.get(name, 0)) for name, count in report.counts.items()}
    if len(counts) > MAX_CLUSTERS_PER_POST:
        problem = f"a post can have views from at most {MAX_CLUSTERS_PER_POST} clusters"
        raise InvalidInputError("counts", problem)
    cluster, media = report.cluster or cluster, report.media or media
    await tx.sql.execute(
        """
        INSERT INTO post_views (comment_key, community, counts, total, cluster, media)
        VALUES ($1, $2, $3, $4, $5, $6)
        ON CONFLICT (comment_key) DO UPDATE SET counts = $3, total = $4, cluster = $5, media = $6
        """,
        comment.key,
        comment.community,
        counts,
        sum(counts.values()),
        cluster,
        media,
    )
    if report.viewers:
        await tx.sql.execute(
            """
            INSERT INTO post_viewers (comment_key, community, member)
            SELECT $1, community, id FROM members WHERE community = $2 AND id = ANY($3)
            ON CONFLICT DO NOTHING
            """,
            comment.key,
            comment.community,
            report.viewers,
        )
    return counts, cluster or triggers.most_viewing(counts), media


async def _usual_views(tx: Transaction, comment: StoredComment) -> float:
    median: float | None = await tx.sql.fetchval(
        """
        SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY total) FROM (
            SELECT total FROM post_views WHERE community = $1 AND comment_key <> $2 AND total > 0
            ORDER BY comment_key DESC LIMIT $3
        ) AS recent HAVING count(*) >= $4
        """,
        comment.community,
        comment.key,
        _USUAL_POSTS,
        _FEWEST_USUAL_POSTS,
    )
    return median or 0
