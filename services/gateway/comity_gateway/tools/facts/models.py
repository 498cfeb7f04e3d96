"""Facts as the API takes and gives them."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, AwareDatetime, Field

from comity_core.domain.fields import ExternalId, Frozen, Input, Paragraph

POSTS_AT_ONCE = 20

FactStatus = Literal["proposed", "dismissed", "active", "expired", "removed"]


def _still_to_come(moment: datetime) -> datetime:
    if not datetime.now(UTC) < moment < datetime(9999, 1, 1, tzinfo=UTC):
        raise ValueError("must be in the future, and before the year 9999")
    return moment


Expiry = Annotated[
    Annotated[AwareDatetime, AfterValidator(_still_to_come)] | None,
    Field(description="When it stops being true, with a time zone. Null means never."),
]


class FactInput(Input):
    text: Paragraph = Field(examples=["Mina Okafor has joined our team."])
    expires_at: Expiry = None


class Approval(Input):
    text: Paragraph | None = Field(None, description="In place of the proposal's wording.")
    expires_at: Expiry = None


class NewExpiry(Input):
    expires_at: Expiry


class PostsToRead(Input):
    comments: list[ExternalId] | None = Field(
        None, max_length=POSTS_AT_ONCE, description="By default, the latest 20 published."
    )


class Fact(Frozen):
    id: int
    text: str
    status: FactStatus = Field(description="Only active facts reach the judge.")
    origin: Literal["moderator", "llm"]
    comment: str | None = Field(description="The post that a proposal was drawn from.")
    expires_at: datetime | None
    created_at: datetime
