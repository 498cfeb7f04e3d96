"""From the verdict on a text and the findings on its images to one verdict. No I/O."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import get_args

from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Decision, ImageFinding, Tier, Verdict, Violation
from comity_core.presets.translations import translated

_SEVERITY: tuple[Decision, ...] = get_args(Decision)
_TIERS: tuple[Tier, ...] = get_args(Tier)


@dataclass(frozen=True, slots=True)
class Examined:
    finding: ImageFinding
    # One from each thing that assessed the image.
    verdicts: Sequence[Verdict] = ()


def breach_of(
    ruleset: Ruleset, broken: Collection[str], tier: Tier, decision: Decision | None = None
) -> Verdict:
    """A verdict that these rules are broken. By default their actions set the decision."""
    rules = [rule for rule in ruleset.rules if rule.id in broken]
    named = [(rule, Violation(rule=rule.id, reason=rule.reason_for_authors)) for rule in rules]
    return Verdict(
        decision=decision or _severest(rule.action for rule in rules if not rule.shadow),
        scores={rule.id: 1.0 for rule in rules},
        violations=tuple(violation for rule, violation in named if not rule.shadow),
        shadow_violations=tuple(violation for rule, violation in named if rule.shadow),
        decided_by=tier,
        ruleset_version=ruleset.version,
    )


def combine(text: Verdict, images: Sequence[Examined], if_unassessed: Decision) -> Verdict:
    """Merge text and image verdicts: the severest decision, and each rule's highest score."""
    parts = [text]
    for number, image in enumerate(images, start=1):
        parts += (_of_image(verdict, number, text.languages) for verdict in image.verdicts)
    decisions = [part.decision for part in parts]
    if any(image.finding.unassessed for image in images):
        decisions.append(if_unassessed)
    decision = _severest(decisions)
    tiers = (part.decided_by for part in parts if part.decision == decision)
    return text.model_copy(
        update={
            "decision": decision,
            "decided_by": max(tiers, key=_TIERS.index, default=text.decided_by),
            "scores": {r: max(part.scores.get(r, 0) for part in parts) for r in text.scores},
            "violations": _one_a_rule(part.violations for part in parts),
            "shadow_violations": _one_a_rule(part.shadow_violations for part in parts),
            "failure": next((part.failure for part in parts if part.failure), None),
            "images": tuple(map(_with_violations, images)),
        }
    )


def awaiting_images(text: Verdict, image_ids: Iterable[str]) -> Verdict:
    """The best answer while the images are still being examined."""
    cause = "it has not been examined yet"
    images = [Examined(ImageFinding(id=each, unassessed=cause)) for each in image_ids]
    return combine(text, images, "review").model_copy(update={"provisional": True})


def _severest(decisions: Iterable[Decision]) -> Decision:
    return max(decisions, key=_SEVERITY.index, default="allow")


def _of_image(verdict: Verdict, number: int, languages: Sequence[str]) -> Verdict:
    """Spans point into the comment's text, so a violation in an image has none."""

    def placed(violations: Sequence[Violation]) -> tuple[Violation, ...]:
        return tuple(
            Violation(
                rule=each.rule, reason=f"Image {number}: {translated(each.reason, languages)}"
            )
            for each in violations
        )

    return verdict.model_copy(
        update={
            "violations": placed(verdict.violations),
            "shadow_violations": placed(verdict.shadow_violations),
        }
    )


def _one_a_rule(groups: Iterable[Sequence[Violation]]) -> tuple[Violation, ...]:
    first: dict[str, Violation] = {}
    for violations in groups:
        for violation in violations:
            first.setdefault(violation.rule, violation)
    return tuple(first.values())


def _with_violations(image: Examined) -> ImageFinding:
    broken = _one_a_rule(verdict.violations for verdict in image.verdicts)
    return image.finding.model_copy(update={"violates": tuple(each.rule for each in broken)})
