"""Reading a community's stored ruleset."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from asyncpg import Record
from cachetools import LRUCache

from comity_core.domain.definitions import Definition
from comity_core.domain.errors import NotFoundError
from comity_core.domain.rules import Example, Ruleset
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload_if_large

# In characters of JSON. Parsed, it takes up to ten times as many bytes.
_CACHE_CHARS = 32 * 2**20
_CACHE_OVERHEAD_CHARS = 1_000
_EXAMPLE_BYTES = 100

# A stored definition never changes. Its time tells it from one that was rolled back.
_definitions = LRUCache[tuple[str, int, datetime], tuple[Definition, int]](
    _CACHE_CHARS, lambda entry: min(entry[1] + _CACHE_OVERHEAD_CHARS, _CACHE_CHARS // 2)
)


async def load_definition(source: Queryable, community: str, version: int) -> Definition:
    row = await source.fetchrow(
        """
        SELECT version, created_at FROM rulesets
        WHERE community = $1 AND version <= $2 AND definition IS NOT NULL
        ORDER BY version DESC LIMIT 1
        """,
        community,
        version,
    )
    if row is None:
        raise NotFoundError(f'community "{community}" has no ruleset version {version}')
    key = community, row["version"], row["created_at"]
    if (entry := _definitions.get(key)) is None:
        query = "SELECT definition::text FROM rulesets WHERE community = $1 AND version = $2"
        stored = await source.fetchval(query, community, row["version"])
        parsed = await offload_if_large(len(stored), Definition.model_validate_json, stored)
        entry = _definitions[key] = parsed, len(stored)
    return entry[0]


async def load_examples(
    source: Queryable, community: str, version: int
) -> dict[str, list[Example]]:
    """The examples of one version by rule, oldest first."""
    rows = await source.fetch(
        """
        SELECT rule, text, violates, origin, weight FROM examples
        WHERE community = $1 AND added_in <= $2 AND (removed_in IS NULL OR removed_in > $2)
        ORDER BY id
        """,
        community,
        version,
    )
    return await offload_if_large(len(rows) * _EXAMPLE_BYTES, _by_rule, rows)


def _by_rule(rows: Sequence[Record]) -> dict[str, list[Example]]:
    examples = defaultdict(list)
    for rule, text, violates, origin, weight in rows:
        examples[rule].append(Example(text=text, violates=violates, origin=origin, weight=weight))
    return examples


async def load_facts(source: Queryable, community: str, version: int) -> tuple[str, ...]:
    """The facts of one version, oldest first."""
    rows = await source.fetch(
        """
        SELECT text FROM facts
        WHERE community = $1 AND added_in <= $2 AND (removed_in IS NULL OR removed_in > $2)
        ORDER BY added_in, id
        """,
        community,
        version,
    )
    return tuple(row["text"] for row in rows)


async def load_ruleset(source: Queryable, community: str, version: int | None = None) -> Ruleset:
    """One version, by default the latest. A version never changes, so this needs no lock."""
    if version is None:
        query = "SELECT ruleset_version FROM communities WHERE id = $1"
        version = await source.fetchval(query, community)
        if version is None:
            raise NotFoundError(f'there is no community "{community}"')
    definition = await load_definition(source, community, version)
    examples = await load_examples(source, community, version)
    return Ruleset(
        community=community,
        version=version,
        description=definition.description,
        facts=await load_facts(source, community, version),
        fail_open=definition.fail_open,
        hold_unassessed=definition.hold_unassessed,
        rules=tuple(
            rule.model_copy(update={"examples": (*rule.examples, *examples.get(rule.id, ()))})
            for rule in definition.rules
        ),
    )
