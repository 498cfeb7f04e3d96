"""Evaluations as the API takes and gives them."""

from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from comity_core.domain.aces.results import Action, Group, Outcome, Stage, Tally
from comity_core.domain.aces.settings import MAX_COUNT, Actions
from comity_core.domain.fields import ExternalId, Frozen, Input, Label, Paragraph
from comity_gateway.community.members.models import MAX_MEMBERS_PER_REQUEST

MAX_CLUSTERS_PER_POST = 1_000

Trigger = Literal["request", "reports", "traction", "spread"]
AppealStatus = Literal["open", "granted", "denied"]
Media = Annotated[
    tuple[Label, ...], Field(max_length=20, description="The platform's ids of its audio or media.")
]


class EvaluationRequest(Input):
    cluster: Label = Field(description="The post's own topic cluster.", examples=["health"])
    media: Media = ()


class ViewReport(Input):
    counts: dict[Label, Annotated[int, Field(ge=0, le=MAX_COUNT)]] = Field(
        {},
        max_length=MAX_CLUSTERS_PER_POST,
        description="All views so far, by the viewers' topic cluster. A count never falls.",
        examples=[{"health": 1200}],
    )
    viewers: list[ExternalId] = Field(
        [], max_length=MAX_MEMBERS_PER_REQUEST, description="Members to add to those who saw it."
    )
    cluster: Label | None = Field(None, description="Its own. By default, the one that views most.")
    media: Media = ()


class Overruling(Input):
    """What stands in place of the panels' result. Empty, it lifts everything."""

    actions: Actions = ()
    banner: Paragraph | None = Field(None, description="In place of the winning declaration.")

    @model_validator(mode="after")
    def _banner_is_shown(self) -> Self:
        if self.banner is not None and "banner" not in self.actions:
            raise ValueError('a banner needs "banner" among the actions')
        return self


class EvaluationRuling(Input):
    overrule: Overruling | None = Field(description="Null upholds the result.")
    reason: Paragraph | None = Field(None, description="For the audit log.")


class Banner(Frozen):
    """All that a reader may know."""

    comment: str = Field(description="The post's id.")
    excerpt: str | None = Field(description="How the post begins. Null unless it is published.")
    outcome: Outcome | None = Field(description="Null while it runs.")
    banner: str | None = Field(description="The text to show on the post.")
    notice: str = Field(description="Show it with the banner: it says what a banner is.")
    tally: Tally | None
    actions: tuple[Action, ...]
    edited: bool = Field(description="The post has changed since the panels saw it.")
    overruled: bool
    finished_at: datetime | None


class Evaluation(Banner):
    id: int
    stage: Stage | None = Field(description="Null when it is over.")
    cluster: str
    media: list[str]
    trigger: Trigger
    cause: str | None = Field(description="Why it ended with no opinion of the post.")
    panel: int | None = Field(description="Answers that this stage wants from each group.")
    answered: dict[Group, int] | None = Field(description="Answers that it has so far.")
    appeal: AppealStatus | None
    appeal_reason: str | None
    created_at: datetime


class ViewsNoted(Frozen):
    views: int
    evaluation: Evaluation | None = Field(description="The post's latest, if it has one.")


class Served(Frozen):
    """An evaluation that a member took part in."""

    id: int
    excerpt: str | None = Field(description="How the post begins. Null unless it is published.")
    kind: str
    answered_at: datetime
    result: Banner | None = Field(description="Null while it runs.")
