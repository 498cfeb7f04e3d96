"""Keeping bulk work out of the way of live comments."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

_LLM_SLOTS_ONE_IN = 4
_LONGEST_REST_SECONDS = 2.0


class Pace:
    """Throttles all the backtests and exports of one judge process."""

    def __init__(self, llm_concurrency: int) -> None:
        self.llm_slots = asyncio.Semaphore(max(1, llm_concurrency // _LLM_SLOTS_ONE_IN))
        self._turn = asyncio.Lock()

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """One short piece of work at a time, and then a rest as long as it took.

        Time spent queueing behind live comments counts, so a busier judge rests longer.
        """
        async with self._turn:
            started = time.monotonic()
            yield
            await asyncio.sleep(min(time.monotonic() - started, _LONGEST_REST_SECONDS))
