"""The three kinds of message: events, signals and requests."""

from contextvars import ContextVar
from typing import ClassVar
from uuid import UUID, uuid4

from pydantic import ConfigDict, Field

from comity_core.domain.fields import Frozen

correlation_id: ContextVar[str | None] = ContextVar("correlation_id", default=None)

# For a message with a renamed field. The JSON keeps the old name, which older workers read.
WIRE_ALIASES = ConfigDict(validate_by_name=True, serialize_by_alias=True)


class Event(Frozen):
    """A message on a stream. It stays in the outbox until each of `groups` has claimed it."""

    name: ClassVar[str]
    groups: ClassVar[tuple[str, ...]]
    # False for an event that is worthless once late: it skips the outbox and is never retried.
    durable: ClassVar[bool] = True

    id: UUID = Field(default_factory=uuid4)
    schema_version: int = 1
    correlation_id: str | None = Field(default_factory=lambda: correlation_id.get())
    community: str


class Signal(Frozen):
    name: ClassVar[str]
    # Whether the sender's own process hears it at the commit, and then again from Redis.
    echoes: ClassVar[bool] = False


class Request(Event):
    """An event whose sender waits for a reply."""

    durable = False

    # How many one process sends for one community at a time. A stream is first in, first out,
    # so this is fewer than a worker takes.
    at_once: ClassVar[int] = 1

    # The client that sends it fills these in.
    reply_to: str = ""
    expires_at: float = 0
