"""Earlier versions of a community's ruleset, and going back to one."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from pydantic import Field

from comity_core.domain.definitions import Definition
from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen, parse
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Example, ExampleOrigin, Rule
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition, load_examples, load_facts
from comity_gateway.base import audit
from comity_gateway.community import editing
from comity_gateway.community.directory import load_community
from comity_gateway.community.models import CommunityInput

# Each rule's id and a digest of it, in order. The rules themselves may have megabytes.
_DIGESTS = """
    to_jsonb(ARRAY(
        SELECT ARRAY[rule ->> 'id', encode(sha256(convert_to(rule::text, 'UTF8')), 'hex')]
        FROM jsonb_array_elements(definition -> 'rules') AS rule
    ))
"""
_VERSIONS = f"""
    SELECT version, note, created_by, created_at,
        CASE WHEN definition IS NOT NULL THEN {_DIGESTS} END AS rules,
        CASE WHEN definition IS NOT NULL THEN (
            SELECT {_DIGESTS} FROM rulesets
            WHERE community = $1 AND version < this.version AND definition IS NOT NULL
            ORDER BY version DESC LIMIT 1
        ) END AS rules_before
    FROM rulesets AS this WHERE community = $1
"""


class RuleChanges(Frozen):
    """Rule ids. A change of examples alone is not listed."""

    added: list[str]
    removed: list[str]
    changed: list[str]


class Version(Frozen):
    version: int
    note: str
    created_by: str
    created_at: datetime
    edit: RuleChanges | None = Field(description="Null if only examples or facts changed.")


class VersionInFull(Version):
    description: str | None
    fail_open: bool
    hold_unassessed: bool = False
    rules: list[RuleSpec] = Field(description="As they were written.")
    facts: list[str]
    learned_examples: dict[str, int] = Field(description="How many, by rule.")


async def versions(
    source: Queryable, community: str, before: int | None, limit: int, *, only_edits: bool = False
) -> list[Version]:
    query = f"""
        {_VERSIONS} AND ($2::bigint IS NULL OR version < $2)
        {"AND definition IS NOT NULL" * only_edits} ORDER BY version DESC LIMIT $3
    """
    rows = await source.fetch(query, community, before, limit)
    return [Version(**row, edit=_changes(row["rules_before"], row["rules"])) for row in rows]


async def in_full(
    source: Queryable, community: str, version: int, origins: tuple[ExampleOrigin, ...] = ()
) -> VersionInFull:
    """Examples of these `origins` are given among the written ones."""
    found = await versions(source, community, version + 1, 1)
    if not found or found[0].version != version:
        raise NotFoundError(f'community "{community}" has no ruleset version {version}')
    definition = await load_definition(source, community, version)
    examples = await load_examples(source, community, version)
    facts = await load_facts(source, community, version)
    return await offload(_in_full, found[0], definition, examples, facts, origins)


def _in_full(
    version: Version,
    definition: Definition,
    examples: Mapping[str, list[Example]],
    facts: Sequence[str],
    origins: tuple[ExampleOrigin, ...],
) -> VersionInFull:
    return VersionInFull(
        **dict(version),
        description=definition.description,
        fail_open=definition.fail_open,
        hold_unassessed=definition.hold_unassessed,
        rules=[
            _with_examples(spec, examples.get(rule.id, []), origins)
            for spec, rule in zip(definition.specs, definition.rules, strict=True)
        ],
        facts=list(facts),
        learned_examples={
            rule.id: sum(example.origin != "written" for example in examples.get(rule.id, ()))
            for rule in definition.rules
        },
    )


async def roll_back(
    tx: Transaction,
    actor: str,
    community: str,
    version: int,
    presets: Mapping[str, Rule],
    if_revision: int | None,
) -> None:
    """Save that version's rules again. What has been learned since, and the facts, stay."""
    current = await load_community(tx.sql, community, lock=True)
    old = await in_full(tx.sql, community, version)
    restored = {
        "description": old.description,
        "fail_open": old.fail_open,
        "hold_unassessed": old.hold_unassessed,
        "rules": old.rules,
    }
    wanted = parse(CommunityInput, dict(current.settings) | restored)
    note = f"Rolled back to version {version}"
    await editing.save(tx, actor, community, wanted, presets, if_revision=if_revision, note=note)
    await audit.record(tx, community, actor, "ruleset.rolled_back", to_version=version)


def _with_examples(
    spec: RuleSpec, examples: list[Example], origins: tuple[ExampleOrigin, ...]
) -> RuleSpec:
    kept = [example for example in examples if example.origin in ("written", *origins)]
    # The lists cannot say which of two labels is the newer, so a ruling replaces the older one.
    ruled = {example.text: example.violates for example in kept if example.origin != "written"}
    kept = [each for each in kept if ruled.get(each.text, each.violates) == each.violates]
    return spec.model_copy(
        update={
            name: list(dict.fromkeys(each.text for each in kept if each.violates == violates))
            for name, violates in (("violating", True), ("allowed", False))
        }
    )


def _changes(before: list[list[str]] | None, after: list[list[str]] | None) -> RuleChanges | None:
    if after is None:
        return None
    old, new = ({rule[0]: rule[1] for rule in rules} for rules in (before or [], after))
    return RuleChanges(
        added=[rule for rule in new if rule not in old],
        removed=[rule for rule in old if rule not in new],
        changed=[rule for rule in new if rule in old and old[rule] != new[rule]],
    )
