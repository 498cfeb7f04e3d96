"""Pick the sentences of a long text that deserve to be read on their own.

Among harmless sentences about food, a threat to the cook reads like part of a recipe.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from comity_core.domain.sentences import sentences
from comity_judge.model.gate import Gate
from comity_judge.model.heads import HEADS
from comity_judge.model.passages import QUOTED, Passage, Range
from comity_judge.model.reading import Finding

# These lose most to their surroundings. For the others, only a blatant sentence is read alone, or
# there would be more false alarms.
_DILUTED = np.array([head in ("threats", "violence", "self-harm", "spam") for head in HEADS])
_SUSPICIOUS_GATE_LOGITS = np.where(_DILUTED, -3.0, 0.5)
# A sentence out of its context may mislead too.
_DISCOUNT = np.float32(1.0)
# A text with no full stops is cut into overlapping runs of words instead.
_LONG_SENTENCE_WORDS = 45
_RUN_WORDS = 8


def close_ups(passages: Sequence[Passage], gate: Gate) -> Iterator[Passage]:
    for passage in passages if len(passages) > 1 else ():
        if QUOTED in passage.roles:
            continue
        parts = list(_sentences(passage))
        if len(parts) > 1:
            logits = gate.logits([part.token_ids() for part in parts])
            suspicious = (logits > _SUSPICIOUS_GATE_LOGITS).any(axis=1)
            yield from (parts[at] for at in np.flatnonzero(suspicious))


def out_of_context(finding: Finding) -> Finding:
    return replace(finding, log_odds=finding.log_odds - _DISCOUNT)


def _sentences(passage: Passage) -> Iterator[Passage]:
    offset = passage.start
    for first, last in _word_ranges(passage):
        if words := passage.words[first:last]:
            text = passage.text[words[0][0] - offset : words[-1][1] - offset]
            yield Passage(text, words, passage.pieces[first:last], passage.roles[first:last])


def _word_ranges(passage: Passage) -> Iterator[Range]:
    for span in sentences(passage.text):
        first, last = (bisect_left(passage.words, (passage.start + edge,)) for edge in span)
        if last - first < _LONG_SENTENCE_WORDS:
            yield first, last
        else:
            starts = range(first, last - _RUN_WORDS // 2, _RUN_WORDS // 2)
            yield from ((start, min(start + _RUN_WORDS, last)) for start in starts)
