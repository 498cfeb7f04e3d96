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
    # False when the fault is in a title or a name, so that no passage of the text is marked.
    in_text: bool = True

    def marked(self, text: str) -> tuple[Span, ...]:
        """The spans of a violation: the whole text, if no passage stands out."""
        return self.spans or ((Span(start=0, end=len(text)),) if self.in_text else ())


# The rule is kept, and no model was needed to tell.
KEPT = Assessment(0.0, violates=False, sure=True, tier="matcher")
