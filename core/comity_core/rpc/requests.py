"""Requests to another service that have one reply: the client, and the server."""

import asyncio
import sys
import time
from collections.abc import Awaitable, Callable, Sequence
from functools import cached_property, partial
from typing import Annotated, Any
from uuid import UUID

import structlog
from pydantic import BaseModel, Field

from comity_core.domain.errors import ConflictError, UnavailableError
from comity_core.domain.fields import ModelT
from comity_core.events.base import WIRE_ALIASES, Request
from comity_core.llm import LlmError
from comity_core.rpc.abandoning import AwaitedWork
from comity_core.rpc.base import Client, Reply, RequestT
from comity_core.runtime import presence
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.service import Service

log = structlog.get_logger()


class RequestAnswered(Reply):
    name = "inquiry.answered"
    model_config = WIRE_ALIASES

    request_id: Annotated[UUID, Field(alias="inquiry_id")]
    answer: Any = None
    # Why asking again would not help, or why it might.
    refusal: str | None = None
    failure: str | None = None


class RpcClient(Client[RequestAnswered, asyncio.Future[RequestAnswered]]):
    """Sends requests that have one reply."""

    _reply_type = RequestAnswered

    @cached_property
    def _turns(self) -> dict[str, FairSlots]:
        """By kind of request."""
        return {}

    async def ask(self, request: Request, shape: type[ModelT], seconds: float) -> ModelT:
        request = self._addressed(request, seconds)
        turns = self._turns.setdefault(request.name, FairSlots(sys.maxsize, request.at_once))
        try:
            async with asyncio.timeout(seconds):
                await turns.acquire(request.community)
        except TimeoutError:
            raise UnavailableError("this community's earlier requests took too long") from None
        try:
            return await self._ask(request, shape)
        finally:
            turns.release(request.community)

    async def _ask(self, request: Request, shape: type[ModelT]) -> ModelT:
        (addressee,) = request.groups
        await self._require_running(addressee)
        answered = self._open[request.id] = asyncio.get_running_loop().create_future()
        try:
            await self._bus.send(request)
            # Most replies come before the service is worth looking for again.
            first_wait = min(request.expires_at - time.time(), presence.BEAT_SECONDS)
            await asyncio.wait([answered], timeout=first_wait)
            await self._wait_while_running(addressee, [answered], request.expires_at - time.time())
        finally:
            del self._open[request.id]
            if not answered.done():
                self._abandon(addressee, request.id)
        if not answered.done():
            raise UnavailableError(f"the {addressee} did not answer in time")
        reply = answered.result()
        if reply.refusal is not None:
            raise ConflictError(reply.refusal)
        if reply.failure is not None:
            raise UnavailableError(reply.failure)
        return shape.model_validate(reply.answer)

    def _receive(self, pending: asyncio.Future[RequestAnswered], reply: RequestAnswered) -> None:
        if not pending.done():
            pending.set_result(reply)


def serve_requests(
    service: Service,
    kind: type[RequestT],
    answer: Callable[[RequestT], Awaitable[BaseModel]],
    *,
    at_once: int,
) -> None:
    """Reply to each request of one kind. A ConflictError from `answer` reaches the caller."""

    async def reply_to(request: RequestT) -> RequestAnswered:
        try:
            found = await answer(request)
            return RequestAnswered(request_id=request.id, answer=found.model_dump(mode="json"))
        except ConflictError as error:
            return RequestAnswered(request_id=request.id, refusal=str(error))
        except LlmError as error:
            if error.cause == "over_budget":
                return RequestAnswered(request_id=request.id, refusal=str(error))
            return RequestAnswered(request_id=request.id, failure=str(error))
        except Exception as error:
            log.error("a request failed", stream=kind.name, exc_info=error)
            failure = f"the {service.name} failed; its log has the cause"
            return RequestAnswered(request_id=request.id, failure=failure)

    async def send_reply(request: RequestT) -> None:
        await service.signals.send(await reply_to(request), to=request.reply_to)

    awaited = AwaitedWork(service)

    async def handle(requests: Sequence[RequestT]) -> None:
        for request in requests:
            await awaited.run(request.id, request.expires_at, partial(send_reply, request))

    service.bus.subscribe(Subscription(kind, service.name, handle, max_in_flight=at_once))
