"""Drafts as the API takes them."""

from collections.abc import Mapping

from pydantic import Field

from comity_core.domain.drafts import Draft
from comity_core.domain.fields import Input, Paragraph
from comity_core.domain.rule_specs import RuleSpecs
from comity_core.domain.rules import Example, Rule
from comity_core.domain.rules_file import MAX_FACTS
from comity_core.runtime.postgres import Pool
from comity_core.runtime.threads import offload
from comity_gateway.community import editing, views
from comity_gateway.community.directory import Community
from comity_gateway.community.models import CommunityInput


class DraftInput(Input):
    """What is left out stays as it is saved. Learned examples apply to rules of the same id."""

    rules: RuleSpecs | None = Field(None, examples=[[{"preset": "civility", "threshold": 0.7}]])
    description: Paragraph | None = None
    facts: list[Paragraph] | None = Field(None, max_length=MAX_FACTS)
    use_llm: bool = Field(True, description="Ask the LLM, if one is set, what it would be asked.")


async def draft_of(
    pool: Pool, presets: Mapping[str, Rule], community: Community, sent: DraftInput
) -> Draft:
    settings = dict(community.settings)
    if "description" in sent.model_fields_set:
        settings["description"] = sent.description
    rules = (await views.view(pool, community.id)).rules if sent.rules is None else sent.rules
    wanted = CommunityInput(**settings, rules=rules)
    return await offload(_draft, wanted, presets, community.ruleset_version, sent.facts)


def _draft(
    wanted: CommunityInput, presets: Mapping[str, Rule], version: int, facts: list[str] | None
) -> Draft:
    definition, lessons = editing.define(wanted, presets)
    written: dict[str, list[Example]] = {}
    for rule, text, violates in lessons:
        written.setdefault(rule, []).append(Example(text=text, violates=violates))
    return Draft(
        version=version,
        definition=definition,
        written=written,
        facts=None if facts is None else tuple(facts),
    )
