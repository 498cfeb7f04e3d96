"""What the benchmarks of learning share: a rule learned by the real judge, and how it is scored."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import mean

from comity_core.domain.rules import Example, Rule, Ruleset
from comity_judge.assessment import Assessment
from comity_judge.embedded import EmbeddedJudge, Prepared
from comity_judge.learning.validation import auc
from comity_judge.model import Model, Reading
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.text.normalise import Normalised


class RememberingModel(Model):
    """Reads each text once, however many draws it is in."""

    def __init__(self) -> None:
        super().__init__(WEIGHTS_DIRECTORY, threads=1)
        self._readings: dict[tuple[object, ...], Reading] = {}

    def read(self, texts: Sequence[Normalised], embed: Sequence[bool]) -> list[Reading]:
        keys = [(t.text, t.quoted, t.code, e) for t, e in zip(texts, embed, strict=True)]
        new = [row for row, key in enumerate(keys) if key not in self._readings]
        readings = super().read([texts[row] for row in new], [embed[row] for row in new])
        self._readings.update(zip((keys[row] for row in new), readings, strict=True))
        return [self._readings[key] for key in keys]


@dataclass(frozen=True)
class Learned:
    judge: EmbeddedJudge
    prepared: Prepared

    @classmethod
    def of(cls, judge: EmbeddedJudge, rule: Rule | str, examples: Iterable[Example]) -> "Learned":
        rule = Rule(id="rule", text=rule) if isinstance(rule, str) else rule
        rule = rule.model_copy(update={"id": "rule", "examples": (*rule.examples, *examples)})
        return cls(judge, judge.prepare(Ruleset(community="benchmark", version=1, rules=(rule,))))

    def assess(self, texts: Iterable[str]) -> list[Assessment]:
        return [each["rule"] for each in self.judge.assess([(self.prepared, t) for t in texts])]

    def flagged(self, texts: Iterable[str]) -> float:
        return mean(found.violates for found in self.assess(texts))

    def measure(self, rows: Sequence[Example]) -> dict[str, float]:
        """On the rows that it did not learn from."""
        seen = {example.text for example in self.prepared.ruleset.rules[0].examples}
        rows = [row for row in rows if row.text not in seen]
        pairs = list(zip(rows, self.assess(row.text for row in rows), strict=True))
        violating = [found for row, found in pairs if row.violates]
        allowed = [found for row, found in pairs if not row.violates]
        return {
            "auc": auc([found.score for found in violating], [found.score for found in allowed]),
            "ready": self.prepared.readiness["rule"].ready,
            "caught": mean(found.violates for found in violating),
            "false alarms": mean(found.violates for found in allowed),
            "accuracy": mean(found.violates == row.violates for row, found in pairs),
            "escalated": mean(not found.sure for _, found in pairs),
            "sure and wrong": mean(f.sure and f.violates != row.violates for row, f in pairs),
        }


def shuffled(rows: Sequence[Example], seed: int) -> list[Example]:
    return random.Random(seed).sample(rows, len(rows))


def draw(rows: Sequence[Example], each_way: int, seed: int) -> list[Example]:
    rows = shuffled(rows, seed)
    violating = [row for row in rows if row.violates]
    return violating[:each_way] + [row for row in rows if not row.violates][:each_way]


def average(trials: Sequence[dict[str, float]]) -> dict[str, float]:
    return {name: mean(trial[name] for trial in trials) for name in trials[0]}


def heading(*columns: str) -> None:
    print()
    line(*columns)
    line(*["---"] * len(columns))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
