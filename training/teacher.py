"""Label everyday talk with the half-trained encoder and a rough gate, which err differently."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from comity_judge.model.encoder import Encoder
from comity_judge.model.gate import Gate
from comity_judge.model.heads import Floats, sigmoid
from comity_judge.model.passages import Passage
from training.examples import Example
from training.gate import framed

# Both learned from sets rich in harm, and everyday talk has little: in log-odds.
_PRIOR_SHIFT = -1.5
# The encoder does not read what the gate scores below this on every head.
_PLAIN_LOGIT = -2.5
# Between these, a head is left unknown unless `relabelled/` has a word on the text.
_SURELY_HARMLESS, _SURELY_HARMFUL = 0.2, 0.85


def opinions(pool: Sequence[Example], rough: Gate, directory: Path, threads: int) -> Floats:
    """A probability for each example and head."""
    logits = rough.logits([framed(example) for example in pool])
    suspects = np.flatnonzero(logits.max(axis=1) > _PLAIN_LOGIT)
    passages = [_passage(pool[at]) for at in suspects.tolist()]
    encoded = Encoder(directory, threads).encode(passages, [False] * len(passages))
    logits[suspects] = (logits[suspects] + 2 * np.stack([one.logits for one in encoded])) / 3
    return sigmoid(logits + _PRIOR_SHIFT)


def taught(example: Example, opinion: Floats) -> Example:
    """With the teacher's labels where it is sure, and the example has none."""
    sure = (opinion < _SURELY_HARMLESS) | (opinion > _SURELY_HARMFUL)
    labels = np.where(np.isnan(example.labels) & sure, opinion, example.labels)
    return replace(example, labels=labels, marks=np.where(labels < 0.2, 0, example.marks))


def _passage(example: Example) -> Passage:
    """Only its tokens are read, so each stands as a word."""
    return Passage("", [], [(token,) for token in example.ids.tolist()], example.roles.tolist())
