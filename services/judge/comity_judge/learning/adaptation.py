"""What a community's examples teach about where one of the model's heads goes wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from comity_core.domain.rules import Example
from comity_judge.learning.features import Floats, Table, logit
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS, Reader
from comity_judge.learning.ridge import Linear, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.terms import Term, Use, find_jargon, find_slurs, stems
from comity_judge.learning.wording import words_of
from comity_judge.text.normalise import normalise

# An example that the head puts this far on the right side needs no correction.
_MARGIN_LOG_ODDS = 4.0
_CLOSE_CALL_LOG_ODDS = 1.0
_NOISE = 0.5
_HEAD_SCALE = 0.05
_ANCHOR_WEIGHT = 0.5
# One mistake is fixed as a near-copy. It takes more to show a pattern.
_MIN_MISTAKES = 2
# The shift in each direction is limited, and the limit grows with the mistakes that call for it.
_MAX_SHIFT_LOG_ODDS = 12.0
_MISTAKES_FOR_HALF_SHIFT = 6
_STEM_BYTES = 120


@dataclass(frozen=True, slots=True)
class Adaptation:
    linear: Linear
    lowest_shift: float
    highest_shift: float
    slurs: Mapping[str, Term]
    jargon: Mapping[str, Term]
    # The stems of all the words in false alarms. Nothing else is ever excused.
    excusable: frozenset[str]
    # The meanings of plain violations.
    violations: Floats

    @property
    def size_bytes(self) -> int:
        terms = sum(term.size_bytes for term in (*self.slurs.values(), *self.jargon.values()))
        stems = _STEM_BYTES * len(self.excusable)
        return self.linear.size_bytes + self.violations.nbytes + terms + stems

    def shifts(self, table: Table) -> Floats:
        """What to add to the head's log-odds."""
        return np.clip(self.linear.predict(table), self.lowest_shift, self.highest_shift)


def learn_adaptation(
    head: str, threshold: float, examples: Sequence[Example], reader: Reader
) -> Adaptation | None:
    """None when the head already agrees with the examples, so that the gate stays in use."""
    own = select([example for example in examples if example.origin != "preset"])
    if len(own) < _MIN_MISTAKES:
        return None
    passages = reader.passages([example.text for example in own])
    signs = np.array([1 if example.violates else -1 for example in own], np.float32)
    weights = np.array([example.weight for example in own], np.float32)
    column = reader.heads.index(head)
    margins = signs * (np.array([passage.heads[column] for passage in passages]) - logit(threshold))
    mistaken = margins < _CLOSE_CALL_LOG_ODDS
    mistakes = np.minimum(weights, 1) * mistaken
    if mistakes.sum() < _MIN_MISTAKES or margins.min() >= 0:
        return None

    # Text that the community has said nothing about should keep its score.
    background = reader.background
    violations = background.plain_violations(head)
    anchors = violations + background.everyday
    corrections = signs * np.maximum(_MARGIN_LOG_ODDS - margins, 0)
    linear, _ = fit_ridge(
        background.table(passages + anchors),
        background.freedom(meaning=1, heads=_HEAD_SCALE, bias=0),
        np.pad(corrections, (0, len(anchors))),
        _NOISE / np.pad(weights, (0, len(anchors)), constant_values=_ANCHOR_WEIGHT),
    )
    meanings = background.meanings(passages + violations)
    uses = [
        Use(_words(example.text), meanings[row], example.violates, example.weight, mistaken[row])
        for row, example in enumerate(own)
    ]
    alarming = (word for use in uses if use.mistaken and not use.violates for word in use.words)
    return Adaptation(
        linear,
        lowest_shift=-_shift_limit(float(mistakes[signs < 0].sum())),
        highest_shift=_shift_limit(float(mistakes[signs > 0].sum())),
        slurs=find_slurs(uses, words_of(" ".join(background.everyday_texts))),
        jargon=find_jargon(uses),
        excusable=frozenset(stem for word in alarming for stem in stems(word)),
        violations=meanings[len(own) :].copy(),
    )


def _words(text: str) -> frozenset[str]:
    return frozenset(words_of(normalise(text[:MAX_EXAMPLE_CHARS]).text))


def _shift_limit(mistakes: float) -> float:
    return _MAX_SHIFT_LOG_ODDS * mistakes / (mistakes + _MISTAKES_FOR_HALF_SHIFT)
