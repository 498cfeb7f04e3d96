"""Polls the SQL conditions of all waiting jobs, in one query a second."""

import asyncio
from collections.abc import Awaitable, Callable

from comity_core.runtime.postgres import Pool

POLL_SECONDS = 1.0


class Poller:
    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._waiting: dict[str, asyncio.Event] = {}

    async def run_when(self, condition: str, job: Callable[[], Awaitable[object]]) -> None:
        met = self._waiting.setdefault(condition, asyncio.Event())
        await met.wait()
        await job()

    async def poll(self) -> None:
        # Sorted, so that the same conditions make the same prepared statement.
        if conditions := sorted(self._waiting):
            (row,) = await self._pool.fetch(f"SELECT {', '.join(conditions)}")
            for condition, holds in zip(conditions, row, strict=True):
                if holds:
                    self._waiting.pop(condition).set()
