from datetime import date, timedelta

import pytest

from comity_core.domain.rewards.streaks import Streak

MONDAY = date(2026, 3, 2)
TUESDAY, WEDNESDAY = (MONDAY + timedelta(days) for days in (1, 2))
THREE_DAYS = Streak(days=3, longest=3, last_day=MONDAY)


@pytest.mark.parametrize("active", [True, False])
@pytest.mark.parametrize("offered", [True, False])
@pytest.mark.parametrize("done", [True, False])
def test_streak_breaks_only_on_an_active_day_with_a_task_left_undone(active, offered, done):
    streak = THREE_DAYS.as_of(
        WEDNESDAY, active=[TUESDAY] * active, offered=[TUESDAY] * offered, done=[TUESDAY] * done
    )
    assert streak.days == (0 if active and offered and not done else 3)
    assert streak.longest == 3


def test_today_cannot_break_it_yet():
    assert THREE_DAYS.as_of(TUESDAY, active=[TUESDAY], offered=[TUESDAY], done=[]) == THREE_DAYS


def test_only_the_first_task_of_a_day_lengthens_it():
    longer = THREE_DAYS.with_task_on(WEDNESDAY)
    assert (longer.days, longer.longest, longer.news.change) == (4, 4, "continued")
    assert longer.with_task_on(WEDNESDAY) == longer.with_task_on(TUESDAY) == longer
