"""Merging concurrent calls: into one batch, or into one shared call."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Coroutine, Hashable, Sequence
from typing import Any, Generic, TypeVar

from comity_core.runtime.fairness import FairQueue
from comity_core.runtime.outages import is_outage
from comity_core.runtime.work_context import set_work_context

ItemT = TypeVar("ItemT")
ResultT = TypeVar("ResultT")

# How long after a batch of several calls more of them are expected.
_BUSY_SECONDS = 0.1


class Batcher(Generic[ItemT, ResultT]):
    """Runs one batch at a time. Calls made meanwhile form the next, so a lone call never waits.

    While calls come in crowds, the first of a crowd waits `gather_seconds` for the rest.
    A `stoppable` batch is cancelled once all of its callers have given up.
    """

    def __init__(
        self,
        run: Callable[[list[ItemT]], Awaitable[Sequence[ResultT]]],
        max_size: int,
        gather_seconds: float = 0,
        *,
        stoppable: bool = False,
    ) -> None:
        self._run = run
        self._max_size = max_size
        self._gather_seconds = gather_seconds
        self._stoppable = stoppable
        self._busy_until = 0.0
        self._waiting = FairQueue[tuple[ItemT, asyncio.Future[ResultT], int]]()
        self._drainer: asyncio.Task[None] | None = None

    def submit(self, item: ItemT, owner: Hashable = None, size: int = 1) -> asyncio.Future[ResultT]:
        """Owners take turns to fill a batch."""
        future: asyncio.Future[ResultT] = asyncio.get_running_loop().create_future()
        self._waiting.put(owner, (item, future, size))
        if self._drainer is None or self._drainer.done():
            self._drainer = asyncio.create_task(self._drain())
        return future

    async def _drain(self) -> None:
        set_work_context(None)  # It is not the work of whichever caller came first.
        if self._gather_seconds and time.monotonic() < self._busy_until:
            await asyncio.sleep(self._gather_seconds)
        while self._waiting:
            calls, room = [], self._max_size
            while self._waiting and room > 0:
                item, future, size = self._waiting.take()
                if not future.done():
                    calls.append((item, future))
                    room -= size
            await (self._settle_while_awaited(calls) if self._stoppable else self._settle(calls))
            if len(calls) > 1:
                self._busy_until = time.monotonic() + _BUSY_SECONDS

    async def _settle_while_awaited(
        self, calls: list[tuple[ItemT, asyncio.Future[ResultT]]]
    ) -> None:
        settling = asyncio.create_task(self._settle(calls))
        try:
            if calls:
                await asyncio.wait([future for _, future in calls])
        finally:
            settling.cancel()

    async def _settle(self, calls: list[tuple[ItemT, asyncio.Future[ResultT]]]) -> None:
        calls = [call for call in calls if not call[1].done()]
        if not calls:
            return
        try:
            results = await self._run([item for item, _ in calls])
            for (_, future), result in zip(calls, results, strict=True):
                if not future.done():
                    future.set_result(result)
        except Exception as error:
            if len(calls) > 1 and not is_outage(error):
                # One bad item must not fail its batch mates.
                for call in calls:
                    await self._settle([call])
                return
            for _, future in calls:
                if not future.done():
                    future.set_exception(error)


class SharedCalls(Generic[ResultT]):
    """Callers with the same key share the call in flight, which outlives any that give up."""

    def __init__(self) -> None:
        self._in_flight: dict[Hashable, asyncio.Task[ResultT]] = {}

    async def run(self, key: Hashable, call: Callable[[], Coroutine[Any, Any, ResultT]]) -> ResultT:
        task = self._in_flight.get(key)
        if task is None or task.done():
            task = self._in_flight[key] = asyncio.create_task(call())
            task.add_done_callback(lambda done: self._forget(key, done))
        return await asyncio.shield(task)

    def _forget(self, key: Hashable, task: asyncio.Task[ResultT]) -> None:
        if self._in_flight.get(key) is task:
            del self._in_flight[key]
        if not task.cancelled():
            task.exception()  # Its callers may all be gone; that is no unhandled error.
