"""Members as the API takes and gives them."""

from datetime import UTC, date, datetime
from functools import cache
from typing import Annotated
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field

from comity_core.domain.fields import ExternalId, Frozen, Input, Label, PlatformId, Storable

MAX_MEMBERS_PER_REQUEST = 1_000
MAX_CLUSTERS = 100
MAX_ROLES = 250
_EARLIEST_JOINING = date(1970, 1, 1)
_LATEST_JOINING = date(9000, 1, 1)

_time_zones = cache(available_timezones)


def _known_zone(name: str) -> str:
    if name not in _time_zones():
        raise ValueError('must be an IANA time zone, such as "Asia/Seoul"')
    return name


def _plausible_moment(moment: datetime) -> datetime:
    if not _EARLIEST_JOINING <= moment.date() < _LATEST_JOINING:
        raise ValueError(f"must be between {_EARLIEST_JOINING} and {_LATEST_JOINING}")
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).astimezone(UTC)


class Preferences(Input):
    """What members choose for themselves. A field that is left out stays as it was."""

    volunteer: bool | None = Field(None, description="Evaluates posts outside their own clusters.")
    opted_out: bool | None = Field(None, description="Is given no tasks at all.")


class MemberDetails(Input):
    """What rules can know of a member. A field that is left out stays as it was."""

    name: Annotated[str, Field(max_length=200), Storable] | None = Field(
        None, description="The display name. An empty one clears it."
    )
    roles: list[PlatformId] | None = Field(None, max_length=MAX_ROLES)
    joined_at: Annotated[datetime, AfterValidator(_plausible_moment)] | None = Field(
        None, description="When the account was made. By default, when it was first sent here."
    )


class MemberInput(MemberDetails, Preferences):
    id: ExternalId = Field(description="The platform's own id.", examples=["ann"])
    clusters: list[Label] | None = Field(None, max_length=MAX_CLUSTERS, description="Topics.")
    time_zone: Annotated[Label, AfterValidator(_known_zone)] | None = Field(
        None, examples=["Asia/Seoul"]
    )


class MemberBatch(Input):
    items: list[MemberInput] = Field(max_length=MAX_MEMBERS_PER_REQUEST)


class Synced(Frozen):
    added: int
    updated: int


class Presence(Input):
    members: list[ExternalId] = Field(
        max_length=MAX_MEMBERS_PER_REQUEST, description="Those who are online now."
    )


class PresenceNoted(Frozen):
    seen: int
    unknown: list[str] = Field(description="Ids that have not been sent as members.")


class Member(Frozen):
    id: str
    name: str | None = None
    roles: list[str] = Field([])
    volunteer: bool
    opted_out: bool
    clusters: list[str]
    joined_at: datetime
    time_zone: str
    last_seen_at: datetime | None


class Home(Frozen):
    """What a member may know of their community's settings."""

    name: str | None
    simulated: bool
