"""Rate limits for keys and members' tokens.

Each gateway decides from its own memory, and tells the others each second what its callers spent.
"""

import time
from collections import defaultdict

from comity_core.domain.errors import RateLimitedError
from comity_core.events.base import Signal
from comity_core.runtime.bus.signals import Signals
from comity_core.runtime.limits import LimitSettings
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import SHED
from comity_gateway.community.access.callers import Caller
from comity_gateway.community.directory import Directory
from comity_gateway.community.limits.buckets import Buckets

_SHARE_SECONDS = 1.0


class RatesSpent(Signal):
    name = "rates.spent"

    gateway: str
    seconds: dict[str, float]


class Rates:
    def __init__(
        self, signals: Signals, instance: str, communities: Directory, settings: LimitSettings
    ) -> None:
        self._signals = signals
        self._instance = instance
        self._communities = communities
        self._settings = settings
        self._buckets = Buckets()
        self._untold = defaultdict[str, float](float)

    def register(self, service: Service) -> None:
        service.signals.on(RatesSpent, self._hear)
        service.every(_SHARE_SECONDS, self._tell)

    async def charge(self, caller: Caller) -> None:
        """Count one request, or raise RateLimitedError. A refused request costs nothing."""
        if caller.community is None:
            return
        community = await self._communities.get(caller.community)
        limits = self._settings.for_community(community.limits)
        if caller.member is None:
            kind, own, rate = "key", caller.key_id, limits.key_rate
        else:
            kind, own, rate = "member", caller.member, limits.member_rate
        # The second bucket is why issuing more keys or tokens gains a community nothing.
        group = f"{community.id}/{kind}"
        buckets = (f"{group}/{own}", rate, kind), (group, limits.community_rate, "community")
        now = time.monotonic()
        for name, rate, whose in buckets:
            if wait := self._buckets.wait_seconds(name, 1 / rate, now):
                SHED.labels(f"{whose}_rate").inc()
                raise RateLimitedError(
                    f"this {whose} is over its rate limit of {rate:g} requests a second", wait
                )
        for name, rate, _ in buckets:
            self._buckets.spend(name, 1 / rate, now)
            self._untold[name] += 1 / rate

    async def _tell(self) -> None:
        self._buckets.forget_full(time.monotonic())
        if self._untold:
            spent = RatesSpent(gateway=self._instance, seconds=self._untold)
            self._untold = defaultdict(float)
            await self._signals.send(spent)

    def _hear(self, spent: RatesSpent) -> None:
        if spent.gateway != self._instance:
            now = time.monotonic()
            for name, seconds in spent.seconds.items():
                self._buckets.spend(name, seconds, now)
