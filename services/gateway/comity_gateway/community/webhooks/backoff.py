"""When to try a delivery again, and when to leave an endpoint alone. No I/O."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from http import HTTPStatus

from comity_gateway.community.webhooks.models import Attempt

_RETRY_SECONDS = (5, 30, 120, 600, 1_800, 3_600, 7_200, 14_400, 28_800, 43_200, 86_400)
_JITTER = 0.2
# One event that an endpoint chokes on should not hold up the others.
_ROUNDS_BEFORE_PAUSING = 3
_LONGEST_PAUSE_SECONDS = 60
_LONGEST_ASKED_PAUSE_SECONDS = 3_600
_DISABLE_AFTER = timedelta(days=5)


def retry_delay(tries: int, chance: float) -> timedelta | None:
    """The delay after that many failures, or None to give up. `chance` is random, from 0 to 1."""
    if tries > len(_RETRY_SECONDS):
        return None
    return timedelta(seconds=_RETRY_SECONDS[tries - 1] * (1 + _JITTER * chance))


@dataclass(frozen=True, slots=True)
class Health:
    failed_rounds: int = 0
    failing_since: datetime | None = None
    pause: timedelta = timedelta()
    disabled_reason: str | None = None


def health_after(before: Health, attempts: Sequence[Attempt], now: datetime) -> Health:
    """An endpoint's state once a round of attempts is over."""
    asked = min(max(a.retry_after_seconds or 0 for a in attempts), _LONGEST_ASKED_PAUSE_SECONDS)
    gone = any(attempt.status == HTTPStatus.GONE for attempt in attempts)
    reason = "the endpoint answered 410 Gone" if gone else None
    if any(attempt.succeeded for attempt in attempts):
        return Health(pause=timedelta(seconds=asked), disabled_reason=reason)
    rounds, since = before.failed_rounds + 1, before.failing_since or now
    if rounds > len(_RETRY_SECONDS) + 1 and now - since >= _DISABLE_AFTER:
        reason = reason or f"every attempt has failed for {_DISABLE_AFTER.days} days"
    doublings = rounds - _ROUNDS_BEFORE_PAUSING
    pause = min(2**doublings, _LONGEST_PAUSE_SECONDS) if doublings >= 0 else 0
    return Health(rounds, since, timedelta(seconds=max(pause, asked)), reason)
