"""Threads for blocking work. Communities share them fairly, and abandoned work is dropped."""

import asyncio
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar, TypeVarTuple
from weakref import WeakKeyDictionary

from comity_core.domain.checkpoints import current_runner
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.loop_share import RESTS, wait_turn
from comity_core.runtime.work_context import current_work_context

ResultT = TypeVar("ResultT")
ArgumentsT = TypeVarTuple("ArgumentsT")

# Parsing or validating this many bytes takes a few milliseconds at worst.
INLINE_BYTES = 16_384


class _Abandoned(BaseException):
    """Not an Exception, so that the work's own handlers let it through."""


class _Job:
    def __init__(self, community: str) -> None:
        self._community = community
        self.abandoned = threading.Event()

    def stop_if_abandoned(self) -> None:
        if self.abandoned.is_set():
            raise _Abandoned

    @contextmanager
    def resting_after(self) -> Iterator[None]:
        started = time.thread_time()
        try:
            yield
        finally:
            if RESTS.charge(self._community, time.thread_time() - started):
                self.abandoned.wait(RESTS.owed(self._community))


class FairThreads:
    """Work is charged to the community of the work context, which may use `each` threads."""

    def __init__(self, name: str, threads: int, each: int) -> None:
        self._executor = ThreadPoolExecutor(threads, name)
        self._sizes = threads, each
        # A pool may be a module's constant, and so outlive an event loop.
        self._slots = WeakKeyDictionary[asyncio.AbstractEventLoop, FairSlots]()

    async def run(self, work: Callable[[*ArgumentsT], ResultT], *arguments: *ArgumentsT) -> ResultT:
        """If this is cancelled, the work does not start, or ends at its next checkpoint."""
        loop, community = asyncio.get_running_loop(), current_work_context().community
        if (slots := self._slots.get(loop)) is None:
            slots = self._slots[loop] = FairSlots(*self._sizes)
        job, context = _Job(community), copy_context()
        context.run(current_runner.set, job)

        def finished(future: asyncio.Future[ResultT]) -> None:
            future.exception()  # Its caller may be gone; that is no unhandled error.
            slots.release(community)

        await slots.acquire(community)
        running = loop.run_in_executor(self._executor, lambda: context.run(work, *arguments))
        running.add_done_callback(finished)
        try:
            # Not `await running`: cancelling that would free the slot while the thread goes on.
            await asyncio.wait([running])
        finally:
            job.abandoned.set()
        await wait_turn()
        return running.result()


# In place of `asyncio.to_thread`, whose threads one community could all take.
offload = FairThreads("work", threads=16, each=2).run


async def offload_if_large(
    size_bytes: int, work: Callable[[*ArgumentsT], ResultT], *arguments: *ArgumentsT
) -> ResultT:
    """For work that is linear in an input, which is nearly always too small to need a thread."""
    return await offload(work, *arguments) if size_bytes > INLINE_BYTES else work(*arguments)
