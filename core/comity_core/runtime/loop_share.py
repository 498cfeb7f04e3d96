"""Keeping one community from having the event loop to itself.

Some steps hold the GIL throughout, so a thread would not help: writing a large JSON document,
compiling a pattern. A community whose step was long rests for as long again. One with a crowd of
short steps gets a part of each pass of the loop, and the remainder waits for the next.

Work is held back only where it calls `wait_turn`. Anywhere else it might hold a lock or a
connection that the others need.
"""

import asyncio
import sys
import threading
import time
import types
from collections import defaultdict
from collections.abc import Callable, Coroutine, Generator
from contextvars import ContextVar
from typing import Any, TypeVar

from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.work_context import current_work_context

ResultT = TypeVar("ResultT")

# Ordinary traffic stays below this, in one step and in one pass, so it is never held back.
_SHARE_SECONDS = 0.02


class Rests:
    """When each community may go on. Safe to share between threads."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._until: dict[str, float] = {}

    def charge(self, community: str, seconds: float) -> bool:
        """Whether a step of this length has earned a rest."""
        if seconds < _SHARE_SECONDS:
            return False
        with self._lock:
            now = self._clock()
            resting = {name: until for name, until in self._until.items() if until > now}
            self._until = resting | {community: resting.get(community, now) + seconds}
        return True

    def owed(self, community: str) -> float:
        until = self._until.get(community)
        return 0 if until is None else max(until - self._clock(), 0)


# One for the process, like the GIL.
RESTS = Rests()


class LoopShare:
    def __init__(
        self, rests: Rests = RESTS, cpu_clock: Callable[[], float] = time.thread_time
    ) -> None:
        self._rests = rests
        self._cpu_clock = cpu_clock
        self._spent_in_pass = defaultdict[str, float](float)
        self._lines = FairSlots(sys.maxsize, each=1)

    async def run(self, work: Coroutine[Any, Any, ResultT]) -> ResultT:
        """Await `work`, and charge each step to the community that its work context then names."""
        _current_share.set(self)
        return await self._drive(work)

    async def wait_turn(self, community: str) -> None:
        if self._is_over_share(community):
            async with self._lines.held_by(community):
                while self._is_over_share(community):  # noqa: ASYNC110
                    await asyncio.sleep(self._rests.owed(community))

    @types.coroutine
    def _drive(self, work: Coroutine[Any, Any, ResultT]) -> Generator[Any, None, ResultT]:
        thrown: BaseException | None = None
        while True:
            started = self._cpu_clock()
            try:
                awaited = work.send(None) if thrown is None else work.throw(thrown)
            except StopIteration as stop:
                result: ResultT = stop.value
                return result
            finally:
                thrown = None
                self._charge(current_work_context().community, self._cpu_clock() - started)
            try:
                yield awaited
            except BaseException as error:  # A cancellation, or the error of what was awaited.
                thrown = error

    def _is_over_share(self, community: str) -> bool:
        spent = self._spent_in_pass.get(community, 0)
        # Every request starts with no community, so that is never held back.
        return bool(community) and (spent >= _SHARE_SECONDS or self._rests.owed(community) > 0)

    def _charge(self, community: str, seconds: float) -> None:
        if not self._spent_in_pass:
            asyncio.get_running_loop().call_soon(self._spent_in_pass.clear)
        self._spent_in_pass[community] += seconds
        self._rests.charge(community, seconds)


_current_share: ContextVar[LoopShare | None] = ContextVar("loop_share", default=None)


async def wait_turn() -> None:
    """Returns at once, unless the work context's community is over its share."""
    if share := _current_share.get():
        await share.wait_turn(current_work_context().community)
