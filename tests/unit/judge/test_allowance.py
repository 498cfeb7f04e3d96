import pytest

from comity_judge.allowance import TimeAllowance


async def test_work_starts_at_once_until_the_burst_is_spent_and_then_keeps_to_its_share():
    now, starts = 0.0, []

    async def sleep(seconds):
        nonlocal now
        now += seconds

    allowance = TimeAllowance(0.1, 1.0, lambda: now, sleep)
    for pause in (0, 3_600):
        now += pause
        began = now
        for _ in range(6):
            async with allowance.turn():
                starts.append(now - began)
                now += 0.5

    assert starts == pytest.approx([0, 0.5, 1, 5, 10, 15] * 2)
