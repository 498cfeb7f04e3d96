"""Comments as the API takes and gives them."""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field, model_validator

from comity_core.domain.conditions import Circumstances
from comity_core.domain.fields import (
    MAX_RULES,
    ExternalId,
    Frozen,
    Input,
    Paragraph,
    PlatformId,
    Slug,
)
from comity_core.domain.images import Attachment, ImageInfo, ImageRef
from comity_core.domain.verdicts import HUMAN_TIERS, Verdict
from comity_core.events.judging import Subject
from comity_gateway.comments.checks.models import WithImages
from comity_gateway.community.members.models import MemberDetails

Status = Literal["pending", "published", "warned", "held", "removed", "withdrawn"]


class Submission(WithImages):
    id: ExternalId = Field(description="The platform's own id.", examples=["c-1001"])
    author: PlatformId = Field(description="The member's id.", examples=["ann"])
    member: MemberDetails | None = Field(
        None, description="Adds or updates the author as a member, before the text is judged."
    )


class Edit(WithImages):
    """The context, the images and the attachments stay as they were, unless new ones are sent."""


class RulingTerms(Input):
    """What a moderator decides, of one comment or of many."""

    violates: list[Slug] = Field(
        [], max_length=MAX_RULES, description="Empty means that it is fine, unless `remove` is set."
    )
    remove: bool = Field(False, description="Remove it, though no rule is named.")
    teach: bool = Field(True, description="Whether the judge learns from it.")
    reason: Paragraph | None = Field(None, description="For the audit log.")

    @model_validator(mode="after")
    def _decides_something(self) -> Self:
        if not self.remove and "violates" not in self.model_fields_set:
            raise ValueError('needs "violates", which is empty to approve, or "remove": true')
        return self

    @property
    def publishes(self) -> bool:
        return not (self.violates or self.remove)

    def is_said_by(self, verdict: Verdict | None) -> bool:
        """Whether a moderator has decided just this already."""
        return (
            verdict is not None
            and verdict.decided_by == "moderator"
            and (verdict.decision == "allow") == self.publishes
            and {each.rule for each in verdict.violations} == set(self.violates)
        )


class Ruling(RulingTerms):
    revision: int | None = Field(None, description="Refuse the ruling if it was edited since.")


class Comment(Frozen):
    id: str
    author: str
    text: str
    images: tuple[ImageInfo, ...] = ()
    attachments: tuple[str, ...] = ()
    status: Status
    verdict: Verdict | None
    revision: int = Field(description="1, and one more for each edit.")
    created_at: datetime
    updated_at: datetime
    channel: str | None = None
    title: str | None = None
    url: str | None = None
    reply_to: str | None = None


class StoredComment(Comment):
    """With what only the gateway needs. A route that returns `Comment` leaves these out."""

    key: int
    community: str
    parent: str | None
    images: tuple[ImageRef, ...] = ()
    circumstances: Circumstances = Circumstances()
    # Never stored, and known only on its way to the judge.
    earlier: tuple[str, ...] = ()

    @property
    def subject(self) -> Subject:
        images = tuple(Attachment(**dict(image)) for image in self.images)
        return Subject(
            text=self.text,
            parent=self.parent,
            earlier=self.earlier,
            images=images,
            circumstances=self.circumstances,
        )

    @property
    def ruled_by_human(self) -> bool:
        return self.verdict is not None and self.verdict.decided_by in HUMAN_TIERS


class Revision(Frozen):
    revision: int
    text: str
    images: tuple[ImageInfo, ...]
    verdict: Verdict | None
    machine_verdict: Verdict | None = Field(
        description="What the judge said, whatever a human ruled. Null if it came from the cache."
    )
