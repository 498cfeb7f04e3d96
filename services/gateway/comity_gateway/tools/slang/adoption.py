"""A moderator's decision on a proposed word. Nothing is applied without one."""

from collections.abc import Mapping

from pydantic import Field

from comity_core.domain.errors import InvalidInputError, NotFoundError
from comity_core.domain.fields import Input, Slug, parse
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Rule
from comity_core.runtime.database import Transaction
from comity_core.runtime.threads import offload
from comity_gateway.base import audit
from comity_gateway.community import editing, views
from comity_gateway.community.directory import load_community
from comity_gateway.community.models import CommunityInput, CommunityView
from comity_gateway.moderation.review.slang import SlangDecision

_SUFFIX = "-slang"
_MAX_ID_CHARS = 64


class Adoption(Input):
    rule: Slug | None = Field(None, description="The rule it breaks. By default, the proposed one.")


async def adopt(
    tx: Transaction,
    community: str,
    moderator: str,
    word: str,
    adoption: Adoption,
    presets: Mapping[str, Rule],
) -> SlangDecision:
    await load_community(tx.sql, community, lock=True)
    proposed_for = await _proposed_rule(tx, community, word)
    current = await views.view(tx.sql, community)
    home = _word_list_for(current, adoption.rule or proposed_for)
    home = home.model_copy(update={"words": list(dict.fromkeys([*(home.words or ()), word]))})
    specs = {spec.id: spec for spec in (*current.rules, home)}
    edited = {**dict(current), "rules": [dict(s) if s is home else s for s in specs.values()]}
    wanted = await offload(parse, CommunityInput, edited)
    await editing.save(tx, moderator, community, wanted, presets)
    return await _record(tx, community, moderator, word, home.id)


async def dismiss(tx: Transaction, community: str, moderator: str, word: str) -> SlangDecision:
    """Never propose the word again. If it was adopted, it stays in its list."""
    await _proposed_rule(tx, community, word)
    return await _record(tx, community, moderator, word, None)


def _word_list_for(community: CommunityView, rule_id: str) -> RuleSpec:
    """The rule to add a word to. A learned rule gets a companion, as words disable its model."""
    rules = {rule.id: rule for rule in community.effective_rules}
    specs = {spec.id: spec for spec in community.rules}
    if (rule := rules.get(rule_id)) is None:
        raise InvalidInputError("rule", f'this community has no rule "{rule_id}"')
    if rule.has_matchers:
        return specs[rule_id].model_copy(update={"words": list(rule.words)})
    companion = rule_id[: _MAX_ID_CHARS - len(_SUFFIX)] + _SUFFIX
    if companion in specs:
        return specs[companion]
    inherited = {"text", "action", "reason", "penalise", "rewrites", "shadow"}
    inherited |= {"when", "unless"}
    return RuleSpec(id=companion, **rule.model_dump(include=inherited))


async def _proposed_rule(tx: Transaction, community: str, word: str) -> str:
    query = "SELECT rule FROM slang_candidates WHERE community = $1 AND word = $2"
    rule: str | None = await tx.sql.fetchval(query, community, word)
    if rule is None:
        raise NotFoundError(
            f'"{word}" was not proposed as slang; add it to a rule\'s words instead'
        )
    return rule


async def _record(
    tx: Transaction, community: str, moderator: str, word: str, rule: str | None
) -> SlangDecision:
    status = "adopted" if rule else "dismissed"
    (row,) = await tx.sql.fetch(
        """
        INSERT INTO slang_decisions (community, word, status, rule) VALUES ($1, $2, $3, $4)
        ON CONFLICT (community, word) DO UPDATE
            SET status = excluded.status, rule = excluded.rule, decided_at = now()
        RETURNING *
        """,
        community,
        word,
        status,
        rule,
    )
    await audit.record(tx, community, moderator, f"slang.{status}", word, rule=rule)
    return SlangDecision(**row)
