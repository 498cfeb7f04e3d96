"""Queues in which owners take turns, so that one with much to do does not hold up the rest."""

import asyncio
from collections import OrderedDict, deque
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager
from typing import Generic, TypeVar

ItemT = TypeVar("ItemT")


class FairQueue(Generic[ItemT]):
    """First in, first out for each owner; round robin between them."""

    def __init__(self) -> None:
        self._lines: OrderedDict[Hashable, deque[ItemT]] = OrderedDict()

    def __bool__(self) -> bool:
        return bool(self._lines)

    def put(self, owner: Hashable, item: ItemT) -> None:
        if owner not in self._lines:
            self._lines[owner] = deque()
        self._lines[owner].append(item)

    def take(self) -> ItemT:
        owner, line = self._lines.popitem(last=False)
        item = line.popleft()
        if line:
            self._lines[owner] = line
        return item


class FairSlots:
    """A semaphore whose waiters are served from a FairQueue."""

    def __init__(self, slots: int) -> None:
        self._free = slots
        self._waiting = FairQueue[asyncio.Future[None]]()

    @asynccontextmanager
    async def held_by(self, owner: Hashable) -> AsyncIterator[None]:
        turn: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._waiting.put(owner, turn)
        self._hand_out()
        try:
            await turn
            yield
        finally:
            # A waiter can be cancelled just after it was given a slot.
            if not turn.cancelled():
                self._free += 1
                self._hand_out()

    def _hand_out(self) -> None:
        while self._free and self._waiting:
            if not (turn := self._waiting.take()).cancelled():
                self._free -= 1
                turn.set_result(None)
