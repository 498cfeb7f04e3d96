"""How far members have come with the quests that they accepted."""

from uuid import UUID

from comity_core.domain.rewards.settings import Quest
from comity_core.runtime.postgres import Queryable


class OpenQuest(Quest):
    key: UUID
    done: int


async def open_quests(source: Queryable, community: str, member: str) -> list[OpenQuest]:
    """A member's accepted, unpaid quests. Only tasks done since the acceptance count."""
    rows = await source.fetch(
        """
        SELECT key, id, name, kind, tasks, coins, (
            SELECT count(*) FROM earnings
            WHERE community = $1 AND member = $2 AND source = 'task'
                AND created_at >= quest.accepted_at AND name = coalesce(quest.kind, name)
        ) AS done
        FROM accepted_quests AS quest
        WHERE community = $1 AND member = $2
            AND NOT EXISTS (SELECT FROM earnings WHERE paid_for = quest.key)
        ORDER BY accepted_at
        """,
        community,
        member,
    )
    return [OpenQuest(**row) for row in rows]
