"""What Comity says about a text."""

from typing import Literal, get_args

from pydantic import Field

from comity_core.domain.fields import Frozen

Decision = Literal["allow", "warn", "review", "block"]
# The tiers, cheapest first.
JudgeTier = Literal["matcher", "model", "llm"]
HumanTier = Literal["scouts", "moderator"]
Tier = Literal["cache", JudgeTier, HumanTier]
TIERS: tuple[Tier, ...] = get_args(Tier)
JUDGE_TIERS: tuple[JudgeTier, ...] = get_args(JudgeTier)
HUMAN_TIERS: tuple[HumanTier, ...] = get_args(HumanTier)

ImageMeans = Literal["hash", "ocr", "llm"]

SHADOW_DEFERRED = "the verdict does not wait for the LLM on a shadow rule"


class Span(Frozen):
    """A passage, in code points of the text as sent. `end` is exclusive."""

    start: int
    end: int


class Violation(Frozen):
    rule: str
    reason: str
    spans: tuple[Span, ...] = ()


class Unassessed(Frozen):
    """A rule that nothing could properly judge the text against."""

    rule: str
    cause: str
    guessed: bool = Field(True, description="False when its score lacks only a second opinion.")


class Explanation(Frozen):
    summary: str
    keywords: tuple[str, ...]
    reason: str
    violates: bool = Field(description="The explainer's own view. It never changes the decision.")
    source: Literal["llm", "extracted"]


class ImageFinding(Frozen):
    id: str
    assessed_by: tuple[ImageMeans, ...] = ()
    violates: tuple[str, ...] = Field((), description="The rules that this image breaks.")
    text: str | None = Field(None, description="The start of what OCR read in it.")
    description: str | None = Field(None, description="What the LLM saw in it.")
    unassessed: str | None = Field(None, description="Why nothing could properly judge it.")


class Verdict(Frozen):
    decision: Decision
    scores: dict[str, float]
    violations: tuple[Violation, ...] = ()
    suggestions: tuple[str, ...] = ()
    advice: str | None = Field(None, description="For the author, when no rewrite is offered.")
    decided_by: Tier
    ruleset_version: int
    provisional: bool = Field(False, description="The LLM was late: the best answer so far.")
    failure: str | None = Field(None, description="Why a tier that was needed gave no answer.")
    unassessed: tuple[Unassessed, ...] = ()
    shadow_violations: tuple[Violation, ...] = Field((), description="Recorded, not acted on.")
    explanation: Explanation | None = None
    images: tuple[ImageFinding, ...] = ()
    lockdown: bool = Field(False, description="It is held because its author's account is new.")
    languages: tuple[str, ...] = Field(
        (),
        description="ISO 639-1 codes, the most used first. `und` is any that the embedded model "
        "does not read. Empty when no word tells.",
    )

    @property
    def language(self) -> str:
        """The text's main language. English, when no word tells."""
        return self.languages[0] if self.languages else "en"

    @property
    def deferred_rules(self) -> list[str]:
        """The shadow rules on which the LLM has not been asked."""
        return [each.rule for each in self.unassessed if each.cause == SHADOW_DEFERRED]

    @property
    def cacheable(self) -> bool:
        return not self.provisional and self.failure is None and not self.images
