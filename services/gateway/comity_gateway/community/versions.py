"""Making ruleset versions. Whatever can change a verdict goes through `new_version`."""

from comity_core.domain.definitions import Definition
from comity_core.domain.rules import LIST_FIELDS
from comity_core.events.judging import RulesetChanged
from comity_core.runtime.database import Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.community.directory import CommunityChanged


async def new_version(
    tx: Transaction,
    community: str,
    actor: str,
    note: str,
    definition: Definition | None = None,
    *,
    from_llm: bool = False,
) -> int:
    """Make the next version, locking the community. With no `definition`, the rules stay."""
    version: int = await tx.sql.fetchval(
        """
        WITH bumped AS (
            UPDATE communities SET ruleset_version = ruleset_version + 1 WHERE id = $1
            RETURNING id, ruleset_version
        )
        INSERT INTO rulesets (community, version, definition, note, created_by, from_llm)
        SELECT id, ruleset_version, $2, $3, $4, $5 FROM bumped RETURNING version
        """,
        community,
        definition,
        note,
        actor,
        from_llm,
    )
    if definition is not None:
        await _void_llm_examples(tx, community, version, definition)
        await _copy_situated_rules(tx, community, definition)
    tx.publish_event(RulesetChanged(community=community, version=version))
    tx.broadcast(CommunityChanged(community=community))
    return version


async def _copy_situated_rules(tx: Transaction, community: str, definition: Definition) -> None:
    situated = [
        rule.model_dump(mode="json", exclude=set(LIST_FIELDS), exclude_defaults=True)
        for rule in definition.rules
        if rule.is_situated
    ]
    query = "UPDATE communities SET situated_rules = $2 WHERE id = $1"
    await tx.sql.execute(query, community, situated)


async def _void_llm_examples(
    tx: Transaction, community: str, version: int, definition: Definition
) -> None:
    """Retire the LLM's examples of each rule whose wording changed."""
    if version > 1:
        before = (await load_definition(tx.sql, community, version - 1)).rules
        wordings = {(rule.id, rule.text) for rule in definition.rules}
        await tx.sql.execute(
            """
            UPDATE examples SET removed_in = $2
            WHERE community = $1 AND rule = ANY($3) AND origin = 'llm' AND removed_in IS NULL
            """,
            community,
            version,
            [rule.id for rule in before if (rule.id, rule.text) not in wordings],
        )
