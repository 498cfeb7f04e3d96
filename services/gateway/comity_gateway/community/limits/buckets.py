"""Token buckets. No I/O."""

from collections.abc import Hashable

# A caller that has been quiet may use this many seconds' worth of its rate at once.
BURST_SECONDS = 10.0
# For rounding: ten tenths may add up to a little over one.
_LEEWAY = 1e-6


class Buckets:
    """Token buckets, each stored as the time when it is full again. A full one takes no memory."""

    def __init__(self) -> None:
        self._full_at: dict[Hashable, float] = {}

    def wait_seconds(self, name: Hashable, cost_seconds: float, now: float) -> float:
        """How long until the bucket can pay. Zero if it can now."""
        owed = self._full_at.get(name, now) - now
        wait = owed + min(cost_seconds, BURST_SECONDS) - BURST_SECONDS
        return wait if wait > _LEEWAY else 0.0

    def spend(self, name: Hashable, cost_seconds: float, now: float) -> None:
        self._full_at[name] = max(self._full_at.get(name, now), now) + cost_seconds

    def forget_full(self, now: float) -> None:
        self._full_at = {name: at for name, at in self._full_at.items() if at > now}
