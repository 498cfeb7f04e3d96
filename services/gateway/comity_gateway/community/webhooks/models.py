"""Webhooks as the API takes and gives them."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from pydantic import AfterValidator, Field, HttpUrl

from comity_core.domain.fields import Frozen, Input, Label, Storable
from comity_gateway.base.pages import MAX_BIGINT
from comity_gateway.community.feed.types import KnownType

DeliveryStatus = Literal["pending", "delivered", "failed"]


def _usable(url: HttpUrl) -> HttpUrl:
    if url.username or url.password:
        raise ValueError("must not hold a user name or password; verify the signature instead")
    if url.port == 0:
        raise ValueError("must not have port 0")
    return url


Target = Annotated[
    HttpUrl, Storable, AfterValidator(_usable), Field(examples=["https://forum.example/comity"])
]
Types = Annotated[
    list[Annotated[Label, KnownType]] | None,
    Field(min_length=1, max_length=100, description="Types, or families as `jury.*`. Null: all."),
]


class WebhookInput(Input):
    url: Target
    types: Types = None
    description: Label | None = None


class WebhookChanges(Input):
    """Only what is sent changes."""

    url: Target | None = None
    types: Types = None
    description: Label | None = None
    enabled: bool | None = None


class Rotation(Input):
    overlap_seconds: int = Field(
        86_400, ge=0, le=30 * 86_400, description="How long the old secret signs as well."
    )


class Replay(Input):
    after: int = Field(0, ge=0, le=MAX_BIGINT, description="Only events past this feed cursor.")
    only_failed: bool = Field(True, description="False sends every event, even older ones.")


class Webhook(Frozen):
    id: UUID
    url: str
    types: list[str] | None
    description: str | None
    enabled: bool
    disabled_reason: str | None
    failing_since: datetime | None
    pending: int = Field(description="Deliveries that wait for an attempt.")
    created_at: datetime


class WebhookWithSecret(Webhook):
    secret: str = Field(description="To verify signatures with. It is shown this once.")


class Attempt(Frozen):
    at: datetime
    seconds: float
    status: int | None = Field(None, description="The endpoint's HTTP status.")
    error: str | None = Field(None, description="Why there was no status.")
    retry_after_seconds: float | None = None

    @property
    def succeeded(self) -> bool:
        return self.status is not None and 200 <= self.status < 300


class Delivery(Frozen):
    cursor: int = Field(description="The event's, in the feed.")
    message_id: str = Field(description="The `webhook-id` header.")
    type: str
    subject: str
    status: DeliveryStatus
    next_attempt_at: datetime | None
    attempts: list[Attempt] = Field(description="The latest 20, oldest first.")


class EventType(Frozen):
    type: str
    description: str


def message_id(webhook: UUID, cursor: int) -> str:
    return f"msg_{webhook.hex}_{cursor}"
