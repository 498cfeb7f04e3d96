"""Streaks, which count days in the member's own time zone."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from comity_core.domain.fields import Frozen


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
        """The streak today.

        A past day breaks it if the member was active, was asked, and did none.
        """
        missed = (day for day in active if day in offered and day not in done)
        return replace(self, days=0) if any(self.last_day < d < today for d in missed) else self

    def with_task_on(self, day: date) -> "Streak":
        if day <= self.last_day:
            return self
        return Streak(self.days + 1, max(self.longest, self.days + 1), day)

    @property
    def news(self) -> StreakNews:
        return StreakNews(change="started" if self.days == 1 else "continued", days=self.days)
