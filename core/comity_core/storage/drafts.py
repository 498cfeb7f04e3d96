"""Building the ruleset that saving a draft would make."""

from collections.abc import Mapping, Sequence

from comity_core.domain.definitions import Definition
from comity_core.domain.drafts import Draft
from comity_core.domain.rules import Example, Ruleset
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition, load_examples, load_facts


async def load_draft(source: Queryable, community: str, draft: Draft) -> Ruleset:
    stored = await load_examples(source, community, draft.version)
    facts = draft.facts
    if facts is None:
        facts = await load_facts(source, community, draft.version)
    saved = await load_definition(source, community, draft.version)
    return await offload(_ruleset, community, draft, saved, stored, facts)


def _ruleset(
    community: str,
    draft: Draft,
    saved: Definition,
    stored: Mapping[str, Sequence[Example]],
    facts: tuple[str, ...],
) -> Ruleset:
    wordings = {rule.id: rule.text for rule in saved.rules}
    rules = []
    for rule in draft.definition.rules:
        examples = _once_saved(stored.get(rule.id, ()), draft.written.get(rule.id, ()))
        if rule.text != wordings.get(rule.id):
            # The LLM's examples answer the rule as it was worded.
            examples = [each for each in examples if each.origin != "llm"]
        rules.append(rule.model_copy(update={"examples": (*rule.examples, *examples)}))
    return Ruleset(
        community=community,
        version=draft.version,
        rules=tuple(rules),
        description=draft.definition.description,
        facts=facts,
        fail_open=draft.definition.fail_open,
        hold_unassessed=draft.definition.hold_unassessed,
    )


def _once_saved(stored: Sequence[Example], written: Sequence[Example]) -> list[Example]:
    """The examples in the order that saving would give. A newer one outranks an older one."""
    wanted, known = set(written), set(stored)
    kept = [each for each in stored if each.origin != "written" or each in wanted]
    return kept + [each for each in written if each not in known]
