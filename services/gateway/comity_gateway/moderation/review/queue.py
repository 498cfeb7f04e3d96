"""The review queue. A comment has at most one open item, however many sources brought it."""

from collections.abc import Collection, Sequence
from datetime import datetime

from asyncpg import Record

from comity_core.events.judging import ExplanationRequested
from comity_core.runtime.database import Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.outcomes import URGENT_HEADS
from comity_gateway.comments.statistics import counts
from comity_gateway.comments.statistics.counts import Count
from comity_gateway.moderation import referrals
from comity_gateway.moderation.review import reports_and_appeals, triage
from comity_gateway.moderation.review.triage import Source

Reasons = dict[Source, str]


async def enqueue(tx: Transaction, comment: StoredComment, source: Source, reason: str) -> None:
    """Ask a moderator to look at a locked comment. Asking again only renews the reason."""
    await _save(tx, comment, await open_reasons(tx, comment) | {source: reason})


async def dismiss(tx: Transaction, comment: StoredComment, sources: Collection[Source]) -> None:
    """Drop reasons that were dealt with by something other than a ruling on the locked comment."""
    reasons = await open_reasons(tx, comment)
    if reasons.keys() & sources:
        left = {source: reason for source, reason in reasons.items() if source not in sources}
        await (_save(tx, comment, left) if left else _close(tx, comment))


async def add_or_remove(tx: Transaction, changes: Sequence[Change]) -> None:
    """Add held comments to the queue, and remove decided ones."""
    for change in changes:
        if change.cause == "undo":
            continue  # `reopen` sees to it.
        before, after = change.before, change.after
        is_new = before.status == "pending" and before.revision == 1
        # A raid can bring a comment here before its verdict does.
        is_new &= all(rule.behaviour != "raid" for rule in change.community.situated_rules)
        # Most changes are a new comment's first verdict, and those must cost no query.
        reasons = {} if is_new else await open_reasons(tx, after)
        ended = triage.answered(change) & reasons.keys()
        if "reported" in ended:
            await reports_and_appeals.decide_reports(tx, after)
        if "appealed" in ended:
            await reports_and_appeals.decide_appeal(tx, after)
        left = {source: reason for source, reason in reasons.items() if source not in ended}
        # Where juries see every comment, being held is no sign of a fault.
        is_suspect = bool(reasons or (before.verdict and before.verdict.violations))
        if is_suspect and triage.is_edit_of_held(change):
            left["edited"] = "Its author edited it while it was held."
        elif after.status == "held":
            left.pop("edited", None)
        if after.status == "held" and await referrals.open_key(tx.sql, after) is None:
            left["held"] = triage.why_held(after)
        if triage.is_published_on_trust(change):
            left["trusted"] = f"Published, as its author is trusted. {triage.why_held(after)}"
        if left:
            await _save(tx, after, left)
        elif reasons:
            await _close(tx, after)


async def reopen(tx: Transaction, comment: StoredComment, ruled_at: datetime) -> None:
    """Bring back what an undone ruling closed. The item keeps its id, its age and its claim."""
    await reports_and_appeals.reopen(tx, comment, ruled_at)
    query = "SELECT * FROM review_items WHERE comment_key = $1 AND closed_at = $2"
    if item := await tx.sql.fetchrow(query, comment.key, ruled_at):
        await _count_review(tx, item, -1)
        query = """
            DELETE FROM review_items WHERE comment_key = $1 AND closed_at IS NULL RETURNING reasons
        """
        since_then = await tx.sql.fetchval(query, comment.key) or {}
        query = "UPDATE review_items SET closed_at = NULL, outcome = NULL WHERE id = $1"
        await tx.sql.execute(query, item["id"])
        await _save(tx, comment, item["reasons"] | since_then)
        _request_explanation(tx, comment)
    if comment.status == "held" and not (item and "held" in item["reasons"]):
        # A jury had it, and the ruling sent that jury home.
        await enqueue(tx, comment, "held", triage.why_held(comment))


async def open_reasons(tx: Transaction, comment: StoredComment) -> Reasons:
    query = "SELECT reasons FROM review_items WHERE comment_key = $1 AND closed_at IS NULL"
    return await tx.sql.fetchval(query, comment.key) or {}


async def _save(tx: Transaction, comment: StoredComment, reasons: Reasons) -> None:
    reports = (
        await reports_and_appeals.count_open_reports(tx.sql, comment)
        if "reported" in reasons
        else 0
    )
    priority = triage.priority(comment, reasons, reports, await _urgent_rules(tx, comment))
    ((item_id, is_new),) = await tx.sql.fetch(
        """
        INSERT INTO review_items (community, comment_key, reasons, priority, revision)
        VALUES ($1, $2, $3, $4, $5) ON CONFLICT (comment_key) WHERE closed_at IS NULL
        DO UPDATE SET reasons = excluded.reasons, priority = excluded.priority
        RETURNING id, opened_at = now()
        """,
        comment.community,
        comment.key,
        reasons,
        priority,
        comment.revision - 1 if "edited" in reasons else comment.revision,
    )
    notice = {"id": comment.id, "item": item_id, "sources": sorted(reasons), "priority": priority}
    tx.append_to_feed(comment.community, "review.queued", comment.id, notice)
    if is_new or comment.revision > 1:
        _request_explanation(tx, comment)


async def _close(tx: Transaction, comment: StoredComment) -> None:
    outcome = triage.outcome_of(comment)
    (item,) = await tx.sql.fetch(
        """
        UPDATE review_items SET closed_at = now(), outcome = $2
        WHERE comment_key = $1 AND closed_at IS NULL RETURNING *
        """,
        comment.key,
        outcome,
    )
    await _count_review(tx, item, 1)
    notice = {"id": comment.id, "item": item["id"], "outcome": outcome}
    tx.append_to_feed(comment.community, "review.closed", comment.id, notice)


async def _count_review(tx: Transaction, item: Record, sign: int) -> None:
    if item["outcome"] in ("published", "removed"):
        # A transaction's clock stands at its start, which can be before the item was opened.
        seconds = max((item["closed_at"] - item["opened_at"]).total_seconds(), 0)
        where = item["community"], item["closed_at"]
        await counts.add(
            tx,
            Count(*where, "reviews", triage.wait_label(seconds), sign),
            Count(*where, "review_ms", "", sign * round(seconds * 1_000)),
        )


async def _urgent_rules(tx: Transaction, comment: StoredComment) -> set[str]:
    if comment.verdict is None or not comment.verdict.violations:
        return set()
    definition = await load_definition(tx.sql, comment.community, comment.verdict.ruleset_version)
    return {rule.id for rule in definition.rules if rule.head in URGENT_HEADS}


def _request_explanation(tx: Transaction, comment: StoredComment) -> None:
    verdict = comment.verdict
    # Settlement has asked already when the verdict is `review`.
    if verdict is not None and verdict.explanation is None and verdict.decision != "review":
        tx.publish_event(
            ExplanationRequested(
                community=comment.community,
                comment_key=comment.key,
                revision=comment.revision,
                subject=comment.subject,
                verdict=verdict,
            )
        )
