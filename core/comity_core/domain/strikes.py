"""What earns a strike, and the ladder of suspensions that strikes lead to. No I/O."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, field_validator

from comity_core.domain.fields import MAX_RULES, Input, Slug
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Verdict

StrikeSource = Literal["rulings", "blocks", "juries"]

_DAY_SECONDS = 86_400
_SOURCES: dict[str, StrikeSource] = {"moderator": "rulings", "scouts": "juries"}

SuspensionSeconds = Annotated[float, Field(gt=0, le=36_500 * _DAY_SECONDS, strict=True)]


class LadderStep(Input):
    strikes: int = Field(ge=1, le=10_000)
    seconds: SuspensionSeconds | None = Field(description="Null is for good.")


class StrikeSettings(Input):
    sources: list[StrikeSource] = Field(["rulings", "blocks", "juries"], max_length=3)
    weights: dict[Slug, Annotated[int, Field(ge=0, le=10_000)]] = Field(
        {}, max_length=MAX_RULES, description="The strikes for breaking a rule, if not 1."
    )
    sure_score: float = Field(0.9, gt=0, le=1, description="A block below it earns no strike.")
    window_days: float = Field(90, gt=0, le=3_650, description="How long a new strike counts.")
    ladder: list[LadderStep] = Field(
        [
            LadderStep(strikes=3, seconds=_DAY_SECONDS),
            LadderStep(strikes=5, seconds=7 * _DAY_SECONDS),
            LadderStep(strikes=8, seconds=30 * _DAY_SECONDS),
        ],
        max_length=20,
        description="Each new strike suspends by the highest step reached.",
    )

    @field_validator("ladder")
    @classmethod
    def _rises(cls, ladder: list[LadderStep]) -> list[LadderStep]:
        for lower, higher in pairwise(ladder):
            lasts = lower.seconds is not None and (higher.seconds or lower.seconds) >= lower.seconds
            if higher.strikes <= lower.strikes or not lasts:
                raise ValueError("each step needs more strikes than the last, and no less time")
        return ladder

    def step_for(self, strikes: int) -> LadderStep | None:
        return next((step for step in reversed(self.ladder) if step.strikes <= strikes), None)


@dataclass(frozen=True, slots=True)
class Offence:
    source: StrikeSource
    # None for a removal that names no rule.
    rule: str | None
    weight: int


def offence_in(verdict: Verdict, rules: Sequence[Rule], settings: StrikeSettings) -> Offence | None:
    """The heaviest breach for which a verdict blames its author, whatever the sources in use."""
    if verdict.decision != "block":
        return None
    source = _SOURCES.get(verdict.decided_by, "blocks")
    named = {each.rule for each in verdict.violations}
    # Words of self-harm can read as a threat, so only a person's naming of a rule outweighs them.
    if (source == "blocks" or not named) and any(
        _is_self_harm(rule) and verdict.scores.get(rule.id, 0) >= rule.threshold for rule in rules
    ):
        return None
    if not named:
        return None if source == "blocks" else Offence(source, None, 1)
    offences = [
        Offence(source, rule.id, weight)
        for rule in rules
        if rule.id in named and rule.penalise and not _is_self_harm(rule)
        if (weight := settings.weights.get(rule.id, 1))
        if source != "blocks" or _surely_blocks(rule, verdict, settings.sure_score)
    ]
    return max(offences, key=lambda offence: offence.weight, default=None)


def _is_self_harm(rule: Rule) -> bool:
    return "self-harm" in (rule.head, rule.preset, rule.id)


def _surely_blocks(rule: Rule, verdict: Verdict, sure_score: float) -> bool:
    return (
        rule.action == "block"
        and verdict.scores.get(rule.id, 0) >= sure_score
        and all(each.rule != rule.id for each in verdict.unassessed)
    )
