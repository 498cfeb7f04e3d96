"""Telling a worker that nobody waits for its answer any more, so that it drops the work."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeVar
from uuid import UUID

from cachetools import LRUCache
from redis import RedisError

from comity_core.events.base import Signal
from comity_core.runtime.service import Service

ResultT = TypeVar("ResultT")

# The signal can overtake its request, which may still be in a stream.
_REMEMBERED = 20_000


class RequestAbandoned(Signal):
    name = "request.abandoned"

    request_id: UUID


def abandon(service: Service, addressee: str, request_id: UUID) -> None:
    """If this is lost, the work still ends when the request expires."""

    async def tell() -> None:
        with suppress(RedisError, OSError):
            await service.signals.send(RequestAbandoned(request_id=request_id), to=addressee)

    service.spawn(tell())


class AwaitedWork:
    """The worker's side. Create it while wiring a service."""

    def __init__(self, service: Service) -> None:
        self._share = service.loop_share
        self._running: dict[UUID, asyncio.Timeout] = {}
        self._abandoned = LRUCache[UUID, None](_REMEMBERED)
        service.signals.on(RequestAbandoned, self._hear, to=service.name)

    async def run(
        self, request_id: UUID, expires_at: float, work: Callable[[], Awaitable[object]]
    ) -> bool:
        """Does `work` for as long as the asker waits. Returns whether it was finished."""
        if request_id in self._abandoned or (seconds := expires_at - time.time()) <= 0:
            return False
        limit = asyncio.timeout(seconds)

        async def limited() -> None:
            async with limit:
                self._running[request_id] = limit
                try:
                    await work()
                finally:
                    self._running.pop(request_id, None)

        try:
            await self._share.run(limited())
        except TimeoutError:
            if not limit.expired():
                raise
        return not limit.expired()

    def _hear(self, signal: RequestAbandoned) -> None:
        self._abandoned[signal.request_id] = None
        if (limit := self._running.pop(signal.request_id, None)) and not limit.expired():
            limit.reschedule(asyncio.get_running_loop().time())
