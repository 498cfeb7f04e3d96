"""Learns a rule that no head of the model covers, from its text and examples.

Moderators' examples lie close to the line, so they say little about unrelated comments. A ban is
therefore learned twice: where its line runs, from the examples alone, and what it concerns at all,
from its violations and a stock of everyday comments. A violation must pass both.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from comity_core.domain.rules import Example
from comity_judge.learning.background import Background
from comity_judge.learning.custom_rule import Classifier, CustomRule
from comity_judge.learning.features import Floats, Passage, unit
from comity_judge.learning.intent import Intent
from comity_judge.learning.prior import Prior, infer_prior
from comity_judge.learning.reader import Reader
from comity_judge.learning.readiness import Trial, assess_readiness
from comity_judge.learning.ridge import Linear, Residuals, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.validation import auc, calibrate

# Prior standard deviations of the coefficients, next to 1 for n-grams. Targets are 1 and -1.
_MEANING_SCALE = 0.65
_HEAD_SCALE = 0.04
_BIAS_SCALE = 2.0
_SUBJECT_SCALE = 1.0
# Prior means, for closeness to the subject and for the log-odds of a kindred head.
_SUBJECT_SLOPE = 3.5
_TOPIC_SLOPE = 6.0
_KIN_HEAD_SLOPE = 0.1
# Between these two AUCs on the examples, a kindred head goes from ignored to fully trusted.
_KIN_HEAD_AUCS = (0.8, 0.95)
_NOISE = 1.5
_PRESET_EXAMPLE_WEIGHT = 0.3
_UNCALIBRATED_SLOPE = 2.0
_LINE_ALLOWANCE_LOG_ODDS = 0.25
_SCOPE_ALLOWANCE_LOG_ODDS = 1.0

_EVERYDAY_WEIGHT = 0.03
_SCOPE_VIOLATIONS = 200
# An everyday comment this close to the subject, or to the examples on it, may be on it too.
_RELATED_COSINE = 0.3
_EVERYDAY_PASS_SHARE = 0.99
_TYPICAL_EVERYDAY_LOG_ODDS = -4.0
_MIN_EVERYDAY_RANGE = 0.1
# With more small talk than this among its violations, a topic rule means to ban that too.
_MAX_SMALL_TALK_SHARE = 0.34

_MIN_EXAMPLES_TO_VALIDATE = 3
_KINDRED_PRESET = 0.75


@dataclass(frozen=True, slots=True)
class _Row:
    passage: Passage
    violates: bool
    weight: float


def learn_custom_rule(
    intent: Intent, threshold: float, examples: Sequence[Example], reader: Reader
) -> CustomRule:
    """Fit a custom rule's classifiers to its intent and examples, and assess its readiness.

    `examples` are distinct, with the weightiest first.
    """
    background = reader.background
    chosen = select(examples)
    passages = reader.passages([example.text for example in chosen])
    rows = [
        _Row(
            passage, e.violates, e.weight * (_PRESET_EXAMPLE_WEIGHT if e.origin == "preset" else 1)
        )
        for passage, e in zip(passages, chosen, strict=True)
    ]
    labels = np.array([row.violates for row in rows], bool)
    meanings = background.meanings(passages + background.everyday)[: len(rows)]
    prior = infer_prior(intent, meanings, labels, background)
    everyday = _unrelated(meanings[labels != prior.on_topic], prior, background)

    # Everyday comments are weak examples: of what is off topic, or of what is allowed under a ban
    # that has no allowed examples of its own.
    filler = everyday if prior.on_topic or labels.all() else []
    anchors = [_Row(passage, prior.on_topic, _EVERYDAY_WEIGHT) for passage in filler]
    linear, residuals = _fit(rows + anchors, prior, _trust_in_kin(rows, prior), background)
    scope, caught = (None, 1.0) if prior.on_topic else _scope(rows, everyday, prior, background)
    own = np.array([example.origin != "preset" for example in chosen], bool)
    violating, allowed = np.flatnonzero(own & labels), np.flatnonzero(own & ~labels)
    slope, boundary, trial = _UNCALIBRATED_SLOPE, 0.0, None
    if min(len(violating), len(allowed)) >= _MIN_EXAMPLES_TO_VALIDATE:
        scores = np.zeros(len(rows), np.float32)
        scores[violating] = 1 - residuals.in_pairs(violating, allowed)
        scores[allowed] = -1 - residuals.in_pairs(allowed, violating)
        weights = np.array([row.weight for row in rows], np.float32)
        slope, boundary = calibrate(scores[own], labels[own].astype(np.float32), weights[own])
        trial = Trial(auc(scores[violating], scores[allowed]), caught)
    line = Classifier(linear, slope, boundary, _LINE_ALLOWANCE_LOG_ODDS)
    kin = reader.heads[prior.kinship.argmax()] if prior.kinship.max() >= _KINDRED_PRESET else None
    readiness = assess_readiness(
        examples, trial, on_topic=prior.on_topic, has_subject=bool(intent.subject), preset=kin
    )
    return CustomRule(
        readiness,
        threshold,
        (line, scope) if scope else (line,),
        languages=frozenset(),
        on_topic=prior.on_topic,
        spares_small_talk=prior.on_topic and not _bans_small_talk(rows, background),
    )


def _scope(
    rows: Sequence[_Row], everyday: Sequence[Passage], prior: Prior, background: Background
) -> tuple[Classifier, float]:
    """Fit the classifier that tells the rule's violations from everyday comments.

    Return it with the share of the violations that it catches, each left out in turn.
    """
    violations = [row for row in rows if row.violates][:_SCOPE_VIOLATIONS]
    anchors = [_Row(passage, False, 1.0) for passage in everyday]
    linear, residuals = _fit(violations + anchors, prior, 1.0, background)
    errors = residuals.alone()
    violating, ordinary = 1 - errors[: len(violations)], -1 - errors[len(violations) :]
    typical, boundary = np.quantile(ordinary, [0.5, _EVERYDAY_PASS_SHARE]).tolist()
    slope = -_TYPICAL_EVERYDAY_LOG_ODDS / max(boundary - typical, _MIN_EVERYDAY_RANGE)
    caught = float(np.mean(violating >= boundary)) if violations else 0.0
    return Classifier(linear, slope, boundary, _SCOPE_ALLOWANCE_LOG_ODDS), caught


def _fit(
    rows: Sequence[_Row], prior: Prior, trust_in_kin: float, background: Background
) -> tuple[Linear, Residuals]:
    """Start from what the rule's text suggests, and learn how the examples depart from it."""
    table = background.table([row.passage for row in rows])
    subject = np.pad(prior.subject, (0, len(prior.kinship) + 1))
    kin_heads = np.pad(prior.kinship, (len(prior.subject), 1))
    # A head that detects the offence is a better guide than talk about the offence.
    slope = -_TOPIC_SLOPE if prior.on_topic else _SUBJECT_SLOPE * (1 - prior.kinship.sum())
    expected = (slope * subject + trust_in_kin * _KIN_HEAD_SLOPE * kin_heads).astype(np.float32)
    freedom = np.vstack(
        [background.freedom(_MEANING_SCALE, _HEAD_SCALE, _BIAS_SCALE), _SUBJECT_SCALE * subject]
    )
    baseline = table.dense @ expected
    targets = np.array([1 if row.violates else -1 for row in rows], np.float32)
    noise = np.array([_NOISE / row.weight for row in rows], np.float32)
    departure, residuals = fit_ridge(table, freedom, targets - baseline, noise)
    return Linear(expected + departure.dense, departure.grams), residuals


