"""All that one answered task earns."""

from collections.abc import Sequence
from uuid import UUID
from zoneinfo import ZoneInfo

from comity_aces.rewards import statistics
from comity_core.domain.aces.results import KINDS
from comity_core.domain.rewards import achievements
from comity_core.domain.rewards.settings import Pay
from comity_core.domain.rewards.streaks import Streak
from comity_core.events.tasks import TaskAnswered
from comity_core.runtime.database import Database, Transaction
from comity_core.storage.communities import load_settings
from comity_core.storage.quests import open_quests
from comity_core.storage.streaks import load_streak

GROUP = "rewards"


async def on_answered(database: Database, events: Sequence[TaskAnswered]) -> None:
    async with database.transaction() as tx:
        claimed = await tx.claim(GROUP, events)
        communities = {event.community for event in claimed}
        await statistics.take_turn(tx.sql, communities)
        pay = {name: (await load_settings(tx.sql, name)).rewards.coins for name in communities}
        for event in sorted(claimed, key=lambda event: event.closed_at):
            await _reward(tx, event, pay[event.community])


async def _reward(tx: Transaction, task: TaskAnswered, pay: Pay) -> None:
    zone, topic = await tx.sql.fetchrow(
        """
        SELECT time_zone, (SELECT cluster FROM evaluations WHERE key = $3) FROM members
        WHERE community = $1 AND id = $2 FOR KEY SHARE
        """,
        task.community,
        task.member,
        task.owner if task.kind in KINDS.values() else None,
    ) or (None, None)
    coins = getattr(pay, task.kind)
    if zone is None or not await _credit(tx, task, task.task, "task", task.kind, coins):
        return
    await statistics.add(tx.sql, task.community, topic, [(task.member, 1, 0, 0)])
    for quest in await open_quests(tx.sql, task.community, task.member):
        if quest.done >= quest.tasks:
            await _credit(tx, task, quest.key, "quest", quest.name, quest.coins)
            _tell(tx, task, "quest.completed", quest=quest.id, name=quest.name)
    streak = await _extend_streak(tx, task, ZoneInfo(zone))
    await _award_achievements(tx, task, streak)


async def _credit(
    tx: Transaction, task: TaskAnswered, paid_for: UUID, source: str, name: str, coins: int
) -> bool:
    """Pay coins once. False if they were paid before."""
    entry = await tx.sql.fetchval(
        """
        INSERT INTO earnings (community, member, paid_for, source, name, coins, created_at)
        VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (paid_for) DO NOTHING RETURNING entry
        """,
        task.community,
        task.member,
        paid_for,
        source,
        name,
        coins,
        task.closed_at,
    )
    return entry is not None


async def _extend_streak(tx: Transaction, task: TaskAnswered, zone: ZoneInfo) -> Streak:
    day = task.closed_at.astimezone(zone).date()
    before = await load_streak(tx.sql, task.community, task.member, zone, day)
    streak = before.with_task_on(day)
    if streak != before:
        await tx.sql.execute(
            """
            INSERT INTO streaks (community, member, days, longest, last_day)
            VALUES ($1, $2, $3, $4, $5)
            ON CONFLICT (community, member) DO UPDATE SET days = $3, longest = $4, last_day = $5
            """,
            task.community,
            task.member,
            streak.days,
            streak.longest,
            streak.last_day,
        )
        _tell(tx, task, f"streak.{streak.news.change}", days=streak.days)
    return streak


async def _award_achievements(tx: Transaction, task: TaskAnswered, streak: Streak) -> None:
    rows = await tx.sql.fetch(
        """
        SELECT CASE source WHEN 'task' THEN name ELSE source END AS name, count(*)
        FROM earnings WHERE community = $1 AND member = $2 GROUP BY 1
        """,
        task.community,
        task.member,
    )
    done = {row["name"]: row["count"] for row in rows}
    quests = done.pop("quest", 0)
    reached = {each.id: each for each in achievements.reached(done, quests, streak.longest)}
    for (new,) in await tx.sql.fetch(
        """
        INSERT INTO achievements (community, member, id) SELECT $1, $2, unnest($3::text[])
        ON CONFLICT DO NOTHING RETURNING id
        """,
        task.community,
        task.member,
        list(reached),
    ):
        earned = reached[new]
        _tell(tx, task, "achievement.earned", achievement=new, name=earned.name, badge=earned.badge)


def _tell(tx: Transaction, task: TaskAnswered, kind: str, **data: object) -> None:
    tx.append_to_feed(task.community, kind, task.member, {"member": task.member, **data})
