"""Picks, builds and remembers what judges each kind of rule."""

from collections.abc import Sequence
from dataclasses import dataclass

from threadpoolctl import ThreadpoolController

from comity_core.rules import Example, Readiness, Rule
from comity_judge.assessment import Assessment
from comity_judge.learning import near_copies
from comity_judge.learning.adapted_preset import AdaptedPreset, adapt_preset
from comity_judge.learning.custom_rule import CustomRule, learn_custom_rule
from comity_judge.learning.example_index import ExampleIndex, Query, Sketch
from comity_judge.learning.features import ReadText
from comity_judge.learning.intent import read_intent
from comity_judge.learning.memo import Memo, digest
from comity_judge.learning.reader import Reader
from comity_judge.learning.readiness import count_labels
from comity_judge.learning.wording import words_of
from comity_judge.matchers import Matcher, personal_data
from comity_judge.model import Model
from comity_judge.text.normalise import normalise

_JUDGES_CACHE_BYTES = 24 * 2**20
_SKETCHES_CACHE_BYTES = 12 * 2**20
_LIST_ENTRY_BYTES = 400
_PATTERN_BYTES = 20_000
_SURE_PERSONAL_DATA = 0.8
_KEPT = Assessment(0.0, False, True, "matcher")


@dataclass(frozen=True, slots=True)
class MatcherJudge:
    readiness: Readiness
    index: ExampleIndex
    matcher: Matcher
    size_bytes: int
    reads = embeds = False

    def assess(self, query: Query, text: ReadText | None, threshold: float) -> Assessment:
        spans = self.matcher.find(query.sent, query.normalised)
        return Assessment(1.0, True, True, "matcher", spans) if spans else _KEPT


@dataclass(frozen=True, slots=True)
class PersonalDataJudge:
    readiness: Readiness
    index: ExampleIndex
    size_bytes: int
    reads = embeds = False

    def assess(self, query: Query, text: ReadText | None, threshold: float) -> Assessment:
        found = personal_data.find(query.sent, query.normalised)
        if not found:
            return _KEPT
        score = max(finding.score for finding in found)
        shown = [finding for finding in found if finding.score >= threshold] or found
        kinds = ", ".join(dict.fromkeys(finding.kind for finding in shown))
        spans = tuple(finding.span for finding in shown)
        sure = score >= max(_SURE_PERSONAL_DATA, threshold)
        return Assessment(
            score, score >= threshold, sure, "matcher", spans, detail=f"Found: {kinds}."
        )


@dataclass(frozen=True, slots=True)
class ModelJudge:
    readiness: Readiness
    index: ExampleIndex
    learner: AdaptedPreset | CustomRule
    reader: Reader
    size_bytes: int
    embeds: bool
    follows_examples: bool
    reads = True

    def assess(self, query: Query, text: ReadText | None, threshold: float) -> Assessment:
        assert text is not None
        if self.follows_examples and (copy := self.index.near_copy(query)):
            wanted = near_copies.texts_to_check(copy)
            checked = dict(zip(wanted, self.reader.read(wanted), strict=True))
            if followed := near_copies.follow(copy, self.learner, text, checked):
                return followed
        return self.learner.assess(text, threshold)


RuleJudge = MatcherJudge | PersonalDataJudge | ModelJudge


class RuleJudges:
    """Rules that are alike share one judge, across versions and across communities."""

    def __init__(self, model: Model, reader: Reader) -> None:
        self._model = model
        self._reader = reader
        self._judges = Memo[RuleJudge](_JUDGES_CACHE_BYTES, lambda judge: judge.size_bytes)
        self._sketches = Memo[Sketch](_SKETCHES_CACHE_BYTES, lambda sketch: len(sketch.bits))
        # The matrices are small: more threads would only take cores from live comments.
        ThreadpoolController().limit(limits=1, user_api="blas")

    def of(self, rule: Rule, description: str | None) -> RuleJudge:
        built_in = rule.head == "personal-data" or rule.head in self._model.heads
        key = digest(
            (rule.head, rule.threshold) if built_in else (rule.text, description),
            (rule.words, rule.domains, rule.patterns),
            [(e.text, e.violates, e.origin, e.weight) for e in rule.examples],
        )
        return self._judges.remember(key, lambda: self._build(rule, description))

    def _build(self, rule: Rule, description: str | None) -> RuleJudge:
        index = ExampleIndex(rule.examples, [self._sketch(e.text) for e in rule.examples])
        examples = index.examples
        if rule.has_matchers:
            size = _LIST_ENTRY_BYTES * len(rule.words + rule.domains)
            size += _PATTERN_BYTES * len(rule.patterns) + index.size_bytes
            return MatcherJudge(_always_ready("matchers", examples), index, Matcher(rule), size)
        if rule.head == "personal-data":
            return PersonalDataJudge(_always_ready("preset", examples), index, index.size_bytes)
        learner: AdaptedPreset | CustomRule
        if rule.head in self._model.heads:
            learner = adapt_preset(self._model, rule.head, rule.threshold, examples, self._reader)
            follows = any(example.origin != "preset" for example in examples)
        else:
            intent = read_intent(rule.text, description)
            learner = learn_custom_rule(intent, examples, self._reader)
            follows = True
        size = index.size_bytes + learner.size_bytes
        return ModelJudge(
            learner.readiness, index, learner, self._reader, size, learner.embeds, follows
        )

    def _sketch(self, text: str) -> Sketch:
        return self._sketches.remember(
            digest(text), lambda: Sketch.of(words_of(normalise(text).text))
        )


def _always_ready(basis: str, examples: Sequence[Example]) -> Readiness:
    return Readiness.model_validate({"ready": True, "basis": basis, **count_labels(examples)})
