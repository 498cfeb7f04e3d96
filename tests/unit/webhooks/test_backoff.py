"""The schedule of retries, and an endpoint's health."""

from datetime import UTC, datetime, timedelta
from itertools import count, takewhile

from comity_gateway.community.webhooks.backoff import Health, health_after, retry_delay
from comity_gateway.community.webhooks.models import Attempt

NOW = datetime(2030, 1, 1, tzinfo=UTC)


def answered(*statuses, **fields):
    return [Attempt(at=NOW, seconds=0, status=status, **fields) for status in statuses]


def test_retries_slow_down_and_end_after_two_days():
    delays = list(takewhile(bool, (retry_delay(tries, 0) for tries in count(1))))

    assert delays == sorted(set(delays))
    assert (delays[0].seconds, len(delays), sum(delays, timedelta()).days) == (5, 11, 2)
    assert retry_delay(1, 1).seconds == 6


def test_a_failing_endpoint_is_paused_for_longer_until_it_succeeds():
    health, pauses = Health(), []
    for _ in range(10):
        health = health_after(health, answered(500, None), NOW)
        pauses.append(health.pause.seconds)

    assert pauses == [0, 0, 1, 2, 4, 8, 16, 32, 60, 60]
    assert health_after(health, answered(500, 200), NOW) == Health()


def test_a_pause_that_the_endpoint_asks_for_is_kept_up_to_an_hour():
    asked = [answered(429, retry_after_seconds=seconds) for seconds in (90, 1e300)]

    assert [health_after(Health(), each, NOW).pause.seconds for each in asked] == [90, 3_600]


def test_only_many_failures_over_five_days_disable_an_endpoint():
    def disabled(rounds, days):
        health = Health(rounds, NOW - timedelta(days=days))
        return health_after(health, answered(500), NOW).disabled_reason is not None

    assert [disabled(500, 5), disabled(500, 4), disabled(12, 3), disabled(2, 30)] == [1, 0, 0, 0]
