"""Scoring chosen rules in place of a community's own, as the drop-in APIs ask. No I/O."""

import re
from collections.abc import Sequence

from comity_core.domain.rules import Rule, Ruleset
from comity_core.events.judging import RuleToScore
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import normalise

_HANGUL = re.compile("[가-힣]")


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
    return ruleset.model_copy(update={"rules": tuple(chosen.values()), "fail_open": True})


def language_code(text: str) -> str:
    plain = normalise(text).text
    if unknown_language(plain):
        return "und"
    return "ko" if _HANGUL.search(plain) else "en"


def _rule(given: Rule | None, saved: Rule | None) -> Rule | None:
    if given is None or saved is None:
        return given or saved
    own = tuple(example for example in saved.examples if example.origin != "preset")
    return given.model_copy(update={"examples": given.examples + own})
