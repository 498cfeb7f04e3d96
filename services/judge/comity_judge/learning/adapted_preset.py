"""A head of the model, with its boundary moved by a community's own examples."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from comity_core.rules import Example, Readiness
from comity_core.verdicts import Span
from comity_judge.assessment import Assessment
from comity_judge.learning.features import Floats, Passage, ReadText, logit, probability
from comity_judge.learning.reader import Everyday, Reader
from comity_judge.learning.readiness import count_labels
from comity_judge.learning.ridge import Linear, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.model import Model

# An example that the head puts this far on the right side needs no correction.
_MARGIN_LOG_ODDS = 3.0
_NOISE = 0.3
_ANCHOR_WEIGHT = 0.3
# One mistake is fixed as a near-copy. It takes more to show a pattern.
_MIN_MISTAKES = 2
# The shift in each direction is limited, and the limit grows with the mistakes that call for it.
_MAX_SHIFT_LOG_ODDS = 16.0
_MISTAKES_FOR_HALF_SHIFT = 10
_LONG_TEXT_ALLOWANCE_LOG_ODDS = 0.5


@dataclass(frozen=True, slots=True)
class _Shift:
    everyday: Everyday
    linear: Linear
    lowest: float
    highest: float

    def of(self, passages: Sequence[Passage]) -> Floats:
        shifts = self.linear.predict(self.everyday.meanings(passages), passages)
        return np.clip(shifts, self.lowest, self.highest)


@dataclass(frozen=True, slots=True)
class AdaptedPreset:
    readiness: Readiness
    model: Model
    head: str
    shift: _Shift | None

    @property
    def embeds(self) -> bool:
        return self.shift is not None

    @property
    def size_bytes(self) -> int:
        return self.shift.linear.size_bytes if self.shift else 0

    def log_odds(self, text: ReadText) -> float:
        return logit(text.reading.scores[self.head])

    def assess(self, text: ReadText, threshold: float) -> Assessment:
        unadapted = text.reading.scores[self.head]
        score, suspect = self._adapt(text, unadapted, threshold)
        violates = score >= threshold
        cause = text.reading.unassessed.get(self.head)
        low, high = self.model.unsure_band(self.head, threshold)
        sure = cause is None and not low < score < high
        spans: tuple[Span, ...] = ()
        if violates or not sure:
            spans = text.reading.spans(self.head) or suspect
        return Assessment(score, violates, sure, "model", spans, cause)

    def _adapt(
        self, text: ReadText, score: float, threshold: float
    ) -> tuple[float, tuple[Span, ...]]:
        if self.shift is None:
            return score, ()
        shifts = self.shift.of(text.windows)
        windows = range(len(shifts))
        if len(shifts) > 1 and score >= threshold:
            # Only offending passages can be excused, so padding with allowed text gains nothing.
            marked = text.reading.spans(self.head)
            offending = [i for i in windows if _overlaps(text.window_span(i), marked)]
            worst = max(offending or windows, key=lambda i: shifts[i])
            shift = float(shifts[worst])
        else:
            worst = int(shifts.argmax())
            by_chance = _LONG_TEXT_ALLOWANCE_LOG_ODDS * math.log(len(shifts))
            shift = max(float(shifts[worst]) - by_chance, float(shifts.mean()))
        return probability(logit(score) + shift), (text.window_span(worst),)


def adapt_preset(
    model: Model, head: str, threshold: float, examples: Sequence[Example], reader: Reader
) -> AdaptedPreset:
    """`examples` are distinct, with the weightiest first."""
    readiness = Readiness.model_validate(
        {"ready": True, "basis": "preset", **count_labels(examples)}
    )
    return AdaptedPreset(readiness, model, head, _learn_shift(head, threshold, examples, reader))


def _learn_shift(
    head: str, threshold: float, examples: Sequence[Example], reader: Reader
) -> _Shift | None:
    own = select([example for example in examples if example.origin != "preset"])
    if len(own) < _MIN_MISTAKES:
        return None
    passages = reader.passages([example.text for example in own])
    signs = np.array([1 if example.violates else -1 for example in own], np.float32)
    weights = np.array([example.weight for example in own], np.float32)
    column = reader.heads.index(head)
    margins = signs * (np.array([passage.heads[column] for passage in passages]) - logit(threshold))
    mistakes = np.minimum(weights, 1) * (margins < 0)
    if mistakes.sum() < _MIN_MISTAKES:
        return None

    # Text that the community has said nothing about should keep its score.
    anchors = reader.everyday.passages + reader.passages(
        [example.text for example in examples if example.origin == "preset"]
    )
    corrections = signs * np.maximum(_MARGIN_LOG_ODDS - margins, 0)
    linear, _ = fit_ridge(
        reader.everyday.meanings(passages + anchors),
        passages + anchors,
        np.pad(corrections, (0, len(anchors))),
        _NOISE / np.pad(weights, (0, len(anchors)), constant_values=_ANCHOR_WEIGHT),
    )
    false_alarms, misses = float(mistakes[signs < 0].sum()), float(mistakes[signs > 0].sum())
    return _Shift(reader.everyday, linear, -_shift_limit(false_alarms), _shift_limit(misses))


def _shift_limit(mistakes: float) -> float:
    return _MAX_SHIFT_LOG_ODDS * mistakes / (mistakes + _MISTAKES_FOR_HALF_SHIFT)


def _overlaps(window: Span, spans: Sequence[Span]) -> bool:
    return any(span.start < window.end and window.start < span.end for span in spans)
