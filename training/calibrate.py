"""Fit the calibration on rows that training never saw."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.linear_model import LogisticRegression

from comity_judge.model.encoder import Encoder
from comity_judge.model.first_stage import FirstStage
from comity_judge.model.heads import HEADS, Floats
from comity_judge.model.passages import cut
from comity_judge.model.vocabulary import Vocabulary
from comity_judge.text.normalise import normalise
from training.examples import label_vector
from training.rows import Row


class _Setting(NamedTuple):
    # Scores are probabilities for a stream in which this share of the comments breaks the rule,
    # and the rest are as near the line as the held-out rows. Real traffic is plainer.
    prevalence: float
    # The first stage has read more text than the encoder, and errs differently, so it has a say.
    gate_share: float
    # It may speak alone below this logit of its own.
    gate_limit: float


# Chosen so that a score of 0.5 flags about 1.5% of harmless game chat, over all the presets.
_SETTINGS = {
    "toxicity": _Setting(0.28, 0.35, -2.3),
    "severe-toxicity": _Setting(0.01, 0.3, -3.0),
    "civility": _Setting(0.18, 0.42, -2.6),
    "profanity": _Setting(0.1, 0.4, -3.0),
    "hate": _Setting(0.16, 0.1, -3.2),
    "threats": _Setting(0.042, 0.3, -3.8),
    "violence": _Setting(0.04, 0.3, -3.8),
    "sexual": _Setting(0.035, 0.35, -3.8),
    "self-harm": _Setting(0.028, 0.4, -3.8),
    "spam": _Setting(0.024, 0.35, -4.6),
}


def calibrate(rows: Sequence[Row], directory: Path, threads: int = 1) -> None:
    vocabulary = Vocabulary(directory / "vocabulary.txt")
    cuts = [(row, cut(normalise(row.text), vocabulary)) for row in rows]
    passages = [parts[0] for _, parts in cuts if len(parts) == 1]
    labels = np.stack([label_vector(row) for row, parts in cuts if len(parts) == 1])
    gate = FirstStage(directory).logits(passages)
    encoded = Encoder(directory, threads).encode(passages, [False] * len(passages))
    prevalences, shares, limits = np.array([_SETTINGS[head] for head in HEADS], np.float32).T
    mixed = (1 - shares) * np.stack([one.logits for one in encoded]) + shares * gate
    skipped = (gate < limits).all(axis=1)
    blend, alone = [], []
    for column, share in enumerate(shares):
        slope, shift = _platt(mixed[:, column], labels[:, column], prevalences[column])
        blend.append((slope * (1 - share), slope * share, shift))
        # What the encoder would have said, so that skipped texts rank fairly among the rest.
        alone.append(np.polyfit(gate[skipped, column], slope * mixed[skipped, column] + shift, 1))
    np.savez(
        directory / "calibration.npz",
        blend=np.array(blend, np.float32).T,
        alone=np.array(alone, np.float32).T,
        limits=limits,
    )


def _platt(logits: Floats, labels: Floats, prevalence: float) -> tuple[float, float]:
    known = ~np.isnan(labels)
    violates = labels[known] >= 0.5
    weights = np.where(
        violates, prevalence / violates.mean(), (1 - prevalence) / (~violates).mean()
    )
    fit = LogisticRegression().fit(logits[known, None], violates, weights)
    return fit.coef_[0, 0], fit.intercept_[0]
