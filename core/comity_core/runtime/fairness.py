"""Queues in which owners take turns, so that one with much to do does not hold up the rest."""

import asyncio
from collections import Counter, OrderedDict, deque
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
    """A semaphore whose waiters take turns by owner. One owner may hold at most `each`."""

    def __init__(self, slots: int, each: int | None = None) -> None:
        self._free = slots
        self._each = each or slots
        # An owner's slots, with its waiters that are in `_waiting`.
        self._claimed = Counter[Hashable]()
        self._waiting = FairQueue[tuple[Hashable, asyncio.Future[None]]]()
        # Waiters whose owner has claimed all that it may.
        self._held_back: dict[Hashable, deque[asyncio.Future[None]]] = {}

    @asynccontextmanager
    async def held_by(self, owner: Hashable) -> AsyncIterator[None]:
        await self.acquire(owner)
        try:
            yield
        finally:
            self.release(owner)

    async def acquire(self, owner: Hashable) -> None:
        turn: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        if self._claimed[owner] < self._each:
            self._claimed[owner] += 1
            self._waiting.put(owner, (owner, turn))
            self._hand_out()
        else:
            self._held_back.setdefault(owner, deque()).append(turn)
        try:
            await turn
        except asyncio.CancelledError:
            # A waiter can be cancelled just after it was given a slot.
            if not turn.cancelled():
                self.release(owner)
            raise

    def release(self, owner: Hashable) -> None:
        self._free += 1
        self._pass_claim_on(owner)
        self._hand_out()

    def _pass_claim_on(self, owner: Hashable) -> None:
        if line := self._held_back.get(owner):
            self._waiting.put(owner, (owner, line.popleft()))
            if not line:
                del self._held_back[owner]
        elif self._claimed[owner] > 1:
            self._claimed[owner] -= 1
        else:
            del self._claimed[owner]

    def _hand_out(self) -> None:
        while self._free and self._waiting:
            owner, turn = self._waiting.take()
            if turn.cancelled():
                self._pass_claim_on(owner)
            else:
                self._free -= 1
                turn.set_result(None)
