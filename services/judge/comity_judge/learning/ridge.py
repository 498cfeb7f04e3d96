"""Ridge regression over dense features and n-grams, with exact cross-validation.

It is solved in the dual, where one matrix inverse gives both the fit and the cross-validation,
with no folds, no iteration and no randomness.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.features import GRAM_BUCKETS, Floats, Table

Rows = NDArray[np.intp]

_BLOCK_BUCKETS = 1_024


@dataclass(frozen=True, slots=True)
class Linear:
    dense: Floats
    grams: NDArray[np.float16]

    @property
    def size_bytes(self) -> int:
        return self.dense.nbytes + self.grams.nbytes

    def predict(self, table: Table) -> Floats:
        terms = self.grams[table.buckets] * table.values
        from_grams = np.bincount(table.rows, terms, len(table.dense))
        return np.asarray(table.dense @ self.dense + from_grams, np.float32)


@dataclass(frozen=True, slots=True)
class Residuals:
    """By how much a fit would fall short of the targets of rows that were left out of it."""

    duals: Floats
    inverse: Floats

    def alone(self) -> Floats:
        return np.asarray(self.duals / np.diag(self.inverse), np.float32)

    def in_pairs(self, first: Rows, second: Rows) -> Floats:
        """For each of `first`, the mean over being left out together with each of `second`.

        Leaving out one label tips the fit towards the other, which makes a few good examples look
        contradictory. Leaving out one of each does not.
        """
        diagonal, shared = np.diag(self.inverse), self.inverse[np.ix_(first, second)]
        own, partner = diagonal[first, None], diagonal[second]
        errors = partner * self.duals[first, None] - shared * self.duals[second]
        return np.asarray(np.mean(errors / (own * partner - shared**2), axis=1), np.float32)


def fit_ridge(
    table: Table, freedom: Floats, targets: Floats, noise: Floats
) -> tuple[Linear, Residuals]:
    """Fit a ridge regression, and return the model and its cross-validation residuals.

    A row with more `noise` is trusted less.

    Each row of `freedom` is a direction in which the dense coefficients may move, as long as one
    prior standard deviation. For an n-gram, that is one.
    """
    rows, buckets, values = table.rows, table.buckets, table.values
    dense = table.dense @ freedom.T
    kernel = dense @ dense.T
    # Most n-grams are in one row only, and add to nothing but its diagonal entry.
    shared = np.bincount(buckets, minlength=GRAM_BUCKETS) > 1
    columns = np.where(shared, np.cumsum(shared) - 1, -1)[buckets]
    alone = np.bincount(rows, (columns < 0) * values**2, len(dense))
    for start in range(0, int(shared.sum()), _BLOCK_BUCKETS):
        inside = (columns >= start) & (columns < start + _BLOCK_BUCKETS)
        block = np.zeros((len(dense), _BLOCK_BUCKETS), np.float32)
        block[rows[inside], columns[inside] - start] = values[inside]
        kernel += block @ block.T
    kernel[np.diag_indices_from(kernel)] += noise + alone

    inverse: Floats = np.linalg.inv(kernel).astype(np.float32, copy=False)
    duals = np.asarray(inverse @ targets, np.float32)
    grams = np.bincount(buckets, duals[rows] * values, GRAM_BUCKETS).astype(np.float16)
    return Linear(duals @ dense @ freedom, grams), Residuals(duals, inverse)
