"""Rules learned by the real embedded judge."""

import pytest

from comity_core.domain.rule_specs import RuleSpec, resolve
from comity_core.domain.rules import Ruleset
from comity_core.presets import load_presets
from comity_judge.embedded import EmbeddedJudge


class Learned:
    def __init__(self, judge, rule, description):
        self._judge = judge
        self._id = rule.id
        ruleset = Ruleset(community="test", version=1, rules=(rule,), description=description)
        self.prepared = judge.prepare(ruleset)
        self.readiness = self.prepared.readiness[rule.id]

    def assess(self, text):
        return self._judge.assess([(self.prepared, text)])[0][self._id]

    def flagged(self, *texts):
        return [text for text in texts if self.assess(text).violates]

    def similar(self, text, count):
        return self._judge.similar_examples(self.prepared, self._id, text, count)


@pytest.fixture(scope="session")
def learn():
    """Takes a preset's name or a rule's text, more examples, and a rule's fields."""
    judge, presets = EmbeddedJudge.load(), load_presets(None)

    def learned(rule, *examples, description=None, **fields):
        basis = {"preset": rule} if rule in presets else {"id": "rule", "text": rule}
        (resolved,) = resolve([RuleSpec(**basis, **fields)], presets)
        taught = resolved.model_copy(update={"examples": (*resolved.examples, *examples)})
        return Learned(judge, taught, description)

    return learned
