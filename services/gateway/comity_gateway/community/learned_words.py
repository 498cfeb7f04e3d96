"""The words that a preset has learned from a community's examples, and removing one."""

from collections.abc import Mapping

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import parse
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import LearnedWord, Rule
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base import audit
from comity_gateway.community import editing, views
from comity_gateway.community.directory import load_community
from comity_gateway.community.models import CommunityInput, CommunityView


async def learned(source: Queryable, community: str, rule: str) -> list[LearnedWord]:
    """As the judge last reported them, less any that have been removed since."""
    ignored = _spec(await views.view(source, community), rule).ignored_words or ()
    query = "SELECT rules -> $2::text -> 'learned_words' FROM readiness WHERE community = $1"
    words = (LearnedWord(**each) for each in await source.fetchval(query, community, rule) or ())
    return [each for each in words if each.word not in ignored]


async def remove(
    tx: Transaction,
    community: str,
    rule: str,
    moderator: str,
    word: str,
    presets: Mapping[str, Rule],
) -> None:
    """The examples would teach it again, so the word joins the rule's `ignored_words`."""
    await load_community(tx.sql, community, lock=True)
    current = await views.view(tx.sql, community)
    spec = _spec(current, rule)
    ignored = spec.ignored_words or []
    if word in ignored:
        return
    if all(each.word != word for each in await learned(tx.sql, community, rule)):
        raise NotFoundError(f'the rule "{rule}" has not learned the word "{word}"')
    edited = {**dict(spec), "ignored_words": [*ignored, word]}
    rules = [edited if each is spec else dict(each) for each in current.rules]
    wanted = parse(CommunityInput, {**dict(current), "rules": rules})
    await editing.save(tx, moderator, community, wanted, presets, note="Learned word removed")
    await audit.record(tx, community, moderator, "learned_word.removed", word, rule=rule)


def _spec(community: CommunityView, rule: str) -> RuleSpec:
    for spec in community.rules:
        if spec.id == rule:
            return spec
    raise NotFoundError(f'this community has no rule "{rule}"')
