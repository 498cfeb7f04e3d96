"""What every request-and-reply client does.

A request goes on a stream, with no outbox, because it is worthless once late. It names the process
that asked, and the reply comes back to that process alone as a signal.
"""

import asyncio
import time
from abc import ABC, abstractmethod
from collections.abc import Collection
from functools import partial
from typing import Any, Generic, TypeVar
from uuid import UUID

from redis.asyncio import Redis

from comity_core.domain.errors import UnavailableError
from comity_core.events.base import Request, Signal
from comity_core.rpc.abandoning import abandon
from comity_core.runtime import presence
from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.bus.subscriptions import Bus
from comity_core.runtime.service import Service


class Reply(Signal):
    request_id: UUID


RequestT = TypeVar("RequestT", bound=Request)
ReplyT = TypeVar("ReplyT", bound=Reply)
PendingT = TypeVar("PendingT")


class Client(ABC, Generic[ReplyT, PendingT]):
    """Addresses requests, matches replies to them, and notices when nobody is there to answer."""

    _reply_type: type[ReplyT]

    def __init__(self, bus: Bus, redis: Redis, instance: str) -> None:
        self._bus = bus
        self._redis = redis
        self._instance = instance
        # By request id, what waits for the reply.
        self._open: dict[UUID, PendingT] = {}
        self._looks = SharedCalls[list[presence.Instance]]()

    def register(self, service: Service) -> None:
        service.signals.on(self._reply_type, self._on_reply, to=self._instance)
        self._spawn, self._abandon = service.spawn, partial(abandon, service)

    @abstractmethod
    def _receive(self, pending: PendingT, reply: ReplyT) -> None: ...

    def _on_reply(self, reply: ReplyT) -> None:
        if (pending := self._open.get(reply.request_id)) is not None:
            self._receive(pending, reply)

    def _addressed(self, request: RequestT, seconds: float) -> RequestT:
        address = {"reply_to": self._instance, "expires_at": time.time() + seconds}
        return request.model_copy(update=address)

    async def _require_running(self, service: str) -> None:
        if not await self._looks.run(service, partial(presence.alive, self._redis, service)):
            raise UnavailableError(f"no {service} is running")

    async def _wait_while_running(
        self, service: str, futures: Collection[asyncio.Future[Any]], seconds: float
    ) -> None:
        """Until all are done or the time is up. Raises as soon as the service is gone."""
        give_up_at = time.monotonic() + seconds
        while waiting := {future for future in futures if not future.done()}:
            await self._require_running(service)
            if (left := give_up_at - time.monotonic()) <= 0:
                return
            await asyncio.wait(waiting, timeout=min(left, presence.BEAT_SECONDS))
