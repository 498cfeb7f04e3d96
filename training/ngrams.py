"""Fit the n-gram model: a logistic regression for each head."""

import random
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from comity_judge.model.heads import HEADS, Floats, sigmoid
from comity_judge.model.ngrams import BUCKETS, buckets
from training.examples import Example
from training.export import quantise

_PASSES = 3
_BATCH_ROWS = 2048
_RATE = 0.6
# Damps the first steps of a rare n-gram, which would otherwise learn its one row by heart.
_FIRST_SQUARES = 0.15
# It is not learned, so a text with no known n-gram counts as harmless.
_BIAS = -2.5


def fit_ngrams(pool: Sequence[Example], path: Path, chance: random.Random) -> None:
    found = [buckets(example.text).astype(np.int32) for example in pool]
    counts = np.bincount(np.concatenate(found), minlength=BUCKETS)
    rarity = (np.log((1 + len(pool)) / (1 + counts)) + 1).astype(np.float16)
    labels = np.stack([example.labels for example in pool])
    weights = np.zeros((BUCKETS, len(HEADS)), np.float32)
    squares = np.full_like(weights, _FIRST_SQUARES)
    bias = np.full(len(HEADS), _BIAS, np.float32)
    order = list(range(len(pool)))
    for _ in range(_PASSES):
        chance.shuffle(order)
        for first in range(0, len(order), _BATCH_ROWS):
            rows = order[first : first + _BATCH_ROWS]
            features = _features([found[row] for row in rows], rarity.astype(np.float32))
            errors = np.nan_to_num(sigmoid(features @ weights + bias) - labels[rows])
            # AdaGrad.
            gradient = features.T @ errors
            squares += gradient**2
            weights -= _RATE * gradient / np.sqrt(squares)
    whole, scale = quantise(weights, axis=0)
    np.savez_compressed(path, rarity=rarity, weights=whole, scale=scale, bias=bias)


def _features(rows: Sequence[NDArray[np.int32]], rarity: Floats) -> sparse.csr_matrix:
    columns, starts = np.concatenate(rows), np.cumsum([0, *map(len, rows)])
    values = rarity[columns]
    values /= np.repeat(np.sqrt(np.add.reduceat(values**2, starts[:-1])), np.diff(starts))
    return sparse.csr_matrix((values, columns, starts), (len(rows), BUCKETS))
