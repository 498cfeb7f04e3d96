"""Events that ask for rewrites and for refined rules, and the answers."""

from typing import Self
from uuid import UUID

from comity_core.bus.signals import Signal
from comity_core.events.base import Event
from comity_core.events.judging import CommentEvent, Subject
from comity_core.fields import Frozen
from comity_core.refinements import DraftRule, Refinement
from comity_core.verdicts import Verdict, Violation


class WarnedText(Subject):
    ruleset_version: int
    violations: tuple[Violation, ...]

    @classmethod
    def of(cls, subject: Subject, verdict: Verdict) -> Self:
        return cls(
            text=subject.text,
            parent=subject.parent,
            ruleset_version=verdict.ruleset_version,
            violations=verdict.violations,
        )


class Offer(Frozen):
    """Rewrites that the judge has passed or, when there are none, advice."""

    suggestions: tuple[str, ...] = ()
    advice: str | None = None
    # False when a tier failed or is still at work, so that asking again may give more.
    complete: bool = True

    @property
    def verdict_parts(self) -> dict[str, object]:
        return {"suggestions": self.suggestions, "advice": self.advice}


class AuthorWarned(CommentEvent):
    name = "author.warned"
    groups = ("suggest",)

    warned: WarnedText


class SuggestionsReady(CommentEvent):
    name = "suggestions.ready"
    groups = ("gateway",)

    offer: Offer


class Enquiry(Event):
    """Someone is waiting for the suggest service. Nothing about it is stored."""

    groups = ("suggest",)
    durable = False

    reply_to: str
    expires_at: float


class RewritesRequested(Enquiry):
    name = "rewrites.requested"

    warned: WarnedText


class RefinementRequested(Enquiry):
    name = "refinement.requested"

    ruleset_version: int
    draft: DraftRule


class Reply(Signal):
    request_id: UUID
    # False when the LLM is still at work on a better one.
    final: bool


class RewritesOffered(Reply):
    name = "rewrites.offered"

    offer: Offer


class RefinementProposed(Reply):
    name = "refinement.proposed"

    refinement: Refinement
