"""What Comity says about a text."""

from typing import Literal, get_args

from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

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
    # "en", "ko" or "und". Only an answer to probes has it.
    language: SkipJsonSchema[str | None] = Field(None, exclude_if=lambda code: code is None)

    @property
    def deferred_rules(self) -> list[str]:
        """The shadow rules on which the LLM has not been asked."""
        return [each.rule for each in self.unassessed if each.cause == SHADOW_DEFERRED]

    @property
    def cacheable(self) -> bool:
        return not self.provisional and self.failure is None and not self.images
