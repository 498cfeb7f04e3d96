"""A human's decision on a comment: it settles the comment, and teaches the judge."""

from collections.abc import Collection, Sequence

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.rules import Rule
from comity_core.runtime.database import Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.comments import outcomes, store
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import Settlement
from comity_gateway.community import examples
from comity_gateway.community.directory import Community, Directory
from comity_gateway.community.examples import Lesson
from comity_gateway.moderation.review import record


async def rule_on(
    communities: Directory,
    settlement: Settlement,
    tx: Transaction,
    comment: StoredComment,
    *,
    ruler: outcomes.Ruler,
    actor: str,
    publish: bool,
    violates: Collection[str] = (),
    reason: str | None = None,
    teaches: bool = True,
    only: Collection[str] | None = None,
) -> StoredComment:
    """Apply a person's decision to a locked comment. A jury may discard it without naming a rule.

    With `only`, the decision is on those rules, and says nothing of the others.
    """
    community = await communities.within(tx.sql, comment.community)
    version = community.ruleset_version
    rules = await rules_naming(tx, community, violates)
    taught_in = None
    if teaches and comment.text and (publish or violates or only is not None):
        lessons = await lessons_from(tx, comment, rules, violates, only)
        taught_in = await examples.teach(tx, community.id, actor, lessons, ruler, comment.key)
    elif ruler == "moderator":
        # What an earlier decision on it taught no longer stands.
        taught_in = await examples.teach(tx, community.id, actor, [], ruler, comment.key)
    broken = [rule for rule in rules if rule.id in violates]
    left_open = [] if only is None else [rule for rule in rules if rule.id not in only]
    verdict = outcomes.human_verdict(comment, ruler, publish, broken, left_open, version)
    status = outcomes.status_by_ruling(comment, publish)
    await audit.record(
        tx,
        community.id,
        actor,
        "comment.ruled",
        comment.id,
        reason=reason,
        violates=[rule.id for rule in broken],
        was=comment.status,
        now=status,
    )
    await record.add(tx, comment, ruler, status, taught_in, teaches=teaches)
    return await settlement.settle(tx, comment, status, verdict, "ruling")


async def rules_naming(
    tx: Transaction, community: Community, violates: Collection[str]
) -> Sequence[Rule]:
    """Today's rules, which must include those that a ruling names."""
    rules = (await load_definition(tx.sql, community.id, community.ruleset_version)).rules
    if unknown := set(violates) - {rule.id for rule in rules}:
        known = ", ".join(rule.id for rule in rules) or "none"
        raise InvalidInputError("violates", f'unknown rule "{min(unknown)}"; the rules are {known}')
    return rules


async def lessons_from(
    tx: Transaction,
    comment: StoredComment,
    rules: Sequence[Rule],
    violates: Collection[str],
    only: Collection[str] | None = None,
) -> list[Lesson]:
    """What the judge is to learn from a decision on a comment that has text."""
    teachable = outcomes.teachable(comment, rules, violates)
    spoken_of = [rule for rule in teachable if only is None or rule.id in only]
    flagged = await _flagged(tx, comment) if only is None else only
    lessons = outcomes.lessons(comment.text, spoken_of, violates, flagged)
    if comment.images:
        # A removal may be for an image, and then says nothing against the text beside it.
        return [each for each in lessons if not each.violates or each.rule in flagged]
    return lessons


async def _flagged(tx: Transaction, comment: StoredComment) -> set[str]:
    """The rules that the machine, or an earlier ruling, found broken in the text."""
    current = (await store.history(tx.sql, comment))[-1]
    return {
        violation.rule
        for verdict in (current.verdict, current.machine_verdict)
        if verdict is not None
        for violation in (*verdict.violations, *verdict.shadow_violations)
        if violation.spans
    }
