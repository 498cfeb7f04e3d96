"""Which of a trusted member's comments are published, where another's would be held."""

from collections.abc import Sequence

from comity_core.domain.verdicts import Verdict
from comity_core.runtime.postgres import Queryable
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.outcomes import URGENT_HEADS


async def spared(source: Queryable, held: Sequence[tuple[StoredComment, Verdict]]) -> set[int]:
    """The keys of those that need not wait. Accounts get stolen, so grave ones still do."""
    if not held:
        return set()
    rows = await source.fetch(
        """
        SELECT community, member FROM member_actions
        JOIN unnest($1::text[], $2::text[]) AS authors (community, member) USING (community, member)
        WHERE kind = 'trust' AND undone_at IS NULL
        """,
        [comment.community for comment, _ in held],
        [comment.author for comment, _ in held],
    )
    trusted = {tuple(row) for row in rows}
    return {
        comment.key
        for comment, verdict in held
        if (comment.community, comment.author) in trusted
        and not await _is_grave(source, comment, verdict)
    }


async def _is_grave(source: Queryable, comment: StoredComment, verdict: Verdict) -> bool:
    if any(image.violates for image in verdict.images):
        return True
    if not (named := {each.rule for each in verdict.violations}):
        return False
    rules = (await load_definition(source, comment.community, verdict.ruleset_version)).rules
    return any(rule.id in named and rule.head in URGENT_HEADS for rule in rules)
