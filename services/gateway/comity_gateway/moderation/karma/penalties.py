"""Charges karma for a comment that a jury discarded, for as long as that decision stands."""

from collections.abc import Sequence

from comity_core.domain.scouts.settings import Penalties
from comity_core.runtime.database import Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.moderation import referrals
from comity_gateway.moderation.karma import ledger, suspensions, votes


async def charge_or_refund(tx: Transaction, changes: Sequence[Change]) -> None:
    """Charge karma for a comment that a jury discarded, and refund it if that is overruled."""
    for change in changes:
        comment, scouts = change.after, change.community.settings.scouts
        if comment.verdict is None or not comment.ruled_by_human:
            continue
        if await ledger.is_charged(tx.sql, comment):
            if await _is_blameless(tx, comment):
                await _pardon(tx, comment)
        elif scouts and scouts.penalties and await _deserves_penalty(tx, comment):
            members = await _penalise(tx, comment, scouts.penalties)
            # A ladder takes the place of the juries' one limit.
            if change.community.settings.strikes is None:
                await suspensions.suspend_repeaters(
                    tx, comment.community, members, scouts.penalties
                )


async def _deserves_penalty(tx: Transaction, comment: StoredComment) -> bool:
    return (
        comment.status == "removed"
        and await referrals.was_discarded(tx.sql, comment)
        and not await _is_blameless(tx, comment)
    )


async def _is_blameless(tx: Transaction, comment: StoredComment) -> bool:
    """Whether the comment was cleared, or breaks only rules that carry no penalty."""
    verdict = comment.verdict
    assert verdict is not None, "a person has ruled on it"
    if not verdict.violations:
        return verdict.decision == "allow"
    rules = (await load_definition(tx.sql, comment.community, verdict.ruleset_version)).rules
    lenient = {rule.id for rule in rules if not rule.penalise}
    return all(violation.rule in lenient for violation in verdict.violations)


async def _penalise(tx: Transaction, comment: StoredComment, penalties: Penalties) -> list[str]:
    await suspensions.take_turn(tx, comment.community)
    owed: list[tuple[str, int, ledger.Cause]] = [(comment.author, penalties.author, "authored")]
    for member in await votes.upvoters(tx.sql, comment):
        if member != comment.author:
            owed.append((member, penalties.upvoter, "upvoted"))
    return await ledger.charge(tx, comment, owed)


async def _pardon(tx: Transaction, comment: StoredComment) -> None:
    await suspensions.take_turn(tx, comment.community)
    members = await ledger.refund(tx, comment)
    await suspensions.lift(tx, comment.community, members, only_unfounded=True)
