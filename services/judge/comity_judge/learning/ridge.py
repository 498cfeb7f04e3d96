"""Ridge regression over dense features and n-grams, with exact leave-one-out predictions.

It is solved in the dual, where one matrix inverse gives both the fit and the cross-validation,
with no folds, no iteration and no randomness.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.features import GRAM_BUCKETS, Floats, Passage

_BLOCK_BUCKETS = 1_024


@dataclass(frozen=True, slots=True)
class Linear:
    dense: Floats
    grams: NDArray[np.float16]

    @property
    def size_bytes(self) -> int:
        return self.dense.nbytes + self.grams.nbytes

    def predict(self, dense: Floats, passages: Sequence[Passage]) -> Floats:
        from_grams = [self.grams[p.grams].astype(np.float32) @ p.gram_values() for p in passages]
        return dense @ self.dense + np.array(from_grams, np.float32)


def fit_ridge(
    dense: Floats, passages: Sequence[Passage], targets: Floats, noise: Floats
) -> tuple[Linear, Floats]:
    """The fit, and what it would predict for each row had that row been left out.

    Every coefficient has a prior variance of one. A row with more `noise` is trusted less.
    """
    rows = np.repeat(np.arange(len(passages), dtype=np.int32), [len(p.grams) for p in passages])
    buckets = np.concatenate([p.grams for p in passages])
    values = np.concatenate([p.gram_values() for p in passages])

    kernel = dense @ dense.T
    for start in range(0, GRAM_BUCKETS, _BLOCK_BUCKETS):
        inside = (buckets >= start) & (buckets < start + _BLOCK_BUCKETS)
        block = np.zeros((len(passages), _BLOCK_BUCKETS), np.float32)
        block[rows[inside], buckets[inside] - start] = values[inside]
        kernel += block @ block.T
    kernel[np.diag_indices_from(kernel)] += noise

    inverse = np.linalg.inv(kernel)
    duals = inverse @ targets
    grams = np.bincount(buckets, duals[rows] * values, GRAM_BUCKETS).astype(np.float16)
    return Linear(duals @ dense, grams), targets - duals / np.diag(inverse)
