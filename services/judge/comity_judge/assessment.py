"""What one tier makes of one text under one rule."""

from dataclasses import dataclass

from comity_core.domain.verdicts import JudgeTier, Span


@dataclass(frozen=True, slots=True)
class Assessment:
    score: float
    # The answer that stands if no higher tier is asked.
    violates: bool
    # False sends the rule to the LLM, when there is one.
    sure: bool
    tier: JudgeTier
    # The offending passages or, when unsure, the most suspicious ones.
    spans: tuple[Span, ...] = ()
    # Why the tier could not properly judge: an unknown language, a rule short of examples.
    unassessed: str | None = None
    # A sentence for the author that says more than the rule's reason: "It has a phone number."
    detail: str | None = None
    # The text repeats one that a person has ruled on.
    by_human: bool = False
