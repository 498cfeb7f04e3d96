"""Measures: the things that a drop-in API scores, and which rule stands behind each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import yaml

from comity_core.domain.rules import Rule
from comity_core.events.judging import RuleToScore

# A community seldom has a rule on toxicity as such. Its rule on insults is the nearest.
_LEARNS_FROM = {"toxicity": "civility"}
# What a measure keeps of the community's rule that stands behind it.
_SCOPE = ("when", "unless", "allowed_domains", "allowed_words")


@dataclass(frozen=True, slots=True)
class Measure:
    rule_to_score: RuleToScore
    # Its id in a verdict.
    scored_as: str
    # The community's rule whose examples it uses, and which feedback on it teaches.
    own: Rule | None
    has_head: bool


def load_plain_rules(presets: Mapping[str, Rule]) -> dict[str, Rule]:
    extra = yaml.safe_load(Path(__file__).with_name("measures.yaml").read_bytes())
    return {name: Rule(id=name, **fields) for name, fields in extra.items()} | dict(presets)


class Measures:
    """One community's measures. No I/O."""

    def __init__(self, plain: Mapping[str, Rule], rules: Sequence[Rule]) -> None:
        self._plain = plain
        self.rules = [rule for rule in rules if not rule.shadow]

    def named(self, name: str, *, foreign: bool = False) -> Measure:
        """The measure of that name. For `foreign` text, only the LLM scores it."""
        own, plain = self._own(name), self._plain[name]
        if own is not None and not foreign:
            return self.custom(own)
        if own is None and name in _LEARNS_FROM:
            own = self._own(_LEARNS_FROM[name])
        # No id of a community's rule starts with "@".
        changes = {"id": f"@@{name}", "head": None} if foreign else {"id": f"@{name}"}
        given = plain.model_copy(update=changes)
        if own is not None:
            given = given.model_copy(update={name: getattr(own, name) for name in _SCOPE})
        rule_to_score = RuleToScore(saved=own.id if own else None, given=given)
        return Measure(rule_to_score, given.id, own, plain.head is not None)

    @staticmethod
    def custom(rule: Rule) -> Measure:
        return Measure(RuleToScore(saved=rule.id), rule.id, rule, rule.head is not None)

    def _own(self, name: str) -> Rule | None:
        head = self._plain[name].head
        by_head = (rule for rule in self.rules if head is not None and rule.head == head)
        return next(by_head, None) or next((r for r in self.rules if r.id == name), None)
