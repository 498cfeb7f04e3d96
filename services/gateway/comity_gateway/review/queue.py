"""The review queue. A comment has at most one open item, however many sources brought it."""

from collections.abc import Sequence

from comity_core.database import Transaction
from comity_core.events.judging import ExplanationRequested
from comity_core.rulesets import load_definition
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import Change
from comity_gateway.review import pleas, triage
from comity_gateway.review.triage import Source

Reasons = dict[Source, str]


async def enqueue(tx: Transaction, comment: StoredComment, source: Source, reason: str) -> None:
    """Ask a moderator to look at a locked comment. Asking again only renews the reason."""
    await _save(tx, comment, await _open_reasons(tx, comment) | {source: reason})


async def follow_changes(tx: Transaction, changes: Sequence[Change]) -> None:
    """The settlement listener: held comments come in, and decided ones go out."""
    for change in changes:
        before, after = change.before, change.after
        is_new = before.status == "pending" and before.revision == 1
        # Most changes are a new comment's first verdict, and those must cost no query.
        reasons = {} if is_new else await _open_reasons(tx, after)
        ended = triage.answered(before, after) & reasons.keys()
        if "reported" in ended:
            await pleas.decide_reports(tx, after)
        if "appealed" in ended:
            await pleas.decide_appeal(tx, after)
        left = {source: reason for source, reason in reasons.items() if source not in ended}
        if after.status == "held":
            left["held"] = triage.why_held(after)
        if left:
            await _save(tx, after, left)
        elif reasons:
            await _close(tx, after)


async def _open_reasons(tx: Transaction, comment: StoredComment) -> Reasons:
    query = "SELECT reasons FROM review_items WHERE comment_key = $1 AND closed_at IS NULL"
    return await tx.sql.fetchval(query, comment.key) or {}


async def _save(tx: Transaction, comment: StoredComment, reasons: Reasons) -> None:
    reports = await pleas.count_open_reports(tx.sql, comment) if "reported" in reasons else 0
    priority = triage.priority(comment, reasons, reports, await _urgent_rules(tx, comment))
    is_new = await tx.sql.fetchval(
        """
        INSERT INTO review_items (community, comment_key, reasons, priority)
        VALUES ($1, $2, $3, $4) ON CONFLICT (comment_key) WHERE closed_at IS NULL
        DO UPDATE SET reasons = excluded.reasons, priority = excluded.priority
        RETURNING opened_at = now()
        """,
        comment.community,
        comment.key,
        reasons,
        priority,
    )
    notice = {"id": comment.id, "sources": sorted(reasons), "priority": priority}
    tx.notify(comment.community, "review.queued", comment.id, notice)
    if is_new or comment.revision > 1:
        _request_explanation(tx, comment)


async def _close(tx: Transaction, comment: StoredComment) -> None:
    outcome = triage.outcome_of(comment)
    await tx.sql.execute(
        """
        UPDATE review_items SET closed_at = now(), outcome = $2
        WHERE comment_key = $1 AND closed_at IS NULL
        """,
        comment.key,
        outcome,
    )
    notice = {"id": comment.id, "outcome": outcome}
    tx.notify(comment.community, "review.closed", comment.id, notice)


async def _urgent_rules(tx: Transaction, comment: StoredComment) -> set[str]:
    if comment.verdict is None or not comment.verdict.violations:
        return set()
    definition = await load_definition(tx.sql, comment.community, comment.verdict.ruleset_version)
    return {rule.id for rule in definition.rules if rule.head in triage.URGENT_HEADS}


def _request_explanation(tx: Transaction, comment: StoredComment) -> None:
    verdict = comment.verdict
    # Settlement has asked already when the verdict is `review`.
    if verdict is not None and verdict.explanation is None and verdict.decision != "review":
        tx.announce(
            ExplanationRequested(
                community=comment.community,
                comment_key=comment.key,
                revision=comment.revision,
                subject=comment.subject,
                verdict=verdict,
            )
        )
