"""Following a feed as it grows."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Collection

from comity_core.runtime import feed
from comity_core.runtime.feed import FeedEntry, FeedGrew
from comity_core.runtime.postgres import Pool
from comity_core.runtime.service import Service
from comity_gateway.base.waiters import Waiters

_ENTRIES_AT_ONCE = 200
# For when a signal is lost, a key is revoked, or the service stops.
_POLL_SECONDS = 1.0


class Followers:
    def __init__(self, pool: Pool, stopping: asyncio.Event) -> None:
        self._pool = pool
        self._stopping = stopping
        self._waiters = Waiters[None]()

    def register(self, service: Service) -> None:
        service.signals.on(FeedGrew, self._wake)

    async def start(self, community: str, cursor: int | None) -> int:
        """The cursor to follow from: the one given, or else the end of the feed."""
        return await feed.last_cursor(self._pool, community) if cursor is None else cursor

    async def follow(
        self,
        community: str,
        after: int,
        types: Collection[str] | None,
        reauthenticate: Callable[[], Awaitable[object]],
    ) -> AsyncIterator[FeedEntry]:
        """Yield entries as they come, until the service stops or `reauthenticate` raises."""
        while not self._stopping.is_set():
            with self._waiters.watching(community) as grew:
                entries = await feed.read(self._pool, community, after, types, _ENTRIES_AT_ONCE)
                await reauthenticate()
                if not entries:
                    await asyncio.wait([grew], timeout=_POLL_SECONDS)
            for entry in entries:
                after = entry.cursor
                yield entry

    def _wake(self, signal: FeedGrew) -> None:
        for community in signal.subjects:
            self._waiters.wake(community, None)
