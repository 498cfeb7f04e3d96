"""Scoring chosen rules in place of a community's own, as the drop-in APIs ask. No I/O."""

from collections.abc import Sequence

from comity_core.domain.rules import Rule, Ruleset
from comity_core.events.judging import RuleToScore
from comity_judge.text.language import languages_of
from comity_judge.text.normalise import normalise


def select_rules(ruleset: Ruleset, rules_to_score: Sequence[RuleToScore]) -> Ruleset:
    """A ruleset of only the chosen rules. A saved rule that was since deleted is left out."""
    saved = {rule.id: rule for rule in ruleset.rules}
    rules = (
        _rule(rule_to_score.given, saved.get(rule_to_score.saved or ""))
        for rule_to_score in rules_to_score
    )
    # Nothing blocks or is held, so that every rule is asked and keeps the best score that it got.
    scoring = {"action": "warn", "shadow": False}
    chosen = {rule.id: rule.model_copy(update=scoring) for rule in rules if rule is not None}
    return ruleset.model_copy(
        update={"rules": tuple(chosen.values()), "fail_open": True, "hold_unassessed": False}
    )


def language_code(text: str) -> str:
    """The main language of a text as sent."""
    return next(iter(languages_of(normalise(text).text)), "en")


def _rule(given: Rule | None, saved: Rule | None) -> Rule | None:
    if given is None or saved is None:
        return given or saved
    own = tuple(example for example in saved.examples if example.origin != "preset")
    return given.model_copy(update={"examples": given.examples + own})
