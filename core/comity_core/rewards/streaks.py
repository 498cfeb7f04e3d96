"""Streaks, which count days in the member's own time zone."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from typing import Literal
from zoneinfo import ZoneInfo

from comity_core.fields import Frozen
from comity_core.postgres import Queryable


class StreakNews(Frozen):
    change: Literal["started", "continued"]
    days: int


@dataclass(frozen=True, slots=True)
class Streak:
    days: int = 0
    longest: int = 0
    # The last day with a task done.
    last_day: date = date.min

    def as_of(
        self,
        today: date,
        *,
        active: Collection[date],
        offered: Collection[date],
        done: Collection[date],
    ) -> "Streak":
        """Only a day that is over can break it, and only if the member had the chance."""
        missed = (day for day in active if day in offered and day not in done)
        return replace(self, days=0) if any(self.last_day < d < today for d in missed) else self

    def with_task_on(self, day: date) -> "Streak":
        if day <= self.last_day:
            return self
        return Streak(self.days + 1, max(self.longest, self.days + 1), day)

    @property
    def news(self) -> StreakNews:
        return StreakNews(change="started" if self.days == 1 else "continued", days=self.days)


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
