"""Questions to another service that have one answer, for which a moderator is waiting."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from typing import Annotated, Any, TypeVar
from uuid import UUID

import structlog
from pydantic import BaseModel, Field

from comity_core.domain.errors import ConflictError, UnavailableError
from comity_core.domain.fields import ModelT
from comity_core.events.base import WIRE_ALIASES, Request, Signal
from comity_core.llm import LlmError
from comity_core.runtime import presence
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.service import Service

log = structlog.get_logger()


RequestT = TypeVar("RequestT", bound=Request)


class RequestAnswered(Signal):
    name = "inquiry.answered"
    model_config = WIRE_ALIASES

    request_id: Annotated[UUID, Field(alias="inquiry_id")]
    answer: Any = None
    # Why asking again would not help, or why it might.
    refusal: str | None = None
    failure: str | None = None


class RpcClient:
    """Create it while wiring a service."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._open: dict[UUID, asyncio.Future[RequestAnswered]] = {}
        service.signals.on(RequestAnswered, self._receive, to=service.instance)

    async def ask(self, request: Request, shape: type[ModelT], seconds: float) -> ModelT:
        (addressee,) = request.groups
        expires_at = time.time() + seconds
        address = {"reply_to": self._service.instance, "expires_at": expires_at}
        answered = self._open[request.id] = asyncio.get_running_loop().create_future()
        try:
            await self._require_running(addressee)
            await self._service.bus.send(request.model_copy(update=address))
            while not answered.done():
                if (left := expires_at - time.time()) <= 0:
                    raise UnavailableError(f"the {addressee} did not answer in time")
                await asyncio.wait([answered], timeout=min(left, presence.BEAT_SECONDS))
                if not answered.done():
                    await self._require_running(addressee)
        finally:
            del self._open[request.id]
        reply = answered.result()
        if reply.refusal is not None:
            raise ConflictError(reply.refusal)
        if reply.failure is not None:
            raise UnavailableError(reply.failure)
        return shape.model_validate(reply.answer)

    async def _require_running(self, service: str) -> None:
        if not await presence.alive(self._service.redis, service):
            raise UnavailableError(f"no {service} is running")

    def _receive(self, reply: RequestAnswered) -> None:
        answered = self._open.get(reply.request_id)
        if answered is not None and not answered.done():
            answered.set_result(reply)


def serve_requests(
    service: Service,
    kind: type[RequestT],
    answer: Callable[[RequestT], Awaitable[BaseModel]],
    *,
    at_once: int,
) -> None:
    """A ConflictError from `answer` reaches the asker as it is."""

    async def reply_to(request: RequestT) -> RequestAnswered:
        try:
            async with asyncio.timeout(request.expires_at - time.time()):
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

    async def handle(requests: Sequence[RequestT]) -> None:
        for request in requests:
            if request.expires_at > time.time():
                await service.signals.send(await reply_to(request), to=request.reply_to)

    service.bus.subscribe(Subscription(kind, service.name, handle, max_in_flight=at_once))