def _trust_in_kin(rows: Sequence[_Row], prior: Prior) -> float:
    """Return how far to trust the heads related to the rule, from 0 to 1, by their AUC.

    A community may draw its line elsewhere than the head that shares its rule's name.
    """
    violating = [row.passage.heads @ prior.kinship for row in rows if row.violates]
    allowed = [row.passage.heads @ prior.kinship for row in rows if not row.violates]
    if min(len(violating), len(allowed)) < _MIN_EXAMPLES_TO_VALIDATE:
        return 1.0
    return float(np.interp(auc(violating, allowed), _KIN_HEAD_AUCS, (0, 1)))


def _unrelated(on_subject: Floats, prior: Prior, background: Background) -> list[Passage]:
    """The everyday comments that have nothing to do with the rule. Small talk suits any topic."""
    meanings = background.meanings(background.everyday)
    centre = unit(on_subject.sum(axis=0) + prior.subject)
    closeness = np.maximum(meanings @ prior.subject, meanings @ centre)
    unrelated = closeness <= max(_RELATED_COSINE, np.median(closeness))
    if prior.on_topic:
        unrelated &= ~background.is_small_talk
    return [background.everyday[row] for row in np.flatnonzero(unrelated)]


def _bans_small_talk(rows: Sequence[_Row], background: Background) -> bool:
    violations = [row.passage for row in rows if row.violates]
    if len(violations) < _MIN_EXAMPLES_TO_VALIDATE:
        return False
    scores = background.small_talk.predict(background.table(violations))
    return bool(np.mean(scores > 0) > _MAX_SMALL_TALK_SHARE)
