"""A bag of tokens and hashed token pairs, about a hundred times cheaper than the encoder.

It has the same heads as the encoder, and speaks alone where all its scores are plainly low.
"""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from comity_judge.model.heads import Floats

PAIR_BUCKETS = 1 << 16

Integers = NDArray[np.int64]


def flatten(rows: Sequence[Sequence[int]]) -> tuple[Integers, Integers, Integers]:
    """All the token ids, the bucket of each with the one before it, and the rows' lengths."""
    lengths = np.array([len(row) for row in rows], np.int64)
    ids = np.fromiter(chain.from_iterable(rows), np.int64, int(lengths.sum()))
    previous = np.roll(ids, 1)
    previous[lengths.cumsum() - lengths] = 0
    pairs = (((previous * 131_101 + ids) * 2_654_435_761) >> 13) % PAIR_BUCKETS
    return ids, pairs, lengths


class Gate:
    def __init__(self, path: Path) -> None:
        with np.load(path) as arrays:
            self._tokens, self._tokens_scale = arrays["tokens"], arrays["tokens_scale"]
            self._pairs, self._pairs_scale = arrays["pairs"], arrays["pairs_scale"]
            self._hidden, self._hidden_bias = arrays["hidden"], arrays["hidden_bias"]
            self._output, self._output_bias = arrays["output"], arrays["output_bias"]

    def logits(self, rows: Sequence[Sequence[int]]) -> Floats:
        """A row of logits for each row of token ids, none of which is empty."""
        ids, pairs, lengths = flatten(rows)
        features = self._tokens[ids] * self._tokens_scale + self._pairs[pairs] * self._pairs_scale
        starts = lengths.cumsum() - lengths
        strongest = np.maximum.reduceat(features, starts)
        overall = np.add.reduceat(features, starts) / np.sqrt(lengths, dtype=np.float32)[:, None]
        pooled = np.concatenate([strongest, overall], axis=1)
        hidden = np.maximum(pooled @ self._hidden + self._hidden_bias, 0)
        logits: Floats = hidden @ self._output + self._output_bias
        return logits
