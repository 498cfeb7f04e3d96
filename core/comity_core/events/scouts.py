"""Events in the life of a jury."""

from typing import Literal

from comity_core.domain.fields import Frozen
from comity_core.events.base import Event


class ReferralEvent(Event):
    # The key of the referral, which is also its jury's.
    jury: int


class CommentReferred(ReferralEvent):
    """A comment needs a jury."""

    name = "comment.referred"
    groups = ("scouts",)


class ReferralWithdrawn(ReferralEvent):
    """The comment was ruled on, edited or taken back before its jury had decided."""

    name = "referral.withdrawn"
    groups = ("scouts",)


class Finding(Frozen):
    outcome: Literal["published", "discarded", "failed"]
    # The votes that counted.
    publish: int = 0
    discard: int = 0
    # The rule that the scouts say was broken.
    rule: str | None = None
    # Why it failed.
    reason: str | None = None


class JuryClosed(ReferralEvent):
    name = "jury.closed"
    groups = ("gateway",)

    finding: Finding
