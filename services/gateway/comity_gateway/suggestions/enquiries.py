"""Sending an enquiry to the suggest service, and waiting for the best reply that comes in time."""

import asyncio
import time
from typing import Generic, TypeVar
from uuid import UUID

from comity_core import presence
from comity_core.errors import UnavailableError
from comity_core.events.suggesting import Enquiry, Reply
from comity_core.service import Service

ReplyT = TypeVar("ReplyT", bound=Reply)


class Enquiries(Generic[ReplyT]):
    def __init__(self, service: Service, kind: type[ReplyT]) -> None:
        self._service = service
        self._open: dict[UUID, asyncio.Queue[ReplyT]] = {}
        service.signals.on(kind, self._receive, to=service.instance)

    async def ask(self, enquiry: Enquiry, deadline_seconds: float) -> ReplyT:
        """The best reply at the deadline. A first one is awaited until the enquiry expires."""
        settle_at = time.monotonic() + deadline_seconds
        replies = self._open[enquiry.id] = asyncio.Queue()
        try:
            await self._service.bus.send(enquiry)
            best = await self._first(replies, enquiry.expires_at)
            while not best.final and (better := await _next(replies, settle_at - time.monotonic())):
                best = better
            return best
        finally:
            del self._open[enquiry.id]

    async def _first(self, replies: asyncio.Queue[ReplyT], expires_at: float) -> ReplyT:
        while (left := expires_at - time.time()) > 0:
            if reply := await _next(replies, min(left, presence.BEAT_SECONDS)):
                return reply
            if not await presence.alive(self._service.redis, "suggest"):
                raise UnavailableError("no suggest service is running")
        raise UnavailableError("the suggest service did not answer within the deadline")

    def _receive(self, reply: ReplyT) -> None:
        if replies := self._open.get(reply.request_id):
            replies.put_nowait(reply)


async def _next(replies: asyncio.Queue[ReplyT], seconds: float) -> ReplyT | None:
    try:
        async with asyncio.timeout(seconds):
            return await replies.get()
    except TimeoutError:
        return None
