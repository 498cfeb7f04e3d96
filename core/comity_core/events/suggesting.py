"""Events that ask for rewrites and for refined rules."""

from typing import Self

from comity_core.domain.fields import Frozen
from comity_core.domain.refinements import DraftRule
from comity_core.domain.verdicts import Verdict, Violation
from comity_core.events.base import Request
from comity_core.events.judging import CommentEvent, Subject


class WarnedText(Subject):
    ruleset_version: int
    violations: tuple[Violation, ...]
    languages: tuple[str, ...] = ()

    @classmethod
    def of(cls, subject: Subject, verdict: Verdict) -> Self:
        return cls(
            text=subject.text,
            parent=subject.parent,
            circumstances=subject.circumstances,
            ruleset_version=verdict.ruleset_version,
            violations=verdict.violations,
            languages=verdict.languages,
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


class RewritesRequested(Request):
    """Answered with an `Offer`."""

    name = "rewrites.requested"
    groups = ("suggest",)
    at_once = 128

    warned: WarnedText
    # When the caller would rather have edits than wait any longer for the LLM.
    wanted_at: float


class RefinementRequested(Request):
    """Answered with a `Refinement`."""

    name = "refinement.requested"
    groups = ("suggest",)
    at_once = 4

    ruleset_version: int
    draft: DraftRule
