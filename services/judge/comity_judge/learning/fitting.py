"""Learns a rule that no head of the model covers, from its text and examples."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from comity_core.rules import Example
from comity_judge.learning.background import Background
from comity_judge.learning.custom_rule import CustomRule
from comity_judge.learning.features import Floats, Language, Passage, unit
from comity_judge.learning.intent import Intent
from comity_judge.learning.prior import Prior, infer_prior
from comity_judge.learning.reader import Reader
from comity_judge.learning.readiness import Trial, assess_readiness
from comity_judge.learning.ridge import Linear, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.validation import auc, calibrate

# Prior standard deviations of the coefficients, next to 1 for n-grams. Targets are 1 and -1.
_MEANING_SCALE = 0.75
_HEAD_SCALE = 0.03
_BIAS_SCALE = 2.0
_SUBJECT_SCALE = 1.0
_KIN_HEAD_SCALE = 0.1
# Prior means, for closeness to the subject and for the log-odds of a kindred head.
_SUBJECT_SLOPE = 2.5
_TOPIC_SLOPE = 4.0
_KIN_HEAD_SLOPE = 0.1
_NOISE = 1.5
_PRESET_EXAMPLE_WEIGHT = 0.3
_UNCALIBRATED_SLOPE = 2.0

_EVERYDAY_WEIGHT = 0.03
# An everyday comment this close to the subject, or to the examples on it, may be on it too.
_RELATED_COSINE = 0.3
_EVERYDAY_PASS_SHARE = 0.99
# With more small talk than this among its violations, a topic rule means to ban that too.
_MAX_SMALL_TALK_SHARE = 0.34

_MIN_EXAMPLES_TO_VALIDATE = 3
_MIN_EXAMPLES_IN_LANGUAGE = 3
_KINDRED_PRESET = 0.75


def learn_custom_rule(
    intent: Intent, threshold: float, examples: Sequence[Example], reader: Reader
) -> CustomRule:
    """`examples` are distinct, with the weightiest first."""
    background = reader.background
    chosen = select(examples)
    count = len(chosen)
    passages = reader.passages([example.text for example in chosen])
    meanings = background.meanings(passages + background.everyday)
    labels = np.array([example.violates for example in chosen], np.float32)
    own = np.array([example.origin != "preset" for example in chosen], bool)
    weights = np.array([example.weight for example in chosen], np.float32)
    weights[~own] *= _PRESET_EXAMPLE_WEIGHT
    prior = infer_prior(intent, meanings[:count], labels, background)

    # Everyday comments follow the examples, as weak evidence of what unrelated text is.
    on_subject = meanings[:count][labels != prior.on_topic]
    unrelated = _unrelated(meanings[count:], on_subject, prior.subject)
    if prior.on_topic:
        unrelated &= ~background.is_small_talk
    everyday = [background.everyday[row] for row in np.flatnonzero(unrelated)]
    linear, left_out = _fit(
        passages + everyday,
        np.pad(labels, (0, len(everyday)), constant_values=prior.on_topic),
        np.pad(weights, (0, len(everyday)), constant_values=_EVERYDAY_WEIGHT),
        prior,
        background,
    )
    scores, everyday_scores = left_out[:count], left_out[count:]

    violating, allowed = scores[own & (labels == 1)], scores[own & (labels == 0)]
    validated = min(len(violating), len(allowed)) >= _MIN_EXAMPLES_TO_VALIDATE
    slope, boundary = _UNCALIBRATED_SLOPE, 0.0
    if validated:
        slope, boundary = calibrate(scores[own], labels[own], weights[own])
    if not prior.on_topic:
        boundary = max(boundary, float(np.quantile(everyday_scores, _EVERYDAY_PASS_SHARE)))
    trial = None
    if validated:
        trial = Trial(auc(violating, allowed), caught=float(np.mean(violating >= boundary)))
    kin = reader.heads[prior.kinship.argmax()] if prior.kinship.max() >= _KINDRED_PRESET else None
    readiness = assess_readiness(
        examples, trial, on_topic=prior.on_topic, has_subject=bool(intent.subject), preset=kin
    )
    return CustomRule(
        readiness,
        threshold,
        linear,
        slope,
        boundary,
        spread=float(everyday_scores.std()),
        languages=_languages(passages, chosen),
        on_topic=prior.on_topic,
        spares_small_talk=prior.on_topic and not _bans_small_talk(passages, labels, background),
    )


def _fit(
    passages: Sequence[Passage],
    labels: Floats,
    weights: Floats,
    prior: Prior,
    background: Background,
) -> tuple[Linear, Floats]:
    """Start from what the rule's text suggests, and learn how the examples depart from it."""
    table = background.table(passages)
    subject = np.pad(prior.subject, (0, len(prior.kinship) + 1))
    kin_heads = np.pad(prior.kinship, (len(prior.subject), 1))
    # A head that detects the offence is a better guide than talk about the offence.
    slope = -_TOPIC_SLOPE if prior.on_topic else _SUBJECT_SLOPE * (1 - prior.kinship.sum())
    expected = (slope * subject + _KIN_HEAD_SLOPE * kin_heads).astype(np.float32)
    freedom = np.vstack(
        [
            background.freedom(_MEANING_SCALE, _HEAD_SCALE, _BIAS_SCALE),
            _SUBJECT_SCALE * subject,
            _KIN_HEAD_SCALE * kin_heads,
        ]
    )
    baseline = table.dense @ expected
    departure, left_out = fit_ridge(table, freedom, 2 * labels - 1 - baseline, _NOISE / weights)
    return Linear(expected + departure.dense, departure.grams), baseline + left_out


def _unrelated(meanings: Floats, on_subject: Floats, subject: Floats) -> NDArray[np.bool_]:
    centre = unit(on_subject.sum(axis=0) + subject)
    closeness = np.maximum(meanings @ subject, meanings @ centre)
    return np.asarray(closeness <= max(_RELATED_COSINE, np.median(closeness)))


def _bans_small_talk(passages: Sequence[Passage], labels: Floats, background: Background) -> bool:
    violations = [passage for passage, label in zip(passages, labels, strict=True) if label]
    if len(violations) < _MIN_EXAMPLES_TO_VALIDATE:
        return False
    scores = background.small_talk.predict(background.table(violations))
    return bool(np.mean(scores > 0) > _MAX_SMALL_TALK_SHARE)


def _languages(passages: Sequence[Passage], examples: Sequence[Example]) -> frozenset[Language]:
    """Those with examples each way. Otherwise the language itself passes for the offence."""
    counts = Counter((p.language, e.violates) for p, e in zip(passages, examples, strict=True))
    return frozenset(
        language
        for language, _ in counts
        if min(counts[language, True], counts[language, False]) >= _MIN_EXAMPLES_IN_LANGUAGE
    )
