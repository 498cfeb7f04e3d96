"""Reading a member's streak."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from comity_core.domain.rewards.streaks import Streak
from comity_core.runtime.postgres import Queryable


async def load_streak(
    source: Queryable, community: str, member: str, zone: ZoneInfo, today: date
) -> Streak:
    """The streak as it stands today. Nothing runs at midnight: a break is found when looked for."""
    row = await source.fetchrow(
        "SELECT days, longest, last_day FROM streaks WHERE community = $1 AND member = $2",
        community,
        member,
    )
    streak = Streak(**row) if row else Streak()
    if row is None or (today - streak.last_day).days < 2:
        return streak
    active = await source.fetch(
        "SELECT day FROM active_days WHERE community = $1 AND member = $2 AND day > $3",
        community,
        member,
        streak.last_day,
    )
    # A task that was taken back, as when a jury closes early, was no real chance.
    tasks = await source.fetch(
        """
        SELECT created_at, CASE WHEN state = 'answered' THEN closed_at END FROM tasks
        WHERE community = $1 AND member = $2 AND created_at >= $3 AND state <> 'cancelled'
        """,
        community,
        member,
        datetime.combine(streak.last_day, time.min, zone),
    )
    return streak.as_of(
        today,
        active=[day for (day,) in active],
        offered={offered.astimezone(zone).date() for offered, _ in tasks},
        done={done.astimezone(zone).date() for _, done in tasks if done},
    )
