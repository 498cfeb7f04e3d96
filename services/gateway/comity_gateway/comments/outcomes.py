"""What a verdict or a ruling does to a comment. No I/O."""

from collections.abc import Collection, Sequence

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Decision, HumanTier, Span, Unassessed, Verdict, Violation
from comity_core.presets.translations import translated
from comity_gateway.comments.models import Status, StoredComment
from comity_gateway.community.examples import Lesson

Ruler = HumanTier

# The detectors of harm that cannot wait.
URGENT_HEADS = frozenset({"threats", "self-harm"})

_STATUSES: dict[Decision, Status] = {
    "allow": "published",
    "warn": "warned",
    "review": "held",
    "block": "removed",
}


def status_after(verdict: Verdict, settings: CommunitySettings) -> Status:
    """Where a machine's verdict leaves a comment."""
    if settings.scouts and settings.scouts.when == "all" and verdict.decision != "block":
        return "held"
    return _STATUSES[verdict.decision]


def status_when_trusted(verdict: Verdict) -> Status:
    """What would be held is published first, and reviewed afterwards."""
    return "published" if verdict.decision == "review" else _STATUSES[verdict.decision]


def status_by_ruling(comment: StoredComment, publish: bool) -> Status:
    """Where a person's decision leaves a comment. What was withdrawn stays withdrawn."""
    return "withdrawn" if comment.status == "withdrawn" else "published" if publish else "removed"


def human_verdict(
    comment: StoredComment,
    ruler: Ruler,
    publish: bool,
    broken: Sequence[Rule],
    left_open: Sequence[Rule],
    ruleset_version: int,
) -> Verdict:
    """A ruling as a verdict. It keeps the machine's scores, and its spans where they agree."""
    earlier = comment.verdict
    marked = {each.rule: each for each in earlier.violations} if earlier else {}
    languages = earlier.languages if earlier else ()
    # Beside images, the fault need not be in the text.
    whole = () if comment.images else (Span(start=0, end=len(comment.text)),)
    return Verdict(
        decision="allow" if publish else "block",
        scores=earlier.scores if earlier else {},
        violations=tuple(
            marked.get(rule.id)
            or Violation(
                rule=rule.id, reason=translated(rule.reason_for_authors, languages), spans=whole
            )
            for rule in broken
        ),
        decided_by=ruler,
        ruleset_version=ruleset_version,
        unassessed=tuple(
            Unassessed(rule=rule.id, cause="the ruling was on other rules") for rule in left_open
        ),
        explanation=earlier.explanation if earlier else None,
        images=earlier.images if earlier else (),
        languages=languages,
    )


def teachable(
    comment: StoredComment, rules: Sequence[Rule], violates: Collection[str]
) -> list[Rule]:
    """The rules on which a ruling says something about the text itself."""
    violations = comment.verdict.violations if comment.verdict else ()
    outside_text = {each.rule for each in violations if not each.spans and not comment.images}
    of_behaviour = {rule.id for rule in rules if rule.behaviour}
    if violations and all(each.rule in of_behaviour for each in violations):
        # The moderator was asked how it was posted, and not what it says.
        rules = [rule for rule in rules if rule.id in violates]
    return [
        rule
        for rule in rules
        if rule.id not in comment.circumstances.exempt
        and "text" in rule.reads
        and rule.id not in outside_text
    ]


def lessons(
    text: str, rules: Sequence[Rule], violates: Collection[str], flagged: Collection[str]
) -> list[Lesson]:
    """What a ruling says about each rule that can learn.

    An approval clears every rule. A removal says nothing about a rule that nobody raised: the
    moderator stops reading at the first breach.
    """
    return [
        Lesson(rule.id, text, rule.id in violates)
        for rule in rules
        if rule.learns and (not violates or rule.id in violates or rule.id in flagged)
    ]
