"""Which comments go to a jury, and what takes one away from it."""

from collections.abc import Collection, Sequence

from comity_core.runtime.database import Transaction
from comity_core.runtime.logs import correlated
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.directory import Community
from comity_gateway.moderation import referrals
from comity_gateway.moderation.referrals import Cause
from comity_gateway.moderation.review.queue import enqueue
from comity_gateway.moderation.review.reports import Reported
from comity_gateway.moderation.review.reports_and_appeals import count_open_reports

# Each edit can call a new jury, so without a limit one author could use up everybody's tasks.
_JURIES_PER_COMMENT = 3


async def convene_or_dismiss(tx: Transaction, changes: Sequence[Change]) -> None:
    """Send a newly held comment to a jury, and dismiss the jury of one that changed."""
    for change in changes:
        before, after = change.before, change.after
        if before.status == "pending":
            if after.status == "held":
                with correlated(change.correlation_id):
                    await _convene(tx, change.community, after, "held")
        elif (key := await referrals.open_key(tx.sql, after)) is not None:
            await referrals.close(tx, key, after, "dismissed", _why_dismissed(after))
            await referrals.call_off(tx, key, after)
        elif (
            change.cause == "undo"
            and after.status == "held"
            and await referrals.was_dismissed_at(tx.sql, after, before.updated_at)
        ):
            await enqueue(tx, after, "jury_failed", "A ruling closed its jury, and was undone.")


async def follow_report(tx: Transaction, reported: Reported) -> None:
    settings, comment = reported.community.settings.scouts, reported.comment
    if settings is None or settings.reports is None:
        return
    # A moderator has the last word.
    if comment.verdict is not None and comment.verdict.decided_by == "moderator":
        return
    if await count_open_reports(tx.sql, comment) >= settings.reports:
        query = "SELECT rule FROM reports WHERE comment_key = $1 AND status = 'open'"
        named = {rule for (rule,) in await tx.sql.fetch(query, comment.key)}
        await _convene(tx, reported.community, comment, "reported", named)


async def _convene(
    tx: Transaction,
    community: Community,
    comment: StoredComment,
    cause: Cause,
    reported_rules: Collection[str] = (),
) -> None:
    if (settings := community.settings.scouts) is None:
        return
    if comment.images:
        return  # A ballot shows text alone, and members must not be shown what may be abuse.
    earlier = await referrals.history(tx.sql, comment)
    if len(earlier) >= _JURIES_PER_COMMENT or (comment.revision, cause) in earlier:
        return
    violations = comment.verdict.violations if comment.verdict else ()
    raised = {*reported_rules, *(violation.rule for violation in violations)}
    if raised:
        rules = (await load_definition(tx.sql, community.id, community.ruleset_version)).rules
        # Someone who may be at risk needs care, and not a trial by their neighbours.
        if any(rule.id in raised and not rule.penalise for rule in rules):
            return
    await referrals.refer(tx, comment, cause, settings, community.ruleset_version)


def _why_dismissed(comment: StoredComment) -> str:
    if comment.status == "pending":
        return "Its author edited it."
    if comment.status == "withdrawn":
        return "It was withdrawn or deleted."
    return "A moderator ruled on it."
