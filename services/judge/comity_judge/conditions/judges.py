"""What judges each rule, with the rule's exceptions and conditions taken into account."""

from collections.abc import Callable
from dataclasses import dataclass

from comity_core.domain.rules import Readiness, Rule
from comity_judge.assessment import KEPT, Assessment
from comity_judge.conditions.behaviour import assess_behaviour
from comity_judge.conditions.exceptions import Exceptions
from comity_judge.conditions.wording import missing_condition, readiness_given
from comity_judge.learning.example_index import ExampleIndex, Query
from comity_judge.learning.judges import RuleJudge, RuleJudges
from comity_judge.learning.reader import Reader, ReadText
from comity_judge.learning.readiness import always_ready
from comity_judge.model import Model
from comity_judge.text.normalise import normalise

Assess = Callable[[Query, ReadText | None], Assessment]


@dataclass(frozen=True, slots=True)
class AdjustedJudge:
    readiness: Readiness
    index: ExampleIndex
    size_bytes: int
    reads: bool
    embeds: bool
    assess: Assess
    exceptions: Exceptions | None = None


AnyJudge = RuleJudge | AdjustedJudge


class AdjustedJudges:
    def __init__(self, model: Model, reader: Reader, plain: RuleJudges) -> None:
        self._model = model
        self._reader = reader
        self._plain = plain

    def of(self, rule: Rule, description: str | None) -> AnyJudge:
        judge = self._without_exceptions(rule, description)
        advice = missing_condition(rule)
        exceptions = Exceptions(rule) if rule.allowed_domains or rule.allowed_words else None
        if advice is None and exceptions is None:
            return judge
        return AdjustedJudge(
            readiness_given(advice, judge.readiness) if advice else judge.readiness,
            judge.index,
            judge.size_bytes + (exceptions.size_bytes if exceptions else 0),
            judge.reads,
            judge.embeds,
            self._excepting(judge, exceptions) if exceptions else judge.assess,
            exceptions,
        )

    def _without_exceptions(self, rule: Rule, description: str | None) -> AnyJudge:
        if rule.behaviour is None:
            return self._plain.of(rule, description)
        if rule.behaviour == "hounding":
            # Its tone, which counts only against an author who keeps returning.
            return self._plain.of(
                rule.model_copy(update={"head": "civility", "examples": ()}), None
            )
        return AdjustedJudge(
            always_ready("preset", ()),
            ExampleIndex((), []),
            size_bytes=0,
            reads=False,
            embeds=False,
            assess=lambda query, _: assess_behaviour(rule, query),
        )

    def forget_unused(self) -> None:
        self._plain.forget_unused()

    def _excepting(self, judge: AnyJudge, exceptions: Exceptions) -> Assess:
        def assess(query: Query, text: ReadText | None) -> Assessment:
            if (rest := exceptions.blanked(query)) == query.sent:
                return judge.assess(query, text)
            if rest.isspace():
                return KEPT
            normalised, read = normalise(rest), None
            if judge.reads:
                (reading,) = self._model.read([normalised], [judge.embeds])
                read = ReadText(normalised, reading, self._reader)
            return judge.assess(Query(rest, normalised), read)

        return assess
