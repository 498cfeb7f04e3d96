"""A rule's examples, as its moderators read, add and remove them."""

from datetime import datetime

from pydantic import Field

from comity_core.domain.errors import ConflictError, InvalidInputError, NotFoundError
from comity_core.domain.fields import MAX_EXAMPLES_PER_RULE, Frozen, Input, Paragraph, Text
from comity_core.domain.rules import ExampleOrigin, Rule
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.community import examples
from comity_gateway.community.directory import load_community
from comity_gateway.community.versions import new_version

_CURRENT = """
    SELECT examples.id, rule, examples.text, violates, origin, weight, examples.created_at,
        comments.id AS comment, added_in AS ruleset_version
    FROM examples LEFT JOIN comments ON key = comment_key
    WHERE examples.community = $1 AND rule = $2 AND removed_in IS NULL
"""


class ExampleInput(Input):
    text: Text
    violates: bool = Field(strict=True)
    reason: Paragraph | None = Field(None, description="For the audit log.")


class StoredExample(Frozen):
    id: int
    rule: str
    text: str
    violates: bool
    origin: ExampleOrigin
    weight: float
    comment: str | None = Field(description="The id of the comment that it was learned from.")
    ruleset_version: int = Field(description="The first version that has it.")
    created_at: datetime


async def find_rule(source: Queryable, community: str, rule_id: str, *, lock: bool = False) -> Rule:
    current = await load_community(source, community, lock=lock)
    rules = (await load_definition(source, community, current.ruleset_version)).rules
    for rule in rules:
        if rule.id == rule_id:
            return rule
    known = ", ".join(rule.id for rule in rules) or "none"
    raise NotFoundError(f'there is no rule "{rule_id}"; the rules are {known}')


async def newest(
    source: Queryable,
    community: str,
    rule_id: str,
    *,
    origin: ExampleOrigin | None,
    violates: bool | None,
    before: int | None,
    limit: int,
) -> list[StoredExample]:
    await find_rule(source, community, rule_id)
    query = f"""
        {_CURRENT} AND origin = coalesce($3, origin) AND violates = coalesce($4, violates)
            AND ($5::bigint IS NULL OR examples.id < $5)
        ORDER BY examples.id DESC LIMIT $6
    """
    rows = await source.fetch(query, community, rule_id, origin, violates, before, limit)
    return [StoredExample(**row) for row in rows]


async def add(
    tx: Transaction, community: str, rule_id: str, actor: str, wanted: ExampleInput
) -> StoredExample:
    """Add an example, replacing any that was learned from the same text. A repeat does nothing."""
    rule = await find_rule(tx.sql, community, rule_id, lock=True)
    if rule.behaviour is not None:
        raise InvalidInputError("rule", f'"{rule_id}" judges behaviour, and learns from no example')
    if rule.has_matchers:
        raise InvalidInputError(
            "rule", f'"{rule_id}" is decided by its words, domains or patterns; edit those instead'
        )
    same = await _with_text(tx.sql, community, rule_id, wanted.text)
    latest = next((each for each in same if each.origin in ("written", "moderator")), None)
    if latest is not None and latest.violates == wanted.violates:
        return latest
    version = await new_version(tx, community, actor, f'Example added to "{rule_id}"')
    await examples.retire(tx.sql, version, [each.id for each in same if each.origin != "written"])
    lesson = examples.Lesson(rule_id, wanted.text, wanted.violates)
    await examples.add(tx.sql, community, version, [lesson], "moderator")
    kept = await _with_text(tx.sql, community, rule_id, wanted.text)
    if not kept or kept[0].ruleset_version != version:
        raise ConflictError(
            f"the rule already has {MAX_EXAMPLES_PER_RULE} written examples; remove one first"
        )
    await _audit(tx, community, actor, "example.added", kept[0], wanted.reason, version)
    return kept[0]


async def remove(
    tx: Transaction, community: str, rule_id: str, actor: str, example_id: int, reason: str | None
) -> None:
    await find_rule(tx.sql, community, rule_id, lock=True)
    row = await tx.sql.fetchrow(f"{_CURRENT} AND examples.id = $3", community, rule_id, example_id)
    if row is None:
        raise NotFoundError(f'rule "{rule_id}" has no example {example_id}')
    example = StoredExample(**row)
    version = await new_version(tx, community, actor, f'Example removed from "{rule_id}"')
    await examples.retire(tx.sql, version, [example.id])
    if example.origin == "written":
        # It was part of the rules as written, so an edit begun before now would bring it back.
        query = "UPDATE communities SET revision = revision + 1 WHERE id = $1"
        await tx.sql.execute(query, community)
    await _audit(tx, community, actor, "example.removed", example, reason, version)


async def _with_text(
    source: Queryable, community: str, rule_id: str, text: str
) -> list[StoredExample]:
    query = f"{_CURRENT} AND examples.text = $3 ORDER BY examples.id DESC"
    return [StoredExample(**row) for row in await source.fetch(query, community, rule_id, text)]


async def _audit(
    tx: Transaction,
    community: str,
    actor: str,
    action: str,
    example: StoredExample,
    reason: str | None,
    version: int,
) -> None:
    await audit.record(
        tx,
        community,
        actor,
        action,
        example.rule,
        reason=reason,
        example=example.id,
        violates=example.violates,
        origin=example.origin,
        ruleset_version=version,
    )
