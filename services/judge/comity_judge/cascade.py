"""From what each tier found to one verdict. No I/O."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.verdicts import (
    JUDGE_TIERS,
    Decision,
    Tier,
    Unassessed,
    Verdict,
    Violation,
)
from comity_core.presets.translations import reason_language, translated
from comity_judge.assessment import Assessment

Assessments = Mapping[str, Assessment]

_SEVERITY: tuple[Decision, ...] = ("allow", "warn", "review", "block")
# An LLM this close to even odds, and to the rule's threshold, has not decided.
_TORN_MARGIN = 0.1
# Or a batch under 100 rules could have a million spans, which take seconds to write and read.
_RULES_MARKED_IN_FULL = 10
_SPANS_IN_ALL = 1_000


def doubtful_rules(ruleset: Ruleset, assessments: Assessments) -> list[Rule]:
    """The rules worth asking an LLM about. There are none if the text is surely blocked."""
    for rule in ruleset.rules:
        found = assessments[rule.id]
        if found.violates and found.sure and rule.action == "block" and not rule.shadow:
            return []
    return [rule for rule in ruleset.rules if not assessments[rule.id].sure]


@dataclass(frozen=True, slots=True)
class _Outcome:
    decision: Decision
    tier: Tier
    unassessed: str | None


def conclude(
    ruleset: Ruleset,
    text: str,
    assessments: Assessments,
    *,
    awaited: Collection[str] = (),
    failures: Mapping[str, str] | None = None,
    languages: Sequence[str] = (),
) -> Verdict:
    """Make the verdict.

    `awaited` and `failures` are the rules on which the LLM is late or failed.
    """
    failures = failures or {}
    outcomes = {
        rule.id: _outcome(
            rule, assessments[rule.id], rule.id in awaited, failures.get(rule.id), ruleset
        )
        for rule in ruleset.rules
    }
    acting = [outcomes[rule.id] for rule in ruleset.rules if not rule.shadow]
    decision = max((each.decision for each in acting), key=_SEVERITY.index, default="allow")
    tiers = (each.tier for each in acting if each.decision == decision)
    if (count := sum(found.violates for found in assessments.values())) > _RULES_MARKED_IN_FULL:
        most = _SPANS_IN_ALL // count
        assessments = {name: replace(a, spans=a.spans[:most]) for name, a in assessments.items()}
    broken = [
        (rule, _violation(rule, text, assessments[rule.id], languages))
        for rule in ruleset.rules
        if assessments[rule.id].violates
    ]
    return Verdict(
        decision=decision,
        scores={rule.id: round(assessments[rule.id].score, 6) for rule in ruleset.rules},
        violations=tuple(violation for rule, violation in broken if not rule.shadow),
        shadow_violations=tuple(violation for rule, violation in broken if rule.shadow),
        decided_by=max(tiers, key=JUDGE_TIERS.index, default="matcher"),
        ruleset_version=ruleset.version,
        provisional=bool(awaited),
        failure=next(iter(failures.values()), None),
        unassessed=tuple(
            Unassessed(
                rule=rule_id,
                cause=outcome.unassessed,
                guessed=assessments[rule_id].unassessed is not None,
            )
            for rule_id, outcome in outcomes.items()
            if outcome.unassessed
        ),
        languages=tuple(languages),
    )


def unjudged(ruleset_version: int, cause: str) -> Verdict:
    """The verdict for a text that Comity failed on, which holds it for review."""
    return Verdict(
        decision="review",
        scores={},
        decided_by="model",
        ruleset_version=ruleset_version,
        failure=cause,
    )


def _outcome(
    rule: Rule, found: Assessment, awaited: bool, failure: str | None, ruleset: Ruleset
) -> _Outcome:
    if found.tier == "llm" and _is_torn(found.score, rule.threshold):
        return _Outcome("review", "llm", "the LLM could not decide")
    # A guess that nothing backs must not pass for a verdict.
    if not ruleset.fail_open and (failure or (awaited and found.unassessed)):
        return _Outcome("review", found.tier, failure or "the LLM has not answered yet")
    decision: Decision = rule.action if found.violates else "allow"
    if ruleset.hold_unassessed and found.unassessed:
        decision = max(decision, "review", key=_SEVERITY.index)
    return _Outcome(decision, found.tier, failure or found.unassessed)


def _is_torn(score: float, threshold: float) -> bool:
    return round(max(abs(score - 0.5), abs(score - threshold)), 6) < _TORN_MARGIN


def _violation(rule: Rule, text: str, found: Assessment, languages: Sequence[str]) -> Violation:
    reason = translated(rule.reason_for_authors, languages)
    # Details are only in English.
    if found.detail and reason_language(languages) == "en":
        reason = f"{reason} {found.detail}"
    return Violation(rule=rule.id, reason=reason, spans=found.marked(text))
