"""A rule that no head of the model covers, learned from its text and examples."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from comity_core.rules import Example, Readiness
from comity_judge.assessment import Assessment
from comity_judge.learning.features import Floats, Language, Passage, ReadText, logit, probability
from comity_judge.learning.intent import Intent
from comity_judge.learning.prior import Prior, infer_prior
from comity_judge.learning.reader import Everyday, Reader
from comity_judge.learning.readiness import assess_readiness
from comity_judge.learning.ridge import Linear, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.validation import auc, calibrate

# Prior standard deviations of the coefficients, next to 1 for n-grams. Targets are 1 and -1.
_MEANING_SCALE = 0.7
_HEAD_SCALE = 0.03
_BIAS_SCALE = 2.0
_SUBJECT_SCALE = 1.0
_KIN_HEAD_SCALE = 0.1
# Prior means, for closeness to the subject and for the log-odds of a kindred head.
_SUBJECT_SLOPE = 1.5
_TOPIC_SLOPE = 4.0
_KIN_HEAD_SLOPE = 0.1
_NOISE = 1.5
_PRESET_EXAMPLE_WEIGHT = 0.3

_EVERYDAY_WEIGHT = 0.03
# An everyday comment this close to the subject, or to an example on it, may be on it too.
_RELATED_COSINE = 0.3
_EVERYDAY_PASS_SHARE = 0.99

_MIN_EXAMPLES_TO_VALIDATE = 3
_MIN_EXAMPLES_IN_LANGUAGE = 3
_SURE_LOG_ODDS = 1.7
# A rule that is not ready ranks texts, but below the default threshold.
_GUESS_CEILING = 0.49
_NOT_READY = "the rule has too few clear examples to learn from, so only near-copies are caught"


@dataclass(frozen=True, slots=True)
class CustomRule:
    readiness: Readiness
    everyday: Everyday
    linear: Linear
    on_topic: bool
    slope: float
    boundary: float
    # The standard deviation of the scores of harmless passages.
    spread: float
    languages: frozenset[Language]

    @property
    def embeds(self) -> bool:
        return True

    @property
    def size_bytes(self) -> int:
        return self.linear.size_bytes

    def log_odds(self, text: ReadText) -> float:
        return self._locate(text)[0]

    def assess(self, text: ReadText, threshold: float) -> Assessment:
        log_odds, window = self._locate(text)
        score = probability(log_odds)
        spans = (text.window_span(window),)
        cause = self._cause_of_doubt(text.language)
        if not self.readiness.ready or text.language not in self.languages:
            return Assessment(score * _GUESS_CEILING, False, False, "model", spans, cause)
        violates = score >= threshold
        sure = cause is None and abs(log_odds - logit(threshold)) >= _SURE_LOG_ODDS
        marked = spans if violates or not sure else ()
        return Assessment(score, violates, sure, "model", marked, cause)

    def _cause_of_doubt(self, language: Language) -> str | None:
        if language == "other":
            return "the text is in a language that the embedded model does not know"
        if not self.readiness.ready:
            return _NOT_READY
        if language not in self.languages:
            return f"the rule has too few examples in {language}"
        return None

    def _locate(self, text: ReadText) -> tuple[float, int]:
        """The log-odds of a violation, and the window that looks worst."""
        scores = self._predict(text.windows)
        worst = int(scores.argmax())
        score = float(scores[worst])
        if len(scores) > 1 and self.on_topic:
            # A post is on topic as a whole: an aside does not take it off.
            score = float(self._predict([text.whole])[0])
        elif len(scores) > 1:
            # The worst of many harmless windows is high by chance alone.
            by_chance = self.spread * math.sqrt(math.log(len(scores)))
            score = max(score - by_chance, float(scores.mean()))
        return self.slope * (score - self.boundary), worst

    def _predict(self, passages: Sequence[Passage]) -> Floats:
        return self.linear.predict(_dense(passages, self.everyday), passages)


def learn_custom_rule(intent: Intent, examples: Sequence[Example], reader: Reader) -> CustomRule:
    """`examples` are distinct, with the weightiest first."""
    everyday = reader.everyday
    chosen = select(examples)
    count = len(chosen)
    passages = reader.passages([example.text for example in chosen]) + everyday.passages
    meanings = everyday.meanings(passages)
    labels = np.array([example.violates for example in chosen], np.float32)
    own = np.array([example.origin != "preset" for example in chosen], bool)
    weights = np.array([example.weight for example in chosen], np.float32)
    weights[~own] *= _PRESET_EXAMPLE_WEIGHT
    prior = infer_prior(intent, meanings[:count], labels, reader)

    # Everyday comments follow the examples, as weak evidence of what unrelated text is.
    on_subject = np.vstack([meanings[:count][labels != prior.on_topic], prior.subject])
    unrelated = np.flatnonzero(_unrelated(meanings[count:], on_subject, everyday))
    off_topic = ~everyday.small_talk[unrelated] & prior.on_topic
    linear, left_out = _fit(
        passages[:count] + [everyday.passages[row] for row in unrelated],
        np.concatenate([labels, off_topic]),
        np.concatenate([weights, np.full(len(unrelated), _EVERYDAY_WEIGHT, np.float32)]),
        prior,
        everyday,
    )
    scores, harmless = left_out[:count], left_out[count:][~off_topic]

    area = None
    slope, boundary = 2.0, 0.0
    violating, allowed = scores[own & (labels == 1)], scores[own & (labels == 0)]
    if min(len(violating), len(allowed)) >= _MIN_EXAMPLES_TO_VALIDATE:
        area = auc(violating, allowed)
        slope, boundary = calibrate(scores[own], labels[own], weights[own])
    if not prior.on_topic:
        boundary = max(boundary, float(np.quantile(harmless, _EVERYDAY_PASS_SHARE)))
    readiness = assess_readiness(
        examples, area, on_topic=prior.on_topic, has_subject=bool(intent.subject)
    )
    spread = float(np.concatenate([harmless, allowed]).std())
    languages = _languages(passages[:count], chosen)
    return CustomRule(
        readiness, everyday, linear, prior.on_topic, slope, boundary, spread, languages
    )


def _dense(passages: Sequence[Passage], everyday: Everyday) -> Floats:
    heads = np.array([passage.heads for passage in passages]) - everyday.passages[0].heads
    return np.hstack([everyday.meanings(passages), heads, np.ones((len(passages), 1), np.float32)])


def _fit(
    passages: Sequence[Passage], labels: Floats, weights: Floats, prior: Prior, everyday: Everyday
) -> tuple[Linear, Floats]:
    """Start from what the rule's text suggests, and learn how the examples depart from it."""
    dense = _dense(passages, everyday)
    widths = [len(prior.subject), len(prior.kinship), 1]
    subject = np.concatenate([prior.subject, np.zeros(widths[1] + 1)])
    kin_heads = np.concatenate([np.zeros(widths[0]), prior.kinship, [0]])
    # A head that detects the offence is a better guide than talk about the offence.
    slope = -_TOPIC_SLOPE if prior.on_topic else _SUBJECT_SLOPE * (1 - prior.kinship.sum())
    expected = (slope * subject + _KIN_HEAD_SLOPE * kin_heads).astype(np.float32)
    # Each row is a direction in which the examples may move the coefficients.
    freedom = np.vstack(
        [
            np.diag(np.repeat([_MEANING_SCALE, _HEAD_SCALE, _BIAS_SCALE], widths)),
            _SUBJECT_SCALE * subject,
            _KIN_HEAD_SCALE * kin_heads,
        ],
        dtype=np.float32,
    )
    baseline = dense @ expected
    departure, left_out = fit_ridge(
        dense @ freedom.T, passages, 2 * labels - 1 - baseline, _NOISE / weights
    )
    return Linear(expected + departure.dense @ freedom, departure.grams), baseline + left_out


def _unrelated(meanings: Floats, on_subject: Floats, everyday: Everyday) -> np.ndarray:
    centre = on_subject.mean(axis=0)
    closeness = np.maximum(
        meanings @ on_subject[-1], meanings @ centre / np.linalg.norm(centre + 1e-6)
    )
    return np.asarray(closeness < _RELATED_COSINE)


def _languages(passages: Sequence[Passage], examples: Sequence[Example]) -> frozenset[Language]:
    """Those with examples each way. Otherwise the language itself passes for the offence."""
    counts = Counter((p.language, e.violates) for p, e in zip(passages, examples, strict=True))
    return frozenset(
        language
        for language, _ in counts
        if min(counts[language, True], counts[language, False]) >= _MIN_EXAMPLES_IN_LANGUAGE
    )
