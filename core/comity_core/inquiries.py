"""Questions to another service that have one answer, for which a moderator is waiting."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, TypeVar
from uuid import UUID

import structlog
from pydantic import BaseModel

from comity_core import presence
from comity_core.bus.consumer import Subscription
from comity_core.bus.signals import Signal
from comity_core.errors import ConflictError, UnavailableError
from comity_core.events.base import Event
from comity_core.fields import ModelT
from comity_core.llm import LlmError
from comity_core.service import Service

log = structlog.get_logger()


class Inquiry(Event):
    durable = False

    # `Inquirer.ask` fills these in.
    reply_to: str = ""
    expires_at: float = 0


InquiryT = TypeVar("InquiryT", bound=Inquiry)


class InquiryAnswered(Signal):
    name = "inquiry.answered"

    inquiry_id: UUID
    answer: Any = None
    # Why asking again would not help, or why it might.
    refusal: str | None = None
    failure: str | None = None


class Inquirer:
    """Create it while wiring a service."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._open: dict[UUID, asyncio.Future[InquiryAnswered]] = {}
        service.signals.on(InquiryAnswered, self._receive, to=service.instance)

    async def ask(self, inquiry: Inquiry, shape: type[ModelT], seconds: float) -> ModelT:
        (addressee,) = inquiry.groups
        expires_at = time.time() + seconds
        address = {"reply_to": self._service.instance, "expires_at": expires_at}
        answered = self._open[inquiry.id] = asyncio.get_running_loop().create_future()
        try:
            await self._require_running(addressee)
            await self._service.bus.send(inquiry.model_copy(update=address))
            while not answered.done():
                if (left := expires_at - time.time()) <= 0:
                    raise UnavailableError(f"the {addressee} did not answer in time")
                await asyncio.wait([answered], timeout=min(left, presence.BEAT_SECONDS))
                if not answered.done():
                    await self._require_running(addressee)
        finally:
            del self._open[inquiry.id]
        reply = answered.result()
        if reply.refusal is not None:
            raise ConflictError(reply.refusal)
        if reply.failure is not None:
            raise UnavailableError(reply.failure)
        return shape.model_validate(reply.answer)

    async def _require_running(self, service: str) -> None:
        if not await presence.alive(self._service.redis, service):
            raise UnavailableError(f"no {service} is running")

    def _receive(self, reply: InquiryAnswered) -> None:
        answered = self._open.get(reply.inquiry_id)
        if answered is not None and not answered.done():
            answered.set_result(reply)


def answer_inquiries(
    service: Service,
    kind: type[InquiryT],
    answer: Callable[[InquiryT], Awaitable[BaseModel]],
    *,
    at_once: int,
) -> None:
    """A ConflictError from `answer` reaches the asker as it is."""

    async def reply_to(inquiry: InquiryT) -> InquiryAnswered:
        try:
            async with asyncio.timeout(inquiry.expires_at - time.time()):
                found = await answer(inquiry)
            return InquiryAnswered(inquiry_id=inquiry.id, answer=found.model_dump(mode="json"))
        except ConflictError as error:
            return InquiryAnswered(inquiry_id=inquiry.id, refusal=str(error))
        except LlmError as error:
            if error.cause == "over_budget":
                return InquiryAnswered(inquiry_id=inquiry.id, refusal=str(error))
            return InquiryAnswered(inquiry_id=inquiry.id, failure=str(error))
        except Exception as error:
            log.error("an inquiry failed", stream=kind.name, exc_info=error)
            failure = f"the {service.name} failed; its log has the cause"
            return InquiryAnswered(inquiry_id=inquiry.id, failure=failure)

    async def handle(inquiries: Sequence[InquiryT]) -> None:
        for inquiry in inquiries:
            if inquiry.expires_at > time.time():
                await service.signals.send(await reply_to(inquiry), to=inquiry.reply_to)

    service.bus.subscribe(Subscription(kind, service.name, handle, max_in_flight=at_once))
