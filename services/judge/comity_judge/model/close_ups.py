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
from comity_judge.model.passages import QUOTED, Passage
from comity_judge.model.reading import Finding

# The other heads lose little to their surroundings, and would only raise more false alarms.
_DILUTED = np.array([head in ("threats", "violence", "self-harm", "spam") for head in HEADS])
_SUSPICIOUS_GATE_LOGIT = -3.0
# A sentence out of its context may mislead too.
_DISCOUNT = np.where(_DILUTED, 1.0, np.inf).astype(np.float32)


def close_ups(passages: Sequence[Passage], gate: Gate) -> Iterator[Passage]:
    for passage in passages if len(passages) > 1 else ():
        if QUOTED in passage.roles:
            continue
        parts = list(_sentences(passage))
        if len(parts) > 1:
            logits = gate.logits([part.token_ids() for part in parts])
            worst = logits[:, _DILUTED].max(axis=1)
            yield from (parts[at] for at in np.flatnonzero(worst > _SUSPICIOUS_GATE_LOGIT))


def out_of_context(finding: Finding) -> Finding:
    return replace(finding, log_odds=finding.log_odds - _DISCOUNT)


def _sentences(passage: Passage) -> Iterator[Passage]:
    offset = passage.start
    for span in sentences(passage.text):
        first, last = (bisect_left(passage.words, (offset + edge,)) for edge in span)
        if words := passage.words[first:last]:
            text = passage.text[words[0][0] - offset : words[-1][1] - offset]
            yield Passage(text, words, passage.pieces[first:last], passage.roles[first:last])
