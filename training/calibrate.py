"""Fit the calibration, and the gate's limits, on rows that training never saw."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression

from comity_judge.model.encoder import Encoder
from comity_judge.model.gate import Gate
from comity_judge.model.heads import HEADS, Floats
from comity_judge.model.passages import cut
from comity_judge.model.vocabulary import Vocabulary
from comity_judge.text.normalise import normalise
from training.examples import label_vector
from training.rows import Row

# The gate has read several times more text than the encoder, and errs differently.
GATE_SHARE = 0.25
# The gate may speak alone below this logit of its own.
GATE_LIMIT = -3.5
# Scores are probabilities for a stream in which this share of comments breaks each rule.
PREVALENCE = 0.1


def calibrate(rows: Sequence[Row], directory: Path) -> None:
    vocabulary = Vocabulary(directory / "vocabulary.txt")
    cuts = [(row, cut(normalise(row.text), vocabulary)) for row in rows]
    passages = [parts[0] for _, parts in cuts if len(parts) == 1]
    labels = np.stack([label_vector(row) for row, parts in cuts if len(parts) == 1])
    gate = Gate(directory / "gate.npz").logits([passage.token_ids() for passage in passages])
    encoded = Encoder(directory, threads=1).encode(passages, [False] * len(passages))
    mixed = (1 - GATE_SHARE) * np.stack([one.logits for one in encoded]) + GATE_SHARE * gate
    skipped = (gate < GATE_LIMIT).all(axis=1)
    blend, alone = [], []
    for column in range(len(HEADS)):
        slope, shift = _platt(mixed[:, column], labels[:, column])
        blend.append((slope * (1 - GATE_SHARE), slope * GATE_SHARE, shift))
        # What the encoder would have said, so that skipped texts rank fairly among the rest.
        alone.append(np.polyfit(gate[skipped, column], slope * mixed[skipped, column] + shift, 1))
    np.savez(
        directory / "calibration.npz",
        blend=np.array(blend, np.float32).T,
        alone=np.array(alone, np.float32).T,
        limits=np.full(len(HEADS), GATE_LIMIT, np.float32),
    )


def _platt(logits: Floats, labels: Floats) -> tuple[float, float]:
    known = ~np.isnan(labels)
    violates = labels[known] >= 0.5
    weights = np.where(
        violates, PREVALENCE / violates.mean(), (1 - PREVALENCE) / (~violates).mean()
    )
    fit = LogisticRegression().fit(logits[known, None], violates, weights)
    return fit.coef_[0, 0], fit.intercept_[0]
