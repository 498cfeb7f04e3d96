"""The quests on offer to a member, and accepting one."""

from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.rewards.settings import Quest
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.storage.quests import open_quests
from comity_gateway.community.directory import Community
from comity_gateway.community.members import store as members


class MemberQuest(Quest):
    accepted: bool = False
    done: int = Field(0, description="Tasks that count, since it was accepted.")


async def of_member(source: Queryable, community: Community, member: str) -> list[MemberQuest]:
    """A member's quests: the accepted ones, on their original terms, and then those on offer."""
    quests = {
        quest.id: MemberQuest(**quest.model_dump(exclude={"key"}), accepted=True)
        for quest in await open_quests(source, community.id, member)
    }
    for quest in community.settings.rewards.quests:
        quests.setdefault(quest.id, MemberQuest(**quest.model_dump()))
    return list(quests.values())


async def accept(tx: Transaction, community: Community, member: str, quest_id: str) -> MemberQuest:
    """Accept a quest. It does nothing if under way, and starts it again if completed."""
    await members.get(tx.sql, community.id, member, lock=True)
    quest = next((q for q in await of_member(tx.sql, community, member) if q.id == quest_id), None)
    if quest is None:
        raise NotFoundError(f'community "{community.id}" has no quest "{quest_id}"')
    if not quest.accepted:
        await tx.sql.execute(
            """
            INSERT INTO accepted_quests (community, member, id, name, kind, tasks, coins)
            VALUES ($1, $2, $3, $4, $5, $6, $7)
            """,
            community.id,
            member,
            quest.id,
            quest.name,
            quest.kind,
            quest.tasks,
            quest.coins,
        )
    return quest.model_copy(update={"accepted": True})
