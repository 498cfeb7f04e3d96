"""A community's choices about its juries."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from comity_core.domain.fields import Input

MAX_JURY = 500
_MAX_SECONDS = 30 * 86_400
_QUORUM_SHARE = 0.75

Mode = Literal["fixed", "sequential"]
Scouts = Annotated[int, Field(ge=1, le=MAX_JURY)]
Seconds = Annotated[float, Field(gt=0, le=_MAX_SECONDS)]
Days = Annotated[float, Field(gt=0, le=3_650)]
Points = Annotated[int, Field(ge=1, le=1_000_000)]


class Procedure(Input):
    """How many scouts are asked, for how long, and how their votes decide."""

    mode: Mode = "fixed"
    size: Scouts = Field(20, description="The scouts of a fixed jury.")
    publish_lead: Scouts = Field(6, description="Sequential: the lead that publishes.")
    discard_lead: Scouts = Field(4, description="Sequential: the lead that discards.")
    max_size: Scouts = Field(40, description="Sequential: after this many, the majority decides.")
    wave: Scouts = Field(1, description="Sequential: the fewest that are invited at a time.")
    quorum: Scouts | None = Field(
        None, description="The fewest votes that decide an unfinished jury. By default, 3 in 4."
    )
    answer_seconds: Seconds = Field(300, description="After it, a silent scout is replaced.")
    deadline_seconds: Seconds = Field(3_600, description="For the whole jury.")

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.votes_for_quorum > self.seats:
            raise ValueError(f"quorum must be at most the jury's {self.seats} scouts")
        if self.mode == "sequential" and self.smallest_pool > self.max_size:
            raise ValueError("publish_lead and discard_lead must be at most max_size")
        return self

    @property
    def seats(self) -> int:
        return self.size if self.mode == "fixed" else self.max_size

    @property
    def votes_for_quorum(self) -> int:
        return self.quorum or math.ceil(self.seats * _QUORUM_SHARE)

    @property
    def smallest_pool(self) -> int:
        """The fewest eligible members with which a jury is started."""
        return self.size if self.mode == "fixed" else max(self.publish_lead, self.discard_lead)


class Penalties(Input):
    author: Points = Field(10, description="The karma that a discarded comment costs its author.")
    upvoter: Points = Field(2, description="What it costs each member who upvoted it.")
    strikes: int = Field(3, ge=1, le=1_000, description="This many penalties suspend a member.")
    window_days: Days = Field(30, description="How long a penalty counts as a strike.")
    suspension_days: Days = 7


class ScoutSettings(Procedure):
    when: Literal["review", "all"] = Field(
        "review", description="What the judge holds for review, or all that it does not block."
    )
    reports: int | None = Field(
        3, ge=1, le=1_000_000, description="The reports that bring a published comment to a jury."
    )
    min_account_days: float = Field(0, ge=0, le=36_500, description="The youngest scout's age.")
    online_within_seconds: Seconds | None = Field(
        None, description="Draw only members who were seen this recently."
    )
    min_online: int = Field(50, ge=1, le=10_000, description="With fewer online, it is quiet.")
    when_quiet: Literal["widen", "wait"] = Field(
        "widen", description="Take in members seen longer ago, or wait until more are online."
    )
    assumed_trolls: int = Field(
        20, ge=0, le=1_000_000, description="The gang against which a jury's risk is worked out."
    )
    penalties: Penalties | None = Field(Penalties(), description="Null turns them off.")
