"""Picks, builds and remembers what judges each kind of rule."""

from dataclasses import dataclass
from weakref import WeakValueDictionary

from threadpoolctl import ThreadpoolController

from comity_core.domain.rules import Readiness, Rule
from comity_judge.assessment import Assessment
from comity_judge.learning.adaptation import learn_adaptation
from comity_judge.learning.adapted_preset import AdaptedPreset
from comity_judge.learning.example_index import ExampleIndex, Query, Sketch
from comity_judge.learning.fitting import learn_custom_rule
from comity_judge.learning.intent import read_intent
from comity_judge.learning.memo import Memo, digest
from comity_judge.learning.near_copies import Learner, assess_with_examples
from comity_judge.learning.reader import Reader, ReadText
from comity_judge.learning.readiness import always_ready
from comity_judge.learning.wording import words_of
from comity_judge.matchers import Matcher, personal_data
from comity_judge.model import Model
from comity_judge.text.normalise import normalise

_JUDGES_CACHE_BYTES = 12 * 2**20
_SKETCHES_CACHE_BYTES = 12 * 2**20
_LIST_ENTRY_BYTES = 100
_PATTERN_BYTES = 20_000
_PERSONAL_DATA = "personal-data"
_SURE_PERSONAL_DATA = 0.8
_KEPT = Assessment(0.0, False, True, "matcher")


@dataclass(frozen=True, slots=True, weakref_slot=True)
class MatcherJudge:
    readiness: Readiness
    index: ExampleIndex
    matcher: Matcher
    size_bytes: int
    reads = embeds = False

    def assess(self, query: Query, text: ReadText | None) -> Assessment:
        spans = self.matcher.find(query.sent, query.normalised)
        return Assessment(1.0, True, True, "matcher", spans) if spans else _KEPT


@dataclass(frozen=True, slots=True, weakref_slot=True)
class PersonalDataJudge:
    readiness: Readiness
    index: ExampleIndex
    threshold: float
    size_bytes: int
    reads = embeds = False

    def assess(self, query: Query, text: ReadText | None) -> Assessment:
        found = personal_data.find(query.sent, query.normalised)
        # Only an exact copy follows an example: one changed digit is somebody else's number.
        example = self.index.same(query) if found or self.index.has_own_examples else None
        if example is not None and not example.violates:
            return _KEPT
        score = max((finding.score for finding in found), default=0.0)
        if example is not None and score < self.threshold:
            return Assessment(1.0, True, True, "matcher")
        if not found:
            return _KEPT
        shown = [finding for finding in found if finding.score >= self.threshold] or found
        kinds = dict.fromkeys(finding.kind for finding in shown)
        named = " and ".join(f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}" for kind in kinds)
        return Assessment(
            score,
            violates=score >= self.threshold,
            sure=score >= _SURE_PERSONAL_DATA,
            tier="matcher",
            spans=tuple(finding.span for finding in shown),
            detail=f"It has {named}.",
        )


@dataclass(frozen=True, slots=True, weakref_slot=True)
class ModelJudge:
    readiness: Readiness
    index: ExampleIndex
    learner: Learner
    follows_examples: bool
    size_bytes: int
    embeds: bool
    reads = True

    def assess(self, query: Query, text: ReadText | None) -> Assessment:
        assert text is not None, "a ruleset with this judge has its texts read"
        if self.follows_examples:
            return assess_with_examples(self.learner, self.index, query, text)
        return self.learner.assess(text)


RuleJudge = MatcherJudge | PersonalDataJudge | ModelJudge


class RuleJudges:
    """Builds and caches the judge for each rule.

    Rules that are alike share one judge, across versions and across communities.
    """

    def __init__(self, model: Model, reader: Reader) -> None:
        self._model = model
        self._reader = reader
        self._in_use = WeakValueDictionary[bytes, RuleJudge]()
        self._recent = Memo[RuleJudge](_JUDGES_CACHE_BYTES, lambda judge: judge.size_bytes)
        self._sketches = Memo[Sketch](_SKETCHES_CACHE_BYTES, lambda sketch: len(sketch.bits))
        # The matrices are small: more threads would only take cores from live comments.
        ThreadpoolController().limit(limits=1, user_api="blas")

    def of(self, rule: Rule, description: str | None) -> RuleJudge:
        built_in = rule.has_matchers or rule.head in (_PERSONAL_DATA, *self._model.heads)
        key = digest(
            rule.head if built_in else (rule.text, description),
            (rule.threshold, rule.words, rule.domains, rule.patterns, rule.ignored_words),
            [(e.text, e.violates, e.origin, e.weight) for e in rule.examples],
        )
        judge = self._in_use.get(key) or self._build(rule, description)
        self._in_use[key] = self._recent.put(key, judge)
        return judge

    def forget_unused(self) -> None:
        """Clear the cache of recent judges, which hold their examples' texts.

        Judges that a ruleset still uses stay alive.
        """
        self._recent.clear()

    def _build(self, rule: Rule, description: str | None) -> RuleJudge:
        index = ExampleIndex(rule.examples, [self._sketch(e.text) for e in rule.examples])
        examples, size = index.examples, index.size_bytes
        if rule.has_matchers:
            size += _LIST_ENTRY_BYTES * len(rule.words + rule.domains)
            size += _PATTERN_BYTES * len(rule.patterns)
            matcher = Matcher(rule)
            ready = always_ready("matchers", examples).model_copy(update={"advice": matcher.advice})
            return MatcherJudge(ready, index, matcher, size)
        if rule.head == _PERSONAL_DATA:
            return PersonalDataJudge(always_ready("preset", examples), index, rule.threshold, size)
        learner: Learner
        if rule.head is not None and rule.head in self._model.heads:
            band = self._model.unsure_band(rule.head, rule.threshold)
            adaptation = learn_adaptation(
                rule.head, rule.threshold, examples, self._reader, rule.ignored_words
            )
            learner = AdaptedPreset(rule.head, rule.threshold, band, adaptation)
            words = adaptation.words if adaptation else ()
            readiness, follows = always_ready("preset", examples, words), index.has_own_examples
        else:
            intent = read_intent(rule.text, description)
            learner = learn_custom_rule(intent, rule.threshold, examples, self._reader)
            readiness, follows = learner.readiness, bool(examples)
        size += learner.size_bytes
        return ModelJudge(readiness, index, learner, follows, size, learner.embeds)

    def _sketch(self, text: str) -> Sketch:
        return self._sketches.remember(
            digest(text), lambda: Sketch.of(words_of(normalise(text).text))
        )
