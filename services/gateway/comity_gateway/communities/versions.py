"""Making ruleset versions. Whatever can change a verdict goes through `new_version`."""

from comity_core.database import Transaction
from comity_core.events.judging import RulesetChanged
from comity_core.rulesets import Definition
from comity_gateway.communities.directory import CommunityChanged


async def new_version(
    tx: Transaction, community: str, actor: str, note: str, definition: Definition | None = None
) -> int:
    """With no `definition` the rules stay as they are. Locks the community until the commit."""
    version: int = await tx.sql.fetchval(
        """
        WITH bumped AS (
            UPDATE communities SET ruleset_version = ruleset_version + 1 WHERE id = $1
            RETURNING id, ruleset_version
        )
        INSERT INTO rulesets (community, version, definition, note, created_by)
        SELECT id, ruleset_version, $2, $3, $4 FROM bumped RETURNING version
        """,
        community,
        definition,
        note,
        actor,
    )
    tx.announce(RulesetChanged(community=community, version=version))
    tx.signal(CommunityChanged(community=community))
    return version
