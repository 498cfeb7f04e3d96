"""What every member may know of another: statistics, badges and streak. Never their coins."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.rewards.achievements import ACHIEVEMENTS, Achievement
from comity_core.domain.rewards.streaks import StreakNews
from comity_core.runtime.postgres import Queryable
from comity_core.storage.streaks import load_streak
from comity_gateway.community.members import store as members


class Statistics(Frozen):
    tasks: int
    agreement: float | None = Field(
        description="The share of answers that matched the eventual consensus. Null before any."
    )
    average_tasks: float = Field(description="Among the members who have done any.")
    average_agreement: float | None


class Badge(Achievement):
    earned_at: datetime | None = Field(description="Null until it is earned.")


class StreakView(Frozen):
    days: int
    longest: int
    done_today: bool


class Profile(Frozen):
    member: str
    overall: Statistics
    topics: dict[str, Statistics] = Field(description="By the clusters of the posts evaluated.")
    achievements: list[Badge]
    streak: StreakView


async def profile(source: Queryable, community: str, member: str) -> Profile:
    zone = ZoneInfo((await members.get(source, community, member)).time_zone)
    today = datetime.now(UTC).astimezone(zone).date()
    streak = await load_streak(source, community, member, zone, today)
    rows = await source.fetch(
        """
        SELECT topic, coalesce(own.tasks, 0) AS tasks,
            own.agreed::float8 / nullif(own.compared, 0) AS agreement,
            everyone.tasks::float8 / everyone.members AS average_tasks,
            everyone.agreed::float8 / nullif(everyone.compared, 0) AS average_agreement
        FROM community_statistics AS everyone
        LEFT JOIN (SELECT * FROM member_statistics WHERE member = $2) AS own
            USING (community, topic)
        WHERE community = $1 AND (topic = '' OR own.member IS NOT NULL) ORDER BY topic
        """,
        community,
        member,
    )
    topics = {row["topic"]: Statistics(**row) for row in rows}
    nothing = Statistics(tasks=0, agreement=None, average_tasks=0, average_agreement=None)
    query = "SELECT id, earned_at FROM achievements WHERE community = $1 AND member = $2"
    earned = {row["id"]: row["earned_at"] for row in await source.fetch(query, community, member)}
    return Profile(
        member=member,
        overall=topics.pop("", nothing),
        topics=topics,
        achievements=[Badge(**dict(each), earned_at=earned.get(each.id)) for each in ACHIEVEMENTS],
        streak=StreakView(
            days=streak.days, longest=streak.longest, done_today=streak.last_day >= today
        ),
    )


async def streak_news(source: Queryable, community: str, member: str) -> StreakNews | None:
    """How an answer changes the streak, if it is the day's first. Call it in that transaction."""
    ((zone_name, now, latest),) = await source.fetch(
        """
        SELECT time_zone, now(), ARRAY(
            SELECT closed_at FROM tasks WHERE community = $1 AND member = $2 AND state = 'answered'
            ORDER BY closed_at DESC LIMIT 2
        ) FROM members WHERE community = $1 AND id = $2
        """,
        community,
        member,
    )
    zone = ZoneInfo(zone_name)
    today = now.astimezone(zone).date()
    if sum(answered_at.astimezone(zone).date() == today for answered_at in latest) > 1:
        return None
    before = await load_streak(source, community, member, zone, today)
    return before.with_task_on(today).news if before.last_day < today else None
