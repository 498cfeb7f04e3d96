"""Acting on what a jury found."""

from datetime import timedelta

from comity_core.events.scouts import Finding
from comity_core.runtime.database import Database, Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments import store
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import Settlement
from comity_gateway.community.directory import Directory
from comity_gateway.moderation import referrals
from comity_gateway.moderation.review.queue import enqueue
from comity_gateway.moderation.rulings import rule_on

# The share of the counted votes that makes a decision clear enough to learn from.
_CLEAR_SHARE = 0.8
# How long past a deadline the scouts service may take, before the gateway stops waiting for it.
_GRACE = timedelta(minutes=1)

ANY_OPEN = "(SELECT min(comment_key) FROM referrals WHERE closed_at IS NULL) IS NOT NULL"
RESCUE_SECONDS = 4.0


async def accept(
    communities: Directory, settlement: Settlement, tx: Transaction, key: int, finding: Finding
) -> None:
    if (comment := await _lock_referred(tx, key)) is None:
        return
    if finding.outcome == "failed":
        await _hand_to_moderators(tx, key, comment, finding.reason or "")
        return
    community = await communities.within(tx.sql, comment.community)
    rules = (await load_definition(tx.sql, community.id, community.ruleset_version)).rules
    publish = finding.outcome == "published"
    flagged = [each.rule for each in comment.verdict.violations] if comment.verdict else []
    blamed = [] if publish else [finding.rule] if finding.rule else flagged
    broken = [rule for rule in rules if rule.id in blamed]
    if not all(rule.penalise for rule in broken):
        reason = f'Its scouts named "{broken[0].id}", which only a moderator may rule on.'
        await _hand_to_moderators(tx, key, comment, reason)
        return
    tally = f"{finding.publish} voted to publish, and {finding.discard} to discard."
    await referrals.close(tx, key, comment, finding.outcome, tally)
    await rule_on(
        communities,
        settlement,
        tx,
        comment,
        ruler="scouts",
        actor=f"jury {key}",
        publish=publish,
        violates=[rule.id for rule in broken],
        reason=tally,
        teaches=_is_lesson(finding, comment),
    )


async def rescue_overdue(database: Database) -> None:
    """Hand overdue juries' comments to the moderators, in case the scouts service is down."""
    for key in await referrals.overdue(database.pool, _GRACE):
        async with database.transaction() as tx:
            if comment := await _lock_referred(tx, key):
                reason = "Its jury passed the deadline, and the scouts service did not report."
                await _hand_to_moderators(tx, key, comment, reason)
                await referrals.call_off(tx, key, comment)


def _is_lesson(finding: Finding, comment: StoredComment) -> bool:
    votes = finding.publish + finding.discard
    is_clear = max(finding.publish, finding.discard) >= _CLEAR_SHARE * votes
    # Learning makes a ruleset version, which is not worth it for what the judge knew already.
    allowed = comment.verdict is not None and comment.verdict.decision == "allow"
    return is_clear and not (allowed and finding.outcome == "published")


async def _lock_referred(tx: Transaction, key: int) -> StoredComment | None:
    """The jury's comment, unless something else has settled it since."""
    if (comment_key := await referrals.comment_key(tx.sql, key)) is None:
        return None
    comment = (await store.lock(tx.sql, [comment_key])).get(comment_key)
    return comment if comment and await referrals.open_key(tx.sql, comment) == key else None


async def _hand_to_moderators(
    tx: Transaction, key: int, comment: StoredComment, reason: str
) -> None:
    await referrals.close(tx, key, comment, "failed", reason)
    await enqueue(tx, comment, "jury_failed", reason)
