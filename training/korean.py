"""Fit the Korean model: a logistic regression for each head, over n-grams, and a convolution."""

import random
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy import sparse
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

from comity_judge.model.heads import COLUMN, HEADS, Floats
from comity_judge.model.ngrams import BUCKETS, buckets
from comity_judge.text.normalise import normalise
from training.convolution import fit_convolution
from training.examples import label_vector
from training.export import quantise
from training.rows import Row

_STRENGTH = 10.0
_NEVER_LOGIT = -6.0
_SMOOTHING = 2
_LEAST_LEANING = 0.15
# A community is taken to lie this far from the other sources towards the news comments.
_NEWS_SHARE = 0.5
# The rare harms are weighted up to this, or their few written examples would be drowned.
_LEAST_ODDS = 0.2
# For heads that real comments teach too. Written lines are tidier than those, and would mislead.
_WRITTEN_WEIGHT = 0.3
_TAUGHT_BY_COMMENTS = ("toxicity", "civility", "profanity", "hate")


def fit_korean(rows: Sequence[Row], path: Path, chance: random.Random) -> None:
    texts = [normalise(row.text).text for row in rows]
    labels = np.stack([label_vector(row) for row in rows])
    found = [buckets(text) for text in texts]
    columns, starts = np.concatenate(found), np.cumsum([0, *map(len, found)])
    present = sparse.csr_matrix((np.ones(len(columns)), columns, starts), (len(rows), BUCKETS))
    rarity = np.log((1 + len(rows)) / (1 + np.bincount(columns, minlength=BUCKETS))) + 1
    features = normalize(present @ sparse.diags(rarity))
    # Over half of these news comments are abusive. A column of their own absorbs that, so that
    # words about the news do not.
    news = np.array([row.source.endswith("korean-beep") for row in rows], np.float32)
    written = np.array([row.source.startswith("contrasts") for row in rows])
    weights = np.zeros((BUCKETS, len(HEADS)), np.float32)
    bias = np.full(len(HEADS), _NEVER_LOGIT, np.float32)
    for column, targets in enumerate(labels.T):
        if (targets >= 0.5).any():
            known, aside = ~np.isnan(targets), written & (HEADS[column] in _TAUGHT_BY_COMMENTS)
            leaning = _leaning(
                present[~aside & (targets >= 0.5)], present[~aside & (targets < 0.5)]
            )
            origins = np.stack([aside, news], axis=1)
            scaled = sparse.hstack([features @ sparse.diags(leaning), origins], "csr")
            trust = np.where(aside, _WRITTEN_WEIGHT, 1)
            coefficients, intercept = _fit(scaled[known], targets[known], trust[known])
            bias[column] = intercept + max(coefficients[-1], 0) * _NEWS_SHARE
            weights[:, column] = coefficients[:BUCKETS] * leaning
    whole, scale = quantise(weights, axis=0)
    convolution = fit_convolution(texts, labels[:, COLUMN["civility"]], news, _NEWS_SHARE, chance)
    np.savez_compressed(
        path, rarity=rarity.astype(np.float16), weights=whole, scale=scale, bias=bias, **convolution
    )


def _leaning(violating: sparse.csr_matrix, allowed: sparse.csr_matrix) -> Floats:
    """How one-sided each n-gram is. Scaled by this, the telling ones are penalised less."""
    counts = np.asarray(np.vstack([violating.sum(axis=0), allowed.sum(axis=0)]))
    expected = _SMOOTHING * 2 * counts.sum(axis=1, keepdims=True) / counts.sum()
    logs = np.log((counts + expected) / expected)
    leaning: Floats = np.abs(logs[0] - logs[1]) + _LEAST_LEANING
    return leaning


def _fit(features: sparse.csr_matrix, targets: Floats, trust: Floats) -> tuple[Floats, float]:
    """A graded label counts as a violation with that weight, and as none with the rest."""
    boost = max(1, _LEAST_ODDS * (1 - targets.mean()) / targets.mean())
    shares = np.concatenate([targets * boost * trust, (1 - targets) * trust])
    violates, kept = np.arange(len(shares)) < len(targets), shares > 0
    model = LogisticRegression(C=_STRENGTH, solver="liblinear", random_state=0)
    model.fit(sparse.vstack([features, features], "csr")[kept], violates[kept], shares[kept])
    return model.coef_[0], model.intercept_[0]
