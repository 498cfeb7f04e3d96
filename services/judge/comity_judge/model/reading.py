"""What the model makes of one text, and where in it the fault lies."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from comity_core.domain.sentences import sentences
from comity_core.domain.verdicts import Span
from comity_judge.model.heads import COLUMN, WORD_HEADS, Floats
from comity_judge.model.passages import Passage, Range
from comity_judge.text.normalise import Normalised

_MAX_MARKED_PASSAGES = 50
_WORD_MARK_LOGIT = 0.3
# When nothing is clearly at fault, mark what comes this close to the worst.
_NEAR_WORST_LOGITS = 0.3


@dataclass(frozen=True, slots=True)
class Window:
    """A range of the normalised text, with a unit vector for its meaning."""

    start: int
    end: int
    embedding: Floats


@dataclass(frozen=True, slots=True)
class Finding:
    """What was found in one passage. Each array has a column for each head."""

    log_odds: Floats
    # A row a token, unless the passage skipped the encoder.
    marks: Floats | None
    # Unused, and kept for callers of 0.1.0.
    korean: Sequence[bool] = ()
    embedding: Floats | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    # The probability of a violation, for each head.
    scores: dict[str, float]
    # Empty unless embeddings were asked for.
    windows: list[Window]
    # The heads whose scores mean nothing for this text, each with the cause.
    unassessed: dict[str, str]
    # Whether the gate settled the whole text.
    skipped_encoder: bool
    _text: Normalised = field(repr=False)
    _findings: Sequence[tuple[Passage, Finding]] = field(repr=False)

    def spans(self, head: str) -> tuple[Span, ...]:
        """The offending parts of the text as sent or, if there are none, the most suspicious."""
        column = COLUMN[head]
        ranked = sorted(self._findings, key=lambda pair: -pair[1].log_odds[column])
        guilty = [pair for pair in ranked[:_MAX_MARKED_PASSAGES] if pair[1].log_odds[column] >= 0]
        ranges = [
            part
            for passage, finding in _unexplained(guilty) or ranked[:1]
            if passage.words
            for part in self._locate(head, passage, finding)
        ]
        return tuple(self._text.span(*part) for part in _joined(self._text.text, ranges))

    def _locate(self, head: str, passage: Passage, finding: Finding) -> list[Range]:
        column = COLUMN[head]
        parts = passage.words if head in WORD_HEADS else _sentences(passage)
        if finding.marks is None or not len(finding.marks):
            return [(passage.start, passage.end)]
        marks = _mean_marks(passage, finding.marks[:, column], parts)
        bar = min(_WORD_MARK_LOGIT if head in WORD_HEADS else 0, marks.max() - _NEAR_WORST_LOGITS)
        return [part for part, mark in zip(parts, marks, strict=True) if mark >= bar]


def _unexplained(worst_first: Sequence[tuple[Passage, Finding]]) -> list[tuple[Passage, Finding]]:
    """Drop each passage that contains a worse-scoring sentence, as marks bleed to neighbours."""
    return [
        (passage, finding)
        for rank, (passage, finding) in enumerate(worst_first)
        if not any(
            passage.start <= worse.start and worse.end <= passage.end
            for worse, _ in worst_first[:rank]
        )
    ]


def _sentences(passage: Passage) -> list[Range]:
    return [(passage.start + start, passage.start + end) for start, end in sentences(passage.text)]


def _mean_marks(passage: Passage, marks: Floats, parts: Sequence[Range]) -> Floats:
    """The mean mark of the tokens in each part."""
    tokens_before = [0, *accumulate(map(len, passage.pieces))]
    starts = [start for start, _ in passage.words]
    means = np.full(len(parts), -np.inf, np.float32)
    for index, (first, last) in enumerate(np.searchsorted(starts, parts)):
        if len(own := marks[tokens_before[first] : tokens_before[last]]):
            means[index] = own.mean()
    return means


def _joined(text: str, ranges: Sequence[Range]) -> list[Range]:
    """Sort the ranges, merging those that overlap, touch or are one space apart."""
    joined: list[Range] = []
    for start, end in sorted(ranges):
        if joined and start - joined[-1][1] <= 1 and not text[joined[-1][1] : start].strip():
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined
