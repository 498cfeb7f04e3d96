"""What every event has."""

from typing import ClassVar
from uuid import UUID, uuid4

from pydantic import Field

from comity_core.fields import Frozen
from comity_core.logs import correlation_id


class Event(Frozen):
    """Announced through the outbox, and owed to each of `groups` until that group claims it."""

    name: ClassVar[str]
    groups: ClassVar[tuple[str, ...]]
    # False for an event that is worthless once late: it skips the outbox and is never retried.
    durable: ClassVar[bool] = True

    id: UUID = Field(default_factory=uuid4)
    schema_version: int = 1
    correlation_id: str | None = Field(default_factory=lambda: correlation_id.get())
    community: str
