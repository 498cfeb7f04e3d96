"""Limits background work to a share of the time."""

import asyncio
import math
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager


class TimeAllowance:
    """A time budget. Unused time is saved up to `burst_seconds`, so rare work starts at once."""

    def __init__(
        self,
        share: float,
        burst_seconds: float,
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], Awaitable[None]] = asyncio.sleep,
    ) -> None:
        self._share = share
        self._burst_seconds = burst_seconds
        self._clock = clock
        self._sleep = sleep
        self._paid_off_at = -math.inf
        self._turn = asyncio.Lock()

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        async with self._turn:
            await self._sleep(max(self._paid_off_at - self._clock(), 0))
            started = self._clock()
            try:
                yield
            finally:
                saved_since = max(self._paid_off_at, started - self._burst_seconds / self._share)
                self._paid_off_at = saved_since + (self._clock() - started) / self._share
